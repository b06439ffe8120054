//! Cuts bytes into rows by the strict rules of one dialect, and records where a row breaks them.

use std::ops::Range;

use super::Dialect;
use crate::text::BYTE_ORDER_MARK;

/// One row, or one blank line.
#[derive(Default)]
pub(super) struct ScannedRow {
    /// Without the line ending.
    pub(super) range: Range<usize>,
    pub(super) cells: usize,
    pub(super) spans_lines: bool,
    pub(super) has_quoted_cell: bool,
    /// Where the first escape stands that keeps a delimiter, a quote or a line break within its
    /// cell.
    pub(super) first_escape: Option<usize>,
    pub(super) has_escaped_line_break: bool,
    has_stray_quote: bool,
    /// Whether a backslash stands where only a Windows path would have it.
    has_path: bool,
    /// Whether the text ends where an escape promises that the row goes on.
    is_cut_off: bool,
}

impl ScannedRow {
    /// Whether the row keeps the rules of the dialect.
    ///
    /// A program that writes escapes would double every backslash in `C:\docs\`. As the first is
    /// single, the last is no escape, and a row that relies on it is not in this dialect.
    pub(super) fn is_well_formed(&self) -> bool {
        let relies_on_path = self.has_path && self.first_escape.is_some();
        !self.has_stray_quote && !self.is_cut_off && !relies_on_path
    }
}

pub(super) struct Scanner<'a> {
    text: &'a [u8],
    at: usize,
    dialect: Dialect,
    /// For each byte, whether it can be more than a character of a cell.
    is_mark: [bool; 256],
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a [u8], dialect: Dialect) -> Self {
        let has_mark = text.starts_with(BYTE_ORDER_MARK.as_bytes());
        let at = if has_mark { BYTE_ORDER_MARK.len() } else { 0 };
        let mut is_mark = [false; 256];
        for mark in [dialect.delimiter, b'\n', b'"'].into_iter().chain(dialect.escape) {
            is_mark[usize::from(mark)] = true;
        }
        Self { text, at, dialect, is_mark }
    }

    /// Goes on after the row that ends at `end`.
    pub(super) fn below(mut self, end: usize) -> Self {
        self.at =
            memchr::memchr(b'\n', &self.text[end..]).map_or(self.text.len(), |at| end + at + 1);
        self
    }

    fn peek(&self) -> Option<u8> {
        self.text.get(self.at).copied()
    }

    fn is_at_end_of_cell(&self) -> bool {
        self.peek().is_none_or(|byte| byte == self.dialect.delimiter || byte == b'\n')
    }

    /// Nearly all of a scan's time goes to this loop, which is why it looks at a table.
    fn skip_to_mark(&mut self) {
        let rest = &self.text[self.at..];
        self.at += rest.iter().take_while(|&&byte| !self.is_mark[usize::from(byte)]).count();
    }

    fn skip_padding(&mut self) {
        while matches!(self.peek(), Some(b' ' | b'\r')) {
            self.at += 1;
        }
    }

    /// Moves past a well-formed quoted cell, and says whether there was one.
    fn quoted_cell(&mut self, row: &mut ScannedRow) -> bool {
        self.skip_padding();
        if !self.dialect.has_quotes || self.peek() != Some(b'"') {
            return false;
        }
        let start = self.at;
        let mut first_escape = None;
        self.at += 1;
        loop {
            self.skip_to_mark();
            match &self.text[self.at..] {
                [b'"', b'"', ..] => self.at += 2,
                [b'"', ..] => break,
                [byte, next, ..] if Some(*byte) == self.dialect.escape => {
                    first_escape = first_escape.or((*next == b'"').then_some(self.at));
                    self.at += 2;
                }
                [_, ..] => self.at += 1,
                [] => {
                    self.at = start;
                    return false;
                }
            }
        }
        self.at += 1;
        self.skip_padding();
        if !self.is_at_end_of_cell() {
            self.at = start;
            return false;
        }
        row.has_quoted_cell = true;
        row.first_escape = row.first_escape.or(first_escape);
        true
    }

    fn plain_cell(&mut self, row: &mut ScannedRow) {
        self.skip_to_mark();
        while !self.is_at_end_of_cell() {
            let byte = self.text[self.at];
            if Some(byte) == self.dialect.escape {
                self.escape(row);
            } else {
                row.has_stray_quote |= self.dialect.has_quotes && byte == b'"';
                self.at += 1;
            }
            self.skip_to_mark();
        }
    }

    /// Moves past an escape character and what it escapes, in a cell without quotes.
    fn escape(&mut self, row: &mut ScannedRow) {
        let after = &self.text[self.at + 1..];
        let escaped =
            if after.starts_with(b"\r\n") { &after[..2] } else { &after[..after.len().min(1)] };
        let is_line_break = escaped.ends_with(b"\n");
        let changes_cells = is_line_break
            || escaped == [self.dialect.delimiter]
            || self.dialect.has_quotes && escaped == b"\"";
        if changes_cells {
            row.first_escape.get_or_insert(self.at);
        }
        row.has_escaped_line_break |= is_line_break;
        row.is_cut_off |= escaped.is_empty() || is_line_break && escaped == after;
        row.has_path |= match after {
            // Databases write a missing value as `\N`, and a zero byte as `\0`.
            [b'N', next, ..] => next.is_ascii_alphanumeric(),
            [b'N'] | [b'0', ..] | [] => false,
            // These stand for control characters, unless they follow a drive as in `C:\temp`.
            [b'n' | b'r' | b't', ..] => self.text[..self.at].ends_with(b":"),
            [next, ..] => next.is_ascii_alphanumeric() || !next.is_ascii(),
        };
        self.at += 1 + escaped.len();
    }
}

impl Iterator for Scanner<'_> {
    type Item = ScannedRow;

    fn next(&mut self) -> Option<ScannedRow> {
        self.peek()?;
        let start = self.at;
        let mut row = ScannedRow::default();
        loop {
            if !self.quoted_cell(&mut row) {
                self.plain_cell(&mut row);
            }
            row.cells += 1;
            if self.peek() != Some(self.dialect.delimiter) {
                break;
            }
            self.at += 1;
        }
        let written = &self.text[start..self.at];
        let carriage_returns = written.iter().rev().take_while(|&&byte| byte == b'\r').count();
        row.range = start..self.at - carriage_returns;
        let may_span_lines = row.has_quoted_cell || row.has_escaped_line_break;
        row.spans_lines = may_span_lines && memchr::memchr(b'\n', written).is_some();
        self.at += 1;
        Some(row)
    }
}
