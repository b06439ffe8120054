//! Counts a few values, by comparing each with every key, a vector at a time.

use fearless_simd::prelude::*;

use super::repeats::{ROWS_AT_ONCE, Tally, step};
use crate::passes::{Integer, lanes};

/// With more values than about this, a hash table is faster than a comparison for each.
pub(crate) const MAX_FREQUENT_VALUES: usize = 32;

/// A few values in ascending order, and their counts. The first `len` of each array are in use.
pub(crate) struct FrequentValues<K> {
    values: [K; MAX_FREQUENT_VALUES],
    counts: [u32; MAX_FREQUENT_VALUES],
    len: usize,
}

impl<K: Integer> FrequentValues<K> {
    pub(crate) fn new(ascending: impl Iterator<Item = K>) -> Self {
        let mut frequent = Self {
            values: [K::MAX; MAX_FREQUENT_VALUES],
            counts: [0; MAX_FREQUENT_VALUES],
            len: 0,
        };
        for (slot, value) in frequent.values.iter_mut().zip(ascending) {
            *slot = value;
            frequent.len += 1;
        }
        frequent
    }
}

impl<K: Integer> Tally<K> for FrequentValues<K> {
    #[inline(always)]
    fn count<S: Simd>(&mut self, simd: S, v: &mut [K], start: usize) -> usize {
        simd.vectorize(
            #[inline(always)]
            || {
                let values = &self.values[..self.len];
                let mut uncounted = v.len() - start;
                for (&value, total) in values.iter().zip(&mut self.counts) {
                    let count = occurrences(simd, &v[start..], value);
                    *total += count;
                    uncounted -= count as usize;
                }
                if uncounted > 0 {
                    move_uncounted(simd, v, start, values);
                }
                uncounted
            },
        )
    }

    fn descending(&mut self, _: &impl Fn(&mut [K])) -> impl Iterator<Item = (K, usize)> {
        (0..self.len).rev().map(|index| (self.values[index], self.counts[index] as usize))
    }
}

/// How many keys of `chunk` equal `value`.
#[inline(always)]
fn occurrences<S: Simd, K: Integer>(simd: S, chunk: &[K], value: K) -> u32 {
    let zero = K::Row::<S>::splat(simd, K::ZERO);
    let one = K::Row::<S>::splat(simd, K::from_u64(1));
    let mut counts = [zero; ROWS_AT_ONCE];
    for rows in chunk.chunks_exact(step::<S, K>()) {
        for (count, row) in counts.iter_mut().zip(rows.chunks_exact(lanes::<S, K>())) {
            *count += K::Row::<S>::from_slice(simd, row).simd_eq(value).select(one, zero);
        }
    }
    let [a, b, c, d] = counts;
    let count_in_lane = a + b + c + d;
    count_in_lane.as_slice().iter().map(|&count| count.as_u64() as u32).sum()
}

/// Moves the keys of `v[start..]` that are none of `values` to the front.
#[inline(always)]
fn move_uncounted<S: Simd, K: Integer>(simd: S, v: &mut [K], start: usize, values: &[K]) {
    let lanes = lanes::<S, K>();
    let mut moved = 0;
    for at in (start..v.len()).step_by(step::<S, K>()) {
        let keys = &v[at..][..step::<S, K>()];
        let mut rows = [K::Row::<S>::splat(simd, K::MAX); ROWS_AT_ONCE];
        for (row, keys) in rows.iter_mut().zip(keys.chunks_exact(lanes)) {
            *row = K::Row::<S>::from_slice(simd, keys);
        }
        let mut counted = [<K::Row<S> as SimdBase<S>>::Mask::splat(simd, false); ROWS_AT_ONCE];
        for &value in values {
            for (counted, row) in counted.iter_mut().zip(rows) {
                *counted |= row.simd_eq(value);
            }
        }
        for (row, counted) in rows.into_iter().zip(counted) {
            let uncounted = !counted;
            // `compress` packs the uncounted keys into the first lanes. The whole vector is stored,
            // but its other lanes land on keys that have been read already.
            row.compress(uncounted).store_slice(&mut v[moved..][..lanes]);
            moved += uncounted.to_bitmask().count_ones() as usize;
        }
    }
}
