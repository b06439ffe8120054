//! A settled layout, and what it says of each row: where a footer starts, and which rows are odd.

use std::collections::BTreeMap;

use anyhow::{Result, ensure};

use super::sample::is_rule;
use crate::number::{is_wordy, looks_numeric};
use crate::remarks::{Place, SKIP_HINT, Usual, is_apart};
use crate::source::Input;
use crate::split::{Delimiter, Row};

#[derive(Default)]
pub(crate) struct Layout<'a> {
    pub(crate) delimiter: Delimiter,
    pub(crate) usual: Usual,
    /// The titles and the header.
    pub(crate) top: &'a str,
    /// The index of each column that was asked for.
    pub(crate) columns: Vec<usize>,
    /// Whether it has bars and a rule, as in Markdown. Such a table ends at its first break.
    pub(crate) is_ruled: bool,
    /// The most cells that a row should have.
    pub(crate) width: usize,
    pub(super) header: Option<&'a str>,
    /// The columns of numbers, dates and other codes.
    pub(super) coded: Vec<usize>,
}

impl Layout<'_> {
    /// Whether a footer may start at `row`.
    pub(crate) fn may_end_at(&self, row: &Row<'_>, is_after_blank: bool) -> bool {
        let is_apart =
            is_after_blank || self.usual.is_comment(row, Place::AmongRows) || row.filled() == 0;
        let is_break = is_after_blank || row.cells.len() == 1;
        if self.is_ruled { is_break } else { is_apart && self.is_foreign(row) }
    }

    /// Whether `row` looks like a sentence rather than a record.
    pub(crate) fn is_foreign(&self, row: &Row<'_>) -> bool {
        let is_ragged = || row.cells.len() != self.width && !row.has_number();
        match self.delimiter {
            _ if self.usual.is_comment(row, Place::AmongRows) => true,
            _ if self.width == 1 => false,
            Delimiter::Spaces => is_ragged() || row.get(0).ends_with(':'),
            _ if row.cells.len() == 1 || row.filled() == 0 => true,
            _ => row.filled() == 1 && row.get(0).contains(": ") || self.usual.is_remark(row),
        }
    }

    /// What `row` looks like, if that is no record.
    fn likeness(&self, row: &Row<'_>) -> Option<&'static str> {
        const TOTALS: [&str; 4] = ["total", "totals", "subtotal", "sum"];
        let label = row.get(0).trim_end_matches(':').rsplit([' ', '-']).next()?;
        if row.cells.len() > 1 && TOTALS.iter().any(|total| label.eq_ignore_ascii_case(total)) {
            return Some("a total");
        }
        let is_short = row.cells.len() < self.width && self.delimiter != Delimiter::Spaces;
        let lacks_key = || self.columns.iter().any(|&column| !looks_numeric(row.get(column)));
        let is_foreign = is_short && self.is_foreign(row) && lacks_key();
        (is_foreign || is_apart(row.written)).then_some("a remark")
    }
}

/// What was odd about the rows so far.
#[derive(Default)]
pub(crate) struct Oddities {
    /// One for each kind.
    pub(crate) notes: BTreeMap<&'static str, String>,
    /// What moving the rows would break, and the cure.
    pub(crate) damage: Option<String>,
    is_after_blank: bool,
    /// Without the comments.
    rows_seen: usize,
}

impl Oddities {
    /// `gap` says that blank lines came just before. Returns whether it is a comment.
    pub(crate) fn see(&mut self, row: &Row, gap: bool, of: &Layout, input: Input) -> Result<bool> {
        let Input { source, options } = input;
        let &Layout { width, delimiter, .. } = of;
        let place = || source.place(row.written);
        let cells = row.filled();
        self.is_after_blank |= gap || cells == 0;
        // Two stray quotes make one cell of all the rows between them.
        let mut quoted = row.cells.iter().filter(|cell| cell.is_quoted).map(|cell| cell.written);
        if let Some(cell) = quoted.find(|it| it.contains('\n') && it.contains(delimiter.char())) {
            let cure = "if those lines are rows, add --no-quotes";
            let doubt = || format!("a quoted cell spans {}; {cure}", source.span(cell));
            // Markdown has no quoted cells, so there the lines are almost surely rows.
            if of.is_ruled {
                self.damage.get_or_insert_with(doubt);
            } else {
                self.note("quotes", doubt);
            }
        }
        // Too many lines stand above this table for them to be taken for titles.
        if !of.is_ruled && input.may_have_remarks() && row.written.starts_with('|') && is_rule(row)
        {
            self.damage.get_or_insert_with(|| {
                let above_header = source.line_of(row.written).saturating_sub(2);
                format!(
                    "{} is the rule of a Markdown table; --skip {above_header} sorts that table, \
                    and --no-header sorts every line",
                    place()
                )
            });
        }
        if of.usual.is_comment(row, Place::AmongRows) {
            self.note("comment", || input.took(row.written, "a comment", "--no-header").concat());
            return Ok(true);
        }
        // A row with too many cells may have them in the wrong columns. So may a short one, between
        // spaces.
        if cells > width || delimiter == Delimiter::Spaces && row.cells.len() < width {
            let problem = || format!("{} has {cells} cells, but the table has {width}", place());
            let cure = "correct the line, or accept uneven rows with --delimiter";
            let hint = if self.rows_seen == 0 { SKIP_HINT } else { "" };
            ensure!(options.delimiter.is_some(), "{}; {cure} {delimiter}{hint}", problem());
            self.note("cells", problem);
        }
        if let Some(kind) = of.likeness(row) {
            self.note(kind, || format!("{} looks like {kind}, but is sorted as data", place()));
        }
        // The header again, or after a blank line, a word where the table has numbers.
        let is_again = of.header == Some(row.written.trim_ascii());
        let is_words =
            self.is_after_blank && cells > 1 && !row.has_number() && input.may_have_remarks();
        if (is_again || is_words) && of.coded.iter().any(|&column| is_wordy(row.get(column))) {
            let problem = || format!("{} looks like a second header", place());
            let cure = match of.header {
                Some(_) if is_again => "remove it",
                Some(_) => "add --header if the first is the only one",
                None => "add --no-header if every line is data",
            };
            if options.header.is_some() && !is_again {
                self.note("header", problem);
            } else if self.damage.is_none() {
                let skip = source.skip_above(row.written);
                let cures =
                    format!("give each table a file, or {cure}; {skip} sorts from there on");
                self.damage = Some(format!("{}; {cures}", problem()));
            }
        } else if is_again {
            // In a table of text alone, a record can equal the first row.
            self.note("header", || {
                format!("{} repeats the header, but is sorted as data", place())
            });
        }
        self.is_after_blank &= cells < 2;
        self.rows_seen += 1;
        Ok(false)
    }

    fn note(&mut self, kind: &'static str, text: impl FnOnce() -> String) {
        self.notes.entry(kind).or_insert_with(text);
    }
}
