//! `cargo xtask tables`.

mod analysis;
mod catalogue;
mod commands;
mod headline;

use anyhow::{Context, Result};
use itertools::Itertools;
use shell_report::table::{self, Table};

use xtask::generated::{self, Files};

/// Opens on the values of the guide.
const PAGE: &str =
    "shellsort trace 81 94 11 96 12 35 17 95 28 58 41 75 15 65 7 --gaps 5,3,1 --ties --format html";

pub(crate) fn run(check: bool) -> Result<()> {
    let mut files = Files::new("tables");
    let shell = commands::Shell::new()?;
    for (path, page) in generated::pages()? {
        files.file(path, shell.rerun_examples(&page)?);
    }
    files.block("commands", shell.overview()?);
    for name in ["slices", "passes", "interleaved"] {
        files.picture(name, &shell.written(&format!("{name}.svg"))?);
    }
    let page = shell.run(PAGE)?;
    files.block("loop", textbook_loop(&page)?);
    files.file("docs/index.html", page.replacen('\n', "\n<!-- cargo xtask tables -->\n", 1));
    files.block("headline", headline::table()?);
    catalogue::add_to(&mut files)?;
    analysis::add_to(&mut files)?;
    if check { files.check() } else { files.write() }
}

/// The loop that the page shows, as a block of code.
fn textbook_loop(page: &str) -> Result<String> {
    let list = page.split_once("<ol id=\"loop\"").context("the page has no loop")?.1;
    let items = list.lines().skip(1).map_while(|line| line.strip_suffix("</li>")?.split_once('>'));
    Ok(format!("```text\n{}\n```", items.map(|(_, code)| code.replace("&lt;", "<")).join("\n")))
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
