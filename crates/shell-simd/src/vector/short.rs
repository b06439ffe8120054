//! Up to a block of keys: only the pass with gap 1 is left, and it fits in registers.

use fearless_simd::prelude::*;

use super::last_pass::{self, BLOCK_ROWS};
use super::{Lane, Row, bitonic, lanes};

/// 8-bit keys in 512 bits.
const MOST_LANES: usize = 64;

/// Sorts at most a block of keys with the smallest network that holds them.
pub(super) fn sort<S: Simd, K: Lane>(simd: S, v: &mut [K]) {
    let lanes = lanes::<S, K>();
    match v.len() {
        ..2 => {}
        len if len < lanes => {
            padded::<K, MOST_LANES>(v, |row| sort_rows::<S, K, 2>(simd, &mut row[..lanes]));
        }
        len if len <= 2 * lanes => sort_rows::<S, K, 2>(simd, v),
        len if len <= 4 * lanes => sort_rows::<S, K, 4>(simd, v),
        len if len <= 8 * lanes => sort_rows::<S, K, 8>(simd, v),
        _ => {
            padded::<K, { BLOCK_ROWS * MOST_LANES }>(v, |block| last_pass::sort_block(simd, block));
        }
    }
}

/// Sorts a copy of `v` that is padded to `LEN` keys.
fn padded<K: Lane, const LEN: usize>(v: &mut [K], sort: impl FnOnce(&mut [K])) {
    let mut buffer = [K::MAX; LEN];
    buffer[..v.len()].copy_from_slice(v);
    sort(&mut buffer);
    v.copy_from_slice(&buffer[..v.len()]);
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
            let byte_index = S::u8s::from_fn(simd, |i| i as u8);
            let mut rows = [padding; ROWS];
            for i in 0..ROWS {
                rows[i] = Row::<S, K>::from_slice(simd, &v[start(i)..][..lanes]);
                if i >= ROWS / 2 {
                    let repeated = byte_index.simd_lt(repeated_bytes(i));
                    rows[i] =
                        Bytes::from_bytes(repeated.select(padding.to_bytes(), rows[i].to_bytes()));
                }
            }
            bitonic::sort_block(&mut rows);
            for i in (0..ROWS).rev() {
                if i >= ROWS / 2 {
                    rows[i] = rows[i].swizzle_dyn(byte_index - repeated_bytes(i));
                }
                rows[i].store_slice(&mut v[start(i)..][..lanes]);
            }
        },
    );
}
