//! The input as we cut it into rows, which the other ways of quoting are compared with.

use crate::options::Options;
use crate::quoting::{Escape, Quoting};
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

    /// The reading that `--escape '\'` would give.
    pub(super) fn with_backslashes(self) -> Self {
        let options = Options { escape: Some(Escape::BACKSLASH), ..self.input.options };
        Self { input: Input { options, ..self.input }, ..self }
    }

    /// Whether every quote belongs to a quoted cell. It looks only at the quotes, and so is quick.
    pub(super) fn is_strict(self) -> bool {
        let (quoting, mut rest) = (self.quoting(), self.text());
        if !quoting.has_quotes {
            return true;
        }
        let is_edge = |c: Option<char>| c.is_none_or(|c| c == '\n' || c == self.delimiter.char());
        let is_padding = |c: char| matches!(c, ' ' | '\r') && !is_edge(Some(c));
        while let Some(start) = quoting.quotes_in(rest).next() {
            let Some((length, _)) = quoting.quotation(&rest[start..]) else { return false };
            let before = rest[..start].trim_end_matches(is_padding);
            rest = rest[start + length..].trim_start_matches(is_padding);
            if !is_edge(before.chars().next_back()) || !is_edge(rest.chars().next()) {
                return false;
            }
        }
        true
    }

    /// Whether `row` lacks the table's width. A comment and a footer need none.
    pub(super) fn is_uneven(self, row: &str, cells: usize) -> bool {
        let is_remark = row.starts_with('#') || self.offset(row) >= self.footer_start;
        self.width.is_some_and(|width| cells != width) && !is_remark
    }
}
