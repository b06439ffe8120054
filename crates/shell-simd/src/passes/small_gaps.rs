//! The smallest gaps, with a stretch of the array in each lane.
//!
//! A gap below the lane count would compare keys within one vector. So the array is cut into one
//! stretch for each lane, and a window of each is transposed into a buffer. There, gap h in every
//! stretch is an ordinary pass with a gap of h rows.
//!
//! ```text
//! array    a0 a1 a2 … | b0 b1 b2 … | c0 c1 c2 … | d0 d1 d2 …
//!
//! buffer   a0 b0 c0 d0
//!          a1 b1 c1 d1
//!          a2 b2 c2 d2
//! ```
//!
//! Each window is copied back when it is sorted. Last, the seams between the windows are closed.

use fearless_simd::Simd;

use super::budget::{Budget, OverBudget};
use super::grid::Grid;
use super::lane::{Lane, TILE, lanes, vector_bits};
use super::transpose::{Strided, transpose_inline};
use super::{gap_pass, last_pass};
use crate::cpu::Scratch;

/// With more lanes, the windows would be too short for their seams.
const MAX_LANES: usize = 8;

/// With wider vectors, the buffer would hold too few rows.
const MAX_VECTOR_BITS: usize = 256;

/// A larger buffer would not fit the stack beside the hash table for repeated keys.
const BUFFER_BYTES: usize = 10 * 1024;

/// The last rows of a window stay in the buffer, for the keys of the next that belong among them.
const CARRIED_ROWS: usize = TILE * MAX_LANES;

/// Whether the buffer holds enough rows of this vector.
pub(super) const fn fits<S: Simd, K: Lane>() -> bool {
    lanes::<S, K>() <= MAX_LANES && vector_bits::<S>() <= MAX_VECTOR_BITS
}

/// With fewer keys, the seams between the stretches cost more than bitonic networks throughout.
pub(super) const fn min_len<S: Simd, K: Lane>() -> usize {
    let lanes = lanes::<S, K>();
    let min_stretch_len = if lanes == MAX_LANES { 320 } else { 128 };
    lanes * min_stretch_len
}

/// The gaps above 1 that run here, largest first. With 8 lanes they include 11, because an ordinary
/// pass would spend two strips, or 16 lanes, on its 11 columns.
pub(super) const fn gaps<S: Simd, K: Lane>() -> &'static [usize] {
    if lanes::<S, K>() == MAX_LANES { &[11, 4] } else { &[4] }
}

/// How a stretch is cut into windows. Each is a whole number of tiles long, because seams are
/// closed a tile at a time.
struct Windows {
    count: usize,
    tiles_in_stretch: usize,
    tile_len: usize,
}

impl Windows {
    /// The fewest windows that fit the buffer, for an array of `len` keys.
    #[inline(always)]
    fn new(len: usize, lanes: usize, buffer_len: usize) -> Self {
        let tile_len = TILE * lanes;
        let tiles_in_stretch = len / lanes / tile_len;
        // Each key of a window takes one row of the buffer.
        let max_window_len = buffer_len / lanes - CARRIED_ROWS;
        let count = tiles_in_stretch.div_ceil(max_window_len / tile_len);
        Self { count, tiles_in_stretch, tile_len }
    }

    #[inline(always)]
    fn stretch_len(&self) -> usize {
        self.tiles_in_stretch * self.tile_len
    }

    /// Where `window` starts within its stretch. The window after the last starts at the end.
    #[inline(always)]
    fn start(&self, window: usize) -> usize {
        gap_pass::part_start(self.tiles_in_stretch, self.count, window) * self.tile_len
    }

    /// How many rows `window` takes over from the one before it.
    #[inline(always)]
    fn rows_carried_into(&self, window: usize) -> usize {
        if window == 0 || window == self.count { 0 } else { CARRIED_ROWS }
    }
}

