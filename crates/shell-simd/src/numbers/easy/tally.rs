//! What `repeats.rs` needs from a way to count values. `few.rs` and `table.rs` each offer one.

use fearless_simd::Simd;

use crate::passes::{Lane, lanes};

/// Some chosen values, and how often each has been seen. A key with any other value stays *uncounted*.
pub(crate) trait Tally<K> {
    /// Counts the keys of `v[start..]`, whose length is a multiple of [`step`] and at most [`chunk_len`].
    ///
    /// It copies the uncounted keys to the front of `v`, and returns their number. It may overwrite
    /// anything else in `v`.
    fn count<S: Simd>(&mut self, simd: S, v: &mut [K], start: usize) -> usize;

    /// The values with their counts, greatest value first. It may use `sort` to order them.
    fn descending(&mut self, sort: &impl Fn(&mut [K])) -> impl Iterator<Item = (K, usize)>;
}

/// The rows that are counted side by side. With a single sum, each addition would wait for the one before.
pub(super) const ROWS_AT_ONCE: usize = 4;

/// The most rows that an 8-bit lane can count, in whole steps. So few also stay in the first-level cache
/// while they are read once for each value.
const ROWS_IN_CHUNK: usize = i8::MAX as usize / ROWS_AT_ONCE * ROWS_AT_ONCE;

/// How many keys are counted side by side.
pub(crate) const fn step<S: Simd, K: Lane>() -> usize {
    ROWS_AT_ONCE * lanes::<S, K>()
}

/// The most keys for one call of [`Tally::count`].
pub(crate) const fn chunk_len<S: Simd, K: Lane>() -> usize {
    ROWS_IN_CHUNK * lanes::<S, K>()
}
