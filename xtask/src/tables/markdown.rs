//! Tables for the docs.

use shell_report::table::{self, Table};

/// A Markdown table whose first `left` columns are flush left.
pub(super) fn markdown<const N: usize>(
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
pub(super) use row;
