//! The one splitter. It cuts text into rows and cells, and a line into words.
//!
//! Pasted text has spaces before its quotes, and stray quotes that must cost no row. So a cell
//! counts as quoted only if its quote is closed at its end, and is otherwise taken as written.

use std::borrow::Cow;
use std::str::FromStr;
use std::{fmt, iter};

use crate::number::{Comma, looks_numeric};
use crate::quoting::Quoting;
use crate::text::{NO_BREAK_SPACES, is_space, offset_in, trim};

/// What stands between cells.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Delimiter {
    /// This ASCII character.
    Char(u8),
    /// Any run of white space.
    Spaces,
    /// Nothing, so each line is one cell.
    #[default]
    Nothing,
    /// A comma, also as East Asian keyboards type it.
    AnyComma,
    /// Whatever may stand between numbers.
    AnySeparator,
    /// The same without commas and no-break spaces, which may stand within a number.
    AnyButDigitGrouping,
}

impl Delimiter {
    pub(crate) const TAB: Self = Self::Char(b'\t');
    pub(crate) const SEMICOLON: Self = Self::Char(b';');
    pub(crate) const COMMA: Self = Self::Char(b',');
    pub(crate) const PIPE: Self = Self::Char(b'|');
    /// Those that are tried if none is given.
    pub(crate) const USUAL: [Self; 6] =
        [Self::TAB, Self::SEMICOLON, Self::COMMA, Self::PIPE, Self::Spaces, Self::Nothing];

    /// Where the first cell of `text` ends, if it has no quotes.
    #[inline]
    fn find(self, text: &str) -> Option<usize> {
        match self {
            Self::Char(byte) => memchr::memchr2(byte, b'\n', text.as_bytes()),
            Self::Spaces => text.find([' ', '\t', '\n', '\r']),
            Self::Nothing => memchr::memchr(b'\n', text.as_bytes()),
            Self::AnyComma => text.find([',', '，', '、', '；', '\n']),
            Self::AnySeparator | Self::AnyButDigitGrouping => text.find(|c| match c {
                ';' | '"' | '，' | '、' | '；' => true,
                _ if c == ',' || NO_BREAK_SPACES.contains(&c) => self == Self::AnySeparator,
                _ => is_space(c),
            }),
        }
    }

    /// Whether `row` has it only as a sentence does, such as `Paris, France`. A program writes no
    /// space after it.
    pub(crate) fn punctuates(self, row: &Row<'_>) -> bool {
        let follows_space = |cell: &Cell<'_>| {
            offset_in(row.written, cell.written).is_some_and(|at| row.written[..at].ends_with(' '))
        };
        match self {
            Self::TAB | Self::Spaces => !row.written.contains('\t'),
            _ => row.cells.iter().skip(1).all(follows_space),
        }
    }

    /// The character itself, or the most common of several.
    #[inline]
    pub fn char(self) -> char {
        match self {
            Self::Char(byte) => byte.into(),
            Self::Spaces | Self::AnySeparator | Self::AnyButDigitGrouping => ' ',
            Self::Nothing => '\n',
            Self::AnyComma => ',',
        }
    }
}

impl FromStr for Delimiter {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match (text.to_lowercase().as_str(), text.as_bytes()) {
            ("tab" | r"\t", _) => Ok(Self::TAB),
            ("space" | "spaces" | " ", _) => Ok(Self::Spaces),
            ("none" | r"\n" | "\n", _) => Ok(Self::Nothing),
            (_, &[byte]) if !b"\"\r".contains(&byte) => Ok(Self::Char(byte)),
            _ => Err("expected one ASCII character other than a quote, or tab, space or none"),
        }
    }
}

/// As it is typed after `--delimiter`.
impl fmt::Display for Delimiter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::TAB => f.write_str("tab"),
            Self::Spaces => f.write_str("space"),
            Self::Nothing => f.write_str("none"),
            _ => write!(f, "'{}'", self.char()),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Cell<'a> {
    /// With its quotes, but without the spaces around it.
    pub(crate) written: &'a str,
    /// Trimmed and unquoted. A line break has become a space, so that it prints as one line.
    pub(crate) value: Cow<'a, str>,
    pub(crate) is_quoted: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Row<'a> {
    /// With its line ending.
    pub(crate) written: &'a str,
    pub(crate) cells: Vec<Cell<'a>>,
}

impl Row<'_> {
    /// The number of cells, without the empty ones at the end.
    pub(crate) fn filled(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.value.is_empty()).map_or(0, |last| last + 1)
    }

    /// A row that ends early has empty cells.
    pub(crate) fn get(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| &cell.value)
    }

    pub(crate) fn has_number(&self) -> bool {
        self.values().any(looks_numeric)
    }

    pub(crate) fn values(&self) -> impl Iterator<Item = &str> + Clone {
        self.cells.iter().map(|cell| &*cell.value)
    }
}

/// The rows of a text, without its blank lines.
#[derive(Clone)]
pub(crate) struct Rows<'a> {
    rest: &'a str,
    delimiter: Delimiter,
    quoting: Quoting,
}

impl<'a> Rows<'a> {
    pub(crate) fn new(text: &'a str, delimiter: Delimiter, quoting: Quoting) -> Self {
        Self { rest: text, delimiter, quoting }
    }

