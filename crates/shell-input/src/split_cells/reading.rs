//! The input as we cut it into rows, and the quotes that this leaves stray.

use crate::quoting::Quoting;
use crate::source::Input;
use crate::split::{Delimiter, Rows};
use crate::text::offset_in;

/// The input as we cut it into rows.
#[derive(Clone, Copy)]
pub(crate) struct Reading<'a> {
    pub(crate) input: Input<'a>,
    pub(crate) delimiter: Delimiter,
    /// The cells that a row should have, if that is known.
    pub(crate) width: Option<usize>,
    /// Where the footer starts, whose lines may have any width.
    pub(crate) footer_start: usize,
}

impl<'a> Reading<'a> {
    /// One for each delimiter that the input may have, where its layout is not known.
    pub(super) fn all(input: Input<'a>) -> impl Iterator<Item = Self> {
        let text = &input.source.text;
        let given = input.options.delimiter;
        let is_possible = move |delimiter: &Delimiter| {
            given.is_none() && *delimiter != Delimiter::Spaces && text.contains(delimiter.char())
        };
        let delimiters = given.into_iter().chain(Delimiter::USUAL.into_iter().filter(is_possible));
        delimiters.map(move |delimiter| Self {
            input,
            delimiter,
            width: None,
            footer_start: text.len(),
        })
    }

    pub(super) fn text(self) -> &'a str {
        &self.input.source.text
    }

    pub(super) fn quoting(self) -> Quoting {
        self.input.options.quoting()
    }

    pub(super) fn rows(self) -> Rows<'a> {
        self.input.rows(self.text(), self.delimiter)
    }

    pub(super) fn offset(self, part: &str) -> usize {
        offset_in(self.text(), part).unwrap_or(0)
    }

    /// Whether every quote belongs to a quoted cell.
    pub(super) fn is_strict(self) -> bool {
        self.stray_quotes().next().is_none()
    }

    /// Where the other quotes stand. It looks only at the quotes, and so is quick.
    pub(super) fn stray_quotes(self) -> impl Iterator<Item = usize> {
        let text = if self.quoting().has_quotes { self.text() } else { "" };
        let mut end_of_cell = 0;
        self.quoting().quotes_in(text).filter(move |&at| {
            if at >= end_of_cell {
                end_of_cell = self.end_of_quoted_cell(at).unwrap_or(end_of_cell);
            }
            at >= end_of_cell
        })
    }

    /// `None` unless the quote at `start` opens a cell, and another closes that cell at its end.
    fn end_of_quoted_cell(self, start: usize) -> Option<usize> {
        let is_edge = |c: Option<char>| c.is_none_or(|c| c == '\n' || c == self.delimiter.char());
        let is_padding = |c: char| matches!(c, ' ' | '\r') && !is_edge(Some(c));
        let (before, rest) = self.text().split_at(start);
        if !is_edge(before.trim_end_matches(is_padding).chars().next_back()) {
            return None;
        }
        let (length, _) = self.quoting().quotation(rest)?;
        let after = rest[length..].trim_start_matches(is_padding);
        is_edge(after.chars().next()).then_some(start + length)
    }

    /// Whether `row` lacks the table's width. A comment and a footer need none.
    pub(super) fn is_uneven(self, row: &str, cells: usize) -> bool {
        let is_remark = row.starts_with('#') || self.offset(row) >= self.footer_start;
        self.width.is_some_and(|width| cells != width) && !is_remark
    }
}
