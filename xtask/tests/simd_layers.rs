//! Imports point one way: no files import each other, and no floor of `shell-simd` imports a higher one.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

const FLOORS: [&str; 7] = ["cpu", "passes", "numbers", "columns", "compiled", "by_key", "api"];

/// The path of a module from its crate's root.
type Module = Vec<String>;

/// The code of each file below `folder`, without comments and unit tests.
fn read_modules(folder: &Path, parent: &[String], into: &mut BTreeMap<Module, String>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let own = [parent, &[name.to_owned()]].concat();
        if path.is_dir() {
            read_modules(&path, &own, into);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let text = fs::read_to_string(&path).unwrap();
            let lines = text.lines().take_while(|line| *line != "mod tests {");
            let code =
                lines.map(|line| line.split("//").next().unwrap()).collect::<Vec<_>>().join("\n");
            let is_root = ["mod", "lib", "main"].contains(&name);
            *into.entry(if is_root { parent.to_vec() } else { own }).or_default() += &code;
        }
    }
}

/// Every path in `code`, with the braces of a `use` multiplied out.
fn paths(code: &str) -> Vec<Module> {
    let spaced = code.replace("::", " @ ");
    let spaced: String = spaced
        .chars()
        .map(|c| if c.is_alphanumeric() || c == '_' { c.to_string() } else { format!(" {c} ") })
        .collect();
    let (mut found, mut open, mut path, mut before) = (Vec::new(), Vec::new(), Module::new(), "");
    for token in spaced.split_whitespace() {
        let is_word = token.starts_with(char::is_alphabetic);
        if token == "{" {
            open.push(if before == "@" { path.clone() } else { Module::new() });
        }
        if token != "@" && !(is_word && before == "@") {
            if path.len() > 1 && before != "@" && !["{", ",", "}"].contains(&before) {
                found.push(path);
            }
            if token == "}" {
                open.pop();
            }
            path = open.last().cloned().unwrap_or_default();
        }
        if is_word {
            path.push(token.to_owned());
        }
        before = token;
    }
    found
}

/// For each file of the crate in `folder`, the files that it names.
fn imports(folder: &Path) -> BTreeMap<Module, BTreeSet<Module>> {
    let mut modules = BTreeMap::new();
    read_modules(&folder.join("src"), &[], &mut modules);
    let resolve = |from: &Module, path: Module| {
        let is_child = modules.contains_key(&[&from[..], &path[..1]].concat());
        if !is_child && !["crate", "super", "self"].contains(&&*path[0]) {
            return None;
        }
        let mut at = from.clone();
        for part in path {
            match &*part {
                "crate" => at.clear(),
                "super" => drop(at.pop()),
                "self" => {}
                _ => at.push(part),
            }
        }
        while !modules.contains_key(&at) {
            at.pop();
        }
        (at != *from).then_some(at)
    };
    let named =
        |from, code| paths(code).into_iter().filter_map(|path| resolve(from, path)).collect();
    modules.iter().map(|(from, code)| (from.clone(), named(from, code))).collect()
}

#[test]
fn no_files_import_each_other() {
    let xtask = Path::new(env!("CARGO_MANIFEST_DIR"));
    let crates = fs::read_dir(xtask.join("../crates")).unwrap().map(|entry| entry.unwrap().path());
    for folder in crates.chain([xtask.to_owned(), xtask.join("bench")]) {
        let mut left = imports(&folder);
        assert!(left.values().any(|named| !named.is_empty()), "{}", folder.display());
        // Only a circle survives taking away, again and again, the files at either end of a chain.
        while let Some(end) = left.keys().find(|&file| {
            !left[file].iter().any(|named| left.contains_key(named))
                || !left.values().any(|named| named.contains(file))
        }) {
            left.remove(&end.clone());
        }
        assert!(left.is_empty(), "a circle in {}: {:?}", folder.display(), left.keys());
    }
}

#[test]
fn no_floor_imports_a_higher_one() {
    let floor = |module: &Module| {
        FLOORS.iter().position(|floor| module.first().is_some_and(|own| own == floor))
    };
    let all = imports(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../crates/shell-simd"));
    for (file, named) in all.iter().filter(|(file, _)| !file.is_empty()) {
        for other in named {
            assert!(floor(other).unwrap() <= floor(file).unwrap(), "{file:?} imports {other:?}");
        }
    }
}
