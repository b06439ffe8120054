//! Digests of keys with a fixed number of bits. The depth counts 64-bit words.

use core::ops::Range;

use super::classes::Classes;
use super::digests::Digests;
use super::entry::Layout;
use super::sort_key::{SortKey, is_less, word, word_count};
use crate::cpu::prefetch;

/// Keys whose shape is `Numbers`.
pub(super) struct Numbers<'a, K>(pub(super) &'a [K]);

// Derived, these would ask the same of `K`.
impl<K> Copy for Numbers<'_, K> {}

impl<K> Clone for Numbers<'_, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K: SortKey> Digests for Numbers<'_, K> {
    type Step = Scale;

    fn len(self) -> usize {
        self.0.len()
    }

    fn part(self, range: Range<usize>) -> Self {
        Self(&self.0[range])
    }

    #[inline(always)]
    fn is_less(self, a: usize, b: usize, depth: usize) -> bool {
        is_less(&self.0[a], &self.0[b], depth)
    }

    #[inline(always)]
    fn falls(self) -> usize {
        self.0.array_windows().filter(|[a, b]| is_less(b, a, 0)).count()
    }

    fn classes(self) -> Option<Classes> {
        if const { word_count::<K>() == 1 } {
            Classes::of(self.0, |key| word(key, 0))
        } else {
            None
        }
    }

    #[inline(always)]
    fn step(self, layout: Layout, entries: &[u64], count: usize, depth: usize) -> Option<Scale> {
        const AHEAD: usize = 16;
        if count == self.0.len() {
            // All the keys together are best read in their own order.
            return Scale::fitting(self.0.iter(), depth, layout);
        }
        let keys = (0..count).map(|at| {
            if let Some(&later) = entries.get(at + AHEAD) {
                prefetch(self.0.as_ptr().wrapping_add(layout.index(later)));
            }
            &self.0[layout.index(entries[at])]
        });
        Scale::fitting(keys, depth, layout)
    }

    #[inline(always)]
    fn digest(self, scale: Scale, layout: Layout, entries: &mut [u64], count: usize) {
        if count == self.0.len() {
            for (index, (entry, key)) in entries.iter_mut().zip(self.0).enumerate() {
                *entry = layout.entry(scale.digest(key), index);
            }
        } else {
            for entry in &mut entries[..count] {
                let index = layout.index(*entry);
                *entry = layout.entry(scale.digest(&self.0[index]), index);
            }
        }
    }

    #[inline]
    fn tie_depth(self, scale: Scale, _: u64) -> Option<usize> {
        let depth = scale.depth + usize::from(scale.exact);
        (depth < word_count::<K>()).then_some(depth)
    }
}

/// A digest is a word's distance from the least word of its run, without the low bits in which no
/// words differ. If that does not fit, it loses more low bits, and ties read the same word again.
#[derive(Clone, Copy)]
pub(super) struct Scale {
    depth: usize,
    least: u64,
    shift: u32,
    exact: bool,
}

impl Scale {
    /// For the first word from `depth` on in which `keys` differ.
    #[inline(always)]
    fn fitting<'a, K: SortKey + 'a>(
        keys: impl Iterator<Item = &'a K> + Clone,
        depth: usize,
        layout: Layout,
    ) -> Option<Self> {
        // Entries of 32 bits sort twice as fast, which pays while few digests tie.
        let digest_bits = if layout.index_bits <= 13 { 32 } else { 64 } - layout.index_bits;
        for depth in depth..word_count::<K>() {
            let (mut least, mut greatest, mut in_any, mut in_all) = (u64::MAX, 0, 0, u64::MAX);
            for word in keys.clone().map(|key| word(key, depth)) {
                (least, greatest) = (least.min(word), greatest.max(word));
                (in_any, in_all) = (in_any | word, in_all & word);
            }
            let Some(top_bit) = (greatest - least).checked_ilog2() else { continue };
            let constant_bits = (in_any ^ in_all).trailing_zeros();
            let shift = constant_bits.max((top_bit + 1).saturating_sub(digest_bits));
            return Some(Self { depth, least, shift, exact: shift == constant_bits });
        }
        None
    }

    #[inline(always)]
    fn digest(&self, key: &impl SortKey) -> u64 {
        (word(key, self.depth) - self.least) >> self.shift
    }
}
