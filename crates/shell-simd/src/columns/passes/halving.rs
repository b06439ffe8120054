//! Short columns, by gaps that halve: 4, 2, 1, for example.
//!
//! This is Batcher's merge exchange (Knuth, algorithm 5.2.2 M), which is a Shellsort without
//! branches. Call the rows that lie a gap apart a *group*. The first gap is so large that each
//! group fits the registers, where a network sorts it. After that, each group of gap h consists of
//! two sorted groups of gap 2h, and a fixed list of comparators merges them. Nothing depends on the
//! keys, so no input is slow.

use fearless_simd::prelude::*;

use crate::passes::{
    Compare, Integer, Lane, Row, has_min, lanes, merge_interleaved, sort_each_lane,
};

/// The most rows that a network takes. They just fill the registers of AVX2.
pub(crate) const MAX_GROUP_HEIGHT: usize = 16;

/// Above this height, passes of insertion sort faster.
pub(crate) const fn max_height<S: Simd, K: Integer>() -> usize {
    // Where vectors have no `min` for the keys, insertion first has to convert them to floats, and
    // so it pays later.
    if has_min::<S, K>() { 64 } else { 128 }
}

/// The least power of two that cuts columns of `height` keys into groups that fit the registers.
pub(crate) fn first_gap(height: usize) -> usize {
    height.div_ceil(MAX_GROUP_HEIGHT).next_power_of_two()
}

/// The rows in each group of the first gap. There are networks only for even heights from 4 on,
/// which halves the time to compile them.
fn group_height(height: usize) -> usize {
    const MIN_GROUP_HEIGHT: usize = 4;
    height.div_ceil(first_gap(height)).next_multiple_of(2).max(MIN_GROUP_HEIGHT)
}

/// The rows that columns of `height` keys need. The caller fills the extra rows with the greatest
/// key.
pub(crate) fn padded_height(height: usize) -> usize {
    first_gap(height) * group_height(height)
}

/// Sorts the columns of `rows`. The width is a whole number of vectors, and the height is a
/// [`padded_height`].
pub(crate) fn sort<S: Simd, K: Lane>(simd: S, rows: &mut [K], width: usize) {
    let height = rows.len() / width;
    let sort_groups = match group_height(height) {
        4 => order_rows::<S, K, 4, UNSORTED>,
        6 => order_rows::<S, K, 6, UNSORTED>,
        8 => order_rows::<S, K, 8, UNSORTED>,
        10 => order_rows::<S, K, 10, UNSORTED>,
        12 => order_rows::<S, K, 12, UNSORTED>,
        14 => order_rows::<S, K, 14, UNSORTED>,
        _ => order_rows::<S, K, 16, UNSORTED>,
    };
    let gap_in_keys = first_gap(height) * width;
    sort_groups(simd, rows, gap_in_keys, 2 * gap_in_keys);
    later_passes(simd, rows, width, 1);
}

/// Takes `rows` that are sorted for their [`first_gap`], and runs the passes after that, down to
/// `last_gap`.
///
/// A pass first compares each even row of a group with the odd row below it. Then it compares each
/// odd row with the row that lies 2ᵏ − 1 rows further down its group, for falling k.
pub(crate) fn later_passes<S: Simd, K: Lane>(
    simd: S,
    rows: &mut [K],
    width: usize,
    last_gap: usize,
) {
    let height = rows.len() / width;
    let first_gap = first_gap(height);
    // If there are later passes, the groups of the first had more than 8 rows.
    let merge_groups = match group_height(height) {
        10 => order_rows::<S, K, 10, HALF_SORTED>,
        12 => order_rows::<S, K, 12, HALF_SORTED>,
        14 => order_rows::<S, K, 14, HALF_SORTED>,
        _ => order_rows::<S, K, 16, HALF_SORTED>,
    };
    let mut gap = first_gap / 2;
    while gap >= last_gap {
        // The first step, and the steps with the longest distances, only connect pairs of rows that
        // lie two first gaps apart. Those fit the registers.
        for top in (0..2 * first_gap).step_by(2 * gap) {
            merge_groups(simd, &mut rows[top * width..], gap * width, 2 * first_gap * width);
        }
        // The steps with shorter distances connect all rows, and so each goes through memory.
        let mut reach = first_gap;
        while reach > gap {
            let from_first_odd_row = &mut rows[gap * width..];
            exchange(simd, from_first_odd_row, gap * width, (reach - gap) * width);
            reach /= 2;
        }
        gap /= 2;
    }
}

/// For [`order_rows`]: the rows may be in any order.
const UNSORTED: bool = false;
/// For [`order_rows`]: the even rows are in order, and so are the odd rows.
const HALF_SORTED: bool = true;

/// Loads `N` rows into registers, puts each column in order, and stores them again.
///
/// Here a row is `row_len` keys long, which may be several neighbouring rows of the matrix. The
/// rows come in pairs that lie side by side, and each pair starts `pair_stride` keys after the one
/// before.
///
/// The bounds are checked only once, since a check for each vector makes the quantiles of 100
/// frames 5 to 13% slower.
#[inline(never)]
fn order_rows<S: Simd, K: Lane, const N: usize, const IS_HALF_SORTED: bool>(
    simd: S,
    keys: &mut [K],
    row_len: usize,
    pair_stride: usize,
) {
    const { assert!(N.is_multiple_of(2)) };
    let lanes = lanes::<S, K>();
    let last_pair = pair_stride.checked_mul(N / 2 - 1);
    let end = last_pair.and_then(|start| start.checked_add(row_len.checked_mul(2)?));
    assert!(row_len.is_multiple_of(lanes) && end.is_some_and(|end| end <= keys.len()));
    simd.vectorize(
        #[inline(always)]
        move || {
            for left in (0..row_len).step_by(lanes) {
                let place_of = |row: usize| {
                    let start = row / 2 * pair_stride + row % 2 * row_len + left;
                    start..start + lanes
                };
                let mut strip = [Row::<S, K>::splat(simd, K::MAX); N];
                for (row, vector) in strip.iter_mut().enumerate() {
                    // SAFETY: the place lies before `end`, which was checked above.
                    *vector =
                        Row::<S, K>::from_slice(simd, unsafe { keys.get_unchecked(place_of(row)) });
                }
                if IS_HALF_SORTED {
                    merge_interleaved::<S, _, N>(&mut strip);
                } else {
                    sort_each_lane::<S, _, N>(&mut strip);
                }
                for (row, vector) in strip.iter().enumerate() {
                    // SAFETY: it is the same place.
                    vector.store_slice(unsafe { keys.get_unchecked_mut(place_of(row)) });
                }
            }
        },
    );
}

/// Takes every other row of `row_len` keys, and puts each of its keys in order with the key
/// `distance` further on.
#[inline(never)]
fn exchange<S: Simd, K: Lane>(simd: S, keys: &mut [K], row_len: usize, distance: usize) {
    let lanes = lanes::<S, K>();
    simd.vectorize(
        #[inline(always)]
        move || {
            for start in (0..keys.len() - distance).step_by(2 * row_len) {
                let (above, below) = keys[start..].split_at_mut(distance);
                let above = above[..row_len].chunks_exact_mut(lanes);
                for (upper, lower) in above.zip(below.chunks_exact_mut(lanes)) {
                    let upper_keys = Row::<S, K>::from_slice(simd, upper);
                    let lower_keys = Row::<S, K>::from_slice(simd, lower);
                    let (smaller, larger) = Compare::<S>::min_max(upper_keys, lower_keys);
                    smaller.store_slice(upper);
                    larger.store_slice(lower);
                }
            }
        },
    );
}
