//! A dialect is a delimiter with a way of quoting. This module finds out in which of the common
//! dialects a text is a well-formed table.
//!
//! The reader forgives much, and guesses from a sample. This module does neither: it tries each
//! dialect on the whole text, by that dialect's strict rules. It shares no code with the splitter
//! or the layout, so a wrong guess of theirs cannot switch it off.

mod scan;
mod well_formed;

use std::cmp::{Ordering, Reverse};
use std::fmt;

use itertools::{Itertools, iproduct};
use memchr::{memchr, memchr_iter};

use self::scan::Scanner;
pub(crate) use self::well_formed::WellFormed;
use crate::options::Options;
use crate::quoting::Escape;
use crate::split::Delimiter;

/// The delimiters that are tried unless a flag names one.
const COMMON_DELIMITERS: [u8; 4] = *b",;\t|";

/// How a table marks its cells. It displays as the flags that read it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dialect {
    delimiter: u8,
    /// Whether quotes may enclose a cell. Within it, two quotes stand for one.
    has_quotes: bool,
    escape: Option<u8>,
}

impl Dialect {
    /// The dialects in which `text` is a well-formed table with a row of several lines.
    ///
    /// Of the `options`, only those that state a part of the dialect count.
    pub fn with_multiline_rows(text: &[u8], options: &Options) -> Vec<Self> {
        if !may_have_multiline_row(text, options) {
            return Vec::new();
        }
        let Tables { without_escapes, with_escapes, .. } = Tables::find(text, options);
        let tables = without_escapes.into_iter().chain(with_escapes);
        tables.filter(|table| table.has_multiline_row).map(|table| table.dialect).collect()
    }

    /// The rows of `text` that are not blank, without their last line ending. Titles are rows too.
    pub fn rows(self, text: &[u8]) -> impl Iterator<Item = &[u8]> {
        Scanner::new(text, self).map(|row| &text[row.range]).filter(|row| !is_blank(row))
    }

    /// `options`, with the flags that read this dialect.
    pub(crate) fn applied_to(self, options: Options) -> Options {
        Options {
            delimiter: Some(self.delimiter()),
            no_quotes: !self.has_quotes,
            escape: self.escape.map(Escape::Char).or(options.escape),
            ..options
        }
    }

    pub(crate) fn delimiter(self) -> Delimiter {
        Delimiter::Char(self.delimiter)
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(escape) = self.escape {
            write!(f, "--escape '{}' ", char::from(escape))?;
        }
        write!(f, "--delimiter {}", self.delimiter())?;
        f.write_str(if self.has_quotes { "" } else { " --no-quotes" })
    }
}

/// The delimiter with which `text` is a well-formed table that has quoted cells. Any other
/// delimiter leaves those quotes stray.
pub(crate) fn delimiter_of_quoted_cells(text: &[u8], options: &Options) -> Option<Delimiter> {
    memchr(b'"', text)?;
    let escape = options.escape.and_then(Escape::byte);
    let tables = delimiters(options).filter_map(|delimiter| {
        WellFormed::find(text, Dialect { delimiter, has_quotes: !options.no_quotes, escape })
    });
    let best = tables.filter(|table| table.has_quoted_cell).max_by_key(WellFormed::size)?;
    Some(best.dialect.delimiter())
}

/// `text` as a table with backslash escapes, if they change its cells and no flag has settled them.
pub(crate) fn table_with_escapes(text: &[u8], options: &Options) -> Option<WellFormed> {
    if options.escape.is_some() || !has_escaped_mark(text, options) {
        return None;
    }
    let tables = Tables::find(text, options);
    // If the text is as good a table without escapes, they matter only where they join two lines.
    let matters = |table: &WellFormed| {
        table.has_escaped_line_break
            || table.first_escape.is_some() && table.size() > tables.size_without_escapes
    };
    // The table that starts highest wins. A wrong delimiter can fit the rows by chance, but hardly
    // ever the header too.
    let candidates = tables.with_escapes.iter().filter(|table| matters(table));
    candidates.min_by_key(|table| table.range.start).cloned()
}

