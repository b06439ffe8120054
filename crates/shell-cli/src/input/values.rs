//! Values as they were typed.

use std::hint::black_box;
use std::marker::PhantomData;

use anyhow::{Result, ensure};

use super::kind::Kind;
use super::number::Key;
use super::source::offset_in;

/// Sorting this many takes about 4 GB beside the text.
pub(super) const MOST_VALUES: usize = 100_000_000;

/// The place of a value. The lifetime lets a key function lend the value's bytes.
#[derive(Clone, Copy)]
pub(crate) struct Index<'a>(u32, PhantomData<&'a str>);

impl Index<'_> {
    pub(crate) fn get(self) -> usize {
        self.0 as usize
    }
}

/// Many short strings, nearly all of them slices of one text, and how they compare.
#[derive(Default)]
pub(crate) struct Values<'a> {
    text: &'a str,
    /// The values that are not in `text`. Their offsets go on from its end.
    rewritten: String,
    spans: Vec<[u32; 2]>,
    pub(super) kind: Kind,
}

impl<'a> Values<'a> {
    pub(super) fn within(text: &'a str) -> Self {
        Self { text, ..Self::default() }
    }

    pub(super) fn collect(
        text: &'a str,
        values: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Self> {
        let mut all = Self::within(text);
        values.into_iter().try_for_each(|value| all.push(value.as_ref()))?;
        Ok(all)
    }

    pub(crate) fn len(&self) -> usize {
        self.spans.len()
    }

    pub(crate) fn indices(&self) -> Vec<Index<'_>> {
        (0..self.len() as u32).map(|index| Index(index, PhantomData)).collect()
    }

    #[inline]
    pub(crate) fn get(&self, index: usize) -> &str {
        self.spanned(self.spans[index])
    }

    /// The values in a scattered `order`. They are fetched in batches, by short loops whose cache
    /// misses overlap.
    pub(crate) fn in_order(&self, order: &[Index<'_>]) -> impl Iterator<Item = &str> {
        order.chunks(256).flat_map(|batch| self.fetch(batch))
    }

    fn fetch(&self, batch: &[Index<'_>]) -> impl Iterator<Item = &str> {
        let spans: Vec<[u32; 2]> = batch.iter().map(|index| self.spans[index.get()]).collect();
        let ends =
            spans.as_flattened().iter().filter_map(|&at| self.text.as_bytes().get(at as usize));
        black_box(ends.fold(0, |all, byte| all ^ byte));
        spans.into_iter().map(|span| self.spanned(span))
    }

    /// False if no value holds `byte`. Much faster than asking each.
    pub(super) fn may_hold(&self, byte: u8) -> bool {
        [self.text, &self.rewritten]
            .iter()
            .any(|text| memchr::memchr(byte, text.as_bytes()).is_some())
    }

    #[inline]
    fn spanned(&self, span: [u32; 2]) -> &str {
        let [start, end] = span.map(|offset| offset as usize);
        match start.checked_sub(self.text.len()) {
            None => &self.text[start..end],
            Some(start) => &self.rewritten[start..end - self.text.len()],
        }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    /// An empty cell, or among numbers a word such as `NA`.
    pub(super) fn is_missing(&self, index: usize) -> bool {
        match &self.kind {
            Kind::Text => self.spans[index][0] == self.spans[index][1],
            Kind::Numbers(_, keys) => keys[index] == Key::MISSING,
        }
    }

    pub(super) fn remove_missing(&mut self) {
        let mut kept =
            (0..self.len()).map(|index| !self.is_missing(index)).collect::<Vec<_>>().into_iter();
        self.spans.retain(|_| kept.next() == Some(true));
        if let Kind::Numbers(_, keys) = &mut self.kind {
            keys.retain(|&key| key != Key::MISSING);
        }
    }

    #[inline]
    pub(super) fn push(&mut self, value: &str) -> Result<()> {
        ensure!(self.len() < MOST_VALUES, "the input is above the limit of {MOST_VALUES} values");
        let start = offset_in(self.text, value).unwrap_or_else(|| {
            self.rewritten.push_str(value);
            self.text.len() + self.rewritten.len() - value.len()
        });
        self.spans.push([start as u32, (start + value.len()) as u32]);
        Ok(())
    }
}
