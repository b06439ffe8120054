//! Values as they were typed.

use std::hint::black_box;

use anyhow::{Context, Result};
use itertools::Itertools;

use crate::memory::{MAX_VALUES, ensure_count, ensure_room};
use crate::number::{Key, Notation};
use crate::text::offset_in;

#[derive(Debug, Default)]
pub(crate) enum Kind {
    #[default]
    Text,
    /// Each value is a number in this notation, or is missing.
    Numbers(Notation, Vec<Key>),
}

/// Many short strings, nearly all of them slices of one text, and how they compare.
#[derive(Debug, Default)]
pub struct Values<'a> {
    text: &'a str,
    /// The values that are not in `text`. Their offsets go on from its end.
    rewritten: String,
    spans: Vec<[u32; 2]>,
    /// For each rewritten cell, its offset and that of its row.
    origins: Vec<[u32; 2]>,
    /// The values that stand for comments, ascending. They are empty, and so missing.
    comments: Vec<u32>,
    pub(crate) kind: Kind,
}

impl<'a> Values<'a> {
    pub(crate) fn within(text: &'a str) -> Self {
        Self { text, ..Self::default() }
    }

    pub(crate) fn collect(text: &'a str, from: impl Iterator<Item: AsRef<str>>) -> Result<Self> {
        let mut all = Self::within(text);
        from.into_iter().try_for_each(|value| all.push(value.as_ref())).map(|()| all)
    }

    /// How many there are.
    pub fn len(&self) -> usize {
        self.spans.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.spans.is_empty()
    }

    #[inline]
    pub(crate) fn at(&self, index: u32) -> &str {
        self.spanned(self.spans[index as usize])
    }

    /// The text from where a value was read.
    pub(crate) fn origin(&self, index: usize) -> &'a str {
        let start = self.spans[index][0];
        let row = self.origins.iter().find(|origin| origin[0] == start).map(|origin| origin[1]);
        self.text.get(row.unwrap_or(start) as usize..).unwrap_or(self.text)
    }

    /// The values in a scattered `order`. They are fetched in batches, by short loops whose cache
    /// misses overlap.
    pub fn in_order(&self, order: &[u32]) -> impl Iterator<Item = &str> {
        let bytes = self.text.as_bytes();
        order.chunks(256).flat_map(move |batch| {
            let spans = batch.iter().map(|&index| self.spans[index as usize]).collect_vec();
            let ends = spans.as_flattened().iter().filter_map(|&at| bytes.get(at as usize));
            black_box(ends.fold(0, |all, byte| all ^ byte));
            spans.into_iter().map(|span| self.spanned(span))
        })
    }

    #[inline]
    fn spanned(&self, span: [u32; 2]) -> &str {
        let [start, end] = span.map(|offset| offset as usize);
        match start.checked_sub(self.text.len()) {
            None => &self.text[start..end],
            Some(start) => &self.rewritten[start..end - self.text.len()],
        }
    }

    /// The values in the order of the input.
    pub fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        self.spans.iter().map(|&span| self.spanned(span))
    }

    /// An empty cell, or among numbers a word such as `NA`.
    pub(crate) fn is_missing(&self, index: usize) -> bool {
        match &self.kind {
            Kind::Text => self.spans[index][0] == self.spans[index][1],
            Kind::Numbers(_, keys) => keys[index] == Key::MISSING,
        }
    }

    /// Gives text back the no-break spaces that were trimmed from it. Where Windows-1252 is a wrong
    /// guess, their byte is a letter, and `-u` would take two names for one.
    pub(crate) fn untrim(&mut self) {
        let text = self.text;
        let is_pad = |c: &char| *c == '\u{a0}';
        let is_slice = |[start, end]: &&mut [u32; 2]| start < end && *end as usize <= text.len();
        for [start, end] in self.spans.iter_mut().filter(is_slice) {
            *start -= 2 * text[..*start as usize].chars().rev().take_while(is_pad).count() as u32;
            *end += 2 * text[*end as usize..].chars().take_while(is_pad).count() as u32;
        }
    }

    pub(crate) fn remove_missing(&mut self) {
        let mut kept = (0..self.len()).map(|at| !self.is_missing(at)).collect_vec().into_iter();
        self.spans.retain(|_| kept.next() == Some(true));
        if let Kind::Numbers(_, keys) = &mut self.kind {
            keys.retain(|&key| key != Key::MISSING);
        }
    }

    #[inline]
    pub(crate) fn push(&mut self, value: &str) -> Result<()> {
        if self.len() == self.spans.capacity() {
            ensure_count(self.len() + 1)?;
            let more = self.len().max(1024).min(MAX_VALUES - self.len());
            ensure_room(more * size_of::<[u32; 2]>())?;
            self.spans.reserve_exact(more);
        }
        let start = offset_in(self.text, value).unwrap_or(self.text.len() + self.rewritten.len());
        if offset_in(self.text, value).is_none() {
            self.rewritten.try_reserve(value.len()).context("out of memory")?;
            self.rewritten.push_str(value);
        }
        self.spans.push([start as u32, (start + value.len()) as u32]);
        Ok(())
    }

    pub(crate) fn push_comment(&mut self, line: &str) -> Result<()> {
        self.comments.push(self.len() as u32);
        self.push(&line[..0])
    }

    pub(crate) fn is_comment(&self, index: u32) -> bool {
        self.comments.binary_search(&index).is_ok()
    }

    /// [`push`](Self::push), remembering the `row` for messages.
    #[inline]
    pub(crate) fn push_cell(&mut self, cell: &str, row: &'a str) -> Result<()> {
        self.push(if cell.is_empty() { &row[..0] } else { cell })?;
        let start = self.spans[self.len() - 1][0];
        if start as usize >= self.text.len() {
            self.origins.try_reserve(1).context("out of memory")?;
            self.origins.push([start, offset_in(self.text, row).unwrap_or(0) as u32]);
        }
        Ok(())
    }
}
