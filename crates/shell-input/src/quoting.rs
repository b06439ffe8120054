//! How a cell is written if it holds a delimiter, a quote or a line break.

use std::borrow::Cow;
use std::str::FromStr;

use memchr::{memchr2, memchr3};

use crate::text::trim;

/// What makes the next character ordinary, as the backslash does in `\"`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Escape {
    /// This punctuation mark does.
    Char(u8),
    /// Nothing does, whatever the text suggests.
    Nothing,
}

impl Escape {
    pub(crate) const BACKSLASH: Self = Self::Char(b'\\');

    /// The ASCII character, if there is one.
    pub fn byte(self) -> Option<u8> {
        match self {
            Self::Char(byte) => Some(byte),
            Self::Nothing => None,
        }
    }
}

impl FromStr for Escape {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match *text.as_bytes() {
            _ if text.eq_ignore_ascii_case("none") => Ok(Self::Nothing),
            // A quote that escapes a quote is what CSV has anyway.
            [b'"'] => Ok(Self::Nothing),
            [byte] if byte.is_ascii_punctuation() && !b",;|".contains(&byte) => {
                Ok(Self::Char(byte))
            }
            _ => Err(
                r"expected none, or one punctuation mark such as '\', but no comma, semicolon or bar",
            ),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum CellForm {
    Quoted,
    Plain,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Quoting {
    /// Whether quotes may enclose a cell. Within it, two quotes stand for one.
    pub(crate) has_quotes: bool,
    escape: Option<u8>,
}

impl Quoting {
    pub(crate) const CSV: Self = Self { has_quotes: true, escape: None };
    pub(crate) const NONE: Self = Self { has_quotes: false, escape: None };

    pub(crate) fn with_escape(self, escape: Option<Escape>) -> Self {
        Self { escape: escape.and_then(Escape::byte), ..self }
    }

    pub(crate) fn has_escapes(self) -> bool {
        self.escape.is_some()
    }

    /// Whether the character after `before` is escaped. Two escape characters stand for one.
    #[inline]
    pub(crate) fn escapes_next(self, before: &str) -> bool {
        self.escape.is_some_and(|escape| {
            before.bytes().rev().take_while(|&byte| byte == escape).count() % 2 == 1
        })
    }

    /// The same for a line feed, which a CR before it does not part from its escape character.
    #[inline]
    pub(crate) fn escapes_line_feed(self, before: &str) -> bool {
        self.escapes_next(before.strip_suffix('\r').unwrap_or(before))
    }

    /// Where `text` has quotes that are not escaped.
    pub(crate) fn quotes_in(self, text: &str) -> impl Iterator<Item = usize> {
        memchr::memchr_iter(b'"', text.as_bytes())
            .filter(move |&at| !self.escapes_next(&text[..at]))
    }

    /// The length of the quotation that `text` starts with, and what stands between its quotes.
    #[inline]
    pub(crate) fn quotation(self, text: &str) -> Option<(usize, &str)> {
        let inner = text.strip_prefix('"').filter(|_| self.has_quotes)?;
        let escape = self.escape.unwrap_or(b'"');
        let bytes = inner.as_bytes();
        let mut at = 0;
        loop {
            at += memchr2(b'"', escape, bytes.get(at..)?)?;
            if bytes[at] == b'"' && bytes.get(at + 1) != Some(&b'"') {
                return Some((at + 2, &inner[..at]));
            }
            // An escape character and a doubled quote both take two bytes.
            at += 2;
        }
    }

    /// The content of a `line` that is one quoted cell, as a spreadsheet writes it.
    pub(crate) fn unquoted(self, line: &str) -> Option<Cow<'_, str>> {
        let (end, inner) = self.quotation(line)?;
        (end == line.len() && !inner.is_empty()).then(|| self.resolved(inner, CellForm::Quoted))
    }

    /// The value of a quoted cell, from what stands between its quotes.
    #[inline]
    pub(crate) fn quoted_value(self, inner: &str) -> Cow<'_, str> {
        let is_verbatim = memchr3(b'"', b'\n', b'\r', inner.as_bytes()).is_none();
        if is_verbatim && !self.is_escaped(inner) {
            return trim(inner).into();
        }
        on_one_line(&self.resolved(inner, CellForm::Quoted)).into()
    }

    /// The value of a cell without quotes.
    #[inline]
    pub(crate) fn plain_value(self, cell: &str) -> Cow<'_, str> {
        // Databases that escape with backslashes write a missing value as `\N`.
        if !self.is_escaped(cell) || trim(cell) == r"\N" {
            return trim(cell).into();
        }
        on_one_line(&self.resolved(cell, CellForm::Plain)).into()
    }

    #[inline]
    fn is_escaped(self, text: &str) -> bool {
        self.escape.is_some_and(|escape| text.contains(char::from(escape)))
    }

    /// `text` with one character for each escape, and for each doubled quote in a quoted cell.
    fn resolved(self, text: &str, form: CellForm) -> Cow<'_, str> {
        if !text.contains('"') && !self.is_escaped(text) {
            return text.into();
        }
        let escape = self.escape.map(char::from);
        let starts_pair = |c| form == CellForm::Quoted && c == '"' || Some(c) == escape;
        let mut resolved = String::with_capacity(text.len());
        let mut chars = text.chars();
        while let Some(c) = chars.next() {
            resolved.push(if starts_pair(c) { chars.next().unwrap_or(c) } else { c });
        }
        resolved.into()
    }
}

/// A value is printed as one line, so its line breaks become spaces.
fn on_one_line(value: &str) -> String {
    trim(value).replace("\r\n", " ").replace(['\n', '\r'], " ")
}
