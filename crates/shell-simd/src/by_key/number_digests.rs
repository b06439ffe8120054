//! Digests of keys with a fixed number of bits. The depth counts 64-bit words.

use core::ops::Range;

use super::classes::Classes;
use super::digests::Digests;
use super::entry::EntryLayout;
use super::sort_key::{SortKey, is_less, word, word_count};
use crate::cpu::prefetch;

/// How many entries ahead a key is prefetched. That must be early enough to hide a cache miss, but
/// the first keys of a group gain nothing from it.
const PREFETCH_DISTANCE: usize = 16;

/// With up to this many bits of index, entries are kept to 32 bits, and then sort twice as fast.
/// With more, the digests would be so short that their ties cost more than that gains.
const MAX_INDEX_BITS_OF_NARROW_ENTRY: u32 = 13;

/// Keys whose shape is `Numbers`.
pub(super) struct Numbers<'a, K>(pub(super) &'a [K]);

// Deriving these would require `K: Copy`.
impl<K> Copy for Numbers<'_, K> {}

impl<K> Clone for Numbers<'_, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K: SortKey> Digests for Numbers<'_, K> {
    type Recipe = Scale;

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
    fn count_falls(self) -> usize {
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
    fn recipe(
        self,
        layout: EntryLayout,
        entries: &[u64],
        count: usize,
        depth: usize,
    ) -> Option<Scale> {
        let entry_bits =
            if layout.index_bits <= MAX_INDEX_BITS_OF_NARROW_ENTRY { u32::BITS } else { u64::BITS };
        let digest_bits = entry_bits - layout.index_bits;
        if count == self.0.len() {
            // The group holds every key, so they can be read in the order in which they lie.
            return Scale::fitting(self.0.iter(), depth, digest_bits);
        }
        let keys = (0..count).map(|at| {
            if let Some(&later) = entries.get(at + PREFETCH_DISTANCE) {
                prefetch(self.0.as_ptr().wrapping_add(layout.index(later)));
            }
            &self.0[layout.index(entries[at])]
        });
        Scale::fitting(keys, depth, digest_bits)
    }

    #[inline(always)]
    fn write_digests(self, scale: Scale, layout: EntryLayout, entries: &mut [u64], count: usize) {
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
        // After exact digests, tied keys agree in this whole word. Otherwise it must be read again.
        let depth = if scale.is_exact { scale.depth + 1 } else { scale.depth };
        (depth < word_count::<K>()).then_some(depth)
    }
}

/// The recipe for digests of numbers. It spends a digest's bits where the keys of a group differ.
///
/// A digest is a word's distance from the least word of the group, without the low bits in which no
/// words differ. For example, the words 0x500, 0x700 and 0x600 get the digests 0, 2 and 1. If the
/// distances are still too large for a digest, they lose more of their low bits.
#[derive(Clone, Copy)]
pub(super) struct Scale {
    /// Which word of each key is read.
    depth: usize,
    least: u64,
    dropped_bits: u32,
    /// Whether different words always get different digests.
    pub(super) is_exact: bool,
}

impl Scale {
    /// Fits a scale to the first word, from `depth` on, in which `keys` differ. Returns `None` if
    /// they are all equal.
    #[inline(always)]
    pub(super) fn fitting<'a, K: SortKey + 'a>(
        keys: impl Iterator<Item = &'a K> + Clone,
        depth: usize,
        digest_bits: u32,
    ) -> Option<Self> {
        for depth in depth..word_count::<K>() {
            let mut least = u64::MAX;
            let mut greatest = 0;
            let mut set_in_any = 0;
            let mut set_in_all = u64::MAX;
            for word in keys.clone().map(|key| word(key, depth)) {
                least = least.min(word);
                greatest = greatest.max(word);
                set_in_any |= word;
                set_in_all &= word;
            }
            if least == greatest {
                continue;
            }
            let distance_bits = (greatest - least).ilog2() + 1;
            let excess_bits = distance_bits.saturating_sub(digest_bits);
            let constant_low_bits = (set_in_any ^ set_in_all).trailing_zeros();
            let dropped_bits = constant_low_bits.max(excess_bits);
            return Some(Self {
                depth,
                least,
                dropped_bits,
                is_exact: dropped_bits == constant_low_bits,
            });
        }
        None
    }

    #[inline(always)]
    pub(super) fn digest(&self, key: &impl SortKey) -> u64 {
        (word(key, self.depth) - self.least) >> self.dropped_bits
    }
}
