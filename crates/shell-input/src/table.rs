//! The rows and cells of a table whose layout is settled.

use anyhow::{Result, ensure};

use crate::layout::{self, Layout};
use crate::options::Options;
use crate::source::Source;
use crate::split::{Delimiter, Row, Rows};
use crate::text::{LINE_ENDS, lines, offset_in, whole_lines};
use crate::values::Values;
use crate::{Notes, style};

/// Rows, and the cells to sort them by.
#[derive(Debug)]
pub struct Table<'a> {
    /// The titles and the header, the rows, and the footer, as written.
    pub(crate) parts: [&'a str; 3],
    /// As written, each with its line ending.
    pub(crate) rows: Values<'a>,
    /// A cell for each row, and whether they are to descend.
    pub(crate) columns: Vec<(Values<'a>, bool)>,
}

/// A column, and how to compare it.
#[derive(Clone, Copy)]
struct Key<'k> {
    column: &'k str,
    is_numeric: Option<bool>,
    descends: bool,
}

impl<'k> Key<'k> {
    /// A suffix that is part of a column's name counts as that, unless it is the direction.
    fn parse(typed: &'k str, is_column: impl Fn(&str) -> bool) -> Self {
        let mut key = Self { column: typed.trim(), is_numeric: None, descends: false };
        let mut has_direction = false;
        while let Some((column, suffix)) = key.column.rsplit_once(':') {
            match suffix.trim().to_lowercase().as_str() {
                word @ ("desc" | "descending" | "asc" | "ascending") if !has_direction => {
                    (key.descends, has_direction) = (word.starts_with('d'), true);
                }
                word @ ("num" | "text") if key.is_numeric.is_none() && !is_column(key.column) => {
                    key.is_numeric = Some(word == "num");
                }
                _ => break,
            }
            key.column = column.trim();
        }
        key
    }
}

impl<'a> Table<'a> {
    /// Reads the rows, and the cells of `keys`. Each is `COLUMN[:text|:num][:desc]`.
    pub fn read(
        source: &'a Source,
        options: &Options,
        keys: &[&str],
        notes: &mut Notes,
    ) -> Result<Self> {
        let is_column =
            |name: &str| layout::settle(source, options, &[name], &mut Notes::new()).is_ok();
        let keys: Vec<Key<'_>> = keys.iter().map(|key| Key::parse(key, is_column)).collect();
        Self::read_keys(source, options, &keys, |column| format!("--by {}", typed(column)), notes)
    }

    pub(crate) fn read_column(
        source: &'a Source,
        options: &Options,
        column: &str,
        notes: &mut Notes,
    ) -> Result<Self> {
        let key = Key { column: column.trim(), is_numeric: None, descends: false };
        Self::read_keys(source, options, &[key], |_| "--text".to_owned(), notes)
    }

