//! What the two ways to count have in common.

use fearless_simd::Simd;

use crate::passes::{Lane, lanes};

/// Some values, and how often each has been seen.
pub(crate) trait Tally<K> {
    /// Counts `v[start..]`, which is a multiple of [`step`] and at most [`chunk_len`] keys. The keys
    /// that were not counted move to the front of `v`, and their number is returned.
    fn count<S: Simd>(&mut self, simd: S, v: &mut [K], start: usize) -> usize;

    /// The values with their counts, greatest first.
    fn descending(&mut self, sort: &impl Fn(&mut [K])) -> impl Iterator<Item = (K, usize)>;
}

/// Rows that are compared side by side, since each addition waits for the one before.
pub(super) const ROWS_AT_ONCE: usize = 4;

pub(crate) const fn step<S: Simd, K: Lane>() -> usize {
    ROWS_AT_ONCE * lanes::<S, K>()
}

/// A chunk stays in the first-level cache, and an 8-bit lane can count its rows.
pub(crate) const fn chunk_len<S: Simd, K: Lane>() -> usize {
    124 * lanes::<S, K>()
}
