//! Bitonic networks, which also compare across lanes. Only the pass with gap 1 needs them.
//!
//! Each step is written out for up to 16 rows and 64 lanes, and drops out where there are fewer.

use fearless_simd::prelude::*;

use super::lane::{TILE, Vector};
use super::network::{Compare, sort_columns};

/// Sorts the keys of 2, 4, 8 or 16 rows, read row by row.
///
/// Until the end the keys count column by column, since comparing rows needs no shuffle.
#[inline(always)]
pub(super) fn sort_block<S: Simd, V: Vector<S>, const N: usize>(rows: &mut [V; N]) {
    sort_columns::<S, V, N>(rows);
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

/// The same for 12 rows, as a tile and half a tile.
#[inline(always)]
pub(super) fn sort_tile_and_half<S: Simd, V: Vector<S>>(
    tile: &mut [V; TILE],
    half: &mut [V; TILE / 2],
) {
    sort_block(tile);
    sort_block(half);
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
) -> [[V; TILE]; 2] {
    let mut larger = back;
    for i in 0..TILE {
        (front[i], larger[i]) = V::min_max(front[i], back[TILE - 1 - i].reverse());
    }
    [front, larger]
}

/// Sorts rows whose keys, read row by row, are bitonic.
#[inline(always)]
pub(super) fn sort_bitonic<S: Simd, V: Vector<S>, const N: usize>(rows: &mut [V; N]) {
    clean_rows(rows);
    for [a, b] in rows.as_chunks_mut().0 {
        // Each interleave brings the next smaller distance between the rows; the last restores order.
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
            let (key, image) = (rows[i], rows[N - 1 - i].swizzle_dyn(mirror));
            rows[i] = min_or_max(key, image, in_second_run);
            rows[N - 1 - i] = min_or_max(key, image, !in_second_run).swizzle_dyn(mirror);
        }
        compare_lanes::<S, V, N, RUN, 16>(rows);
        compare_lanes::<S, V, N, RUN, 8>(rows);
        compare_lanes::<S, V, N, RUN, 4>(rows);
        compare_lanes::<S, V, N, RUN, 2>(rows);
        compare_lanes::<S, V, N, RUN, 1>(rows);
        clean_rows(rows);
    }
}

/// Orders lanes that are `SPAN` apart, if that is within a run.
#[inline(always)]
fn compare_lanes<S: Simd, V: Vector<S>, const N: usize, const RUN: usize, const SPAN: usize>(
    rows: &mut [V; N],
) {
    if const { SPAN < RUN } {
        let takes_max = lanes_with_bit::<S, V, SPAN>(rows[0].token());
        let partner = lane_xor::<S, V>(rows[0].token(), SPAN);
        // In two halves: a loop of 16 is too long for the compiler to unroll on AVX2.
        let (front, back) = rows.split_at_mut(N / 2);
        exchange_lanes(front, partner, takes_max);
        exchange_lanes(back, partner, takes_max);
    }
}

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

/// Not through [`Compare`]: a plain `max` can take the mask itself.
#[inline(always)]
fn min_or_max<S: Simd, V: Vector<S>>(a: V, b: V, takes_max: V::Mask) -> V {
    takes_max.select(a.larger(b), a.smaller(b))
}

/// Sorts each column, given that it is bitonic.
#[inline(always)]
fn clean_rows<S: Simd, V: Vector<S>, const N: usize>(rows: &mut [V; N]) {
    compare_rows::<S, V, N, 8>(rows);
    compare_rows::<S, V, N, 4>(rows);
    compare_rows::<S, V, N, 2>(rows);
    compare_rows::<S, V, N, 1>(rows);
}

#[inline(always)]
fn compare_rows<S: Simd, V: Vector<S>, const N: usize, const SPAN: usize>(rows: &mut [V; N]) {
    if const { SPAN < N } {
        for pair in 0..N / 2 {
            let i = pair / SPAN * 2 * SPAN + pair % SPAN;
            (rows[i], rows[i + SPAN]) = V::min_max(rows[i], rows[i + SPAN]);
        }
    }
}

/// A perfect shuffle of all keys. log₂ N of them turn column order into row order.
#[inline(always)]
fn riffle<S: Simd, V: Vector<S>, const N: usize, const DONE: usize>(rows: &mut [V; N]) {
    if const { DONE < N } {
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

#[inline(always)]
fn lanes_with_bit<S: Simd, V: Vector<S>, const BIT: usize>(simd: S) -> V::Mask {
    V::from_fn(simd, |lane| (lane & BIT != 0).into()).simd_eq(V::splat(simd, true.into()))
}