/// Runs [`gaps`] and gap 1 on all but a few keys at the end, and returns how many it sorted.
#[inline(never)]
pub(super) fn passes<S: Simd, K: Lane>(
    simd: S,
    v: &mut [K],
    budget: &mut Budget,
) -> Result<usize, OverBudget> {
    let lanes = lanes::<S, K>();
    let mut scratch = Scratch::<BUFFER_BYTES>::new();
    let buffer = scratch.zeros::<K>(BUFFER_BYTES / size_of::<K>());
    let windows = Windows::new(v.len(), lanes, buffer.len());
    let stretch_len = windows.stretch_len();

    for window in 0..windows.count {
        let start = windows.start(window);
        let new_rows = windows.start(window + 1) - start;
        let carried_rows = windows.rows_carried_into(window);
        let rows = &mut buffer[..(carried_rows + new_rows) * lanes];

        copy_to_rows(simd, &v[start..], stretch_len, &mut rows[carried_rows * lanes..]);
        sort_lanes(simd, rows, carried_rows * lanes)?;

        let finished = rows.len() - windows.rows_carried_into(window + 1) * lanes;
        copy_from_rows(simd, &rows[..finished], &mut v[start - carried_rows..], stretch_len);
        rows.copy_within(finished.., 0);
    }

    // Each part that was copied back is sorted. Merge them, from the first to the last.
    let mut sorted = 0;
    for stretch in 0..lanes {
        for next in 1..=windows.count {
            let end = stretch * stretch_len + windows.start(next) - windows.rows_carried_into(next);
            last_pass::close_seam(simd, &mut v[..end], sorted, budget)?;
            sorted = end;
        }
    }
    Ok(sorted)
}

/// Sorts each lane of `rows`, whose first `sorted` keys are done.
fn sort_lanes<S: Simd, K: Lane>(simd: S, rows: &mut [K], sorted: usize) -> Result<(), OverBudget> {
    // A window has a fixed size, which bounds its work.
    let mut budget = Budget::unlimited();
    let lanes = lanes::<S, K>();
    let len = rows.len();
    for gap in gaps::<S, K>().iter().map(|gap| gap * lanes) {
        let mut new_rows = Grid::new(simd, &mut rows[sorted..], gap);
        gap_pass::panel(&mut new_rows, 0..gap, 0..len - sorted, &mut budget)?;
    }
    // Only gap 1 reaches back into the rows that were sorted before.
    gap_pass::panel(&mut Grid::new(simd, rows, lanes), 0..lanes, sorted..len, &mut budget)
}

/// Fills each lane of `rows` from the start of one stretch of `v`.
#[inline(never)]
fn copy_to_rows<S: Simd, K: Lane>(simd: S, v: &[K], stretch_len: usize, rows: &mut [K]) {
    simd.vectorize(
        #[inline(always)]
        move || {
            let lanes = lanes::<S, K>();
            let row_count = count_rows::<S, K>(rows);
            let from = Strided { keys: v, stride: stretch_len };
            let to = Strided { keys: rows, stride: lanes };
            transpose_inline(simd, from, to, lanes, row_count);
        },
    );
}

/// Copies each lane of `rows` to the start of one stretch of `v`.
#[inline(never)]
fn copy_from_rows<S: Simd, K: Lane>(simd: S, rows: &[K], v: &mut [K], stretch_len: usize) {
    simd.vectorize(
        #[inline(always)]
        move || {
            let lanes = lanes::<S, K>();
            let row_count = count_rows::<S, K>(rows);
            let from = Strided { keys: rows, stride: lanes };
            let to = Strided { keys: v, stride: stretch_len };
            transpose_inline(simd, from, to, row_count, lanes);
        },
    );
}

/// How many rows `rows` holds. That is always a multiple of [`TILE`]. Rounding it all the same
/// shows the compiler that the transposition has only whole squares.
#[inline(always)]
fn count_rows<S: Simd, K: Lane>(rows: &[K]) -> usize {
    rows.len() / lanes::<S, K>() / TILE * TILE
}
