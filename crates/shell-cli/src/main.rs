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
mod tree;

use std::env;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use crate::tree::{Cli, Command};

const ERROR: u8 = 2;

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
