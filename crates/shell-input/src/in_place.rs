//! The rule for a file that is sorted into itself: its lines only move.

use std::borrow::Cow;
use std::hash::{BuildHasher, RandomState};

use anyhow::{Result, ensure};

use crate::decode::Encoding;
use crate::lines::Lines;
use crate::list::List;
use crate::source::Source;
use crate::split::{self, Delimiter, is_bracket, is_wrapping};
use crate::table::Table;
use crate::text::{is_space, lines, whole_lines};
use crate::values::Values;

/// Proof that writing what was read loses nothing. It turns text back into the bytes of the file.
#[derive(Debug)]
pub struct InPlace(Encoding);

impl InPlace {
    /// For [`Table::text`].
    pub fn of_table(
        source: &Source,
        table: &Table<'_>,
        delimiter: Option<Delimiter>,
    ) -> Result<Self> {
        let [top, _, footer] = table.parts;
        let kept = [top].into_iter().chain(table.rows.iter()).chain([footer]);
        // A list on one line may become one value a line, and lose what stood between the values.
        let is_cut =
            |c| is_wrapping(c) || is_bracket(c) || delimiter.is_some_and(|own| own.char() == c);
        let is_list = source.is_one_line();
        let parts =
            |text| str::split(text, move |c| is_list && is_cut(c) || c == '\n' || c == '\r');
        let is_filled = |part: &&str| !part.chars().all(is_space);
        Self::check(
            source.encoding.clone(),
            source.encoding.line_ends.len() <= 1,
            parts(&source.text).filter(is_filled).map(str::as_bytes),
            kept.flat_map(parts).filter(is_filled).map(str::as_bytes),
        )
    }

    /// For `lines`, which were split from `bytes`.
    pub fn of_lines(bytes: &[u8], lines: &Lines<'_>) -> Result<Self> {
        let old = bytes
            .split_inclusive(|&byte| byte == b'\n')
            .map(|line| line.strip_suffix(b"\n").unwrap_or(line));
        let is_utf16 = crate::decode::utf16_charset(bytes).is_some();
        Self::check(Encoding::default(), !is_utf16, old, lines.iter())
    }

    /// The one check: the encoding can be written again, and both have the same lines, in any order.
    fn check<'a>(
        encoding: Encoding,
        keeps_encoding: bool,
        old: impl Iterator<Item = &'a [u8]>,
        new: impl Iterator<Item = &'a [u8]>,
    ) -> Result<Self> {
        const CURE: &str = "or write to another file";
        ensure!(
            keeps_encoding,
            "sorting in place would damage its encoding; for UTF-16 use --text, {CURE}"
        );
        let hasher = RandomState::new();
        let add = |sum: u64, line| sum.wrapping_add(hasher.hash_one(line));
        ensure!(
            old.fold(0, add) == new.fold(0, add),
            "sorting in place would lose or split lines; sort whole rows with --by COLUMN, or whole lines with --lines, {CURE}"
        );
        Ok(Self(encoding))
    }

    /// `text` as the file has it, from its byte-order mark to its end.
    pub fn encode<'t>(
        &'t self,
        text: impl Iterator<Item = &'t str>,
    ) -> impl Iterator<Item = Cow<'t, [u8]>> {
        let [mark, end] = self.0.frame.each_ref().map(String::as_str);
        [mark].into_iter().chain(text).chain([end]).map(|piece| self.0.encode(piece))
    }
}

impl<'a> List<'a> {
    /// A table with a row for each value: its whole line, if each line holds one value and nothing else.
    pub fn into_table(self) -> Result<Table<'a>> {
        let Self { values, parts: parts @ [_, body, _] } = self;
        let bare = |text| str::trim_matches(text, is_wrapping);
        let holds_only = |(line, value)| {
            bare(line) == bare(value)
                || split::unquoted(line).is_some_and(|inner| inner.trim() == str::trim(value))
        };
        let rows = if lines(body).count() == values.len()
            && lines(body).zip(values.iter()).all(holds_only)
        {
            Values::collect(body, whole_lines(body))?
        } else {
            Values::collect(body, values.iter())?
        };
        Ok(Table { parts, rows, columns: vec![(values, false)] })
    }
}
