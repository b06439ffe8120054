//! The pass with gap 1. It is an insertion sort that takes a block at a time: the block is sorted
//! in registers, and then its two tiles are merged back into the sorted keys before it.
//!
//! Here a tile is 8 vectors that follow each other in memory, and is sorted across its lanes too.

use fearless_simd::prelude::*;

use super::bitonic;
use super::block::{self, load, store};
use super::budget::{Budget, OverBudget};
use super::lane::{Lane, Row, TILE, Tile, byte_index, lanes, splice};

/// Sorts `v`, which holds at least a block and starts with `sorted` keys in order. This is linear
/// if every key is near its place.
pub(super) fn sort<S: Simd, K: Lane>(
    simd: S,
    v: &mut [K],
    sorted: usize,
    budget: &mut Budget,
) -> Result<(), OverBudget> {
    let block_len = block::len::<S, K>();
    let head = head_len::<S, K>(v.len(), sorted);
    block::sort(simd, &mut v[..head]);
    for start in (sorted + head..v.len()).step_by(block_len) {
        // A last block that would cross the end moves back. It then overlaps the sorted part, and
        // takes the largest keys of that part along.
        let start = start.min(v.len() - block_len);
        block::sort_whole(simd, &mut v[start..]);
        // If the smaller tile is in place, so is the larger one.
        let moved = insert_tile(simd, v, start, budget);
        if moved {
            insert_tile(simd, v, start + block_len / 2, budget);
        }
        budget.check()?;
    }
    Ok(())
}

/// How many keys at the front to sort by themselves, so that whole blocks remain.
///
/// The keys that fill no block are cheapest at the front, in a smaller network. That holds if they
/// are between a vector and a tile, and if the front is not sorted already.
#[inline(always)]
fn head_len<S: Simd, K: Lane>(len: usize, sorted: usize) -> usize {
    let lanes = lanes::<S, K>();
    let left_over = len % block::len::<S, K>();
    let fits_smaller_network = (lanes..=TILE * lanes).contains(&left_over);
    if sorted == 0 && fits_smaller_network { left_over } else { 0 }
}

/// Merges the sorted keys before `seam` with the sorted keys from it on, which must be whole tiles.
pub(super) fn close_seam<S: Simd, K: Lane>(
    simd: S,
    v: &mut [K],
    seam: usize,
    budget: &mut Budget,
) -> Result<(), OverBudget> {
    for start in (seam..v.len()).step_by(TILE * lanes::<S, K>()) {
        let moved = insert_tile(simd, v, start, budget);
        if !moved {
            break;
        }
        budget.check()?;
    }
    Ok(())
}

/// Merges the sorted tile at `start` into the sorted keys before it. Returns whether any key moved.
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

/// Merges the first `front_len` keys of `v`, at most a tile, with the tile after them. Both are
/// sorted.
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
                replace_after::<S, K>(
                    &mut front,
                    front_len,
                    [Row::<S, K>::splat(simd, K::MAX); TILE],
                );
            }
            let (mut smaller, mut larger) = bitonic::split(front, load(simd, &v[front_len..]));
            bitonic::sort_bitonic(&mut smaller);
            store::<S, K, TILE>(v, smaller);
            bitonic::sort_bitonic(&mut larger);
            if front_len < tile_len {
                replace_after::<S, K>(&mut larger, front_len, load(simd, &v[tile_len..]));
            }
            store::<S, K, TILE>(&mut v[tile_len..], larger);
        },
    );
}

/// Replaces the keys of `tile` after the first `len` by those of `beyond`.
#[inline(always)]
fn replace_after<S: Simd, K: Lane>(tile: &mut Tile<S, K>, len: usize, beyond: Tile<S, K>) {
    let byte_index = byte_index(tile[0].token());
    for (i, row) in tile.iter_mut().enumerate() {
        *row = splice(byte_index, len.saturating_sub(i * lanes::<S, K>()), *row, beyond[i]);
    }
}
