//! A pass with a gap of at least the lane count: insertion sort by tiles, a slice in each lane.

use core::hint::{black_box, cold_path};
use core::ops::Range;

use fearless_simd::prelude::*;

use super::budget::{Budget, OverBudget};
use super::grid::Grid;
use super::lane::{Lane, TILE, Tile, lanes};
use super::network::{Compare, Scalar, merge_columns, sort_columns};

/// Where the panel that starts at index `start` ends, perhaps past the array. A panel is the rows that
/// one strip descends before its neighbour has a turn.
///
/// Tall panels load fewer tiles twice. But once rows lie on different pages each is a stream of its
/// own, and memory serves few streams well.
#[inline(always)]
pub(crate) fn panel_end<K>(start: usize, gap: usize) -> usize {
    const PAGE_BYTES: usize = 4096;
    let tiles = if gap * size_of::<K>() < PAGE_BYTES { 8 } else { 2 };
    // The first tile of a column needs no merge, and comes on top.
    gap.saturating_mul(tiles * TILE).saturating_add(start.max(gap * TILE))
}

/// An exact h-sort.
pub(crate) fn whole<S: Simd, K: Lane>(
    simd: S,
    v: &mut [K],
    gap: usize,
    budget: &mut Budget,
) -> Result<(), OverBudget> {
    let (mut grid, bands) = (Grid::new(simd, v, gap), band_count::<K>(gap));
    (0..bands).try_for_each(|index| band(&mut grid, index, bands, budget))?;
    insert_last_row(simd, v, gap);
    Ok(())
}

/// The number of bands to cut `gap` columns into. Neighbouring panels share a tile, which is still in
/// the second-level cache if the band is narrow.
pub(crate) fn band_count<K>(gap: usize) -> usize {
    const BAND_BYTES: usize = 16 << 10;
    (gap * size_of::<K>()).div_ceil(BAND_BYTES)
}

/// Sorts one of `count` bands of columns, except for what [`insert_last_row`] does. Bands must be at
/// least a row wide. No other column is read or written.
pub(crate) fn band<S: Simd, K: Lane>(
    grid: &mut Grid<'_, S, K>,
    index: usize,
    count: usize,
    budget: &mut Budget,
) -> Result<(), OverBudget> {
    let edge = |index: usize| index * (grid.gap() / count) + index.min(grid.gap() % count);
    let columns = edge(index)..edge(index + 1);
    let mut done = 0;
    while done < grid.len() {
        let end = panel_end::<K>(done, grid.gap()).min(grid.len());
        panel(grid, columns.clone(), done..end, budget)?;
        done = end;
    }
    Ok(())
}

/// Extends the sorted part of `columns` over the indices of `rows`.
#[inline(never)]
pub(crate) fn panel<S: Simd, K: Lane>(
    grid: &mut Grid<'_, S, K>,
    columns: Range<usize>,
    rows: Range<usize>,
    budget: &mut Budget,
) -> Result<(), OverBudget> {
    let lanes = lanes::<S, K>();
    grid.simd.vectorize(
        #[inline(always)]
        || {
            let mut grid = grid.reborrow();
            let mut column = columns.start;
            while column < columns.end {
                // The last strip overlaps its neighbour: sorting a column twice does no harm.
                strip(&mut grid, rows.start + column.min(columns.end - lanes), rows.end, budget);
                budget.check()?;
                column += lanes;
            }
            Ok(())
        },
    )
}

