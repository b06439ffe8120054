//! Batcher's odd-even networks on whole rows: every lane sorts its own column.
//!
//! Rows stay in registers only if every loop unrolls, so each has a small constant count. Writing the
//! loops out with a macro runs no faster, and takes minutes to compile.

use core::hint::select_unpredictable;

use fearless_simd::prelude::*;

use super::lane::{TILE, Vector};

/// What a network can sort: rows of the instruction set `S`, or single keys if `S` is [`Scalar`].
pub(crate) trait Compare<S>: Copy {
    /// One comparator in every lane.
    fn min_max(a: Self, b: Self) -> (Self, Self);
}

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
        if const { V::LEN * size_of::<V::Element>() == 64 } {
            // At 512 bits, Intel's `min` and `max` share one port. The two XORs are one instruction,
            // and use another.
            (min, V::from_bytes(a.to_bytes() ^ b.to_bytes() ^ min.to_bytes()))
        } else {
            (min, a.larger(b))
        }
    }
}

/// Sorts each column of up to 16 rows.
#[inline(always)]
pub(crate) fn sort_columns<S, V: Compare<S>, const N: usize>(rows: &mut [V; N]) {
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
    (core::array::from_fn(|i| rows[i]), core::array::from_fn(|i| rows[TILE + i]))
}

/// Sorts each column of up to 16 rows, if the even rows are in order and so are the odd ones.
#[inline(always)]
pub(crate) fn merge_interleaved<S, V: Compare<S>, const N: usize>(rows: &mut [V; N]) {
    every_other::<S, V, N, 0, 1>(rows);
    every_other::<S, V, N, 1, 7>(rows);
    every_other::<S, V, N, 1, 3>(rows);
    every_other::<S, V, N, 1, 1>(rows);
}

/// Compares rows `FIRST`, `FIRST + 2`, … each with the one `SPAN` below.
#[inline(always)]
fn every_other<S, V: Compare<S>, const N: usize, const FIRST: usize, const SPAN: usize>(
    rows: &mut [V; N],
) {
    for pair in 0..const { (N + 1).saturating_sub(FIRST + SPAN) / 2 } {
        let upper = FIRST + 2 * pair;
        (rows[upper], rows[upper + SPAN]) = V::min_max(rows[upper], rows[upper + SPAN]);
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

/// The comparators of that merge which span `SPAN` rows.
#[inline(always)]
fn layer<S, V: Compare<S>, const N: usize, const RUN: usize, const SPAN: usize>(rows: &mut [V; N]) {
    if const { SPAN <= RUN } {
        let (uppers, count) = const { &comparators(N, RUN, SPAN) };
        for &upper in &uppers[..*count] {
            (rows[upper], rows[upper + SPAN]) = V::min_max(rows[upper], rows[upper + SPAN]);
        }
    }
}

/// The upper row of each comparator in a layer, and how many there are.
const fn comparators(rows: usize, run: usize, span: usize) -> ([usize; TILE], usize) {
    let (mut uppers, mut count) = ([0; TILE], 0);
    let mut row = 0;
    while row + span < rows && span <= run {
        if row & span == span % run && row / (2 * run) == (row + span) / (2 * run) {
            uppers[count] = row;
            count += 1;
        }
        row += 1;
    }
    (uppers, count)
}
