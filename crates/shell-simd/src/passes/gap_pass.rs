//! A pass whose gap is at least the lane count. It is an insertion sort that inserts a tile at a
//! time, with one column of the grid in each lane.
//!
//! Each function calls the next for a smaller part of the grid:
//!
//! | Function | Part of the grid |
//! |---|---|
//! | [`whole`] | All of it |
//! | [`band`] | As many columns as fit the second-level cache |
//! | [`panel`] | A few tiles' worth of rows of those columns |
//! | [`strip`] | As many columns of the panel as a vector has lanes |

use core::hint::{black_box, cold_path};
use core::ops::Range;

use fearless_simd::prelude::*;

use super::budget::{Budget, OverBudget};
use super::grid::Grid;
use super::lane::{Lane, TILE, Tile, lanes};
use super::network::{Compare, Scalar, merge_columns, sort_each_lane};

/// The size of a page of memory on most systems.
const PAGE_BYTES: usize = 4096;

/// The height of a panel whose rows share pages. A taller panel loads fewer tiles twice.
const TILES_IN_TALL_PANEL: usize = 8;

/// The height of a panel whose rows lie on different pages. Each row is then a stream of its own,
/// and memory serves only a few streams well.
const TILES_IN_SHORT_PANEL: usize = 2;

/// The most bytes in one row of a band. Neighbouring panels share a tile, which is still in the
/// second-level cache if the band is this narrow.
const BAND_BYTES: usize = 16 * 1024;

/// Where the panel that starts at index `start` ends, perhaps past the array. A panel is the rows
/// that one strip descends before its neighbour has a turn.
#[inline(always)]
pub(crate) fn panel_end<K>(start: usize, gap: usize) -> usize {
    let rows_share_pages = gap * size_of::<K>() < PAGE_BYTES;
    let tiles = if rows_share_pages { TILES_IN_TALL_PANEL } else { TILES_IN_SHORT_PANEL };
    // The first tile of a column needs no merge, so it does not count.
    let first_merged = start.max(gap * TILE);
    gap.saturating_mul(tiles * TILE).saturating_add(first_merged)
}

/// Sorts every column of the grid that is `gap` keys wide. This is an exact h-sort.
pub(crate) fn whole<S: Simd, K: Lane>(
    simd: S,
    v: &mut [K],
    gap: usize,
    budget: &mut Budget,
) -> Result<(), OverBudget> {
    let mut grid = Grid::new(simd, v, gap);
    let bands = band_count::<K>(gap);
    for index in 0..bands {
        band(&mut grid, index, bands, budget)?;
    }
    insert_last_row(simd, v, gap);
    Ok(())
}

/// The number of bands to cut `gap` columns into.
pub(crate) fn band_count<K>(gap: usize) -> usize {
    (gap * size_of::<K>()).div_ceil(BAND_BYTES)
}

/// Where part `index` starts, if `len` things are cut into `parts` nearly equal parts. The longer
/// parts come first: 10 things in 3 parts start at 0, 4 and 7.
#[inline(always)]
pub(super) fn part_start(len: usize, parts: usize, index: usize) -> usize {
    let longer_parts_before = index.min(len % parts);
    index * (len / parts) + longer_parts_before
}

/// Sorts one of `count` bands of columns, except for what [`insert_last_row`] does.
///
/// No other column is read or written, and the threads of `parallel.rs` rely on that. So it panics
/// if the band does not exist, or if it is narrower than a vector, which would reach past its edge.
pub(crate) fn band<S: Simd, K: Lane>(
    grid: &mut Grid<'_, S, K>,
    index: usize,
    count: usize,
    budget: &mut Budget,
) -> Result<(), OverBudget> {
    let columns = part_start(grid.gap(), count, index)..part_start(grid.gap(), count, index + 1);
    assert!(index < count && columns.len() >= lanes::<S, K>());
    let mut done = 0;
    while done < grid.len() {
        let end = panel_end::<K>(done, grid.gap()).min(grid.len());
        panel(grid, columns.clone(), done..end, budget)?;
        done = end;
    }
    Ok(())
}

/// Inserts more rows into the sorted upper part of `columns`.
///
/// `rows` is a range of indices into the array, and starts at the left edge of the grid. For
/// example, rows 8 to 23 are `8 * gap..24 * gap`.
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
                let left = column.min(columns.end - lanes);
                strip(&mut grid, rows.start + left, rows.end, budget);
                budget.check()?;
                column += lanes;
            }
            Ok(())
        },
    )
}

/// Inserts the rows `top`, `top + gap`, … that end by `end` into the sorted rows above them.
///
/// Each new tile is sorted, and merged with the tile above it. The larger half stays in registers
/// for the next merge. The smaller half is nearly always in its place, and is stored. If it is not,
/// it [`settle`]s.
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
    // The first tile of a column has nothing above it to merge with.
    if top < step {
        grid.prefetch_beside(top);
        largest = grid.load_tile(top);
        sort_each_lane::<S, _, TILE>(&mut largest);
        top += step;
    } else {
        grid.prefetch_beside(top - step);
        largest = grid.load_tile(top - step);
    }
    if cfg!(target_arch = "wasm32") {
        let tops_end = (end + 1).saturating_sub(lanes::<S, K>());
        loop {
            let must_settle = insert_until_misplaced(grid, &mut top, tops_end, &mut largest);
            if !must_settle {
                break;
            }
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
        sort_each_lane::<S, _, TILE>(&mut new);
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

/// The loop of [`strip`] for whole tiles that start below `end`, without its rare branch. It stops
/// with `true` where the tile above `top` must settle.
///
/// WebAssembly has no cold branches, so its compiler would spill registers for that one: a sixth of
/// the time. Native code is faster with the one loop.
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
        sort_each_lane::<S, _, TILE>(&mut new);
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
    let has_tile_above = top >= TILE * grid.gap();
    has_tile_above && tile[0].simd_lt(grid.load_row(top - grid.gap())).any_true()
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
                let above = grid.load_row(at - gap);
                let row = grid.load_row(at);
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
