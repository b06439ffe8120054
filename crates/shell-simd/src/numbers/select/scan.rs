//! Compares every key with a limit, and marks those within it by one bit each.

use core::iter;

use fearless_simd::prelude::*;

use crate::cpu::{Isa, cast_ref, dispatch};
use crate::numbers::number::Number;
use crate::passes::{Integer, Row, lanes};

/// The keys that are compared at a time. More would spread the cost of a call further. Fewer are
/// still in the first-level cache when the caller visits the hits.
pub(crate) const SCAN_LEN: usize = 2048;

/// The keys whose marks share one `u64`.
const KEYS_PER_WORD: usize = u64::BITS as usize;

/// The keys that a scan looks for, by their ordered bits.
#[derive(Clone, Copy)]
pub(crate) enum Bound<K> {
    /// Those that are less than this limit.
    Below(K),
    /// Those that are at most this limit.
    UpTo(K),
}

/// A bit for each of [`SCAN_LEN`] keys, which is set if the key is within the bound.
pub(crate) struct Hits([u64; SCAN_LEN / KEYS_PER_WORD]);

impl Hits {
    /// Marks the keys within `bound` among the first [`SCAN_LEN`] of `keys`.
    #[inline(never)]
    pub(crate) fn of<T: Number>(isa: Isa, keys: &[T], bound: Bound<T::Ordered>) -> Self {
        let keys = &keys[..keys.len().min(SCAN_LEN)];
        let mut hits = Self([0; _]);
        let greatest_hit = match bound {
            Bound::Below(limit) if limit == T::Ordered::MIN => return hits,
            Bound::Below(limit) => limit.predecessor(),
            Bound::UpTo(limit) => limit,
        };
        let marked = dispatch!(isa, |simd| hits.mark(simd, keys, greatest_hit), 0);
        for (at, &key) in keys.iter().enumerate().skip(marked) {
            let is_hit = key.to_ordered() <= greatest_hit;
            hits.0[at / KEYS_PER_WORD] |= u64::from(is_hit) << (at % KEYS_PER_WORD);
        }
        hits
    }

    /// Marks the hits with vectors. Returns how many keys it has looked at: all, or none if they
    /// are too few to fill a word.
    fn mark<S: Simd, T: Number>(&mut self, simd: S, keys: &[T], greatest_hit: T::Ordered) -> usize {
        simd.vectorize(
            #[inline(always)]
            move || {
                let (chunks, rest) = keys.as_chunks();
                for (word, chunk) in self.0.iter_mut().zip(chunks) {
                    *word = word_of_hits(simd, chunk, greatest_hit);
                }
                let Some(last_chunk) = keys.last_chunk() else { return 0 };
                if !rest.is_empty() {
                    // The last chunk overlaps the one before, so the bits of the overlap are
                    // dropped.
                    let overlap = KEYS_PER_WORD - rest.len();
                    self.0[chunks.len()] = word_of_hits(simd, last_chunk, greatest_hit) >> overlap;
                }
                keys.len()
            },
        )
    }

    /// Calls `visit` with the index of each hit, in ascending order.
    #[inline(always)]
    pub(crate) fn for_each(&self, mut visit: impl FnMut(usize)) {
        for (first, mut word) in iter::zip((0..).step_by(KEYS_PER_WORD), self.0) {
            while word != 0 {
                visit(first + word.trailing_zeros() as usize);
                // This clears the lowest bit that is set.
                word &= word - 1;
            }
        }
    }
}

/// A bit for each of `keys`, which is set if its ordered bits are at most `greatest_hit`.
#[inline(always)]
fn word_of_hits<S: Simd, T: Number>(
    simd: S,
    keys: &[T; KEYS_PER_WORD],
    greatest_hit: T::Ordered,
) -> u64 {
    let mut misses = 0;
    for first in (0..KEYS_PER_WORD).step_by(lanes::<S, T::Ordered>()) {
        let row = load_ordered(simd, &keys[first..]);
        misses |= row.simd_gt(greatest_hit).to_bitmask() << first;
    }
    !misses
}

/// The ordered bits of the first keys, as many as fill a vector.
#[inline(always)]
pub(super) fn load_ordered<S: Simd, T: Number>(simd: S, keys: &[T]) -> Row<S, T::Ordered> {
    let bits = cast_ref(&keys[..lanes::<S, T::Ordered>()]);
    T::FLIP.row::<S>(Row::<S, T::Ordered>::from_slice(simd, bits))
}

/// How many of `keys` are within `bound`.
#[cfg(feature = "alloc")]
pub(super) fn count<T: Number>(isa: Isa, keys: &[T], bound: Bound<T::Ordered>) -> usize {
    let words = keys.chunks(SCAN_LEN).flat_map(|chunk| Hits::of(isa, chunk, bound).0);
    words.map(|word| word.count_ones() as usize).sum()
}
