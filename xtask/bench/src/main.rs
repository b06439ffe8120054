//! `cargo xtask bench`. Each of the `suites` lists its rows. A row is one of the `inputs`, and the
//! sorts that `race` on it.

#![forbid(unsafe_code)]

mod contest;
mod figures;
mod inputs;
mod network;
mod peers;
mod race;
mod suites;

use std::collections::HashMap;
use std::{fs, thread};

use anyhow::Result;
use clap::{Parser, ValueEnum};
use itertools::Itertools;
use shell_report::table::{self, Table};

use self::suites::{
    build, command, generic, hostile, matrix, parallel, patterns, quantiles, records, select,
    stacks, strings, vector, wasm,
};
use xtask::generated::Files;
use xtask::toolchain::rustc_version;

/// Time the sorts against their peers, and write docs/performance.md
#[derive(Parser)]
#[command(bin_name = "cargo xtask bench")]
struct Arguments {
    /// Run only these, and write nothing
    suites: Vec<Suite>,
    /// Write after all, but only the tables whose suites have all run
    #[arg(long, requires = "suites")]
    write: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, ValueEnum)]
enum Suite {
    /// The median of a stack of frames, against a sorting network
    Stacks,
    /// Other medians and quantiles
    Quantiles,
    /// The columns and rows of a matrix
    Matrix,
    /// One place in the order, and the first few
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
    /// shell-core and every sequence of shell-gaps, from 8 elements on
    GenericShort,
    /// `shellsort sort` against GNU sort
    Command,
    /// Reading ten times the rows, and ten times the columns
    Reading,
    /// `shellsort compare` in lanes
    Lanes,
    /// The time to build a program that depends on shell-simd, and its size
    Build,
}

/// The tables of docs/performance.md, with the suites that give their rows. The other suites are
/// only printed.
const PAGE_TABLES: [(&str, &[Suite]); 6] = [
    ("shell-core", &[Suite::GenericShort]),
    ("numbers", &[Suite::Vector, Suite::Patterns]),
    ("records and text", &[Suite::Records, Suite::Strings]),
    ("medians", &[Suite::Stacks]),
    ("command", &[Suite::Command]),
    ("build", &[Suite::Build]),
];

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    let chosen = &arguments.suites[..];
    let mut files = Files::new("bench");
    let machine = format!(
        "{}; {} cores; {}; {}.",
        cpu(),
        thread::available_parallelism()?,
        rustc_version("rustc")?,
        peers::vqsort_description()
    );
    println!("{machine}");
    let mut results = HashMap::new();
    for suite in if chosen.is_empty() { Suite::value_variants() } else { chosen } {
        let markdown = match suite {
            Suite::Stacks => shown(stacks::all()),
            Suite::Quantiles => shown(quantiles::all()?),
            Suite::Matrix => shown(matrix::all()),
            Suite::Select => shown(select::all()),
            Suite::Vector => shown(vector::key_types()),
            Suite::Short => shown(vector::short()),
            Suite::Patterns => shown(patterns::all()),
            Suite::Records => shown(records::all()),
            Suite::Strings => shown(strings::all()),
            Suite::Large => shown(vector::large()),
            Suite::Hostile => shown(hostile::all()),
            Suite::Parallel => shown(parallel::all()?),
            Suite::Wasm => shown(wasm::all()?),
            Suite::Generic => shown(generic::all()),
            Suite::GenericShort => shown(generic::short()),
            Suite::Command => shown(command::sort()?),
            Suite::Reading => sentence(command::reading()?),
            Suite::Lanes => sentence(command::compare()?),
            Suite::Build => shown(build::all()?),
        };
        results.insert(*suite, markdown);
    }
    for (name, suites) in PAGE_TABLES {
        let tables: Option<Vec<&String>> = suites.iter().map(|suite| results.get(suite)).collect();
        if let Some(tables) = tables {
            files.block(name, joined(&tables));
        }
    }
    // A page from several runs invites comparisons across them, so that takes a flag.
    if !chosen.is_empty() {
        return if arguments.write { files.keeping_other_blocks().write() } else { Ok(()) };
    }
    files.block("machine", machine);
    files.picture("speed", &vector::chart());
    files.write()
}

/// Prints `table`, and returns it as Markdown.
fn shown(table: Table<'_>) -> String {
    let tables = [table];
    println!("\n{}", table::text(&tables, None, false));
    table::markdown(&tables)
}

/// The rows of several Markdown tables with the same columns, under one header.
fn joined(tables: &[&String]) -> String {
    const HEADER_LINES: usize = 2;
    let header = tables[0].lines().take(HEADER_LINES);
    header
        .chain(tables.iter().flat_map(|table| table.trim_end().lines().skip(HEADER_LINES)))
        .join("\n")
}

fn sentence(text: String) -> String {
    println!("\n{text}");
    text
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
    format!("{name} with the back ends {}", shell_simd::Backend::available().join(", "))
}
