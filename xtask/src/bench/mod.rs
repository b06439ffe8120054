//! `cargo xtask bench`.

mod by_key;
mod command;
mod generic;
mod headline;
mod numpy;
mod patterns;
mod race;
mod text;
mod vector;

use std::{fs, thread};

use anyhow::Result;
use clap::ValueEnum;
use itertools::Itertools;
use shell_report::table::{self, Table};

use self::headline::Headline;
use self::numpy::NumPy;
use crate::generated::Files;
use crate::toolchain::rustc_version;

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Suite {
    /// Each key type and back end against `sort_unstable`
    Vector,
    /// 4 to 16 elements
    Tiny,
    /// 23 to 512 elements
    Short,
    /// Other sorts on random u32
    Peers,
    /// u32 that are not random
    Patterns,
    /// u64 that are not random
    WidePatterns,
    /// Indices, records and strings
    ByKey,
    /// Input that is built against the gaps or the samples
    Hostile,
    /// Two threads against one
    Parallel,
    /// From 10^7 to 10^8 elements
    Large,
    /// shell-core, and counting in the lab
    Generic,
    /// `shellsort sort` against GNU sort
    Command,
    /// `shellsort compare` in lanes
    Lanes,
}

pub(crate) fn run(chosen: &[Suite]) -> Result<()> {
    let mut files = Files::new("bench");
    let (numpy, mut headline) = (NumPy::start(), Headline::default());
    let machine = format!(
        "{}, {} cores, {}, {}.",
        cpu(),
        thread::available_parallelism()?,
        rustc_version("rustc")?,
        numpy.description()
    );
    println!("{machine}");
    files.block("machine", machine);
    for suite in if chosen.is_empty() { Suite::value_variants() } else { chosen } {
        let (name, table) = match suite {
            Suite::Vector => ("vector", vector::key_types(&numpy, &mut headline)),
            Suite::Tiny => ("tiny", vector::short(&[4, 5, 6, 8, 10, 12, 14, 16], &numpy)),
            Suite::Short => (
                "short",
                vector::short(&[23, 32, 47, 64, 100, 128, 181, 256, 257, 367, 512], &numpy),
            ),
            Suite::Peers => ("peers", vector::peers(&mut files)),
            Suite::Patterns => {
                ("patterns", patterns::common(|key| key as u32, &numpy, &mut headline))
            }
            Suite::WidePatterns => {
                ("wide patterns", patterns::common(|key| key, &numpy, &mut headline))
            }
            Suite::ByKey => ("by key", by_key::all(&numpy, &mut headline)),
            Suite::Hostile => ("hostile", patterns::hostile()),
            Suite::Parallel => ("parallel", vector::parallel()?),
            Suite::Large => ("large", vector::large()),
            Suite::Generic => ("generic", generic::all()),
            Suite::Command => ("command", command::sort()?),
            Suite::Lanes => ("lanes", command::compare()?),
        };
        let tables = [table];
        println!("\n{}", table::text(&tables, None, false).trim_end());
        files.block(name, table::markdown(&tables));
    }
    files.block("headline", headline.markdown());
    // A page from several runs would invite comparisons across them.
    if chosen.is_empty() { files.write() } else { Ok(()) }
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
fn by_length(title: &str, labels: &[&str], lengths: &[usize], extra: &[&str]) -> Table<'static> {
    let length = |len: &usize| match len.ilog10() {
        zeros @ 3.. if 10_usize.pow(zeros) == *len => format!("1e{zeros}"),
        _ => len.to_string(),
    };
    let owned = |names: &[&str]| names.iter().map(|&name| name.to_owned()).collect_vec();
    let mut table = Table::with_header(
        labels.len(),
        [owned(labels), lengths.iter().map(length).collect(), owned(extra)].concat(),
    );
    table.title = Some(title.to_owned());
    table
}

fn push(table: &mut Table<'_>, labels: &[&str], figures: impl IntoIterator<Item = f64>) {
    let figures = figures.into_iter().map(|x| format!("{x:.0$}", if x < 10.0 { 2 } else { 1 }));
    table.push(labels.iter().map(|&label| label.to_owned()).chain(figures));
}

/// Adds a row of ratios that ends in their geometric mean.
fn push_with_mean(table: &mut Table<'_>, labels: &[&str], ratios: &[f64]) {
    push(table, labels, ratios.iter().copied().chain([race::geometric_mean(ratios)]));
}