    /// `text_flag` says what makes text of a column.
    fn read_keys(
        source: &'a Source,
        options: &Options,
        keys: &[Key<'_>],
        text_flag: impl Fn(&str) -> String,
        notes: &mut Notes,
    ) -> Result<Self> {
        let wanted: Vec<&str> = keys.iter().map(|key| key.column).collect();
        let layout = layout::settle(source, options, &wanted, notes)?;
        let (top, body) = source.text.split_at(layout.body);
        let columns = keys.iter().map(|key| (Values::within(body), key.descends)).collect();
        let mut table = Self { parts: [top, body, ""], rows: Values::within(body), columns };
        table.read_rows(source, options, &layout, notes)?;

        for ((values, _), key) in table.columns.iter_mut().zip(keys) {
            let numeric = key.is_numeric.unwrap_or(options.numeric);
            if key.is_numeric.unwrap_or(!options.text) {
                let (options, flag) = (&Options { numeric, ..*options }, text_flag(key.column));
                let cure = match numeric && key.is_numeric.is_none() {
                    true => "leave out -n".to_owned(),
                    false => format!("compare the column as text with {flag}"),
                };
                values.kind = style::kind(source, values, options, 0, &cure)?;
                notes.extend(style::doubt(values, options, &flag));
            }
        }
        Ok(table)
    }

    fn read_rows(
        &mut self,
        source: &Source,
        options: &Options,
        layout: &Layout,
        notes: &mut Notes,
    ) -> Result<()> {
        let body = self.parts[1];
        let (mut rows, mut row) = (Rows::new(body, layout.dialect), Row::default());
        let [mut misfit, mut swallowed, mut total] = [None, None, None];
        // Up to `table_end`, the text is known to be no footer.
        let (mut end, mut table_end) = (0, 0);
        while rows.read(&mut row) {
            let start = offset_in(body, row.written).unwrap_or(end);
            if start >= table_end && !options.is_all_data() && layout.may_end_at(&row, start > end)
            {
                let later = || [row.clone()].into_iter().chain(rows.clone());
                let record = later().find(|later| !layout.is_ruled && !layout.is_foreign(later));
                if record.is_none() && later().any(|later| later.filled() > 0) {
                    (self.parts[1], self.parts[2]) = body.split_at(end);
                    let place = source.place(row.written);
                    notes.push(format!(
                        "took all from {place} for a footer; --no-header reads it as data"
                    ));
                    break;
                }
                table_end =
                    record.and_then(|row| offset_in(body, row.written)).unwrap_or(body.len());
            }
            end = start + row.written.len();
            self.rows.push(row.written)?;
            for ((values, _), &column) in self.columns.iter_mut().zip(&layout.columns) {
                values.push_cell(row.get(column), row.written)?;
            }
            if misfit.is_none() {
                misfit = check_width(source, options, layout, &row)?;
            }
            swallowed =
                swallowed.or_else(|| swallowed_rows(source, layout.dialect.delimiter, &row));
            total = total.or_else(|| total_row(source, &row));
        }
        notes.extend([misfit, swallowed, total].into_iter().flatten());
        Ok(())
    }

    /// The titles, the rows in `order`, and the footer. A row without a line ending gets one.
    pub fn text<'t>(&'t self, order: &'t [u32]) -> impl Iterator<Item = &'t str> {
        let [top, body, footer] = self.parts;
        let first_line = whole_lines(top).chain(whole_lines(body)).next().unwrap_or("");
        let ending = ["\r\n", "\r"].into_iter().find(|ending| first_line.ends_with(ending));
        let ended = move |line: &'t str| {
            [
                line,
                if lines(line).next().is_none() || line.ends_with(LINE_ENDS) {
                    ""
                } else {
                    ending.unwrap_or("\n")
                },
            ]
        };
        let rows = self.rows.in_order(order).flat_map(ended);
        ended(top).into_iter().chain(rows).chain(ended(footer)).filter(|piece| !piece.is_empty())
    }
}

/// `column` as text, the way a shell needs it typed.
fn typed(column: &str) -> String {
    match column.chars().all(|c| c.is_alphanumeric() || "_-.:".contains(c)) {
        true => format!("{column}:text"),
        false => format!("'{}:text'", column.replace('\'', r"'\''")),
    }
}

/// A row with too many cells may have them in the wrong columns. So may a short one, between spaces.
fn check_width(
    source: &Source,
    options: &Options,
    layout: &Layout,
    row: &Row<'_>,
) -> Result<Option<String>> {
    let (cells, width, delimiter) = (row.filled(), layout.width, layout.dialect.delimiter);
    if cells <= width && (delimiter != Delimiter::SPACES || row.cells.len() >= width) {
        return Ok(None);
    }
    let place = source.place(row.written);
    let problem = format!("{place} has {cells} cells, but the table has {width} columns");
    ensure!(
        options.delimiter.is_some(),
        "{problem}; correct it, or count cells from the left with --delimiter {delimiter}"
    );
    Ok(Some(problem))
}

/// Two stray quotes make one cell of all the rows between them.
fn swallowed_rows(source: &Source, delimiter: Delimiter, row: &Row<'_>) -> Option<String> {
    let mut rewritten = row.cells.iter().filter(|cell| cell.is_quoted()).map(|cell| cell.written);
    let cell =
        rewritten.find(|cell| cell.contains(LINE_ENDS) && cell.contains(delimiter.char()))?;
    let (first, last) = (source.line_of(cell), source.line_of(&cell[cell.len() - 1..]));
    Some(format!("a quoted cell spans lines {first} to {last}; if they are rows, add --no-quotes"))
}

fn total_row(source: &Source, row: &Row<'_>) -> Option<String> {
    let is_total =
        ["total", "totals", "sum"].iter().any(|label| row.get(0).eq_ignore_ascii_case(label));
    (is_total && row.cells.len() > 1)
        .then(|| format!("{} looks like a total, but counts as data", source.place(row.written)))
}
