//! The pass with gap 1: insertion sort by blocks, each sorted in registers first.

use fearless_simd::prelude::*;

use super::bitonic;
use super::block::{self, load, store};
use super::budget::{Budget, OverBudget};
use super::lane::{Lane, Row, TILE, Tile, byte_index, lanes, splice};

/// Sorts `v`, which holds at least a block and starts with `sorted` keys in order. This is linear if
/// every key is near its place.
pub(super) fn sort<S: Simd, K: Lane>(
    simd: S,
    v: &mut [K],
    sorted: usize,
    budget: &mut Budget,
) -> Result<(), OverBudget> {
    let block_len = block::len::<S, K>();
    // Up to a tile of keys that fill no block are cheapest at the front, in a smaller network.
    let spare = v.len() % block_len;
    let pays = sorted == 0 && (lanes::<S, K>()..=block_len / 2).contains(&spare);
    let spare = if pays { spare } else { 0 };
    block::sort(simd, &mut v[..spare]);
    for start in (sorted + spare..v.len()).step_by(block_len) {
        // Otherwise the last block overlaps the sorted part, and takes its largest keys along.
        let start = start.min(v.len() - block_len);
        block::sort_whole(simd, &mut v[start..]);
        if insert_tile(simd, v, start, budget) {
            insert_tile(simd, v, start + block_len / 2, budget);
        }
        budget.check()?;
    }
    Ok(())
}

/// Sorts `v`, which is sorted before `seam` and from it on, and has whole tiles after it.
pub(super) fn close_seam<S: Simd, K: Lane>(
    simd: S,
    v: &mut [K],
    seam: usize,
    budget: &mut Budget,
) -> Result<(), OverBudget> {
    for start in (seam..v.len()).step_by(TILE * lanes::<S, K>()) {
        if !insert_tile(simd, v, start, budget) {
            break;
        }
        budget.check()?;
    }
    Ok(())
}

/// Merges the sorted tile at `start` into the sorted keys before it. Says whether anything moved.
#[inline]
fn insert_tile<S: Simd, K: Lane>(simd: S, v: &mut [K], start: usize, budget: &mut Budget) -> bool {
    let tile_len = TILE * lanes::<S, K>();
    let mut at = start;
    while at > 0 && v[at] < v[at - 1] {
        let front_len = at.min(tile_len);
        at -= front_len;
        merge_tiles(simd, &mut v[at..], front_len);
        budget.spend();
    }
    at != start
}

/// Merges the first `front_len` keys of `v`, at most a tile, with the tile after them. Both are sorted.
#[inline(never)]
fn merge_tiles<S: Simd, K: Lane>(simd: S, v: &mut [K], front_len: usize) {
    simd.vectorize(
        #[inline(always)]
        move || {
            let tile_len = TILE * lanes::<S, K>();
            let v = &mut v[..block::len::<S, K>()];
            // A short front is padded. The padding comes out last, and is not stored.
            let mut front = load(simd, v);
            if front_len < tile_len {
                cut::<S, K>(&mut front, front_len, [Row::<S, K>::splat(simd, K::MAX); TILE]);
            }
            let [mut smaller, mut larger] = bitonic::split(front, load(simd, &v[front_len..]));
            bitonic::sort_bitonic(&mut smaller);
            store::<S, K, TILE>(v, smaller);
            bitonic::sort_bitonic(&mut larger);
            if front_len < tile_len {
                cut::<S, K>(&mut larger, front_len, load(simd, &v[tile_len..]));
            }
            store::<S, K, TILE>(&mut v[tile_len..], larger);
        },
    );
}

/// Replaces the keys of `tile` after the first `len` by those of `beyond`.
#[inline(always)]
fn cut<S: Simd, K: Lane>(tile: &mut Tile<S, K>, len: usize, beyond: Tile<S, K>) {
    let byte_index = byte_index(tile[0].token());
    for (i, row) in tile.iter_mut().enumerate() {
        *row = splice(byte_index, len.saturating_sub(i * lanes::<S, K>()), *row, beyond[i]);
    }
}
