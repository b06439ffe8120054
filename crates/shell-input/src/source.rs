//! The text of the input, and what messages call its places.

use anyhow::{Result, ensure};

use crate::decode::{self, Encoding};
use crate::text::{LINE_ENDS, lines, offset_in};

/// The most bytes of input. Offsets have 32 bits, and must span the text in UTF-8 and a rewritten
/// copy of each cell.
pub const MOST_BYTES: usize = 1 << 30;

/// Decoded input.
#[derive(Debug, Default)]
pub struct Source {
    /// Its lines end in `\n`, `\r\n` or `\r`.
    pub(crate) text: String,
    pub(crate) encoding: Encoding,
    /// Each line is an argument, so none is a title.
    pub(crate) is_arguments: bool,
}

impl Source {
    /// Takes UTF-8, UTF-16 or Windows-1252.
    pub fn decode(bytes: Vec<u8>) -> Result<Self> {
        let (text, encoding) = decode::decode(bytes)?;
        ensure!(text.len() < 2 * MOST_BYTES, "as UTF-8 it is above the limit of 2 GiB");
        Ok(Self { text, encoding, is_arguments: false })
    }

    /// Takes the arguments of a command, one a line.
    #[must_use]
    pub fn from_arguments(text: String) -> Self {
        Self { text, is_arguments: true, ..Self::default() }
    }

    /// In UTF-8, without a byte-order mark.
    #[must_use]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether the bytes were UTF-8 without a byte-order mark.
    #[must_use]
    pub fn is_plain_utf8(&self) -> bool {
        self.encoding.is_plain_utf8()
    }

    /// A note, if the encoding is a guess.
    #[must_use]
    pub fn doubt(&self) -> Option<String> {
        self.encoding.is_guessed().then(|| "the input is not UTF-8; read it as Windows-1252".into())
    }

    /// Whether at most one line is not blank.
    #[must_use]
    pub fn is_one_line(&self) -> bool {
        lines(&self.text).nth(1).is_none()
    }

    /// The number of the line on which `part` of the text starts.
    pub(crate) fn line_of(&self, part: &str) -> usize {
        let before = &self.text[..offset_in(&self.text, part).unwrap_or(0)];
        1 + before.matches(LINE_ENDS).count() - before.matches("\r\n").count()
    }

    /// What a message calls the line on which `part` starts.
    pub(crate) fn place(&self, part: &str) -> String {
        format!("{} {}", if self.is_arguments { "argument" } else { "line" }, self.line_of(part))
    }

    /// The text before `line` and from it on.
    pub(crate) fn split_at(&self, line: Option<&str>) -> (&str, &str) {
        self.text
            .split_at(line.and_then(|line| offset_in(&self.text, line)).unwrap_or(self.text.len()))
    }
}
