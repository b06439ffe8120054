//! Results to stdout, everything else to stderr.

use std::env;
use std::fmt::Display;
use std::io::{self, ErrorKind, Write};

use anstream::AutoStream;
use anyhow::{Context, Result};
use clap::ColorChoice;
use serde_json::Value;
use shell_report::escape;
use shell_report::table::{self, Table};

use crate::args::TableFormat;

pub(crate) fn print(output: impl AsRef<[u8]>) -> Result<()> {
    let mut stdout = io::stdout().lock();
    written(stdout.write_all(output.as_ref()).and_then(|()| stdout.flush()))
}

/// Prints a result that has both a table and a JSON form.
pub(crate) fn report(format: TableFormat, table: Table<'_>, json: &Value) -> Result<()> {
    print(match format {
        TableFormat::Text => table::text(&[table], width(), false),
        TableFormat::Markdown => table::markdown(&[table]),
        TableFormat::Latex => table::latex(&[table]),
        TableFormat::Json => format!("{}\n", escape::json(&json.to_string())),
    })
}

/// A closed pipe is no error: whoever reads it has seen enough.
pub(crate) fn written(result: io::Result<()>) -> Result<()> {
    match result {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => result.context("cannot write the output"),
    }
}

pub(crate) fn note(message: impl Display) {
    to_stderr(&format!("note: {message}"));
}

pub(crate) fn warning(message: impl Display) {
    to_stderr(&format!("warning: {message}"));
}

pub(crate) fn error(message: impl Display) {
    to_stderr(&format!("error: {message}"));
}

/// Unlike `eprintln!`, this does not panic when stderr is gone.
pub(crate) fn to_stderr(line: &str) {
    _ = writeln!(io::stderr(), "{}", escape::terminal(line));
}

/// The columns that output should fit: `COLUMNS`, or those of the terminal.
pub(crate) fn width() -> Option<usize> {
    let of_terminal =
        || terminal_size::terminal_size_of(io::stdout()).map(|(width, _)| width.0.into());
    env::var("COLUMNS")
        .ok()
        .and_then(|text| text.parse().ok())
        .filter(|&n| n > 0)
        .or_else(of_terminal)
}

/// Prints what `render` makes, telling it whether colour would be shown.
pub(crate) fn print_in_color(
    choice: ColorChoice,
    render: impl FnOnce(bool) -> Result<String>,
) -> Result<()> {
    let choice = match choice {
        ColorChoice::Always => anstream::ColorChoice::Always,
        ColorChoice::Never => anstream::ColorChoice::Never,
        ColorChoice::Auto => anstream::ColorChoice::Auto,
    };
    let mut stdout = AutoStream::new(io::stdout().lock(), choice);
    let output = render(stdout.current_choice() != anstream::ColorChoice::Never)?;
    written(stdout.write_all(output.as_bytes()).and_then(|()| stdout.flush()))
}
