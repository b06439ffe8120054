//! Cuts text into rows and cells. `csv-core` reads whatever is quoted.
//!
//! Pasted text has spaces before its quotes, and stray quotes that must cost no row. So a cell counts
//! as quoted only if its quote is closed at its end, and is otherwise taken as written.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use csv_core::ReadFieldResult;

use super::source::{LINE_ENDS, is_space, trim};

/// An ASCII character between cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Delimiter(u8);

impl Delimiter {
    pub(super) const TAB: Self = Self(b'\t');
    pub(super) const SEMICOLON: Self = Self(b';');
    pub(super) const COMMA: Self = Self(b',');
    pub(super) const PIPE: Self = Self(b'|');
    /// Any run of white space.
    pub(super) const SPACES: Self = Self(b' ');
    /// Each line is one cell.
    pub(super) const NONE: Self = Self(b'\n');

    pub(super) fn char(self) -> char {
        self.0.into()
    }
}

impl FromStr for Delimiter {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match (text.to_lowercase().as_str(), text.as_bytes()) {
            ("tab" | r"\t", _) => Ok(Self::TAB),
            ("space" | "spaces", _) => Ok(Self::SPACES),
            ("none" | r"\n", _) => Ok(Self::NONE),
            (_, &[byte]) if !b"\"\r".contains(&byte) => Ok(Self(byte)),
            _ => Err("expected one ASCII character other than a quote, or tab, space or none"),
        }
    }
}

/// As it is typed after `--delimiter`.
impl fmt::Display for Delimiter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::TAB => f.write_str("tab"),
            Self::SPACES => f.write_str("space"),
            Self::NONE => f.write_str("none"),
            _ => write!(f, "'{}'", self.char()),
        }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Cell<'a> {
    /// With its quotes, but without the spaces around it.
    pub(super) written: &'a str,
    /// Trimmed and unquoted. A line break has become a space, so that it prints as one line.
    pub(super) value: Cow<'a, str>,
}

impl Cell<'_> {
    pub(super) fn is_quoted(&self) -> bool {
        self.written.len() != self.value.len()
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Row<'a> {
    /// With its line ending.
    pub(super) written: &'a str,
    pub(super) cells: Vec<Cell<'a>>,
}

impl Row<'_> {
    /// The number of cells, without the empty ones at the end.
    pub(super) fn filled(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.value.is_empty()).map_or(0, |last| last + 1)
    }

    /// A row that ends early has empty cells.
    pub(super) fn get(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| &cell.value)
    }

    pub(super) fn values(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(|cell| &*cell.value)
    }
}

/// The rows of a text, without its blank lines.
pub(super) struct Rows<'a> {
    rest: &'a str,
    delimiter: Delimiter,
    parser: csv_core::Reader,
    unquoted: Vec<u8>,
}

impl<'a> Rows<'a> {
    pub(super) fn new(text: &'a str, delimiter: Delimiter) -> Self {
        let parser = csv_core::ReaderBuilder::new().delimiter(delimiter.0).build();
        Self { rest: text, delimiter, parser, unquoted: vec![0; 256] }
    }

    /// Reads the next row into `row`, whose allocation is reused. Says whether there was one.
    pub(super) fn read(&mut self, row: &mut Row<'a>) -> bool {
        while !self.rest.is_empty() {
            let start = self.rest;
            row.cells.clear();
            loop {
                row.cells.push(self.cell());
                let mut after = self.rest.chars();
                let ends_row = after.next().is_none_or(|c| LINE_ENDS.contains(&c));
                self.rest = self.rest.strip_prefix("\r\n").unwrap_or(after.as_str());
                if ends_row {
                    break;
                }
            }
            row.written = &start[..start.len() - self.rest.len()];
            if row.cells.len() > 1 || !row.cells[0].written.is_empty() {
                return true;
            }
        }
        false
    }

    /// Takes one cell, up to its delimiter or line ending.
    fn cell(&mut self) -> Cell<'a> {
        let delimiter = self.delimiter;
        let is_padding = |c: char| {
            is_space(c)
                && !LINE_ENDS.contains(&c)
                && (c != delimiter.char() || delimiter == Delimiter::SPACES)
        };
        let text = self.rest.trim_start_matches(is_padding);
        let (end, value) = self.quoted(text).unwrap_or_else(|| {
            let end = match delimiter {
                Delimiter::SPACES => text.find([' ', '\t', '\n', '\r']),
                _ => memchr::memchr3(delimiter.0, b'\n', b'\r', text.as_bytes()),
            };
            let end = end.unwrap_or(text.len());
            (end, trim(&text[..end]).into())
        });
        self.rest = &text[end..];
        // Spaces at the end of a line start no cell.
        if delimiter == Delimiter::SPACES {
            let after = self.rest.trim_start_matches(is_padding);
            if after.is_empty() || after.starts_with(LINE_ENDS) {
                self.rest = after;
            }
        }
        Cell { written: trim(&text[..end]), value }
    }

    /// The length and the value of the quoted cell that `text` starts with.
    fn quoted(&mut self, text: &'a str) -> Option<(usize, Cow<'a, str>)> {
        text.strip_prefix('"')?;
        self.parser.reset();
        let (mut end, mut len) = (0, 0);
        while end < text.len() {
            let (result, read, written) =
                self.parser.read_field(&text.as_bytes()[end..], &mut self.unquoted[len..]);
            (end, len) = (end + read, len + written);
            match result {
                ReadFieldResult::OutputFull => self.unquoted.resize(2 * len, 0),
                ReadFieldResult::Field { .. } => {
                    end -= 1;
                    break;
                }
                _ => {}
            }
        }
        // The parser knows one delimiter, but among spaces a tab ends a cell too.
        if self.delimiter == Delimiter::SPACES
            && let Some(quote) = text[1..end].find("\"\t")
        {
            return self.quoted(&text[..quote + 2]);
        }
        let inner = trim(&text[..end]).strip_prefix('"')?.strip_suffix('"')?;
        if memchr::memchr3(b'"', b'\n', b'\r', inner.as_bytes()).is_none() {
            return Some((end, trim(inner).into()));
        }
        // The parser goes on after a closing quote, and then no longer halves the quotes.
        let value = str::from_utf8(&self.unquoted[..len]).ok()?;
        let is_sound = inner.matches('"').count() == 2 * value.matches('"').count();
        is_sound.then(|| (end, trim(value).replace("\r\n", " ").replace(LINE_ENDS, " ").into()))
    }
}

impl<'a> Iterator for Rows<'a> {
    type Item = Row<'a>;

    fn next(&mut self) -> Option<Row<'a>> {
        let mut row = Row::default();
        self.read(&mut row).then_some(row)
    }
}
