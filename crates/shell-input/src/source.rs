//! The text of the input, and what messages call its places.

use std::borrow::Cow;

use anyhow::{Result, ensure};

use crate::decode::{self, Encoding};
use crate::line_ends;
use crate::memory::{MAX_VALUES, ensure_count, ensure_room};
use crate::options::Options;
use crate::skipped::Skipped;
use crate::split::{Delimiter, Rows};
use crate::text::{count_pieces, lines, offset_in, whole_lines};

/// The most bytes of input. Offsets have 32 bits, and must span the text in UTF-8 and a rewritten
/// copy of each cell.
pub const MAX_BYTES: usize = 1 << 30;

/// What the user should know about a reading that went through.
pub type Notes = Vec<String>;

/// Decoded input.
#[derive(Debug, Default)]
pub struct Source {
    pub(crate) skipped: Skipped,
    /// What follows the skipped lines. Its lines end in `\n`.
    pub(crate) text: String,
    pub(crate) encoding: Encoding,
    /// Each line is an argument, so none is a title.
    pub(crate) is_arguments: bool,
}

impl Source {
    /// Takes UTF-8, UTF-16 or Windows-1252.
    pub fn decode(bytes: Vec<u8>) -> Result<Self> {
        Self::decode_below(0, bytes)
    }

    /// The same, but leaves the first `skip` lines unread. Messages still count them.
    pub fn decode_below(skip: usize, bytes: Vec<u8>) -> Result<Self> {
        let (skipped, text, encoding) = decode::decode(bytes, skip)?;
        ensure!(text.len() < 2 * MAX_BYTES, "as UTF-8 it is above the limit of 2 GiB");
        ensure_count(if text.len() > 2 * MAX_VALUES { count_pieces(&text, b'\n') } else { 0 })?;
        let source = Self { skipped, text, encoding, is_arguments: false };
        // Unquoting a value, or reading it as an exact number, takes a few copies of it.
        ensure_room(source.long_pieces().map(str::len).max().unwrap_or(0).saturating_mul(4))?;
        Ok(source)
    }

    /// The lines and quoted cells whose copies or cells could exhaust memory.
    pub(crate) fn long_pieces(&self) -> impl Iterator<Item = &str> {
        let quoted = line_ends::quotations(self.text.as_bytes()).map(|at| &self.text[at]);
        whole_lines(&self.text).chain(quoted).filter(|piece| piece.len() > 1 << 12)
    }

    /// Takes the arguments of a command, one a line.
    pub fn from_arguments(text: String) -> Self {
        Self { text, is_arguments: true, ..Self::default() }
    }

    /// In UTF-8, without a byte-order mark, and with `\n` at the end of its lines.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether the bytes were UTF-8 without a byte-order mark.
    pub fn is_plain_utf8(&self) -> bool {
        self.encoding.charset.is_none()
            && self.encoding.frame[0].is_empty()
            && self.skipped.is_plain_utf8()
    }

    /// The lines that were left unread.
    pub fn skipped(&self) -> &Skipped {
        &self.skipped
    }

    /// A note, if the encoding is a guess.
    pub fn doubt(&self) -> Option<String> {
        self.encoding.is_guessed().then(|| "the input is not UTF-8; read it as Windows-1252".into())
    }

    /// A note, if a CR stands within a line, or if every line was skipped.
    pub fn doubt_about_lines(&self) -> Option<String> {
        let bytes = self.text.as_bytes();
        let ends_in_crs = self.encoding.line_end == Some('\r');
        let lone_cr = || line_ends::note(bytes, self.skipped.count).filter(|_| !ends_in_crs);
        self.skipped.doubt(bytes).or_else(lone_cr)
    }

    /// What ends a line that has no ending: that of the first line, less any CR that the last has
    /// already.
    pub fn line_break(&self) -> &str {
        let ending = line_ends::first(self.text.as_bytes())
            .filter(|_| !self.text.ends_with('\r') && self.encoding.line_end.is_none());
        ending.map_or("\n", |at| &self.text[at])
    }

    /// The bytes that a part of the text has in the input.
    pub fn encode<'t>(&self, text: &'t str) -> Cow<'t, [u8]> {
        self.encoding.encode(text)
    }

    /// Any `bytes` in the encoding of the input, with quotes and delimiters in ASCII, and with `\n`
    /// at the end of each line. For most files, these are the same bytes.
    pub fn with_ascii_marks<'b>(&self, bytes: &'b [u8]) -> Result<Cow<'b, [u8]>> {
        self.encoding.with_ascii_marks(bytes)
    }

    /// Whether at most one line is not blank.
    pub fn is_one_line(&self) -> bool {
        lines(&self.text).nth(1).is_none()
    }

    /// The number of the line on which `part` of the text starts.
    pub(crate) fn line_of(&self, part: &str) -> usize {
        let before = &self.text[..offset_in(&self.text, part).unwrap_or(0)];
        self.skipped.count.saturating_add(1 + before.matches('\n').count())
    }

    /// The flag that makes `row` the first to be read.
    pub(crate) fn skip_above(&self, row: &str) -> String {
        format!("--skip {}", self.line_of(row) - 1)
    }

    /// The flag that makes `row` the last to be skipped.
    pub(crate) fn skip_through(&self, row: &str) -> String {
        format!("--skip {}", self.line_of(row) + row.trim_end().matches('\n').count())
    }

    /// What a message calls the line on which `part` starts.
    pub(crate) fn place(&self, part: &str) -> String {
        format!("{} {}", if self.is_arguments { "argument" } else { "line" }, self.line_of(part))
    }

    /// The same for all its lines.
    pub(crate) fn span(&self, part: &str) -> String {
        match (self.line_of(part), part.matches('\n').count()) {
            (first, 0) => format!("line {first}"),
            (first, more) => format!("lines {first} to {}", first + more),
        }
    }

    /// The text before `line` and from it on.
    pub(crate) fn split_at(&self, line: Option<&str>) -> (&str, &str) {
        let offset = line.and_then(|line| offset_in(&self.text, line));
        self.text.split_at(offset.unwrap_or(self.text.len()))
    }
}

/// The input, with what the user has settled about it.
#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    pub(crate) source: &'a Source,
    pub(crate) options: Options,
}

impl Input<'_> {
    pub(crate) fn rows(self, text: &str, delimiter: Delimiter) -> Rows<'_> {
        Rows::new(text, delimiter, self.options.quoting())
    }
}
