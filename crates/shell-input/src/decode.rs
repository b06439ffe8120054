//! From bytes in any common encoding to text, and back.

use std::borrow::Cow;

use anyhow::{Context, Result, ensure};
use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::line_ends;
use crate::memory::ensure_room;
use crate::skipped::Skipped;
use crate::text::BYTE_ORDER_MARK;

type Charset = &'static encoding_rs::Encoding;

const RARE_LINE_ENDS: [char; 3] = ['\u{85}', '\u{2028}', '\u{2029}'];

/// All that [`decode`] takes away.
#[derive(Clone, Debug, Default)]
pub(crate) struct Encoding {
    /// `None` for UTF-8.
    pub(crate) charset: Option<Charset>,
    /// What stands before and after the lines: a byte-order mark, and the Ctrl-Z with which DOS
    /// ended its files, or a line feed that closes a file of other line ends.
    pub(crate) frame: [String; 2],
    /// The line end that has become `\n`, if it was another.
    pub(crate) line_end: Option<char>,
}

impl Encoding {
    pub(crate) fn is_guessed(&self) -> bool {
        self.charset == Some(WINDOWS_1252)
    }

    /// A part of the text with the CRs and line feeds that it had.
    pub(crate) fn unswap<'a>(&self, text: &'a str) -> Cow<'a, str> {
        let swap = |c: char| u8::try_from(c).map_or(c, |byte| line_ends::swap(byte).into());
        if self.line_end == Some('\r') { text.chars().map(swap).collect() } else { text.into() }
    }

    /// The bytes that a part of the text had.
    pub(crate) fn encode<'a>(&self, text: &'a str) -> Cow<'a, [u8]> {
        match self.line_end {
            None => self.bytes_of(text),
            Some('\r') => self.bytes_of(&self.unswap(text)).into_owned().into(),
            Some(end) => self.bytes_of(&text.replace('\n', &end.to_string())).into_owned().into(),
        }
    }

    /// The inverse of [`encode`](Self::encode), except that a charset in which ASCII is itself
    /// stays.
    pub(crate) fn with_ascii_marks<'a>(&self, bytes: &'a [u8]) -> Result<Cow<'a, [u8]>> {
        let utf16 = self.charset.filter(|charset| !charset.is_ascii_compatible());
        if utf16.is_none() && self.line_end.is_none() {
            return Ok(bytes.into());
        }
        ensure_room(6 * bytes.len())?;
        let text = self.charset.unwrap_or(UTF_8).decode_without_bom_handling(bytes).0;
        let text = match self.line_end {
            None => text.into_owned(),
            Some('\r') => self.unswap(&text).into_owned(),
            Some(_) => text.replace(RARE_LINE_ENDS, "\n"),
        };
        Ok(text.into_bytes().into())
    }

    pub(crate) fn bytes_of<'a>(&self, text: &'a str) -> Cow<'a, [u8]> {
        let units = text.encode_utf16();
        match self.charset {
            Some(charset) if charset == UTF_16LE => units.flat_map(u16::to_le_bytes).collect(),
            Some(charset) if charset == UTF_16BE => units.flat_map(u16::to_be_bytes).collect(),
            Some(charset) => charset.encode(text).0,
            None => text.as_bytes().into(),
        }
    }
}

/// The first `skip` lines, the text below them, and the encoding of that text.
pub(crate) fn decode(bytes: Vec<u8>, skip: usize) -> Result<(Skipped, String, Encoding)> {
    let utf16 = utf16_charset(&bytes);
    let mut bytes = match utf16 {
        Some(charset) => {
            ensure_room(3 * bytes.len())?;
            let text = charset.decode_without_bom_handling_and_without_replacement(&bytes);
            let flaw = || format!("it is cut short, or is not {}", charset.name());
            text.with_context(flaw)?.into_owned().into_bytes()
        }
        None => bytes,
    };
    let length = if skip == 0 { 0 } else { length_of_lines(&bytes, skip) };
    ensure_room(4 * length)?;
    let mut skipped = Skipped::take(&mut bytes, length, skip);
    let (text, guessed) = utf8_or_windows_1252(bytes, skip)?;
    let (text, encoding) = unframe(text, utf16.or(guessed))?;
    if utf16.is_some() {
        skipped.bytes = encoding.bytes_of(str::from_utf8(&skipped.bytes)?).into_owned();
        skipped.utf16 = utf16;
    }
    Ok((skipped, text, encoding))
}

