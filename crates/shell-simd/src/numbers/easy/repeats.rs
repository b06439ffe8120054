//! Sorts keys that repeat: it counts the frequent values, sorts only the other keys, and writes
//! both back.
//!
//! ```text
//! input               5 9 5 2 5 7 7 5
//! count 5 and 7       9 2 . . . . . .     four 5s and two 7s
//! sort the uncounted  2 9 . . . . . .
//! write back          2 5 5 5 5 7 7 9
//! ```

use fearless_simd::Simd;

use super::table::HashTally;
use crate::passes::{Integer, Lane, lanes};

/// Some chosen values, and how often each has been seen. A key with any other value stays
/// *uncounted*.
///
/// `frequent.rs` and `table.rs` each implement it.
pub(crate) trait Tally<K> {
    /// Counts the keys of `v[start..]`, whose length is a multiple of [`step`] and at most
    /// [`chunk_len`].
    ///
    /// It copies the uncounted keys to the front of `v`, and returns their number. It may overwrite
    /// anything else in `v`.
    fn count<S: Simd>(&mut self, simd: S, v: &mut [K], start: usize) -> usize;

    /// The values with their counts, greatest value first. It may use `sort` to order them.
    fn descending(&mut self, sort: &impl Fn(&mut [K])) -> impl Iterator<Item = (K, usize)>;
}

/// The rows that are counted side by side. With a single sum, each addition would wait for the one
/// before.
pub(super) const ROWS_AT_ONCE: usize = 4;

/// The most rows that an 8-bit lane can count, in whole steps. So few also stay in the first-level
/// cache while they are read once for each value.
const ROWS_IN_CHUNK: usize = i8::MAX as usize / ROWS_AT_ONCE * ROWS_AT_ONCE;

/// How many keys are counted side by side.
pub(crate) const fn step<S: Simd, K: Lane>() -> usize {
    ROWS_AT_ONCE * lanes::<S, K>()
}

/// The most keys for one call of [`Tally::count`].
pub(crate) const fn chunk_len<S: Simd, K: Lane>() -> usize {
    ROWS_IN_CHUNK * lanes::<S, K>()
}

/// [`sort`] with a hash table as its tally. It is not inlined, so that only this path has the table
/// on its stack.
#[inline(never)]
pub(crate) fn sort_with_table<S: Simd, K: Integer>(
    simd: S,
    v: &mut [K],
    passes: &impl Fn(&mut [K]),
) {
    let mut table = HashTally::EMPTY;
    table.choose_values(v);
    sort(simd, v, &mut table, passes);
}

/// Sorts `v`, given the sort for the keys that `tally` does not count.
#[inline(always)]
pub(crate) fn sort<S: Simd, K: Integer>(
    simd: S,
    v: &mut [K],
    tally: &mut impl Tally<K>,
    passes: &impl Fn(&mut [K]),
) {
    let uncounted = count_keys(simd, v, tally);
    passes(&mut v[..uncounted]);
    write_back(simd, v, uncounted, tally.descending(passes));
}

/// Counts keys into `tally`, moves the uncounted keys to the front, and returns how many those are.
///
/// If the sample misled and too few keys are counted, it stops. All remaining keys then stay
/// uncounted.
#[inline(never)]
fn count_keys<S: Simd, K: Integer>(simd: S, v: &mut [K], tally: &mut impl Tally<K>) -> usize {
    /// Counting goes on while at most this many eighths of the keys stay uncounted. That is a
    /// little more than the half which the sample may have shown.
    const MAX_UNCOUNTED_EIGHTHS: usize = 5;
    /// The first chunk is at most one part in this many of the input. Otherwise short input would
    /// be counted to its end before the first chance to stop.
    const FIRST_CHUNK_DIVISOR: usize = 8;
    /// For the same reason, the allowance for an unlucky start is at most one part in this many.
    const ALLOWANCE_DIVISOR: usize = 64;

    let len = v.len();
    let step = step::<S, K>();
    let chunk_len = chunk_len::<S, K>();
    // A tally takes whole steps, and its counters have 32 bits.
    let end = len.min(u32::MAX as usize) / step * step;
    let allowance = chunk_len.min(end / ALLOWANCE_DIVISOR);

    // The keys before `done` have been read. The uncounted ones among them are at the front, and
    // the counted ones have left a hole behind those.
    let mut done = 0;
    let mut uncounted = 0;
    let mut chunk_end = chunk_len.min((end / FIRST_CHUNK_DIVISOR).next_multiple_of(step));
    while done < end && uncounted <= done / 8 * MAX_UNCOUNTED_EIGHTHS + allowance {
        let hole_len = done - uncounted;
        uncounted += tally.count(simd, &mut v[uncounted..chunk_end], hole_len);
        done = chunk_end;
        chunk_end = end.min(chunk_end + chunk_len);
    }

    // The uncounted keys are in no order, so the last of the unread keys can fill the hole.
    let counted = done - uncounted;
    let filling_start = done.max(len - counted);
    v.copy_within(filling_start.., uncounted);
    len - counted
}

/// Merges the `counted` values, greatest first, with the `uncounted` sorted keys at the front of
/// `v`. It fills `v` from the end.
#[inline(always)]
fn write_back<S: Simd, K: Integer>(
    simd: S,
    v: &mut [K],
    mut uncounted: usize,
    counted: impl Iterator<Item = (K, usize)>,
) {
    simd.vectorize(
        #[inline(always)]
        || {
            // The keys from `end` on are in their places.
            let mut end = v.len();
            for (value, count) in counted {
                // First come the uncounted keys that are greater than the value, then its copies.
                let first_greater = v[..uncounted].partition_point(|&key| key <= value);
                end -= uncounted - first_greater;
                v.copy_within(first_greater..uncounted, end);
                uncounted = first_greater;

                v[end - count..end].fill(value);
                end -= count;
            }
        },
    );
}
