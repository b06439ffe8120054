//! The README's table. It repeats figures from the generated tables of the other pages, so that one
//! table can hold the results of both `cargo xtask firmware` and `cargo xtask bench`.

use std::fs;

use anyhow::{Context, Result};
use itertools::Itertools;

use super::{markdown, row};

/// The README's name for a task, and the name of its row on the page about performance.
const SORTS: [(&str, &str); 4] = [
    ("Sort random 32-bit integers", "random u32"),
    ("Sort structs by a number", "records by a u64"),
    ("Sort short texts", "texts of two words"),
    ("Sort two sorted runs, compared with sort_unstable", "two sorted runs of u64"),
];

pub(super) fn table() -> Result<String> {
    let firmware = Page::read("docs/firmware.md")?;
    let performance = Page::read("docs/performance.md")?;
    let times = |ratio: f64| format!("{ratio:.1}×");

    let compact = firmware.figure("compact::sort", "speed")?;
    let mut rows = vec![row![
        "Sort on a Cortex-M, by instructions executed",
        times(compact / firmware.figure("sort_unstable", "speed")?),
        "tiny_sort's heapsort",
        times(compact / firmware.figure("tiny_sort's heapsort", "speed")?),
    ]];
    for (task, name) in SORTS {
        let ours = performance.figure(name, "ours")?;
        let peer = performance.cell(name, "best peer")?;
        let (peer, theirs) = peer.rsplit_once(", ").context("the best peer has no figure")?;
        rows.push(row![task, times(ours), peer, times(ours / theirs.parse::<f64>()?)]);
    }
    let median = |baseline: &str| {
        performance.figure(&format!("column_medians of f32, against {baseline}"), "avx2").map(times)
    };
    rows.push(row![
        "Find each pixel's median in 3 to 50 pictures",
        median("select_nth_unstable")?,
        "a sorting network",
        median("the network")?,
    ]);
    let header =
        ["task", "speed-up over the standard library", "rival", "speed-up over that rival"];
    Ok(markdown(header.len(), header, rows))
}

/// The text of a page, without Markdown's backslashes.
struct Page(String);

impl Page {
    fn read(path: &str) -> Result<Self> {
        Ok(Self(fs::read_to_string(path)?.replace('\\', "")))
    }

    /// A cell of the first table that has such a row and such a column.
    fn cell(&self, row: &str, column: &str) -> Result<&str> {
        let found = self.0.split("\n\n").find_map(|paragraph| {
            let mut rows =
                paragraph.lines().map(|line| line.split('|').skip(1).map(str::trim).collect_vec());
            let index = rows.next()?.iter().position(|&heading| heading == column)?;
            rows.find(|cells| cells.first() == Some(&row))?.get(index).copied()
        });
        found.with_context(|| format!("no table has the row {row:?} and the column {column:?}"))
    }

    fn figure(&self, row: &str, column: &str) -> Result<f64> {
        Ok(self.cell(row, column)?.parse()?)
    }
}
