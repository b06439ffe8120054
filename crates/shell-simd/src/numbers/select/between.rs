//! Copying the keys between two limits.

use alloc::vec::Vec;

use fearless_simd::prelude::*;

use super::scan::ranks;
use crate::cpu::{Isa, dispatch};
use crate::numbers::number::Number;
use crate::passes::{Integer, Row, lanes};

/// The keys that pass through the buffer of [`between`] at a time. An `i8` can count those of one lane.
const COMPRESSED: usize = 512;

/// How many ranks are up to `low`, and those that lie between it and `high`.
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