    /// Reads the next row into `row`, whose allocation is reused. Says whether there was one.
    pub(crate) fn read(&mut self, row: &mut Row<'a>) -> bool {
        row.cells.clear();
        let written = self.visit_row(|cell| row.cells.push(cell));
        row.written = written.unwrap_or_default();
        written.is_some()
    }

    /// Hands each cell of the next row to `visit`, and returns the row as it is written.
    #[inline]
    pub(crate) fn visit_row(&mut self, mut visit: impl FnMut(Cell<'a>)) -> Option<&'a str> {
        while !self.rest.is_empty() {
            let start = self.rest;
            let mut is_first = true;
            loop {
                let (cell, ends_row) = self.cell();
                let is_blank_line = is_first && ends_row && cell.written.is_empty();
                if is_blank_line {
                    break;
                }
                visit(cell);
                if ends_row {
                    return Some(&start[..start.len() - self.rest.len()]);
                }
                is_first = false;
            }
        }
        None
    }

    /// All cells, whatever their rows.
    pub(crate) fn cells(mut self) -> impl Iterator<Item = Cell<'a>> + Clone {
        iter::from_fn(move || (!self.rest.is_empty()).then(|| self.cell().0))
    }

    /// Takes one cell with its delimiter, and says whether it ends its row.
    #[inline]
    fn cell(&mut self) -> (Cell<'a>, bool) {
        let delimiter = self.delimiter;
        let text = self.skip_padding(self.rest);
        let quoted = self.quoted(text);
        let is_quoted = quoted.is_some();
        let (end, value) = quoted.unwrap_or_else(|| self.plain(text));
        // Spaces at the end of a line start no cell.
        let after = self.skip_padding(&text[end..]);
        let ends_row = after.is_empty() || after.starts_with('\n');
        let is_spaced = after.len() < text.len() - end
            && !matches!(delimiter, Delimiter::Char(_) | Delimiter::Nothing);
        let skipped = after.ceil_char_boundary(usize::from(ends_row || !is_spaced));
        self.rest = &after[skipped..];
        (Cell { written: trim(&text[..end]), value, is_quoted }, ends_row)
    }

    #[inline]
    fn skip_padding(&self, text: &'a str) -> &'a str {
        let own = self.delimiter.char();
        text.trim_start_matches(|c| is_space(c) && c != '\n' && (c != own || c == ' '))
    }

    /// The length and the value of the quoted cell that `text` starts with.
    #[inline]
    fn quoted(&self, text: &'a str) -> Option<(usize, Cow<'a, str>)> {
        let (end, inner) = self.quoting.quotation(text)?;
        let is_spaced = self.delimiter == Delimiter::Spaces;
        let after = if is_spaced { &text[end..] } else { self.skip_padding(&text[end..]) };
        let next = &after[..after.ceil_char_boundary(1)];
        let ends_cell = next.is_empty() || self.delimiter.find(next).is_some();
        ends_cell.then(|| (end, self.quoting.quoted_value(inner)))
    }

    /// The same for a cell without quotes. It ends at the first delimiter that is not escaped.
    #[inline]
    fn plain(&self, text: &'a str) -> (usize, Cow<'a, str>) {
        let end_from = |from: usize| {
            self.delimiter.find(&text[from..]).map_or(text.len(), |length| from + length)
        };
        let is_escaped = |end: usize| match text.as_bytes().get(end) {
            None => false,
            Some(b'\n') => self.quoting.escapes_line_feed(&text[..end]),
            Some(_) => self.quoting.escapes_next(&text[..end]),
        };
        let mut end = end_from(0);
        while self.quoting.has_escapes() && is_escaped(end) {
            end = end_from(text.ceil_char_boundary(end + 1));
        }
        (end, self.quoting.plain_value(&text[..end]))
    }
}

impl<'a> Iterator for Rows<'a> {
    type Item = Row<'a>;

    fn next(&mut self) -> Option<Row<'a>> {
        let mut row = Row::default();
        self.read(&mut row).then_some(row)
    }
}

/// Cuts at whatever may stand between numbers, and drops the quotes and brackets around them.
pub(crate) fn words(line: &str, comma: Comma) -> impl Iterator<Item = &str> + Clone {
    let at = if comma == Comma::Separator {
        Delimiter::AnySeparator
    } else {
        Delimiter::AnyButDigitGrouping
    };
    let cells = Rows::new(line, at, Quoting::NONE).cells();
    cells.map(|cell| unwrapped(cell.written)).filter(|word| !word.is_empty())
}

/// Spaces, quotes and separators: what may surround a value without meaning anything.
pub(crate) fn is_wrapping(c: char) -> bool {
    matches!(c, '"' | '\'' | '‘' | '’' | '“' | '”' | ',' | ';' | '，' | '、' | '；') || is_space(c)
}

fn unwrapped(word: &str) -> &str {
    let is_bracket = |c| matches!(c, '[' | ']' | '{' | '}' | '⟨' | '⟩' | '（' | '）' | '【' | '】');
    let word = word.trim_matches(|c| is_wrapping(c) || is_bracket(c));
    // To an accountant (5) is negative, so it must not pass for 5.
    let is_enclosed = word.starts_with('(') && word.ends_with(')');
    if is_enclosed { word } else { word.trim_matches(['(', ')', '[', ']', '\'']) }
}
