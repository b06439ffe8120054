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
    /// Write the tables of the named suites after all, and keep the others
    #[arg(long, requires = "suites")]
    write: bool,
}

/// Each fills the block of its name.
#[derive(Clone, Copy, ValueEnum)]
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

fn main() -> Result<()> {
    let arguments = Arguments::parse();
    let chosen = &arguments.suites[..];
    let mut files = Files::new("bench");
    let outcomes = &mut Vec::new();
    let machine = format!(
        "{}; {} cores; {}; {}.",
        cpu(),
        thread::available_parallelism()?,
        rustc_version("rustc")?,
        peers::vqsort_description()
    );
    println!("{machine}");
    for suite in if chosen.is_empty() { Suite::value_variants() } else { chosen } {
        let (name, block) = match suite {
            Suite::Stacks => ("stacks", shown(stacks::all(outcomes))),
            Suite::Quantiles => ("quantiles", shown(quantiles::all(outcomes)?)),
            Suite::Matrix => ("matrix", shown(matrix::all(outcomes))),
            Suite::Select => ("select", shown(select::all(outcomes))),
            Suite::Vector => ("vector", shown(vector::key_types(outcomes))),
            Suite::Short => ("short", shown(vector::short(outcomes))),
            Suite::Patterns => ("patterns", shown(patterns::all(outcomes))),
            Suite::Records => ("records", shown(records::all(outcomes))),
            Suite::Strings => ("strings", shown(strings::all(outcomes))),
            Suite::Large => ("large", shown(vector::large(outcomes))),
            Suite::Hostile => ("hostile", shown(hostile::all())),
            Suite::Parallel => ("parallel", shown(parallel::all()?)),
            Suite::Wasm => ("wasm", shown(wasm::all()?)),
            Suite::Generic => ("generic", shown(generic::all())),
            Suite::GenericShort => ("generic-short", shown(generic::short())),
            Suite::Command => ("command", shown(command::sort()?)),
            Suite::Reading => ("reading", sentence(command::reading()?)),
            Suite::Lanes => ("lanes", sentence(command::compare()?)),
            Suite::Build => ("build", shown(build::all()?)),
        };
        files.block(name, block);
    }
    // A page from several runs invites comparisons across them, so that takes a flag.
    if !chosen.is_empty() {
        return if arguments.write { files.keeping_other_blocks().write() } else { Ok(()) };
    }
    files.block("machine", machine);
    files.picture("speed", &vector::chart());
    files.block("headline", contest::headline(outcomes));
    files.write()
}

/// Prints `table`, and returns it as Markdown.
fn shown(table: Table<'_>) -> String {
    let tables = [table];
    println!("\n{}", table::text(&tables, None, false));
    table::markdown(&tables)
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