/// Whether an escape character stands before a delimiter, a quote or a line break. Elsewhere, as in
/// `C:\docs`, it moves no edge of a cell.
fn has_escaped_mark(text: &[u8], options: &Options) -> bool {
    let Some(escape) = escape_to_try(options) else { return false };
    let marks = delimiters(options).chain(*b"\"\r\n").collect_vec();
    memchr_iter(escape, text).any(|at| text.get(at + 1).is_some_and(|next| marks.contains(next)))
}

/// Whether `text` has an escaped mark, or a line that ends within quotes. Most texts have neither,
/// and are spared the search.
fn may_have_multiline_row(text: &[u8], options: &Options) -> bool {
    let mut is_open = false;
    let ends_line_within_quotes = |&byte: &u8| {
        is_open ^= byte == b'"';
        // With `&&`, each quote would cost a branch.
        is_open & (byte == b'\n')
    };
    has_escaped_mark(text, options)
        || memchr(b'"', text).is_some() && text.iter().any(ends_line_within_quotes)
}

/// The well-formed readings of a text, in the dialects that the flags leave open. Each list has the
/// largest first.
struct Tables {
    without_escapes: Vec<WellFormed>,
    size_without_escapes: usize,
    /// Only those that are at least as large as any without escapes. A backslash is often just a
    /// character, and then escapes can fit a few rows by chance.
    with_escapes: Vec<WellFormed>,
}

impl Tables {
    fn find(text: &[u8], options: &Options) -> Self {
        let largest_first = |quote_modes: &[bool], escape: Option<u8>| {
            iproduct!(quote_modes.iter().copied(), delimiters(options))
                .map(|(has_quotes, delimiter)| Dialect { delimiter, has_quotes, escape })
                .filter_map(|dialect| WellFormed::find(text, dialect))
                .sorted_by_key(|table| Reverse(table.size()))
                .collect_vec()
        };
        let without_escapes = match options.escape.and_then(Escape::byte) {
            None => largest_first(&[!options.no_quotes], None),
            Some(_) => Vec::new(),
        };
        let size_without_escapes = without_escapes.first().map_or(0, WellFormed::size);

        // A program that writes escapes needs no quotes, and may leave those in its cells bare.
        let quote_modes: &[bool] = if options.no_quotes { &[false] } else { &[true, false] };
        // Escapes that move no edge of a cell would only give the same table again.
        let mut with_escapes = escape_to_try(options)
            .filter(|_| without_escapes.is_empty() || has_escaped_mark(text, options))
            .map_or_else(Vec::new, |escape| largest_first(quote_modes, Some(escape)));
        // If both explain the same text, the dialect that explains its quotes too is the right one.
        let has_quoted_cell = without_escapes.first().is_some_and(|table| table.has_quoted_cell);
        with_escapes.retain(|table| match table.size().cmp(&size_without_escapes) {
            Ordering::Less => false,
            Ordering::Equal => table.dialect.has_quotes || !has_quoted_cell,
            Ordering::Greater => true,
        });
        Self { without_escapes, size_without_escapes, with_escapes }
    }
}

fn escape_to_try(options: &Options) -> Option<u8> {
    options.escape.unwrap_or(Escape::BACKSLASH).byte()
}

/// `--delimiter space` and `--delimiter none` rule out every common dialect.
fn delimiters(options: &Options) -> impl Iterator<Item = u8> + Clone {
    let delimiters = match options.delimiter {
        None => COMMON_DELIMITERS.to_vec(),
        Some(Delimiter::Char(given)) => vec![given],
        Some(_) => Vec::new(),
    };
    delimiters.into_iter()
}

fn is_blank(row: &[u8]) -> bool {
    row.iter().all(|&byte| matches!(byte, b' ' | b'\r'))
}
