//! `cargo xtask bench`.

mod command;
mod contest;
mod generic;
mod hostile;
mod parallel;
mod patterns;
mod peers;
mod race;
mod records;
mod strings;
mod text;
mod vector;
mod wasm;

use std::{fs, thread};

use anyhow::Result;
use clap::ValueEnum;
use itertools::Itertools;
use shell_report::table::{self, Table};

use crate::generated::Files;
use crate::toolchain::rustc_version;

const LENGTHS: [usize; 4] = [1000, 10_000, 100_000, 1_000_000];

/// Each fills the block of its name.
#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Suite {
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

/// A table with the columns `labels`, one for each of `lengths`, and then `extra`.
fn by_length(labels: &[&str], lengths: &[usize], extra: &[&str]) -> Table<'static> {
    let length = |len: &usize| match len.ilog10() {
        zeros @ 3.. if len.is_multiple_of(10_usize.pow(zeros)) => {
            format!("{}e{zeros}", len / 10_usize.pow(zeros))
        }
        _ => len.to_string(),
    };
    let owned = |names: &[&str]| names.iter().map(|&name| name.to_owned()).collect_vec();
    Table::with_header(
        labels.len(),
        [owned(labels), lengths.iter().map(length).collect(), owned(extra)].concat(),
    )
}

fn figure(x: f64) -> String {
    format!("{x:.0$}", if x < 10.0 { 2 } else { 1 })
}

fn push(table: &mut Table<'_>, labels: &[&str], figures: impl IntoIterator<Item = f64>) {
    table.push(labels.iter().map(|&label| label.to_owned()).chain(figures.into_iter().map(figure)));
}

/// Adds a row of ratios that ends in their geometric mean.
fn push_with_mean(table: &mut Table<'_>, labels: &[&str], ratios: &[f64]) {
    push(table, labels, ratios.iter().copied().chain([race::geometric_mean(ratios)]));
}
