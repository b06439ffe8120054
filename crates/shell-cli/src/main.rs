//! The `shellsort` command. Each subcommand parses, calls a library, and prints.

#![forbid(unsafe_code)]

mod args;
mod bad_shape;
mod commands;
mod console;
mod gap_choice;
mod hints;
mod input;
mod lone_value;
mod long_run;
mod made_input;
mod output;
mod ranked;
mod signals;
mod threads;

use std::env;
use std::process::ExitCode;

use clap::{ColorChoice, CommandFactory, Parser, Subcommand};

use crate::commands::{Check, Compare, Completions, Gaps, Search, Slices, Sort, Trace, Worst};

const ERROR: u8 = 2;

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
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// When to colour traces; `auto` follows the terminal and `NO_COLOR`
    #[arg(long, global = true, value_name = "WHEN", default_value_t, display_order = 100)]
    color: ColorChoice,
}

#[derive(Subcommand)]
enum Command {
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

fn main() -> ExitCode {
    run().unwrap_or_else(|error| {
        console::error(format_args!("{error:#}"));
        ERROR.into()
    })
}

fn run() -> anyhow::Result<ExitCode> {
    signals::exit_on_abort(ERROR)?;
    let (arguments, note) = hints::repair(env::args_os().skip(1).collect())?;
    let cli = match Cli::try_parse_from(["shellsort".into()].into_iter().chain(arguments)) {
        Ok(cli) => cli,
        Err(error) if error.use_stderr() => {
            error.to_string().lines().for_each(console::to_stderr);
            return Ok(ERROR.into());
        }
        Err(help) => return console::written(help.print()).map(|()| ExitCode::SUCCESS),
    };
    note.into_iter().for_each(console::note);
    match cli.command {
        Command::Check(check) => return check.run(),
        Command::Sort(sort) => sort.run(),
        Command::Trace(trace) => trace.run(cli.color),
        Command::Slices(slices) => slices.run(),
        Command::Gaps(gaps) => gaps.run(),
        Command::Compare(compare) => threads::with_pool(|| compare.run()),
        Command::Worst(worst) => threads::with_pool(|| worst.run()),
        Command::Search(search) => threads::with_pool(|| search.run()),
        Command::Completions(completions) => completions.run(Cli::command()),
    }?;
    Ok(ExitCode::SUCCESS)
}
