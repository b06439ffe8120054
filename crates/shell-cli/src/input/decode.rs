//! Step one: from bytes in any common encoding to text.

use anyhow::{Result, anyhow, bail, ensure};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::Notes;
use super::source::LINE_ENDS;

#[derive(Default)]
pub(super) struct Decoded {
    /// Its lines end in `\n`, `\r\n` or `\r`, as they were written.
    pub(super) text: String,
    /// Whether the bytes had a byte-order mark or another encoding than UTF-8.
    pub(super) is_converted: bool,
    pub(super) notes: Notes,
}

pub(super) fn decode(bytes: Vec<u8>) -> Result<Decoded> {
    let mut decoded = match Encoding::for_bom(&bytes).or_else(|| unmarked_utf16(&bytes)) {
        Some((encoding, start)) if encoding != UTF_8 => utf16(encoding, &bytes[start..])?,
        marked => utf8_or_windows_1252(bytes, marked.map_or(0, |(_, start)| start))?,
    };
    let text = &mut decoded.text;
    ensure!(
        memchr::memchr(0, text.as_bytes()).is_none(),
        "it is not UTF-8, UTF-16 or Windows-1252 text; save it as text or CSV"
    );
    // DOS ended its files with Ctrl-Z.
    text.truncate(text.trim_end_matches('\x1a').len());
    // Beside the usual line ends, Unicode's own are part of a value.
    if !text.trim_end().contains(LINE_ENDS) {
        *text = text.replace(['\u{85}', '\u{2028}', '\u{2029}'], "\n");
    }
    Ok(decoded)
}

fn utf16(encoding: &'static Encoding, bytes: &[u8]) -> Result<Decoded> {
    let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
    let text = text.ok_or_else(|| anyhow!("it is cut short, or is not {}", encoding.name()))?;
    Ok(Decoded { text: text.into(), is_converted: true, notes: Notes::new() })
}

fn utf8_or_windows_1252(bytes: Vec<u8>, mark_len: usize) -> Result<Decoded> {
    let error = match String::from_utf8(bytes) {
        Ok(mut text) => {
            text.drain(..mark_len);
            return Ok(Decoded { text, is_converted: mark_len > 0, notes: Notes::new() });
        }
        Err(error) => error,
    };
    // Windows-1252 takes any bytes, so rule out UTF-8 with a flaw, which it would garble.
    let (mut sound, mut flawed) = (0, 0);
    for chunk in error.as_bytes().utf8_chunks() {
        sound += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        flawed += usize::from(!chunk.invalid().is_empty());
    }
    if mark_len > 0 || sound >= flawed {
        let before = &error.as_bytes()[..error.utf8_error().valid_up_to()];
        let line = before.split(|&byte| byte == b'\n').count();
        bail!("line {line} is not UTF-8, though other parts are");
    }
    Ok(Decoded {
        text: WINDOWS_1252.decode_without_bom_handling(error.as_bytes()).0.into_owned(),
        is_converted: true,
        notes: vec!["the input is not UTF-8; read it as Windows-1252".to_owned()],
    })
}

/// In UTF-16, digits, spaces and line ends all have a zero byte, and always on the same side.
fn unmarked_utf16(bytes: &[u8]) -> Option<(&'static Encoding, usize)> {
    let zeros =
        |side| bytes.iter().take(4096).skip(side).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1), bytes.len().min(4096) / 16) {
        (0, odd, few) if odd > few => Some((UTF_16LE, 0)),
        (even, 0, few) if even > few => Some((UTF_16BE, 0)),
        _ => None,
    }
}
