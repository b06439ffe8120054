//! The project's chores: `cargo xtask --help`.

#![forbid(unsafe_code)]

mod bench;
mod cross;
mod firmware;
mod tables;

use std::env;
use std::ffi::OsString;
use std::path::Path;
use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;
use xtask::toolchain::Toolchain;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Regenerate the tables, pictures and command output in the docs
    Tables {
        /// Change nothing, and fail if a file is stale
        #[arg(long)]
        check: bool,
    },
    /// Time the sorts against their peers, and write docs/performance.md
    #[command(disable_help_flag = true)]
    Bench {
        /// Suites to run alone, or `--help` for their names
        #[arg(allow_hyphen_values = true)]
        arguments: Vec<OsString>,
    },
    /// Count instructions, flash and stack on an emulated Cortex-M, hold them to their limits, and
    /// write their table in docs/firmware.md
    Firmware {
        /// Measure only these, check no limit, and write nothing
        sorts: Vec<firmware::Sort>,
        /// Write nothing
        #[arg(long)]
        dry_run: bool,
        #[command(flatten)]
        toolchain: Toolchain,
    },
    /// Measure the code size of sorts of u64 on Cortex-M4, hold it to its limits, and write its
    /// table in docs/firmware.md
    Size {
        /// Write nothing
        #[arg(long)]
        dry_run: bool,
        #[command(flatten)]
        toolchain: Toolchain,
    },
    /// Build the `no_std` crates for small targets, and run tests on 32-bit Arm, on NEON and on
    /// `simd128`
    Cross {
        #[command(flatten)]
        toolchain: Toolchain,
    },
}

fn main() -> ExitCode {
    let failure = run(Task::parse()).err().inspect(|error| eprintln!("error: {error:#}"));
    if failure.is_some() { ExitCode::FAILURE } else { ExitCode::SUCCESS }
}

fn run(task: Task) -> Result<()> {
    env::set_current_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(".."))?;
    match task {
        Task::Tables { check } => tables::run(check),
        Task::Bench { arguments } => bench::run(&arguments),
        Task::Firmware { sorts, toolchain, .. } if !sorts.is_empty() => {
            firmware::print_only(&sorts, toolchain)
        }
        Task::Firmware { dry_run, toolchain, .. } => {
            let files = firmware::run(toolchain)?;
            if dry_run { Ok(()) } else { files.write() }
        }
        Task::Size { dry_run, toolchain } => {
            let files = firmware::size::run(toolchain)?;
            if dry_run { Ok(()) } else { files.write() }
        }
        Task::Cross { toolchain } => cross::run(toolchain),
    }
}
