//! Bitonic networks, which also compare across lanes. Only the pass with gap 1 needs them.
//!
//! A sequence is *bitonic* if it rises and then falls, as 1 4 7 6 2 does, or is a rotation of one
//! that does. A sorted run followed by a reversed one is bitonic. Comparing each key of the first
//! half with its counterpart in the second leaves two bitonic halves, with all the smaller keys in
//! the first. Repeating that within the halves sorts the sequence.
//!
//! Each step is written out for up to 16 rows and 64 lanes, and drops out where there are fewer.

use fearless_simd::prelude::*;

use super::lane::{TILE, Vector};
use super::network::{Compare, sort_each_lane};

/// Sorts the keys of 2, 4, 8 or 16 rows, read row by row.
///
/// It first sorts the keys in the order of the columns, since comparing rows needs no shuffle. The
/// riffles then turn that into the order of the rows:
///
/// ```text
/// 0 2 4 6   becomes   0 1 2 3
/// 1 3 5 7             4 5 6 7
/// ```
#[inline(always)]
pub(super) fn sort_block<S: Simd, V: Vector<S>, const N: usize>(rows: &mut [V; N]) {
    sort_each_lane::<S, V, N>(rows);
    merge_lanes::<S, V, N, 1>(rows);
    merge_lanes::<S, V, N, 2>(rows);
    merge_lanes::<S, V, N, 4>(rows);
    merge_lanes::<S, V, N, 8>(rows);
    merge_lanes::<S, V, N, 16>(rows);
    merge_lanes::<S, V, N, 32>(rows);
    riffle::<S, V, N, 1>(rows);
    riffle::<S, V, N, 2>(rows);
    riffle::<S, V, N, 4>(rows);
    riffle::<S, V, N, 8>(rows);
}

/// Sorts the keys of 12 rows, which come as a tile and half a tile.
#[inline(always)]
pub(super) fn sort_tile_and_half<S: Simd, V: Vector<S>>(
    tile: &mut [V; TILE],
    half: &mut [V; TILE / 2],
) {
    sort_block(tile);
    sort_block(half);
    // As in `split`, but only the lower half of the tile can hold keys that belong in `half`.
    let before = *half;
    for (i, larger) in half.iter_mut().enumerate() {
        let row = &mut tile[TILE / 2 + i];
        (*row, *larger) = V::min_max(*row, before[TILE / 2 - 1 - i].reverse());
    }
    sort_bitonic(tile);
    sort_bitonic(half);
}

/// Splits the keys of two sorted tiles into the smaller and the larger half. Each comes out
/// bitonic, for [`sort_bitonic`].
#[inline(always)]
pub(super) fn split<S: Simd, V: Vector<S>>(
    mut front: [V; TILE],
    back: [V; TILE],
) -> ([V; TILE], [V; TILE]) {
    let mut larger = back;
    for i in 0..TILE {
        (front[i], larger[i]) = V::min_max(front[i], back[TILE - 1 - i].reverse());
    }
    (front, larger)
}

/// Sorts rows whose keys, read row by row, are bitonic.
#[inline(always)]
pub(super) fn sort_bitonic<S: Simd, V: Vector<S>, const N: usize>(rows: &mut [V; N]) {
    sort_bitonic_columns(rows);
    for [a, b] in rows.as_chunks_mut().0 {
        // Each interleave brings the next smaller distance between the rows; the last restores
        // order.
        for _ in 0..V::LEN.ilog2() {
            let (low, high) = a.interleave(*b);
            (*a, *b) = V::min_max(low, high);
        }
        (*a, *b) = a.interleave(*b);
    }
}

/// Merges neighbouring sorted runs of `RUN` columns in pairs.
#[inline(always)]
fn merge_lanes<S: Simd, V: Vector<S>, const N: usize, const RUN: usize>(rows: &mut [V; N]) {
    if const { RUN < V::LEN } {
        // Each key meets its mirror image in the other run.
        let in_second_run = lanes_with_bit::<S, V, RUN>(rows[0].token());
        let mirror = lane_xor::<S, V>(rows[0].token(), 2 * RUN - 1);
        for i in 0..N / 2 {
            let key = rows[i];
            let image = rows[N - 1 - i].swizzle_dyn(mirror);
            rows[i] = min_or_max(key, image, in_second_run);
            rows[N - 1 - i] = min_or_max(key, image, !in_second_run).swizzle_dyn(mirror);
        }
        compare_lanes::<S, V, N, RUN, 16>(rows);
        compare_lanes::<S, V, N, RUN, 8>(rows);
        compare_lanes::<S, V, N, RUN, 4>(rows);
        compare_lanes::<S, V, N, RUN, 2>(rows);
        compare_lanes::<S, V, N, RUN, 1>(rows);
        sort_bitonic_columns(rows);
    }
}

