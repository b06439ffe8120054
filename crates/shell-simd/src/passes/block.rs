//! Sorts up to a *block* of keys in registers. A block is 16 vectors that follow each other in
//! memory.

use fearless_simd::prelude::*;

use super::bitonic;
use super::lane::{Lane, Row, TILE, byte_index, lanes, splice};
use crate::cpu::Scratch;

/// A block is two tiles, which is as much as fits in AVX2's registers.
const BLOCK_ROWS: usize = 2 * TILE;

/// The size of a block of the widest vectors, which have 64 bytes.
const MAX_BLOCK_BYTES: usize = BLOCK_ROWS * 64;

/// How many keys a block holds.
pub(super) const fn len<S: Simd, K: Lane>() -> usize {
    BLOCK_ROWS * lanes::<S, K>()
}

/// Sorts at most a block of keys with the smallest network that holds them.
pub(super) fn sort<S: Simd, K: Lane>(simd: S, v: &mut [K]) {
    let lanes = lanes::<S, K>();
    match v.len() {
        ..2 => {}
        len if len < lanes => padded(v, lanes, |v| sort_rows::<S, K, 2>(simd, v)),
        len if len <= 2 * lanes => sort_rows::<S, K, 2>(simd, v),
        len if len <= 4 * lanes => sort_rows::<S, K, 4>(simd, v),
        len if len <= 8 * lanes => sort_rows::<S, K, 8>(simd, v),
        len if const { has_tall_networks::<S, K>() } => {
            if len <= 12 * lanes {
                sort_rows::<S, K, 12>(simd, v);
            } else {
                sort_rows::<S, K, BLOCK_ROWS>(simd, v);
            }
        }
        _ => padded(v, BLOCK_ROWS * lanes, |v| sort_whole(simd, v)),
    }
}

/// Whether [`sort_rows`] is built for 12 and 16 rows. That saves the copy in [`padded`], but is
/// slow to compile. So only the commonest vector has it: eight lanes of 32 bits.
const fn has_tall_networks<S: Simd, K: Lane>() -> bool {
    size_of::<K>() == 4 && lanes::<S, K>() == 8
}

/// Sorts the first block of `v`.
#[inline(never)]
pub(super) fn sort_whole<S: Simd, K: Lane>(simd: S, v: &mut [K]) {
    simd.vectorize(
        #[inline(always)]
        || {
            let mut rows = load::<S, K, BLOCK_ROWS>(simd, v);
            bitonic::sort_block(&mut rows);
            store::<S, K, BLOCK_ROWS>(v, rows);
        },
    );
}

/// Sorts a copy of `v`, padded to `len` keys.
#[inline(always)]
fn padded<K: Lane>(v: &mut [K], len: usize, sort: impl FnOnce(&mut [K])) {
    let mut buffer = Scratch::<MAX_BLOCK_BYTES>::new();
    let keys = buffer.zeros(len);
    keys.fill(K::MAX);
    keys[..v.len()].copy_from_slice(v);
    sort(keys);
    v.copy_from_slice(&keys[..v.len()]);
}

/// Sorts keys that fill between half and all of `ROWS` rows.
///
/// A row that would cross the end is moved back until it fits. On the way in, the keys that it then
/// repeats become padding. On the way out it is stored first, and the rows before it overwrite the
/// repeated lanes. With six keys and four lanes:
///
/// ```text
/// keys    a b c d e f
/// row 0   a b c d
/// row 1       ∞ ∞ e f     loaded from index 2, not 4
/// ```
#[inline(never)]
fn sort_rows<S: Simd, K: Lane, const ROWS: usize>(simd: S, v: &mut [K]) {
    simd.vectorize(
        #[inline(always)]
        move || {
            let lanes = lanes::<S, K>();
            assert!(v.len() >= ROWS / 2 * lanes);
            let last_row = v.len() - lanes;
            let start = |row: usize| (row * lanes).min(last_row);
            let repeated_lanes = |row: usize| row * lanes - start(row);
            let repeated_bytes =
                |row: usize| (repeated_lanes(row).min(lanes) * size_of::<K>()) as u8;
            let padding = Row::<S, K>::splat(simd, K::MAX);
            let byte_index = byte_index(simd);
            let mut rows = [padding; ROWS];
            for i in 0..ROWS / 2 {
                rows[i] = Row::<S, K>::from_slice(simd, &v[i * lanes..][..lanes]);
            }
            for i in ROWS / 2..ROWS {
                let row = Row::<S, K>::from_slice(simd, &v[start(i)..][..lanes]);
                rows[i] = splice(byte_index, repeated_lanes(i), padding, row);
            }
            if const { ROWS.is_power_of_two() } {
                bitonic::sort_block(&mut rows);
            } else if let Some((tile, rest)) = rows.split_first_chunk_mut()
                && let Some(half) = rest.first_chunk_mut()
            {
                bitonic::sort_tile_and_half(tile, half);
            }
            for i in (ROWS / 2..ROWS).rev() {
                // The shuffle moves the row's keys up, past the lanes that it repeats.
                let row = rows[i].swizzle_dyn(byte_index - repeated_bytes(i));
                row.store_slice(&mut v[start(i)..][..lanes]);
            }
            for i in 0..ROWS / 2 {
                rows[i].store_slice(&mut v[i * lanes..][..lanes]);
            }
        },
    );
}

/// Loads the first `ROWS` vectors of `v`.
#[inline(always)]
pub(super) fn load<S: Simd, K: Lane, const ROWS: usize>(simd: S, v: &[K]) -> [Row<S, K>; ROWS] {
    let lanes = lanes::<S, K>();
    let v = &v[..ROWS * lanes];
    let mut rows = [Row::<S, K>::splat(simd, K::MAX); ROWS];
    for (i, row) in rows.iter_mut().enumerate() {
        *row = Row::<S, K>::from_slice(simd, &v[i * lanes..][..lanes]);
    }
    rows
}

/// Stores `rows` at the start of `v`.
#[inline(always)]
pub(super) fn store<S: Simd, K: Lane, const ROWS: usize>(v: &mut [K], rows: [Row<S, K>; ROWS]) {
    let lanes = lanes::<S, K>();
    let v = &mut v[..ROWS * lanes];
    for (i, row) in rows.iter().enumerate() {
        row.store_slice(&mut v[i * lanes..][..lanes]);
    }
}
