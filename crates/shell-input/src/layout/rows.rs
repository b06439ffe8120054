//! A settled layout, and what it says of each row: where a footer starts, and which rows are odd.

use anyhow::{Result, ensure};

use super::candidate::is_punctuation;
use crate::number::{is_wordy, looks_numeric};
use crate::source::Source;
use crate::split::{Delimiter, Row};
use crate::title;

#[derive(Default)]
pub(crate) struct Layout<'a> {
    pub(crate) delimiter: Delimiter,
    /// The titles and the header.
    pub(crate) top: &'a str,
    /// The index of each column that was asked for.
    pub(crate) columns: Vec<usize>,
    /// Whether it has bars and a rule, as in Markdown. Such a table ends at its first break.
    pub(crate) is_ruled: bool,
    /// The most cells that a row should have.
    pub(super) width: usize,
    pub(super) header: Option<&'a str>,
    /// The columns of numbers, dates and other codes.
    pub(super) coded: Vec<usize>,
    /// Whether its own delimiters have a space after them, as those of a sentence do.
    pub(super) is_punctuated: bool,
}

impl Layout<'_> {
    /// Whether a footer may start at `row`.
    pub(crate) fn may_end_at(&self, row: &Row<'_>, is_after_blank: bool) -> bool {
        let is_apart = is_after_blank || title::is_comment(row.written) || row.filled() == 0;
        match self.is_ruled {
            true => is_after_blank || row.cells.len() == 1,
            false => is_apart && self.is_foreign(row),
        }
    }

    /// Whether `row` looks like a sentence rather than a record.
    pub(crate) fn is_foreign(&self, row: &Row<'_>) -> bool {
        let is_ragged = || row.cells.len() != self.width && !row.values().any(looks_numeric);
        match self.delimiter {
            _ if self.width == 1 => false,
            Delimiter::SPACES => is_ragged() || row.get(0).ends_with(':'),
            _ if row.cells.len() == 1 || row.filled() == 0 => true,
            _ if row.filled() == 1 && row.get(0).contains(": ") => true,
            Delimiter::TAB => false,
            own => !self.is_punctuated && is_punctuation(row.written, own.char()),
        }
    }

    /// Data may start with `#` too, but has several cells, and no space after it.
    pub(crate) fn is_comment(&self, row: &Row<'_>) -> bool {
        let is_bare = || row.cells.len() == 1 || row.written[1..].starts_with(['#', ' ']);
        self.width > 1 && title::is_comment(row.written) && is_bare()
    }

    /// The header again, or after a blank line, a word where the table has numbers.
    pub(crate) fn is_header(&self, row: &Row<'_>, is_after_blank: bool) -> bool {
        let is_again = self.header == Some(row.written.trim_ascii());
        let has_name = || self.coded.iter().any(|&column| is_wordy(row.get(column)));
        let is_words = || row.filled() > 1 && !row.values().any(looks_numeric);
        (is_again || is_after_blank && is_words() && !self.is_comment(row)) && has_name()
    }

    /// A row with too many cells may have them in the wrong columns. So may a short one, between spaces.
    /// That is an error, unless the user `has_chosen` the delimiter.
    pub(crate) fn misfit(&self, row: &Row<'_>, source: &Source, has_chosen: bool) -> Doubt {
        let (cells, width, delimiter) = (row.filled(), self.width, self.delimiter);
        if cells <= width && (delimiter != Delimiter::SPACES || row.cells.len() >= width) {
            return Ok(None);
        }
        let place = source.place(row.written);
        let problem = format!("{place} has {cells} cells, but the table has {width} columns");
        let cure = "correct it, or count cells from the left with --delimiter";
        ensure!(has_chosen, "{problem}; {cure} {delimiter}");
        Ok(Some(problem))
    }

    /// Two stray quotes make one cell of all the rows between them.
    pub(crate) fn swallowed(&self, row: &Row<'_>, source: &Source) -> Option<String> {
        let mut cells = row.cells.iter().filter(|cell| cell.is_quoted()).map(|cell| cell.written);
        let cell =
            cells.find(|cell| cell.contains('\n') && cell.contains(self.delimiter.char()))?;
        let (from, to) = (source.line_of(cell), source.line_of(&cell[cell.len() - 1..]));
        Some(format!("a quoted cell spans lines {from} to {to}; if they are rows, add --no-quotes"))
    }

    /// What `row` looks like, if that is no record.
    pub(crate) fn likeness(&self, row: &Row<'_>) -> Option<&'static str> {
        const TOTALS: [&str; 4] = ["total", "totals", "subtotal", "sum"];
        let label = row.get(0).trim_end_matches(':').rsplit([' ', '-']).next()?;
        if row.cells.len() > 1 && TOTALS.iter().any(|total| label.eq_ignore_ascii_case(total)) {
            return Some("a total");
        }
        let is_short = row.cells.len() < self.width && self.delimiter != Delimiter::SPACES;
        let lacks_key = || self.columns.iter().any(|&column| !looks_numeric(row.get(column)));
        (is_short && self.is_foreign(row) && lacks_key()).then_some("a remark, with too few cells")
    }
}

/// An error, a note, or nothing.
pub(super) type Doubt = Result<Option<String>>;
