//! `cargo xtask tables`.

mod analysis;
mod catalogue;
mod commands;

use std::fs;

use anyhow::{Context, Result};
use itertools::Itertools;
use shell_report::table::{self, Table};

use crate::generated::{self, Files};

pub(crate) fn run(check: bool) -> Result<()> {
    let mut files = Files::new("tables");
    let shell = commands::Shell::new()?;
    for (path, page) in generated::pages()? {
        files.file(path, shell.rerun_examples(&page)?);
    }
    files.block("reference", shell.reference()?);
    for name in ["slices", "passes", "interleaved"] {
        files.picture(name, &shell.written(&format!("{name}.svg"))?);
    }
    files.block("loop", textbook_loop()?);
    catalogue::add_to(&mut files)?;
    analysis::add_to(&mut files)?;
    if check { files.check() } else { files.write() }
}

/// The body of `sort_by_index`, as a block of code.
fn textbook_loop() -> Result<String> {
    let source = fs::read_to_string("crates/shell-core/src/by_index.rs")?;
    let body = source.rsplit_once("\n) {\n").context("sort_by_index has no body")?.1;
    let mut lines = body.lines().map_while(|line| line.strip_prefix("    "));
    Ok(format!("```rust\n{}\n```", lines.join("\n")))
}

/// A Markdown table whose first `left` columns are flush left.
fn markdown<const N: usize>(
    left: usize,
    header: [&str; N],
    rows: impl IntoIterator<Item = [String; N]>,
) -> String {
    let mut table = Table::with_header(left, header);
    rows.into_iter().for_each(|row| table.push(row));
    table::markdown(&[table])
}

/// A row of cells from anything that displays.
macro_rules! row {
    ($($cell:expr),* $(,)?) => { [$($cell.to_string()),*] };
}
use row;
