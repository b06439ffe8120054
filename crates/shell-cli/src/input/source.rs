//! The text of the input, and where it comes from. All of the reader's I/O is here.

use std::ffi::{OsStr, OsString};
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::iter;
use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};

use super::decode::{Decoded, decode};
use crate::console;

/// Twice this fits the 32-bit offsets of `Values`, which may hold a rewritten copy of each cell.
const MOST_BYTES: usize = 1 << 30;

#[derive(Default)]
pub(crate) struct Source {
    pub(super) decoded: Decoded,
    /// Each line is an argument, so none is a title.
    pub(super) is_arguments: bool,
}

impl Source {
    pub(crate) fn from_arguments(arguments: &[OsString]) -> Result<Self> {
        let text = arguments.join(OsStr::new("\n")).into_string();
        let text = text.map_err(|_| anyhow!("a value is not UTF-8"))?;
        Ok(Self { is_arguments: true, ..text.into() })
    }

    /// Reads a file, or stdin for `-` and for no path.
    pub(crate) fn open(path: Option<&Path>) -> Result<Self> {
        let decoded = match path.filter(|&path| path != "-") {
            Some(path) => {
                read_file(path).with_context(|| format!("cannot read {}", path.display()))
            }
            None => read_stdin().context("cannot read stdin"),
        }?;
        Ok(Self { decoded, is_arguments: false })
    }

    /// Whether the bytes were UTF-8 without a byte-order mark.
    pub(crate) fn is_plain_utf8(&self) -> bool {
        !self.decoded.is_converted
    }

    pub(super) fn text(&self) -> &str {
        &self.decoded.text
    }

    pub(super) fn lines(&self) -> impl Iterator<Item = &str> + Clone {
        lines(self.text())
    }

    pub(super) fn is_one_line(&self) -> bool {
        self.lines().nth(1).is_none()
    }

    /// The number of the line on which `part` of the text starts.
    pub(super) fn line_of(&self, part: &str) -> usize {
        let before = &self.text()[..offset_in(self.text(), part).unwrap_or(0)];
        1 + before.matches(LINE_ENDS).count() - before.matches("\r\n").count()
    }

    /// What a message calls the line on which `part` starts.
    pub(super) fn place(&self, part: &str) -> String {
        format!("{} {}", if self.is_arguments { "argument" } else { "line" }, self.line_of(part))
    }
}

impl From<String> for Source {
    fn from(text: String) -> Self {
        Self { decoded: Decoded { text, ..Decoded::default() }, is_arguments: false }
    }
}

pub(super) const LINE_ENDS: [char; 2] = ['\n', '\r'];

/// The lines that are not blank, trimmed.
pub(super) fn lines(mut text: &str) -> impl Iterator<Item = &str> + Clone {
    let next_line = move || {
        let end = memchr::memchr2(b'\n', b'\r', text.as_bytes()).unwrap_or(text.len());
        let line = (!text.is_empty()).then(|| trim(&text[..end]));
        text = text.get(end + 1..).unwrap_or("");
        line
    };
    iter::from_fn(next_line).filter(|line| !line.is_empty())
}

/// Where `part` starts, if it is a slice of `text`.
pub(super) fn offset_in(text: &str, part: &str) -> Option<usize> {
    let offset = part.as_ptr().addr().checked_sub(text.as_ptr().addr())?;
    (offset + part.len() <= text.len()).then_some(offset)
}

/// White space, and the invisible marks that pasting and joining files leave behind.
pub(super) fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}')
}

pub(super) fn trim(text: &str) -> &str {
    let is_bare = |byte: Option<&u8>| byte.is_some_and(u8::is_ascii_graphic);
    if is_bare(text.as_bytes().first()) && is_bare(text.as_bytes().last()) {
        return text;
    }
    text.trim_matches(is_space)
}

fn read_file(path: &Path) -> Result<Decoded> {
    let file = File::open(path)?;
    let size = file.metadata()?.len();
    read(file, size.try_into().unwrap_or(usize::MAX))
}

fn read_stdin() -> Result<Decoded> {
    if io::stdin().is_terminal() {
        let end = if cfg!(windows) { "Ctrl-Z and Enter" } else { "Ctrl-D" };
        console::note(format_args!(
            "reading values from the terminal; end with {end}, or see --help"
        ));
    }
    read(io::stdin().lock(), 0)
}

fn read(mut reader: impl Read, known_size: usize) -> Result<Decoded> {
    const TOO_LARGE: &str = "it is above the limit of 1 GiB";
    ensure!(known_size <= MOST_BYTES, TOO_LARGE);
    let mut bytes = Vec::new();
    loop {
        // Left to itself, the buffer would double to twice the limit.
        let room = bytes.len().max(known_size + 1).max(1 << 16).min(MOST_BYTES + 1 - bytes.len());
        bytes.try_reserve_exact(room).map_err(io::Error::from)?;
        if reader.by_ref().take(room as u64).read_to_end(&mut bytes)? < room {
            break;
        }
        ensure!(bytes.len() <= MOST_BYTES, TOO_LARGE);
    }
    let decoded = decode(bytes)?;
    ensure!(decoded.text.len() < 2 * MOST_BYTES, "as UTF-8 it is above the limit of 2 GiB");
    Ok(decoded)
}
