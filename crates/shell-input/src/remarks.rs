//! Which lines are no data, in a list and in a table alike: comments anywhere, and up to ten titles
//! on top. They have no say in the delimiter, the header or the type of a column.

use std::iter;

use crate::source::{Input, Notes};
use crate::split::{Delimiter, Row};
use crate::text::{lines, quoted, trim};

/// Ends an error that may come from taking a title for the header or for data.
pub(crate) const SKIP_HINT: &str = "; if the file starts with N title lines, add --skip N";

impl Input<'_> {
    /// In a list, where `#fff` and `#1 hit` may be values.
    pub(crate) fn is_comment(self, line: &str) -> bool {
        let is_words = |rest: &str| rest.starts_with(char::is_alphabetic) && rest.contains(' ');
        (is_apart(line) || line.strip_prefix('#').is_some_and(is_words)) && self.may_have_remarks()
    }

    /// The other lines of `text`.
    pub(crate) fn data(self, text: &str) -> impl Iterator<Item = &str> + Clone {
        lines(text).filter(move |line| !self.is_comment(line))
    }

    /// How many of `lines` may be titles. Any number may start with `#`.
    pub(crate) fn max_titles<'t>(self, lines: impl Iterator<Item = &'t str>) -> usize {
        usize::from(self.may_have_remarks())
            * (lines.take_while(|line| line.starts_with('#')).count() + 10)
    }

    /// Whether some lines may be no data.
    pub(crate) fn may_have_remarks(self) -> bool {
        self.options.header != Some(false) && !self.source.is_arguments
    }

    /// A note on the lines of `text`, if it has any, which were guessed to have this `role`.
    pub(crate) fn took(self, text: &str, role: &str, cure: &str) -> Notes {
        let Some(first) = lines(text).next() else { return Notes::new() };
        let place = self.source.span(trim(text));
        vec![format!("took {place} for {role}: {}; {cure} reads it as data", quoted(first))]
    }

    /// The same for titles, of which there may be more or fewer.
    pub(crate) fn took_titles(self, text: &str, cure: &str) -> Notes {
        let notes = self.took(text, "a title", cure).into_iter();
        notes.map(|note| note + ", and --skip N takes exactly N lines for titles").collect()
    }
}

/// Whether `line` starts with a `#` that is no part of a word.
pub(crate) fn is_apart(line: &str) -> bool {
    matches!(line.as_bytes(), [b'#'] | [b'#', b'#' | b' ' | b'\r' | b'\n', ..])
}

/// Where a line stands in a table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Place {
    /// No row has come yet, so `# x,y` may be the header.
    AboveRows,
    AmongRows,
}

/// How a typical row is cut. That tells a comment from a row such as `#fff,3`, and a title from a
/// header.
#[derive(Clone, Copy, Default)]
pub(crate) struct Usual {
    delimiter: Delimiter,
    /// 0 if every line is data.
    width: usize,
    is_punctuated: bool,
}

impl Usual {
    pub(crate) fn of(input: Input<'_>, text: &str, delimiter: Delimiter) -> Option<Self> {
        const SAMPLE_ROWS: usize = 1000;
        const SAMPLE_BYTES: usize = 1 << 20;
        let sample = |is_left_out: fn(&str) -> bool| {
            let mut rows = input.rows(text, delimiter);
            let all = iter::from_fn(|| rows.visit_row(drop));
            let mut sample = Vec::new();
            let mut bytes = 0;
            for row in all.filter(|row| !is_left_out(row)).take(SAMPLE_ROWS) {
                sample.push(row);
                bytes += row.len();
                if bytes > SAMPLE_BYTES && sample.len() > 2 {
                    break;
                }
            }
            sample
        };
        let mut rows = sample(|row| row.starts_with('#'));
        // With hardly any other lines, those that start with `#` may be rows, such as `#fff,3`.
        if rows.len() <= 2 {
            rows = sample(is_apart);
        }
        let row = rows.get(rows.len() / 2).filter(|_| input.may_have_remarks())?;
        let row = input.rows(row, delimiter).next()?;
        Some(Self { delimiter, width: row.cells.len(), is_punctuated: delimiter.punctuates(&row) })
    }

    /// Whether `row` is written as a comment or a sentence, unlike the others.
    pub(crate) fn is_remark(self, row: &Row<'_>) -> bool {
        let is_sentence = || !self.is_punctuated && self.delimiter.punctuates(row);
        self.width > 0 && (is_apart(row.written) || is_sentence())
    }

    /// Whether `row` is a comment, and not a record or a header that starts with `#`.
    pub(crate) fn is_comment(self, row: &Row<'_>, place: Place) -> bool {
        let is_on_top = place == Place::AboveRows;
        let line = row.written;
        let is_uneven = row.cells.len() != self.width;
        if self.width == 0 || !line.starts_with('#') {
            false
        } else if is_apart(line) {
            let is_words = line.starts_with("##") || !is_on_top && !row.has_number();
            is_uneven || is_words || self.delimiter.punctuates(row)
        } else {
            let needs_width = is_on_top || self.delimiter == Delimiter::Spaces;
            self.is_remark(row) || is_uneven && (needs_width || row.cells.len() == 1)
        }
    }
}
