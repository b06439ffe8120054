//! Batcher's odd-even networks on whole rows: every lane sorts its own column.
//!
//! A network is a fixed list of *comparators*. Each takes two rows, and leaves the smaller key of
//! every lane in the upper row and the larger key in the lower one. Nothing branches on the keys.
//!
//! Rows stay in registers only if every loop unrolls, so each has a small constant count. They are
//! not written out by a macro, which would take minutes to compile and gain no speed.

use core::hint::select_unpredictable;

use fearless_simd::prelude::*;

use super::lane::{TILE, Vector, vector_bits};

/// What a network can sort: rows of the instruction set `S`, or single keys if `S` is [`Scalar`].
pub(crate) trait Compare<S>: Copy {
    /// One comparator: returns the smaller and the larger key of every lane.
    fn min_max(a: Self, b: Self) -> (Self, Self);
}

/// Stands in for an instruction set where a network sorts single keys, with conditional moves.
pub(crate) struct Scalar;

impl<K: Copy + PartialOrd> Compare<Scalar> for K {
    #[inline(always)]
    fn min_max(a: Self, b: Self) -> (Self, Self) {
        (select_unpredictable(b < a, b, a), select_unpredictable(b < a, a, b))
    }
}

impl<S: Simd, V: Vector<S>> Compare<S> for V {
    #[inline(always)]
    fn min_max(a: Self, b: Self) -> (Self, Self) {
        let min = a.smaller(b);
        if const { vector_bits::<S>() == 512 } {
            // The larger key is `a ^ b ^ min`. At 512 bits, Intel's `min` and `max` share one port.
            // The two XORs are one instruction, and use another port.
            (min, V::from_bytes(a.to_bytes() ^ b.to_bytes() ^ min.to_bytes()))
        } else {
            (min, a.larger(b))
        }
    }
}

/// Sorts each column of up to 16 rows.
#[inline(always)]
pub(crate) fn sort_each_lane<S, V: Compare<S>, const N: usize>(rows: &mut [V; N]) {
    merge_runs::<S, V, N, 1>(rows);
    merge_runs::<S, V, N, 2>(rows);
    merge_runs::<S, V, N, 4>(rows);
    merge_runs::<S, V, N, 8>(rows);
}

/// Merges two tiles with sorted columns into the smaller and the larger half of each column.
#[inline(always)]
pub(crate) fn merge_columns<S, V: Compare<S>>(
    upper: [V; TILE],
    lower: [V; TILE],
) -> ([V; TILE], [V; TILE]) {
    let mut rows = [upper[0]; 2 * TILE];
    rows[..TILE].copy_from_slice(&upper);
    rows[TILE..].copy_from_slice(&lower);
    merge_runs::<S, V, { 2 * TILE }, TILE>(&mut rows);
    let smaller = core::array::from_fn(|i| rows[i]);
    let larger = core::array::from_fn(|i| rows[TILE + i]);
    (smaller, larger)
}

/// Sorts each column of up to 16 rows, if the even rows are in order and so are the odd ones.
///
/// These are the last steps of Batcher's merge exchange, whose offsets are one less than a power of
/// two.
#[inline(always)]
pub(crate) fn merge_interleaved<S, V: Compare<S>, const N: usize>(rows: &mut [V; N]) {
    every_other::<S, V, N, 0, 1>(rows);
    every_other::<S, V, N, 1, 7>(rows);
    every_other::<S, V, N, 1, 3>(rows);
    every_other::<S, V, N, 1, 1>(rows);
}

/// Compares rows `FIRST`, `FIRST + 2`, … each with the row that is `OFFSET` further down.
#[inline(always)]
fn every_other<S, V: Compare<S>, const N: usize, const FIRST: usize, const OFFSET: usize>(
    rows: &mut [V; N],
) {
    // As many pairs as have their lower row within the `N` rows.
    for pair in 0..const { N.saturating_sub(FIRST + OFFSET).div_ceil(2) } {
        let upper = FIRST + 2 * pair;
        (rows[upper], rows[upper + OFFSET]) = V::min_max(rows[upper], rows[upper + OFFSET]);
    }
}

/// Merges neighbouring sorted runs of `RUN` rows in pairs.
#[inline(always)]
fn merge_runs<S, V: Compare<S>, const N: usize, const RUN: usize>(rows: &mut [V; N]) {
    if const { RUN < N } {
        layer::<S, V, N, RUN, 8>(rows);
        layer::<S, V, N, RUN, 4>(rows);
        layer::<S, V, N, RUN, 2>(rows);
        layer::<S, V, N, RUN, 1>(rows);
    }
}

/// Runs those comparators of [`merge_runs`] whose two rows are `OFFSET` apart.
#[inline(always)]
fn layer<S, V: Compare<S>, const N: usize, const RUN: usize, const OFFSET: usize>(
    rows: &mut [V; N],
) {
    if const { OFFSET <= RUN } {
        let layer = const { &Layer::new(N, RUN, OFFSET) };
        for &upper in &layer.upper_rows[..layer.len] {
            (rows[upper], rows[upper + OFFSET]) = V::min_max(rows[upper], rows[upper + OFFSET]);
        }
    }
}

/// The comparators of one [`layer`], which are worked out at compile time.
struct Layer {
    /// The upper row of each comparator. Among 16 rows there are at most 8.
    upper_rows: [usize; TILE],
    len: usize,
}

impl Layer {
    /// For example, two runs of 4 rows are merged by these three layers:
    ///
    /// ```text
    /// offset 4:  0-4  1-5  2-6  3-7
    /// offset 2:  2-4  3-5
    /// offset 1:  1-2  3-4  5-6
    /// ```
    const fn new(rows: usize, run: usize, offset: usize) -> Self {
        let mut layer = Self { upper_rows: [0; TILE], len: 0 };
        let mut upper = 0;
        while upper + offset < rows && offset <= run {
            // Count the rows in groups of `offset`. The first layer compares each even group with
            // the next group, and the later layers each odd one.
            let is_in_even_group = (upper / offset).is_multiple_of(2);
            let is_first_layer = offset == run;
            let stays_in_its_merge = upper / (2 * run) == (upper + offset) / (2 * run);
            if is_in_even_group == is_first_layer && stays_in_its_merge {
                layer.upper_rows[layer.len] = upper;
                layer.len += 1;
            }
            upper += 1;
        }
        layer
    }
}