/// Orders lanes that are `OFFSET` apart, if that is within a run.
#[inline(always)]
fn compare_lanes<S: Simd, V: Vector<S>, const N: usize, const RUN: usize, const OFFSET: usize>(
    rows: &mut [V; N],
) {
    if const { OFFSET < RUN } {
        let takes_max = lanes_with_bit::<S, V, OFFSET>(rows[0].token());
        let partner = lane_xor::<S, V>(rows[0].token(), OFFSET);
        // In two halves: a loop of 16 is too long for the compiler to unroll on AVX2.
        let (front, back) = rows.split_at_mut(N / 2);
        exchange_lanes(front, partner, takes_max);
        exchange_lanes(back, partner, takes_max);
    }
}

/// Compares each lane with its `partner` in the same row. The lanes of `takes_max` keep the larger
/// key.
#[inline(always)]
fn exchange_lanes<S: Simd, V: Vector<S>>(
    rows: &mut [V],
    partner: V::ByteVector,
    takes_max: V::Mask,
) {
    for row in rows {
        *row = min_or_max(*row, row.swizzle_dyn(partner), takes_max);
    }
}

/// The larger key in the lanes of `takes_max`, and the smaller in the others. It does not use
/// [`Compare`], because a plain `max` instruction can apply the mask itself.
#[inline(always)]
fn min_or_max<S: Simd, V: Vector<S>>(a: V, b: V, takes_max: V::Mask) -> V {
    takes_max.select(a.larger(b), a.smaller(b))
}

/// Sorts each column, given that it is bitonic.
#[inline(always)]
fn sort_bitonic_columns<S: Simd, V: Vector<S>, const N: usize>(rows: &mut [V; N]) {
    compare_rows::<S, V, N, 8>(rows);
    compare_rows::<S, V, N, 4>(rows);
    compare_rows::<S, V, N, 2>(rows);
    compare_rows::<S, V, N, 1>(rows);
}

/// In each group of `2 * OFFSET` rows, compares the rows of the first half with those of the
/// second.
#[inline(always)]
fn compare_rows<S: Simd, V: Vector<S>, const N: usize, const OFFSET: usize>(rows: &mut [V; N]) {
    if const { OFFSET < N } {
        for pair in 0..N / 2 {
            let group_start = pair / OFFSET * 2 * OFFSET;
            let upper = group_start + pair % OFFSET;
            (rows[upper], rows[upper + OFFSET]) = V::min_max(rows[upper], rows[upper + OFFSET]);
        }
    }
}

/// Interleaves the first half of the keys with the second, as in a riffle of cards. It takes log₂ N
/// riffles to turn column order into row order, so one runs only if there are more than `IF_ABOVE`
/// rows.
#[inline(always)]
fn riffle<S: Simd, V: Vector<S>, const N: usize, const IF_ABOVE: usize>(rows: &mut [V; N]) {
    if const { IF_ABOVE < N } {
        let before = *rows;
        for i in 0..N / 2 {
            (rows[2 * i], rows[2 * i + 1]) = before[i].interleave(before[N / 2 + i]);
        }
    }
}

/// The byte shuffle that gives lane `i` the key of lane `i ^ pattern`.
#[inline(always)]
fn lane_xor<S: Simd, V: Vector<S>>(simd: S, pattern: usize) -> V::ByteVector {
    V::ByteVector::from_fn(simd, |byte| (byte ^ (pattern * size_of::<V::Element>())) as u8)
}

/// The mask of the lanes whose index has `BIT` set.
#[inline(always)]
fn lanes_with_bit<S: Simd, V: Vector<S>, const BIT: usize>(simd: S) -> V::Mask {
    let one_if_set = V::from_fn(simd, |lane| (lane & BIT != 0).into());
    let ones = V::splat(simd, true.into());
    one_if_set.simd_eq(ones)
}
