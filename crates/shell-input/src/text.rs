//! Lines and spaces.

use std::iter;

/// The invisible character with which Windows programs start a file of Unicode text.
pub const BYTE_ORDER_MARK: &str = "\u{feff}";

pub(crate) const NO_BREAK_SPACES: [char; 3] = ['\u{a0}', '\u{2009}', '\u{202f}'];

/// The lines that are not blank, each with its ending.
pub(crate) fn whole_lines(mut text: &str) -> impl Iterator<Item = &str> + Clone {
    let next_line = move || {
        let end = memchr::memchr(b'\n', text.as_bytes()).map_or(text.len(), |end| end + 1);
        let line;
        (line, text) = text.split_at(end);
        (end > 0).then_some(line)
    };
    iter::from_fn(next_line).filter(|line| !line.chars().all(is_space))
}

/// The same, trimmed.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    whole_lines(text).map(|line| trim(line.strip_suffix('\n').unwrap_or(line)))
}

/// How many pieces `mark` cuts `text` into, without the empty ones: a quick count of lines or
/// words.
pub(crate) fn count_pieces(text: &str, mark: u8) -> usize {
    let bytes = text.as_bytes();
    let later = bytes.array_windows().filter(|&&[a, b]| (a == mark) & (b != mark)).count();
    later + usize::from(bytes.first().is_some_and(|&first| first != mark))
}

/// Where `part` starts, if it is a slice of `text`.
pub(crate) fn offset_in(text: &str, part: &str) -> Option<usize> {
    let offset = part.as_ptr().addr().checked_sub(text.as_ptr().addr())?;
    (offset + part.len() <= text.len()).then_some(offset)
}

/// White space, and the invisible marks that pasting and joining files leave behind.
pub(crate) fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}')
}

pub(crate) fn trim(text: &str) -> &str {
    let is_bare = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_graphic);
    if is_bare(text.as_bytes().first()) && is_bare(text.as_bytes().last()) {
        return text;
    }
    text.trim_matches(is_space)
}

/// The user's text in quotes, for a message. It is shortened if it is long.
pub fn quoted(text: &str) -> String {
    let end = text.char_indices().nth(60).map_or(text.len(), |(end, _)| end);
    format!("\"{}{}\"", &text[..end], if end < text.len() { "…" } else { "" })
}
