//! `cargo xtask bench`. Each of the `suites` lists its rows. A row is one of the `inputs`, and the sorts
//! that `race` on it.

mod contest;
mod figures;
mod inputs;
mod peers;
mod race;
mod suites;

use std::{fs, thread};

use anyhow::Result;
use clap::ValueEnum;
use itertools::Itertools;
use shell_report::table;

use self::suites::{
    build, command, generic, hostile, matrix, parallel, patterns, records, select, strings, vector,
    wasm,
};
use crate::generated::Files;
use crate::toolchain::rustc_version;

/// Each fills the block of its name.
#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Suite {
    /// The columns and rows of a matrix
    Matrix,
    /// Medians, and the first few
    Select,
    /// Random numbers of each type
    Vector,
    /// 2 to 256 elements
    Short,
    /// Numbers that are nearly sorted, or repeat
    Patterns,
    /// Records and indices by a number
    Records,
    /// Keys with text
    Strings,
    /// Millions of elements
    Large,
    /// Input that is built against the gaps or the samples
    Hostile,
    /// Two threads against one
    Parallel,
    /// WebAssembly in Node
    Wasm,
    /// shell-core, and counting in the lab
    Generic,
    /// `shellsort sort` against GNU sort
    Command,
    /// Reading ten times the rows, and ten times the columns
    Reading,
    /// `shellsort compare` in lanes
    Lanes,
    /// The time to build a program that depends on shell-simd, and its size
    Build,
}

pub(crate) fn run(chosen: &[Suite]) -> Result<()> {
    if peers::rerun_with_vqsort()? {
        return Ok(());
    }
    let mut files = Files::new("bench");
    let outcomes = &mut Vec::new();
    let machine = format!(
        "{}, {} cores, {}, {}.",
        cpu(),
        thread::available_parallelism()?,
        rustc_version("rustc")?,
        peers::vqsort_description()
    );
    println!("{machine}");
    files.block("machine", machine);
    for suite in if chosen.is_empty() { Suite::value_variants() } else { chosen } {
        let (name, table) = match suite {
            Suite::Matrix => ("matrix", matrix::all(outcomes)),
            Suite::Select => ("select", select::all(outcomes)),
            Suite::Vector => ("vector", vector::key_types(outcomes)),
            Suite::Short => ("short", vector::short(outcomes)),
            Suite::Patterns => ("patterns", patterns::all(outcomes)),
            Suite::Records => ("records", records::all(outcomes)),
            Suite::Strings => ("strings", strings::all(outcomes)),
            Suite::Large => ("large", vector::large(outcomes)),
            Suite::Hostile => ("hostile", hostile::all()),
            Suite::Parallel => ("parallel", parallel::all()?),
            Suite::Wasm => ("wasm", wasm::all()?),
            Suite::Generic => ("generic", generic::all()),
            Suite::Command => ("command", command::sort()?),
            Suite::Reading => ("reading", command::reading()?),
            Suite::Lanes => ("lanes", command::compare()?),
            Suite::Build => ("build", build::all()?),
        };
        let tables = [table];
        println!("\n{}", table::text(&tables, None, false));
        files.block(name, table::markdown(&tables));
    }
    // A page from several runs would invite comparisons across them.
    if !chosen.is_empty() {
        return Ok(());
    }
    files.picture("speed", &vector::chart());
    files.block("headline", contest::headline(outcomes));
    files.write()
}

fn cpu() -> String {
    let info = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let field = |name| {
        info.lines()
            .filter_map(|line| line.split_once(':'))
            .find(|(key, _)| key.trim() == name)
            .map(|(_, value)| value.trim())
    };
    let name = match ["model name", "cpu family", "model"].map(field) {
        [Some(name), Some(family), Some(model)] => {
            format!("{name} (family {family}, model {model})")
        }
        _ => std::env::consts::ARCH.to_owned(),
    };
    format!("{name} with {}", shell_simd::Backend::available().join(", "))
}
