//! Copies the keys that lie between two limits, in one vector scan.

use alloc::vec::Vec;

use fearless_simd::prelude::*;

use super::scan::load_ordered;
use crate::cpu::{Isa, Scratch, dispatch};
use crate::numbers::number::Number;
use crate::passes::{Integer, Row, lanes};

/// The keys that pass through the buffer at a time. With at least 16 lanes of 8 bits, one lane sees
/// at most 32 of them, so even an `i8` can count those.
const CHUNK_LEN: usize = 512;

/// The vectors that share one bounds check.
const ROWS_AT_ONCE: usize = 4;

/// The keys that lie strictly between two limits. All keys here are ordered bits.
pub(super) struct Between<K> {
    pub(super) low: K,
    pub(super) high: K,
    /// How many keys are at most `low`. That is the place of the least of `keys`.
    pub(super) start: usize,
    pub(super) keys: Vec<K>,
}

impl<K: Copy> Between<K> {
    /// The key at `place` among all keys. That key must lie between the limits, with `keys` sorted,
    /// or equal a limit.
    pub(super) fn key_at(&self, place: usize) -> K {
        match place.checked_sub(self.start) {
            None => self.low,
            Some(index) => self.keys.get(index).copied().unwrap_or(self.high),
        }
    }
}

/// Copies the keys that are above `low` and below `high`. It allocates for `expected` of them at
/// first.
#[inline(never)]
pub(super) fn copy<T: Number>(
    isa: Isa,
    keys: &[T],
    low: T::Ordered,
    high: T::Ordered,
    expected: usize,
) -> Between<T::Ordered> {
    let mut copies = Vec::with_capacity(expected);
    let mut above_low = 0;
    let mut scratch = Scratch::<{ CHUNK_LEN * size_of::<u64>() }>::new();
    let buffer = scratch.zeros(CHUNK_LEN.min(keys.len()));
    for chunk in keys.chunks(CHUNK_LEN) {
        let progress =
            dispatch!(isa, |simd| compress(simd, chunk, low, high, buffer), Progress::NONE);
        above_low += progress.above_low;

        // These keys fill no vector. To save a branch each is copied, and the next overwrites an
        // unwanted one.
        let mut copied = progress.copied;
        for key in chunk[progress.read..].iter().map(|key| key.to_ordered()) {
            buffer[copied] = key;
            above_low += usize::from(low < key);
            copied += usize::from((low < key) & (key < high));
        }
        copies.extend_from_slice(&buffer[..copied]);
    }
    Between { low, high, start: keys.len() - above_low, keys: copies }
}

/// How far the scan of one chunk has come.
struct Progress {
    /// How many keys it has looked at.
    read: usize,
    /// How many of those are above the low limit.
    above_low: usize,
    /// How many of those are below the high limit too, and are now in the buffer.
    copied: usize,
}

impl Progress {
    const NONE: Self = Self { read: 0, above_low: 0, copied: 0 };
}

/// Copies the keys between the limits to `buffer`, as far as `chunk` fills whole vectors.
fn compress<S: Simd, T: Number>(
    simd: S,
    chunk: &[T],
    low: T::Ordered,
    high: T::Ordered,
    buffer: &mut [T::Ordered],
) -> Progress {
    simd.vectorize(
        #[inline(always)]
        move || {
            let progress =
                compress_by::<S, T, ROWS_AT_ONCE>(simd, chunk, low, high, buffer, Progress::NONE);
            compress_by::<S, T, 1>(simd, chunk, low, high, buffer, progress)
        },
    )
}

/// Goes on from `progress`, `ROWS` vectors at a time.
#[inline(always)]
fn compress_by<S: Simd, T: Number, const ROWS: usize>(
    simd: S,
    chunk: &[T],
    low: T::Ordered,
    high: T::Ordered,
    buffer: &mut [T::Ordered],
    progress: Progress,
) -> Progress {
    let Progress { mut read, mut above_low, mut copied } = progress;
    let lanes = lanes::<S, T::Ordered>();
    let zero = Row::<S, T::Ordered>::splat(simd, T::Ordered::ZERO);
    let minus_one = Row::<S, T::Ordered>::splat(simd, T::Ordered::MINUS_ONE);
    let mut above_in_lane = zero;
    for keys in chunk[read..].chunks_exact(ROWS * lanes) {
        // Each row with its wanted keys packed into the first lanes, and how many those are.
        let mut packed = [(zero, 0); ROWS];
        for (i, packed) in packed.iter_mut().enumerate() {
            let row = load_ordered(simd, &keys[i * lanes..]);
            let above = row.simd_gt(low);
            let within = above & row.simd_lt(high);
            // A true lane of a mask is −1 already, so counting takes one subtraction.
            above_in_lane -= above.select(minus_one, zero);
            *packed = (row.compress(within), within.to_bitmask().count_ones() as usize);
        }
        // Whole rows are stored, and each overwrites the unwanted lanes of the one before.
        let free = &mut buffer[copied..][..ROWS * lanes];
        let mut added = 0;
        for (row, wanted) in packed {
            row.store_slice(&mut free[added..][..lanes]);
            added += wanted;
        }
        read += ROWS * lanes;
        copied += added;
    }
    above_low +=
        above_in_lane.as_slice().iter().map(|&count| count.as_u64() as usize).sum::<usize>();
    Progress { read, above_low, copied }
}
