//! The table that one delimiter makes of the start of the input: its first row and its columns.

use itertools::Itertools;

use super::sample::{Names, Sample, is_named, is_rule};
use crate::number::{is_missing, looks_numeric};
use crate::source::Input;
use crate::split::{Delimiter, Row};

pub(super) struct Candidate<'a> {
    pub(super) sample: Sample<'a>,
    /// The rows of the sample before this one are titles.
    pub(super) top: usize,
    /// Whether the first column has no cell in the header.
    pub(super) has_row_names: bool,
    /// Whether a line of dashes follows the first row.
    pub(super) has_rule: bool,
    /// Set once the candidate has been measured.
    pub(super) fit: Fit,
}

/// Greater is better, and earlier fields weigh more.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Fit {
    /// Whether the delimiter makes the whole file strict CSV with quoted cells.
    pub(super) is_well_quoted: bool,
    /// The rows that have the table's width.
    pub(super) lines: usize,
    /// Whether those are all the rows.
    pub(super) is_even: bool,
    /// Whether no cell holds a stray quote, or what looks like another delimiter.
    pub(super) is_tidy: bool,
    /// Some delimiters are hardly ever anything else, and some often are.
    pub(super) trust: i8,
}

impl<'a> Candidate<'a> {
    /// `None` if `delimiter` makes no table of the input.
    pub(super) fn new(input: Input<'a>, delimiter: Delimiter, wanted: Names) -> Option<Self> {
        let mut sample = Sample::new(input, delimiter, wanted);
        sample.adopt_commented_header(wanted);
        let top = sample.find_top(wanted)?;
        let has_rule = sample.below(top).first().is_some_and(is_rule);
        let has_row_names = input.may_have_remarks() && sample.is_above_row_names(top);
        let table = Self { sample, top, has_row_names, has_rule, fit: Fit::default() };

        // Any sentence has spaces, so they make a table only with numbers or on request.
        let is_named = wanted.iter().any(|column| table.is_by_name(column));
        let is_asked_for = input.options.delimiter.is_some() || is_named;
        (!table.is_spaced() || table.has_numbers() || is_asked_for).then_some(table)
    }

    pub(super) fn delimiter(&self) -> Delimiter {
        self.sample.delimiter
    }

    pub(super) fn is_spaced(&self) -> bool {
        self.sample.is_spaced()
    }

    /// The rows below the titles.
    pub(super) fn rows(&self) -> &[Row<'a>] {
        &self.sample.rows[self.top..]
    }

    /// The first of them, which is the header or a record.
    pub(super) fn head(&self) -> &Row<'a> {
        &self.rows()[0]
    }

    pub(super) fn place(&self) -> String {
        self.sample.input.source.place(self.head().written)
    }

    /// The rows below the first. A line of dashes under that belongs to it.
    pub(super) fn body(&self) -> &[Row<'a>] {
        &self.rows()[1 + usize::from(self.has_rule)..]
    }

    pub(super) fn width(&self) -> usize {
        self.sample.width_from(self.top) + usize::from(self.has_row_names)
    }

    /// The cells that are left of a Markdown table's first bar, and are no column.
    pub(super) fn margin(&self) -> usize {
        let is_framed = |row: &Row<'_>| row.written.starts_with('|') && row.get(0).is_empty();
        usize::from(self.has_rule && self.rows().iter().all(is_framed))
    }

    /// A number that fits the table is a position, even if it is also a name.
    pub(super) fn position(&self, column: &str) -> Option<usize> {
        let index = column.parse::<usize>().ok()?.checked_sub(1)?.checked_add(self.margin())?;
        (index < self.width()).then_some(index)
    }

    /// The columns with this name. Letter case counts only where it tells two apart.
    pub(super) fn named(&self, name: &str) -> Vec<usize> {
        let has_exact = self.head().values().contains(&name);
        let found = |cell| cell == name || !has_exact && is_named(cell, name);
        let unnamed_columns = usize::from(self.has_row_names);
        self.head().values().positions(found).map(|at| at + unnamed_columns).collect()
    }

    pub(super) fn is_by_name(&self, column: &str) -> bool {
        self.position(column).is_none() && !self.named(column).is_empty()
    }

    pub(super) fn has(&self, column: &str) -> bool {
        self.position(column).is_some() || self.is_by_name(column)
    }

    /// The cells below the first row in `column`, without the missing ones.
    pub(super) fn column(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.body().iter().map(move |row| row.get(column)).filter(|cell| !is_missing(cell))
    }

    pub(super) fn is_mostly(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        2 * self.column(column).filter(|cell| test(cell)).count() > self.column(column).count()
    }

    pub(super) fn has_numbers(&self) -> bool {
        (0..self.width()).any(|column| self.is_mostly(column, looks_numeric))
    }

    pub(super) fn cells_in(&self, columns: &[usize]) -> impl Iterator<Item = &str> {
        self.rows().iter().flat_map(|row| columns.iter().map(|&column| row.get(column)))
    }

    /// Whether every row has the delimiter only as punctuation.
    ///
    /// ```text
    /// Rome, Italy
    /// Oslo, Norway
    /// ```
    pub(super) fn is_punctuated(&self) -> bool {
        self.rows().iter().all(|row| self.sample.is_sentence(row))
    }

    /// Whether the first row could as well be a title.
    pub(super) fn may_be_title(&self) -> bool {
        self.sample.is_above_header(self.top) || self.sample.usual.is_remark(self.head())
    }

    /// Whether to try this table when `likelier` lacks a column that was asked for.
    pub(super) fn may_stand_in_for(&self, likelier: &Self) -> bool {
        let fits_as_well = self.fit.lines >= likelier.fit.lines;
        let starts_higher = self.head().written.as_ptr() < likelier.head().written.as_ptr();
        match (self.delimiter(), likelier.delimiter()) {
            (ours, theirs) if ours == theirs || theirs == Delimiter::Nothing => true,
            _ if likelier.fit.is_well_quoted => starts_higher,
            (Delimiter::Spaces, _) => fits_as_well && self.has_numbers(),
            _ => fits_as_well || self.fit.lines == 0 || starts_higher,
        }
    }
}