/// Inserts the rows `top`, `top + gap`, … that end by `end` into the sorted rows above them.
#[inline(always)]
fn strip<S: Simd, K: Lane>(
    grid: &mut Grid<'_, S, K>,
    mut top: usize,
    end: usize,
    budget: &mut Budget,
) {
    let step = TILE * grid.gap();
    // The largest keys so far. They belong just above `top`, but stay in registers.
    let mut largest;
    if top < step {
        grid.prefetch_beside(top);
        largest = grid.load_tile(top);
        sort_columns::<S, _, TILE>(&mut largest);
        top += step;
    } else {
        grid.prefetch_beside(top - step);
        largest = grid.load_tile(top - step);
    }
    if cfg!(target_arch = "wasm32") {
        let end = (end + 1).saturating_sub(lanes::<S, K>());
        while insert_until_misplaced(grid, &mut top, end, &mut largest) {
            grid.store_tile(top, largest);
            // Read again, so that the loop need not keep this tile in registers.
            settle(grid, top - step, grid.load_tile(black_box(top - step)), budget);
            largest = grid.load_tile(top);
            top += step;
        }
    }
    while top + lanes::<S, K>() <= end {
        grid.prefetch_beside(top);
        let mut new = grid.load_tile(top);
        sort_columns::<S, _, TILE>(&mut new);
        let smaller;
        (smaller, largest) = merge_columns::<S, _>(largest, new);
        if belongs_higher(grid, top - step, smaller) {
            cold_path();
            // Parked in the array here, or the compiler spills it to the stack on the hot path.
            grid.store_tile(top, largest);
            settle(grid, top - step, smaller, budget);
            largest = grid.load_tile(top);
        } else {
            grid.store_tile(top - step, smaller);
        }
        top += step;
    }
    grid.store_tile(top - step, largest);
}

/// The loop of [`strip`] for whole tiles that start below `end`, without its rare branch. It stops with
/// `true` where the tile above `top` must settle.
///
/// WebAssembly has no cold branches, so its compiler would spill registers for that one: a sixth of the
/// time. Native code is faster with the one loop.
#[inline(always)]
fn insert_until_misplaced<S: Simd, K: Lane>(
    grid: &mut Grid<'_, S, K>,
    top: &mut usize,
    end: usize,
    largest: &mut Tile<S, K>,
) -> bool {
    let step = TILE * grid.gap();
    while *top < end && grid.is_whole(*top) && grid.is_whole(*top - step) {
        let mut new = grid.load_tile(*top);
        sort_columns::<S, _, TILE>(&mut new);
        let smaller;
        (smaller, *largest) = merge_columns::<S, _>(*largest, new);
        grid.store_tile(*top - step, smaller);
        if belongs_higher(grid, *top - step, smaller) {
            return true;
        }
        *top += step;
    }
    false
}

/// Whether `tile`, stored at `top`, would be out of order in some lane with the row above it.
#[inline(always)]
fn belongs_higher<S: Simd, K: Lane>(grid: &Grid<'_, S, K>, top: usize, tile: Tile<S, K>) -> bool {
    top >= TILE * grid.gap() && tile[0].simd_lt(grid.load_row(top - grid.gap())).any_true()
}

/// Merges `tile` upwards from `top` until it is in order, and stores it.
#[inline(always)]
fn settle<S: Simd, K: Lane>(
    grid: &mut Grid<'_, S, K>,
    mut top: usize,
    mut tile: Tile<S, K>,
    budget: &mut Budget,
) {
    let step = TILE * grid.gap();
    while belongs_higher(grid, top, tile) {
        let (smaller, larger) = merge_columns::<S, _>(grid.load_tile(top - step), tile);
        grid.store_tile(top, larger);
        tile = smaller;
        top -= step;
        budget.spend();
    }
    grid.store_tile(top, tile);
}

/// Inserts the last keys of the array. A strip leaves them out if its row would cross the end.
#[inline(never)]
pub(crate) fn insert_last_row<S: Simd, K: Lane>(simd: S, v: &mut [K], gap: usize) {
    simd.vectorize(
        #[inline(always)]
        || {
            let mut grid = Grid::new(simd, v, gap);
            let mut at = grid.last_row();
            while at >= gap {
                let (above, row) = (grid.load_row(at - gap), grid.load_row(at));
                if !row.simd_lt(above).any_true() {
                    return;
                }
                let (min, max) = Compare::<S>::min_max(above, row);
                grid.store_row(at - gap, min);
                grid.store_row(at, max);
                at -= gap;
            }
            // Where the row wraps round the edge of the grid, its later lanes have one more step.
            for i in gap..at + lanes::<S, K>() {
                (v[i - gap], v[i]) = Compare::<Scalar>::min_max(v[i - gap], v[i]);
            }
        },
    );
}
