//! The lines that `--skip` leaves unread. They are cut off as bytes, so that neither their quotes
//! nor their encoding have a say in how the rest is read.

use std::borrow::Cow;

use encoding_rs::WINDOWS_1252;

use crate::line_ends;
use crate::text::BYTE_ORDER_MARK;

/// The first lines of the input.
#[derive(Debug, Default)]
pub struct Skipped {
    /// As they are in the input, from its first byte.
    pub(crate) bytes: Vec<u8>,
    /// The charset of `bytes`, if it is one of UTF-16.
    pub(crate) utf16: Option<&'static encoding_rs::Encoding>,
    /// How many lines the user asked to skip.
    pub(crate) count: usize,
}

impl Skipped {
    /// Takes `count` lines from the front of `bytes`. As for `--lines`, only a line feed ends a
    /// line.
    pub fn take_lines(bytes: &mut Vec<u8>, count: usize) -> Self {
        Self::take(bytes, line_ends::after_lines(bytes, b'\n', count), count)
    }

    /// Takes `count` lines, which are `length` bytes long, from the front of `bytes`.
    pub(crate) fn take(bytes: &mut Vec<u8>, length: usize, count: usize) -> Self {
        // Only the smaller part is copied, since the input may fill most of the memory.
        let front = if length > bytes.len() / 2 {
            let rest = bytes.split_off(length);
            std::mem::replace(bytes, rest)
        } else {
            bytes.drain(..length).collect()
        };
        Self { bytes: front, utf16: None, count }
    }

    /// As they are in the input, with its byte-order mark.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// Whether printing them as UTF-8 rests on the guess that they are Windows-1252.
    pub fn is_guessed(&self) -> bool {
        self.utf16.is_none() && str::from_utf8(&self.bytes).is_err()
    }

    /// A note, if the skipped lines were all that the input had.
    pub fn doubt(&self, rest: &[u8]) -> Option<String> {
        let took_all = self.count > 0 && rest.trim_ascii().is_empty();
        took_all.then(|| format!("--skip {} leaves no line to sort", self.count))
    }

    pub(crate) fn is_plain_utf8(&self) -> bool {
        self.utf16.is_none()
            && !self.is_guessed()
            && !self.bytes.starts_with(BYTE_ORDER_MARK.as_bytes())
    }

    /// In UTF-8, without a byte-order mark, and with an ending on the last line.
    pub(crate) fn text(&self) -> Cow<'_, str> {
        let guessed = self.is_guessed().then_some(WINDOWS_1252);
        let charset = self.utf16.or(guessed).unwrap_or(encoding_rs::UTF_8);
        let text = charset.decode_with_bom_removal(&self.bytes).0;
        if text.is_empty() || text.ends_with(['\n', '\r']) { text } else { text + "\n" }
    }
}
