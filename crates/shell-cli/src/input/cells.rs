//! Step three: the cells of a table whose layout is settled.

use anyhow::{Result, ensure};

use super::layout::Layout;
use super::records::{Delimiter, Row, Rows};
use super::source::LINE_ENDS;
use super::{Notes, Reader, Source, Values, kind};

pub(crate) struct Table<'a> {
    /// The titles and the header, as written.
    pub(crate) top: &'a str,
    /// As written, each with its line ending.
    pub(crate) rows: Values<'a>,
    /// The columns that were asked for, with a cell for each row.
    pub(crate) columns: Vec<Values<'a>>,
}

pub(super) fn read<'a>(
    source: &'a Source,
    flags: &Reader,
    layout: &Layout,
    notes: &mut Notes,
) -> Result<Table<'a>> {
    let (top, body) = source.text().split_at(layout.body);
    let columns = layout.columns.iter().map(|_| Values::within(body)).collect();
    let mut table = Table { top, rows: Values::within(body), columns };
    let (mut rows, mut row) = (Rows::new(body, layout.delimiter), Row::default());
    let mut doubts = [None, None, None];
    while rows.read(&mut row) {
        table.rows.push(row.written)?;
        for (values, &column) in table.columns.iter_mut().zip(&layout.columns) {
            values.push(row.get(column))?;
        }
        let [misfit, swallowed, total] = &mut doubts;
        if misfit.is_none() {
            *misfit = check_width(source, flags, layout, &row)?;
        }
        if swallowed.is_none() {
            *swallowed = swallowed_rows(source, layout.delimiter, &row);
        }
        if total.is_none() && is_total(&row) {
            let place = source.place(row.written);
            *total = Some(format!("{place} looks like a total, but counts as data"));
        }
    }
    notes.extend(doubts.into_iter().flatten());

    for values in &mut table.columns {
        let place = |index| source.place(table.rows.get(index));
        if !flags.text {
            values.kind = kind::of(values, flags, 0, place)?;
            notes.extend(kind::doubt(values, flags));
        }
    }
    Ok(table)
}

/// A row with too many cells may have them in the wrong columns. So may a short one, between spaces.
fn check_width(
    source: &Source,
    flags: &Reader,
    layout: &Layout,
    row: &Row<'_>,
) -> Result<Option<String>> {
    let (cells, width) = (row.filled(), layout.width);
    if cells <= width && (layout.delimiter != Delimiter::SPACES || row.cells.len() >= width) {
        return Ok(None);
    }
    let place = source.place(row.written);
    let problem = format!("{place} has {cells} cells, but the table has {width} columns");
    ensure!(
        flags.delimiter.is_some(),
        "{problem}; correct it, or count cells from the left with --delimiter {}",
        layout.delimiter
    );
    Ok(Some(problem))
}

/// Two stray quotes make one cell of all the rows between them.
fn swallowed_rows(source: &Source, delimiter: Delimiter, row: &Row<'_>) -> Option<String> {
    let mut rewritten = row.cells.iter().filter(|cell| cell.is_quoted()).map(|cell| cell.written);
    let cell = rewritten.find(|cell| {
        cell.contains(LINE_ENDS)
            && (delimiter == Delimiter::NONE || cell.contains(delimiter.char()))
    })?;
    let (first, last) = (source.line_of(cell), source.line_of(&cell[cell.len() - 1..]));
    Some(format!(
        "a quoted cell spans lines {first} to {last}; if they are rows, remove its quotes"
    ))
}

fn is_total(row: &Row<'_>) -> bool {
    let labels = ["total", "totals", "sum"];
    row.cells.len() > 1 && labels.iter().any(|label| row.get(0).eq_ignore_ascii_case(label))
}
