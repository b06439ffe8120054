//! Keys that repeat: count the frequent values, sort only the other keys, and write both back.
//!
//! The keys that are not counted are called strays.

use fearless_simd::Simd;

use super::table::Table;
use super::tally::{self, Tally};
use crate::passes::Integer;

/// Not inlined, so that only this path has the table on its stack.
#[inline(never)]
pub(crate) fn sort_with_table<S: Simd, K: Integer>(
    simd: S,
    v: &mut [K],
    passes: &impl Fn(&mut [K]),
) {
    let mut table = Table::EMPTY;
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
    let strays = gather_strays(simd, v, tally);
    passes(&mut v[..strays]);
    write_back(simd, v, strays, tally.descending(passes));
}

/// Counts keys into `tally`, moves the strays to the front, and returns how many they are.
#[inline(never)]
fn gather_strays<S: Simd, K: Integer>(simd: S, v: &mut [K], tally: &mut impl Tally<K>) -> usize {
    let (step, chunk_len) = (tally::step::<S, K>(), tally::chunk_len::<S, K>());
    // The counters have 32 bits.
    let end = v.len().min(u32::MAX as usize) / step * step;
    // If the sample misled, counting stops, and all that remains is taken for strays. Short input
    // gets a short first chunk and little slack, or it would be counted to the end regardless.
    let slack = chunk_len.min(end / 64);
    let mut chunk_end = chunk_len.min((end / 8).next_multiple_of(step));
    let (mut strays, mut done) = (0, 0);
    while done < end && strays <= done / 8 * 5 + slack {
        strays += tally.count(simd, &mut v[strays..chunk_end], done - strays);
        (done, chunk_end) = (chunk_end, end.min(chunk_end + chunk_len));
    }
    // Strays are in no order, so the last keys can close the hole that the counted ones left.
    let (counted, len) = (done - strays, v.len());
    v.copy_within(done.max(len - counted).., strays);
    len - counted
}

/// Merges the counted values into the sorted strays at the front of `v`, from the end.
#[inline(always)]
fn write_back<S: Simd, K: Integer>(
    simd: S,
    v: &mut [K],
    mut strays: usize,
    counted: impl Iterator<Item = (K, usize)>,
) {
    simd.vectorize(
        #[inline(always)]
        || {
            let mut end = v.len();
            for (value, count) in counted {
                let stay = v[..strays].partition_point(|&key| key <= value);
                end -= strays - stay;
                v.copy_within(stay..strays, end);
                v[end - count..end].fill(value);
                (end, strays) = (end - count, stay);
            }
        },
    );
}
