//! Up to a block of keys: only the pass with gap 1 is left, and it fits in registers.

use fearless_simd::prelude::*;

use super::lane::{byte_index, splice};
use super::last_pass::BLOCK_ROWS;
use super::{Lane, Row, bitonic, lanes};

/// 8-bit keys in 512 bits.
const MOST_LANES: usize = 64;

/// Sorts at most a block of keys with the smallest network that holds them.
pub(super) fn sort<S: Simd, K: Lane>(simd: S, v: &mut [K]) {
    let lanes = lanes::<S, K>();
    match v.len() {
        ..2 => {}
        len if len < lanes => {
            let mut padded = [K::MAX; MOST_LANES];
            padded[..len].copy_from_slice(v);
            sort_rows::<S, K, 2>(simd, &mut padded[..lanes]);
            v.copy_from_slice(&padded[..len]);
        }
        len if len <= 2 * lanes => sort_rows::<S, K, 2>(simd, v),
        len if len <= 4 * lanes => sort_rows::<S, K, 4>(simd, v),
        len if len <= 8 * lanes => sort_rows::<S, K, 8>(simd, v),
        len if len <= 12 * lanes => sort_rows::<S, K, 12>(simd, v),
        _ => sort_rows::<S, K, BLOCK_ROWS>(simd, v),
    }
}

/// Sorts keys that fill between half and all of `ROWS` rows.
///
/// A row that would cross the end is moved back until it fits. On the way in, the keys that it then
/// repeats become padding. On the way out it is stored first, and the rows before it overwrite them.
#[inline(never)]
fn sort_rows<S: Simd, K: Lane, const ROWS: usize>(simd: S, v: &mut [K]) {
    simd.vectorize(
        #[inline(always)]
        move || {
            let lanes = lanes::<S, K>();
            assert!(v.len() >= ROWS / 2 * lanes);
            let last_row = v.len() - lanes;
            let start = |row: usize| (row * lanes).min(last_row);
            let repeated_bytes =
                |row: usize| ((row * lanes - start(row)).min(lanes) * size_of::<K>()) as u8;
            let padding = Row::<S, K>::splat(simd, K::MAX);
            let byte_index = byte_index(simd);
            let mut rows = [padding; ROWS];
            for i in 0..ROWS / 2 {
                rows[i] = Row::<S, K>::from_slice(simd, &v[i * lanes..][..lanes]);
            }
            for i in ROWS / 2..ROWS {
                let row = Row::<S, K>::from_slice(simd, &v[start(i)..][..lanes]);
                rows[i] = splice(byte_index, i * lanes - start(i), padding, row);
            }
            if const { ROWS.is_power_of_two() } {
                bitonic::sort_block(&mut rows);
            } else if let Some((tile, rest)) = rows.split_first_chunk_mut()
                && let Some(half) = rest.first_chunk_mut()
            {
                bitonic::sort_tile_and_half(tile, half);
            }
            for i in (ROWS / 2..ROWS).rev() {
                let row = rows[i].swizzle_dyn(byte_index - repeated_bytes(i));
                row.store_slice(&mut v[start(i)..][..lanes]);
            }
            for i in 0..ROWS / 2 {
                rows[i].store_slice(&mut v[i * lanes..][..lanes]);
            }
        },
    );
}
