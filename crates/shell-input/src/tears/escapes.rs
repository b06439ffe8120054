//! The reading with backslash escapes.
//!
//! ```text
//! 1,"5\" x
//! y,z",9
//! ```

use std::iter;

use super::reading::Reading;
use crate::text::whole_lines;

/// Whether escapes leave fewer stray quotes than `ours` does, or fewer lines of the wrong width.
pub(super) fn fit_better(ours: Reading<'_>) -> bool {
    if ours.input.options.escape.is_some() || !may_change_cells(ours) {
        return false;
    }
    let (without, with) = (misfit(ours), misfit(ours.with_backslashes()));
    with.stray_quotes < without.stray_quotes || with.uneven_lines < without.uneven_lines
}

/// A quick test that spares reading the file twice more. A backslash before a letter, as in a path,
/// moves no border of a cell.
fn may_change_cells(ours: Reading<'_>) -> bool {
    let is_border = |c: char| c == '"' || c == ours.delimiter.char() || c.is_whitespace();
    ours.text().split('\\').skip(1).any(|after| after.starts_with(is_border))
}

/// The first row that escapes would make of several of `ours`.
pub(super) fn first_joined_row(ours: Reading<'_>) -> Option<&str> {
    let end = |row: &str| ours.offset(row) + row.trim_end().len();
    let mut our_ends = written_rows(ours).map(end).peekable();
    written_rows(ours.with_backslashes()).find(|row| {
        while our_ends.next_if(|&our_end| our_end <= ours.offset(row)).is_some() {}
        our_ends.peek().is_some_and(|&our_end| our_end < end(row))
    })
}

/// A wrong reading can make one row of the whole file, so no row's cells are kept.
fn written_rows(reading: Reading<'_>) -> impl Iterator<Item = &str> {
    let mut rows = reading.rows();
    iter::from_fn(move || rows.visit_row(drop))
}

/// How badly a reading fits.
#[derive(Default)]
struct Misfit {
    /// The quotes that neither enclose a cell nor are escaped.
    stray_quotes: usize,
    /// The lines in rows that lack the table's width.
    uneven_lines: usize,
}

fn misfit(reading: Reading<'_>) -> Misfit {
    let (mut rows, mut misfit) = (reading.rows(), Misfit::default());
    loop {
        let mut cells = 0;
        let row = rows.visit_row(|cell| {
            cells += 1;
            if !cell.is_quoted {
                misfit.stray_quotes += reading.quoting().quotes_in(cell.written).count();
            }
        });
        let Some(row) = row else { return misfit };
        if reading.is_uneven(row, cells) {
            misfit.uneven_lines += whole_lines(row).count();
        }
    }
}
