//! Comparing every key with a limit.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::iter;

use fearless_simd::prelude::*;

use crate::cpu::{Isa, dispatch};
use crate::passes::{Flip, Integer, Row, lanes};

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
    pub(crate) fn of<K: Integer>(isa: Isa, flip: Flip<K>, keys: &[K], bound: Bound<K>) -> Self {
        let (mut hits, keys) = (Self([0; _]), &keys[..keys.len().min(BLOCK)]);
        let last = match bound {
            Bound::Below(limit) if limit == K::MIN => return hits,
            Bound::Below(limit) => limit.plus(u64::MAX),
            Bound::UpTo(limit) => limit,
        };
        let done = dispatch!(isa, |simd| hits.mark(simd, flip, keys, last), 0);
        for (at, &key) in keys.iter().enumerate().skip(done) {
            hits.0[at / 64] |= u64::from(flip.key(key) <= last) << (at % 64);
        }
        hits
    }

    /// Returns how many keys it has looked at.
    fn mark<S: Simd, K: Integer>(&mut self, simd: S, flip: Flip<K>, keys: &[K], last: K) -> usize {
        simd.vectorize(
            #[inline(always)]
            move || {
                let (stretches, rest) = keys.as_chunks();
                for (word, stretch) in self.0.iter_mut().zip(stretches) {
                    *word = word_of(simd, flip, stretch, last);
                }
                // The last stretch overlaps the one before.
                let Some(stretch) = keys.last_chunk() else { return 0 };
                if !rest.is_empty() {
                    self.0[stretches.len()] =
                        word_of(simd, flip, stretch, last) >> (64 - rest.len());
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
fn word_of<S: Simd, K: Integer>(simd: S, flip: Flip<K>, keys: &[K; 64], last: K) -> u64 {
    let (lanes, mut misses) = (lanes::<S, K>(), 0);
    for first in (0..64).step_by(lanes) {
        let ranks = flip.row::<S>(Row::<S, K>::from_slice(simd, &keys[first..first + lanes]));
        misses |= ranks.simd_gt(last).to_bitmask() << first;
    }
    !misses
}

#[cfg(feature = "alloc")]
pub(super) fn count<K: Integer>(isa: Isa, flip: Flip<K>, keys: &[K], bound: Bound<K>) -> usize {
    let words = keys.chunks(BLOCK).flat_map(|block| Hits::of(isa, flip, block, bound).0);
    words.map(|word| word.count_ones() as usize).sum()
}

/// The keys that pass through the buffer of [`between`] at a time.
#[cfg(feature = "alloc")]
const COMPRESSED: usize = 512;

/// How many ranks are up to `low`, and those that lie between it and `high`.
#[cfg(feature = "alloc")]
#[inline(never)]
pub(super) fn between<K: Integer>(
    isa: Isa,
    flip: Flip<K>,
    keys: &[K],
    [low, high]: [K; 2],
    expected: usize,
) -> (usize, Vec<K>) {
    let (mut above_low, mut kept) = (0, Vec::with_capacity(expected));
    let mut room = crate::cpu::Scratch::<{ 8 * COMPRESSED }>::new();
    let buffer = room.zeros::<K>(COMPRESSED);
    for block in keys.chunks(COMPRESSED) {
        let [done, above, mut count] =
            dispatch!(isa, |simd| compress(simd, flip, block, [low, high], buffer), [0; 3]);
        above_low += above;
        for rank in block[done..].iter().map(|&key| flip.key(key)) {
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
fn compress<S: Simd, K: Integer>(
    simd: S,
    flip: Flip<K>,
    keys: &[K],
    limits: [K; 2],
    kept: &mut [K],
) -> [usize; 3] {
    simd.vectorize(
        #[inline(always)]
        move || {
            let counts = compress_by::<S, K, 4>(simd, flip, keys, limits, kept, [0; 3]);
            compress_by::<S, K, 1>(simd, flip, keys, limits, kept, counts)
        },
    )
}

/// Goes on from the counts of [`compress`]. One test of the bounds serves `ROWS` vectors.
#[cfg(feature = "alloc")]
#[inline(always)]
fn compress_by<S: Simd, K: Integer, const ROWS: usize>(
    simd: S,
    flip: Flip<K>,
    keys: &[K],
    [low, high]: [K; 2],
    kept: &mut [K],
    [mut done, mut above_low, mut count]: [usize; 3],
) -> [usize; 3] {
    let lanes = lanes::<S, K>();
    for stretch in keys[done..].chunks_exact(ROWS * lanes) {
        let mut rows = [(Row::<S, K>::splat(simd, low), 0); ROWS];
        for (i, row) in rows.iter_mut().enumerate() {
            let ranks =
                flip.row::<S>(Row::<S, K>::from_slice(simd, &stretch[i * lanes..][..lanes]));
            let above = ranks.simd_gt(low);
            let within = above & ranks.simd_lt(high);
            above_low += above.to_bitmask().count_ones() as usize;
            *row = (ranks.compress(within), within.to_bitmask().count_ones() as usize);
        }
        let (kept, mut added) = (&mut kept[count..][..ROWS * lanes], 0);
        for (row, len) in rows {
            row.store_slice(&mut kept[added..][..lanes]);
            added += len;
        }
        (done, count) = (done + ROWS * lanes, count + added);
    }
    [done, above_low, count]
}
