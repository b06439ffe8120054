//! Comparing every key with a limit.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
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
fn ranks<S: Simd, T: Number>(simd: S, keys: &[T]) -> Row<S, T::Ordered> {
    let bits = cast_ref(&keys[..lanes::<S, T::Ordered>()]);
    T::FLIP.row::<S>(Row::<S, T::Ordered>::from_slice(simd, bits))
}

#[cfg(feature = "alloc")]
pub(super) fn count<T: Number>(isa: Isa, keys: &[T], bound: Bound<T::Ordered>) -> usize {
    let words = keys.chunks(BLOCK).flat_map(|block| Hits::of(isa, block, bound).0);
    words.map(|word| word.count_ones() as usize).sum()
}

/// The keys that pass through the buffer of [`between`] at a time. An `i8` can count those of one lane.
#[cfg(feature = "alloc")]
const COMPRESSED: usize = 512;

/// How many ranks are up to `low`, and those that lie between it and `high`.
#[cfg(feature = "alloc")]
#[inline(never)]
pub(super) fn between<T: Number>(
    isa: Isa,
    keys: &[T],
    [low, high]: [T::Ordered; 2],
    expected: usize,
) -> (usize, Vec<T::Ordered>) {
    let (mut above_low, mut kept) = (0, Vec::with_capacity(expected));
    let mut room = crate::cpu::Scratch::<{ 8 * COMPRESSED }>::new();
    let buffer = room.zeros(COMPRESSED.min(keys.len()));
    for block in keys.chunks(COMPRESSED) {
        let [done, above, mut count] =
            dispatch!(isa, |simd| compress(simd, block, [low, high], buffer), [0; 3]);
        above_low += above;
        for rank in block[done..].iter().map(|key| key.to_ordered()) {
            buffer[count] = rank;
            above_low += usize::from(low < rank);
            count += usize::from((low < rank) & (rank < high));
        }
        kept.extend_from_slice(&buffer[..count]);
    }
    (keys.len() - above_low, kept)
}

/// Returns how many keys it has looked at, how many of them are above `low`, and how many it has kept.
#[cfg(feature = "alloc")]
fn compress<S: Simd, T: Number>(
    simd: S,
    keys: &[T],
    limits: [T::Ordered; 2],
    kept: &mut [T::Ordered],
) -> [usize; 3] {
    simd.vectorize(
        #[inline(always)]
        move || {
            let counts = compress_by::<S, T, 4>(simd, keys, limits, kept, [0; 3]);
            compress_by::<S, T, 1>(simd, keys, limits, kept, counts)
        },
    )
}

/// Goes on from the counts of [`compress`]. One test of the bounds serves `ROWS` vectors.
#[cfg(feature = "alloc")]
#[inline(always)]
fn compress_by<S: Simd, T: Number, const ROWS: usize>(
    simd: S,
    keys: &[T],
    [low, high]: [T::Ordered; 2],
    kept: &mut [T::Ordered],
    [mut done, above_low, mut count]: [usize; 3],
) -> [usize; 3] {
    let lanes = lanes::<S, T::Ordered>();
    // A true lane of a mask is −1 already, so counting takes one subtraction.
    let zero = Row::<S, T::Ordered>::splat(simd, T::Ordered::default());
    let minus_one = Row::<S, T::Ordered>::splat(simd, T::Ordered::MINUS_ONE);
    let mut above_in_lane = zero;
    for stretch in keys[done..].chunks_exact(ROWS * lanes) {
        let mut rows = [(zero, 0); ROWS];
        for (i, row) in rows.iter_mut().enumerate() {
            let ranks = ranks(simd, &stretch[i * lanes..]);
            let above = ranks.simd_gt(low);
            let within = above & ranks.simd_lt(high);
            above_in_lane -= above.select(minus_one, zero);
            *row = (ranks.compress(within), within.to_bitmask().count_ones() as usize);
        }
        let (kept, mut added) = (&mut kept[count..][..ROWS * lanes], 0);
        for (row, len) in rows {
            row.store_slice(&mut kept[added..][..lanes]);
            added += len;
        }
        (done, count) = (done + ROWS * lanes, count + added);
    }
    let above = above_in_lane.as_slice().iter().map(|&count| count.into() as usize);
    [done, above_low + above.sum::<usize>(), count]
}
