//! Comparing every key with a limit.

use core::iter;

use fearless_simd::prelude::*;

use crate::cpu::{Isa, cast_ref, dispatch};
use crate::numbers::number::Number;
use crate::passes::{Integer, Row, lanes};

/// The keys that are compared at a time.
pub(crate) const BLOCK: usize = 2048;

/// The ranks that a scan looks for.
#[derive(Clone, Copy)]
pub(crate) enum Bound<K> {
    Below(K),
    UpTo(K),
}

/// A bit for each key of a block.
pub(crate) struct Hits([u64; BLOCK / 64]);

impl Hits {
    /// Marks the keys within `bound` among the first [`BLOCK`] of `keys`.
    #[inline(never)]
    pub(crate) fn of<T: Number>(isa: Isa, keys: &[T], bound: Bound<T::Ordered>) -> Self {
        let (mut hits, keys) = (Self([0; _]), &keys[..keys.len().min(BLOCK)]);
        let last = match bound {
            Bound::Below(limit) if limit == T::Ordered::MIN => return hits,
            Bound::Below(limit) => limit.plus(u64::MAX),
            Bound::UpTo(limit) => limit,
        };
        let done = dispatch!(isa, |simd| hits.mark(simd, keys, last), 0);
        for (at, &key) in keys.iter().enumerate().skip(done) {
            hits.0[at / 64] |= u64::from(key.to_ordered() <= last) << (at % 64);
        }
        hits
    }

    /// Returns how many keys it has looked at.
    fn mark<S: Simd, T: Number>(&mut self, simd: S, keys: &[T], last: T::Ordered) -> usize {
        simd.vectorize(
            #[inline(always)]
            move || {
                let (stretches, rest) = keys.as_chunks();
                for (word, stretch) in self.0.iter_mut().zip(stretches) {
                    *word = word_of(simd, stretch, last);
                }
                // The last stretch overlaps the one before.
                let Some(stretch) = keys.last_chunk() else { return 0 };
                if !rest.is_empty() {
                    self.0[stretches.len()] = word_of(simd, stretch, last) >> (64 - rest.len());
                }
                keys.len()
            },
        )
    }

    #[inline(always)]
    pub(crate) fn for_each(&self, mut visit: impl FnMut(usize)) {
        for (first, mut word) in iter::zip((0..).step_by(64), self.0) {
            while word != 0 {
                visit(first + word.trailing_zeros() as usize);
                word &= word - 1;
            }
        }
    }
}

/// A bit for each of `keys` whose rank is up to `last`.
#[inline(always)]
fn word_of<S: Simd, T: Number>(simd: S, keys: &[T; 64], last: T::Ordered) -> u64 {
    let mut misses = 0;
    for first in (0..64).step_by(lanes::<S, T::Ordered>()) {
        misses |= ranks(simd, &keys[first..]).simd_gt(last).to_bitmask() << first;
    }
    !misses
}

/// The ranks of the first keys, as many as fill a vector.
#[inline(always)]
pub(super) fn ranks<S: Simd, T: Number>(simd: S, keys: &[T]) -> Row<S, T::Ordered> {
    let bits = cast_ref(&keys[..lanes::<S, T::Ordered>()]);
    T::FLIP.row::<S>(Row::<S, T::Ordered>::from_slice(simd, bits))
}

#[cfg(feature = "alloc")]
pub(super) fn count<T: Number>(isa: Isa, keys: &[T], bound: Bound<T::Ordered>) -> usize {
    let words = keys.chunks(BLOCK).flat_map(|block| Hits::of(isa, block, bound).0);
    words.map(|word| word.count_ones() as usize).sum()
}