/// How many bytes the first `count` lines take, whatever ends the lines of this file.
fn length_of_lines(bytes: &[u8], count: usize) -> usize {
    if line_ends::are_crs(bytes) {
        return line_ends::after_lines(bytes, b'\r', count);
    }
    let has_line_feeds = bytes.trim_ascii_end().contains(&b'\n');
    match str::from_utf8(bytes) {
        Ok(text) if !has_line_feeds => {
            text.split_inclusive(RARE_LINE_ENDS).take(count).map(str::len).sum()
        }
        _ => line_ends::after_lines(bytes, b'\n', count),
    }
}

/// Takes away what stands around the lines of `text`, and ends each in `\n`.
fn unframe(mut text: String, charset: Option<Charset>) -> Result<(String, Encoding)> {
    ensure!(
        memchr::memchr(0, text.as_bytes()).is_none(),
        "it holds zero bytes, so it is not UTF-8, UTF-16 or Windows-1252 text; save it as text or CSV"
    );
    let mark =
        if text.starts_with(BYTE_ORDER_MARK) { text.remove(0).into() } else { String::new() };
    let mut end = text.split_off(text.trim_end_matches('\x1a').len());
    let line_end = match line_ends::are_crs(text.as_bytes()) {
        true => Some('\r'),
        // Beside the usual line ends, Unicode's own are part of a value.
        false if text.trim_end().contains('\n') => None,
        false => text.chars().find(|c| RARE_LINE_ENDS.contains(c)),
    };
    if line_end.is_some() && text.ends_with('\n') {
        end.insert_str(0, &text.split_off(text.len() - 1));
    }
    if line_end == Some('\r') {
        text = String::from_utf8(text.into_bytes().into_iter().map(line_ends::swap).collect())?;
    } else if line_end.is_some() {
        ensure_room(2 * text.len())?;
        text = text.replace(RARE_LINE_ENDS, "\n");
    }
    Ok((text, Encoding { charset, frame: [mark, end], line_end }))
}

fn utf8_or_windows_1252(bytes: Vec<u8>, skipped_lines: usize) -> Result<(String, Option<Charset>)> {
    let error = match String::from_utf8(bytes) {
        Ok(text) => return Ok((text, None)),
        Err(error) => error,
    };
    // Windows-1252 takes any bytes, so rule out UTF-8 with a flaw, which it would garble.
    let bytes = error.as_bytes();
    let mut sound = 0;
    let mut flawed = 0;
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        flawed += usize::from(!chunk.invalid().is_empty());
    }
    ensure!(
        sound < flawed && !bytes.starts_with(BYTE_ORDER_MARK.as_bytes()),
        "line {} is not UTF-8, though other parts are",
        skipped_lines
            + bytes[..error.utf8_error().valid_up_to()].split(|&byte| byte == b'\n').count()
    );
    ensure_room(4 * bytes.len())?;
    Ok((WINDOWS_1252.decode_without_bom_handling(bytes).0.into(), Some(WINDOWS_1252)))
}

/// Without a mark, UTF-16 shows in its zero bytes, which are all on one side. So may be those
/// between the names from `find -print0`, but they do not belong to a space, a comma or a line end.
pub(crate) fn utf16_charset(bytes: &[u8]) -> Option<Charset> {
    if let Some((charset, _)) = encoding_rs::Encoding::for_bom(bytes) {
        return Some(charset).filter(|&charset| charset != UTF_8);
    }
    let units = bytes[..bytes.len().min(4096)].as_chunks::<2>().0;
    let zeros = |side: usize| units.iter().filter(|unit| unit[side] == 0).count();
    let (high, charset) = if zeros(0) == 0 { (1, UTF_16LE) } else { (0, UTF_16BE) };
    let separates = |unit: &[u8; 2]| unit[high] == 0 && b"\n\r\t ,;".contains(&unit[1 - high]);
    (zeros(1 - high) == 0 && zeros(high) > units.len() / 8 && units.iter().any(separates))
        .then_some(charset)
}
