//! The one rule for what ends a line.
//!
//! Line feeds end lines, and the CRs before one belong to its ending. Only in a file with no line
//! feed outside quotes, its last byte aside, does a CR end lines. Decoding swaps the two in such a
//! file, so the rest of the reader knows only `\n`, and takes a CR for a space.

use std::iter;
use std::ops::Range;

use memchr::{memchr, memchr_iter};

pub(crate) fn are_crs(bytes: &[u8]) -> bool {
    let body = bytes.strip_suffix(b"\n").unwrap_or(bytes);
    let count = |bytes| memchr_iter(b'\n', bytes).count();
    let quoted = || quotations(body).map(|at| count(&body[at])).sum::<usize>();
    lone_cr(bytes).is_some() && quoted() == count(body)
}

/// The first CR that is no part of a line feed's ending.
fn lone_cr(bytes: &[u8]) -> Option<usize> {
    memchr_iter(b'\r', bytes).find(|at| !matches!(bytes.get(at + 1), Some(b'\r' | b'\n')))
}

/// A note on that CR, for input whose lines end in line feeds.
pub(crate) fn note(bytes: &[u8], skipped_lines: usize) -> Option<String> {
    let before = &bytes[..lone_cr(bytes)?];
    let line = skipped_lines + 1 + memchr_iter(b'\n', before).count();
    Some(format!("line {line} holds a carriage return (CR), but only a line feed ends it"))
}

/// Where the first `count` lines end, if `end` ends each. With fewer lines, that is the end of
/// `bytes`.
pub(crate) fn after_lines(bytes: &[u8], end: u8, count: usize) -> usize {
    let Some(last) = count.checked_sub(1) else { return 0 };
    memchr_iter(end, bytes).nth(last).map_or(bytes.len(), |at| at + 1)
}

/// `byte`, with CR and line feed exchanged.
pub(crate) fn swap(byte: u8) -> u8 {
    if matches!(byte, b'\r' | b'\n') { byte ^ b'\r' ^ b'\n' } else { byte }
}

/// The first ending outside quotes, such as `\r\n`.
pub(crate) fn first(bytes: &[u8]) -> Option<Range<usize>> {
    let next = |from: usize| Some(from + memchr(b'\n', &bytes[from..])?);
    let skip = |end, cell: Range<_>| if cell.contains(&end) { next(cell.end) } else { Some(end) };
    let end = quotations(bytes).take(1 << 16).try_fold(next(0)?, skip).or_else(|| next(0))?;
    Some(end - bytes[..end].iter().rev().take_while(|&&byte| byte == b'\r').count()..end + 1)
}

/// What could be a quoted cell, whatever the delimiter: no letter touches its quotes from outside.
pub(crate) fn quotations(bytes: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let is_mark = |byte: &u8| byte.is_ascii() && !byte.is_ascii_alphanumeric();
    let is_edge = move |at| bytes.get(at).is_none_or(is_mark);
    let mut quotes = memchr_iter(b'"', bytes).peekable();
    iter::from_fn(move || {
        loop {
            let open = quotes.find(|at| is_edge(at.wrapping_sub(1)))?;
            while quotes.next_if(|at| bytes.get(at + 1) == Some(&b'"')).is_some() {
                quotes.next();
            }
            if let Some(close) = quotes.next_if(|at| is_edge(at + 1)) {
                return Some(open..close + 1);
            }
        }
    })
}
