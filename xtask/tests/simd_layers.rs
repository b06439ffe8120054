//! No layer of `shell-simd` imports from a higher one.

use std::fs;
use std::path::{Path, PathBuf};

/// From the bottom up.
const LAYERS: [&str; 7] = ["cpu", "passes", "numbers", "columns", "compiled", "by_key", "api"];

/// The files of the module at `path`, which is a folder, or a file with or without its `.rs`.
fn files_of_module(path: &Path) -> Vec<PathBuf> {
    if path.is_dir() {
        let entries = fs::read_dir(path).unwrap();
        entries.flat_map(|entry| files_of_module(&entry.unwrap().path())).collect()
    } else {
        vec![path.with_extension("rs")]
    }
}

/// Whether a line of code in `LAYERS[layer]` may reach a higher layer.
///
/// Each `crate::` must be followed by the name of a layer. That also rules out `crate::{…}`, which
/// this check cannot see into, and the public items at the crate's root, which come from `api`.
fn reaches_upwards(line: &str, layer: usize) -> bool {
    let (allowed, higher) = LAYERS.split_at(layer + 1);
    let starts_with_any = |path: &str, layers: &[&str]| {
        let first_name = path.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap();
        layers.contains(&first_name)
    };
    line.split("crate::").skip(1).any(|path| !starts_with_any(path, allowed))
        || line.split("super::").skip(1).any(|path| starts_with_any(path, higher))
}

#[test]
fn no_layer_imports_from_a_higher_one() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("../crates/shell-simd/src");
    for (layer, name) in LAYERS.iter().enumerate() {
        for file in files_of_module(&source.join(name)) {
            for line in fs::read_to_string(&file).unwrap().lines() {
                let is_comment = line.trim_start().starts_with("//");
                assert!(
                    is_comment || !reaches_upwards(line, layer),
                    "{}: `{}` must name one of {:?} right after `crate::`",
                    file.display(),
                    line.trim(),
                    &LAYERS[..=layer]
                );
            }
        }
    }
}

#[test]
fn an_import_from_above_is_noticed() {
    let passes = LAYERS.iter().position(|&name| name == "passes").unwrap();
    for line in [
        "use crate::numbers::sort;",
        "use crate::{api, cpu};",
        "use super::super::by_key::order;",
        "crate::sort(v);",
    ] {
        assert!(reaches_upwards(line, passes), "{line}");
    }
    for line in ["use crate::cpu::{Isa, cast};", "use super::grid::Grid;"] {
        assert!(!reaches_upwards(line, passes), "{line}");
    }
}
