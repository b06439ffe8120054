//! The tree of subcommands.

use clap::{ColorChoice, Parser, Subcommand};

use crate::commands::*;

/// Sort with Shellsort, trace it, and study its gap sequences.
#[derive(Parser)]
#[command(
    name = "shellsort",
    version,
    after_help = "\
Example:
  shellsort trace 62 83 18 53 07 17 95 86 47 69 25 28 --gaps 5,3,1

Exit status: 0 on success, 1 when `check` says no, 2 on an error."
)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
    /// When to colour traces; `auto` follows the terminal and `NO_COLOR`
    #[arg(long, global = true, value_name = "WHEN", default_value_t, display_order = 100)]
    pub(crate) color: ColorChoice,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    Sort(Sort),
    Trace(Trace),
    Slices(Slices),
    Gaps(Gaps),
    Check(Check),
    Compare(Compare),
    Worst(Worst),
    Search(Search),
    Completions(Completions),
}
