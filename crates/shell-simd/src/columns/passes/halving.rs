//! Short columns, by gaps that halve. This is Batcher's merge exchange (Knuth, algorithm 5.2.2 M), which is a
//! Shellsort: once a column is 2h-sorted, a fixed set of exchanges h-sorts it. Nothing depends on the keys.

use fearless_simd::prelude::*;

use crate::passes::has_min;
use crate::passes::{Compare, merge_interleaved, sort_columns};
use crate::passes::{Integer, Lane, Row, lanes};

/// Above this height, passes of insertion are faster. Lanes without a `min` must be converted for those.
pub(super) const fn tallest<S: Simd, K: Integer>() -> usize {
    if has_min::<S, K>() { 64 } else { 128 }
}

/// The first gap, and the rows in each of its slices: an even number that fits the registers.
fn shape(height: usize) -> (usize, usize) {
    let gap = height.div_ceil(16).next_power_of_two();
    (gap, height.div_ceil(gap).next_multiple_of(2).max(4))
}

/// The rows that [`sort`] needs for columns of `height` keys.
pub(super) fn room(height: usize) -> usize {
    let (gap, slice) = shape(height);
    gap * slice
}

/// Sorts the columns of `rows`, whose number is a [`room`].
pub(super) fn sort<S: Simd, K: Lane>(simd: S, rows: &mut [K], width: usize) {
    let height = rows.len() / width;
    let (first_gap, slice) = shape(height);
    let stride = 2 * first_gap * width;
    let sort_slice = match slice {
        4 => in_registers::<S, K, 4, false>,
        6 => in_registers::<S, K, 6, false>,
        8 => in_registers::<S, K, 8, false>,
        10 => in_registers::<S, K, 10, false>,
        12 => in_registers::<S, K, 12, false>,
        14 => in_registers::<S, K, 14, false>,
        _ => in_registers::<S, K, 16, false>,
    };
    // With more than one slice, each has over 8 rows.
    let merge_slices = match slice {
        10 => in_registers::<S, K, 10, true>,
        12 => in_registers::<S, K, 12, true>,
        14 => in_registers::<S, K, 14, true>,
        _ => in_registers::<S, K, 16, true>,
    };
    sort_slice(simd, rows, first_gap * width, stride);
    for gap in (0..first_gap.ilog2()).rev().map(|power| 1 << power) {
        for top in (0..2 * first_gap).step_by(2 * gap) {
            merge_slices(simd, &mut rows[top * width..], gap * width, stride);
        }
        // The exchanges over shorter distances leave the rows of one load, and so go through memory.
        for reach in (gap.ilog2() + 1..=first_gap.ilog2()).rev().map(|power| 1 << power) {
            exchange(simd, &mut rows[gap * width..], gap * width, (reach - gap) * width);
        }
    }
}

/// Sorts each of the first `run` columns of the `N` rows that start at 0, `run`, `stride`, `stride + run`, ….
/// If `MERGES`, the even rows are in order, and so are the odd ones.
#[inline(never)]
fn in_registers<S: Simd, K: Lane, const N: usize, const MERGES: bool>(
    simd: S,
    rows: &mut [K],
    run: usize,
    stride: usize,
) {
    let lanes = lanes::<S, K>();
    let reach =
        stride.checked_mul(N / 2 - 1).and_then(|last| last.checked_add(run.checked_mul(2)?));
    assert!(run.is_multiple_of(lanes) && reach.is_some_and(|reach| reach <= rows.len()));
    simd.vectorize(
        #[inline(always)]
        move || {
            for left in (0..run).step_by(lanes) {
                let start = |i: usize| i / 2 * stride + i % 2 * run + left;
                let mut strip = [Row::<S, K>::splat(simd, K::MAX); N];
                for (i, row) in strip.iter_mut().enumerate() {
                    // SAFETY: it ends within `reach`, which was checked.
                    *row = Row::<S, K>::from_slice(simd, unsafe {
                        rows.get_unchecked(start(i)..start(i) + lanes)
                    });
                }
                if MERGES {
                    merge_interleaved::<S, _, N>(&mut strip);
                } else {
                    sort_columns::<S, _, N>(&mut strip);
                }
                for (i, row) in strip.iter().enumerate() {
                    // SAFETY: the same.
                    row.store_slice(unsafe { rows.get_unchecked_mut(start(i)..start(i) + lanes) });
                }
            }
        },
    );
}

/// Takes every other `run` of keys, and orders each key with the one `distance` further on.
#[inline(never)]
fn exchange<S: Simd, K: Lane>(simd: S, v: &mut [K], run: usize, distance: usize) {
    let lanes = lanes::<S, K>();
    simd.vectorize(
        #[inline(always)]
        move || {
            for start in (0..v.len() - distance).step_by(2 * run) {
                let (above, below) = v[start..].split_at_mut(distance);
                let above = above[..run].chunks_exact_mut(lanes);
                for (a, b) in above.zip(below.chunks_exact_mut(lanes)) {
                    let load = |keys: &[K]| Row::<S, K>::from_slice(simd, keys);
                    let (min, max) = Compare::<S>::min_max(load(a), load(b));
                    min.store_slice(a);
                    max.store_slice(b);
                }
            }
        },
    );
}
