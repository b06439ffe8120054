//! The smallest gaps, with a stretch of the array in each lane.
//!
//! A gap below the lane count would compare keys within one vector. So the array is cut into one
//! stretch for each lane, and a window of each is transposed into a buffer. There, gap h in every
//! stretch is an ordinary pass with a gap of h rows.

use fearless_simd::Simd;

use super::budget::{Budget, OverBudget};
use super::grid::Grid;
use super::lane::{Lane, Row, TILE, lanes};
use super::transpose::transpose_inline;
use super::{gap_pass, last_pass};
use crate::cpu::Scratch;

/// With more lanes, the windows would be too short for their seams.
const MOST_LANES: usize = 8;

/// More would not fit the stack beside the hash table for repeated keys.
const BUFFER_BYTES: usize = 10 << 10;

/// The last rows of a window stay in the buffer, for the keys of the next that belong among them.
const CARRIED_ROWS: usize = TILE * MOST_LANES;

/// Whether the buffer holds enough rows of this vector.
pub(super) const fn fits<S: Simd, K: Lane>() -> bool {
    lanes::<S, K>() <= MOST_LANES && size_of::<Row<S, K>>() <= 32
}

/// With fewer keys, the seams between the stretches cost more than bitonic networks throughout.
pub(super) const fn fewest_keys<S: Simd, K: Lane>() -> usize {
    lanes::<S, K>() * if lanes::<S, K>() == MOST_LANES { 320 } else { 128 }
}

/// The gaps above 1 that run here, largest first. Gap 11 would fill 16 lanes outside, if there are 8.
pub(super) const fn gaps<S: Simd, K: Lane>() -> &'static [usize] {
    if lanes::<S, K>() == MOST_LANES { &[11, 4] } else { &[4] }
}

/// Runs [`gaps`] and gap 1 on all but a few keys at the end, and returns how many it sorted.
#[inline(never)]
pub(super) fn passes<S: Simd, K: Lane>(
    simd: S,
    v: &mut [K],
    budget: &mut Budget,
) -> Result<usize, OverBudget> {
    let mut room = Scratch::<BUFFER_BYTES>::new();
    let (buffer, lanes) = (room.zeros::<K>(usize::MAX), lanes::<S, K>());

    // Stretches and windows are whole tiles long, which is what a seam is closed with.
    let tile_len = TILE * lanes;
    let tiles = v.len() / lanes / tile_len;
    let stretch = tiles * tile_len;
    let windows = tiles.div_ceil((buffer.len() / lanes - CARRIED_ROWS) / tile_len);
    let edge =
        |window: usize| (window * (tiles / windows) + window.min(tiles % windows)) * tile_len;
    let carried = |window: usize| if window.is_multiple_of(windows) { 0 } else { CARRIED_ROWS };

    for window in 0..windows {
        let (start, held) = (edge(window), carried(window));
        let rows = &mut buffer[..(held + edge(window + 1) - start) * lanes];
        exchange::<S, K, true>(simd, &mut v[start..], stretch, &mut rows[held * lanes..]);
        sort_lanes(simd, rows, held * lanes)?;
        let done = rows.len() - carried(window + 1) * lanes;
        exchange::<S, K, false>(simd, &mut v[start - held..], stretch, &mut rows[..done]);
        rows.copy_within(done.., 0);
    }

    let mut sorted = 0;
    for lane in 0..lanes {
        for window in 1..=windows {
            let end = lane * stretch + edge(window) - carried(window);
            last_pass::close_seam(simd, &mut v[..end], sorted, budget)?;
            sorted = end;
        }
    }
    Ok(sorted)
}

/// Sorts each lane of `rows`, whose first `sorted` keys are done.
fn sort_lanes<S: Simd, K: Lane>(simd: S, rows: &mut [K], sorted: usize) -> Result<(), OverBudget> {
    // A window has a fixed size, which bounds its work.
    let budget = &mut Budget::unlimited();
    let (lanes, len) = (lanes::<S, K>(), rows.len());
    for gap in gaps::<S, K>().iter().map(|gap| gap * lanes) {
        let new = &mut Grid::new(simd, &mut rows[sorted..], gap);
        gap_pass::panel(new, 0..gap, 0..len - sorted, budget)?;
    }
    gap_pass::panel(&mut Grid::new(simd, rows, lanes), 0..lanes, sorted..len, budget)
}

/// Copies between `rows` and the starts of the stretches of `v`.
#[inline(never)]
fn exchange<S: Simd, K: Lane, const INTO_ROWS: bool>(
    simd: S,
    v: &mut [K],
    stretch: usize,
    rows: &mut [K],
) {
    simd.vectorize(
        #[inline(always)]
        move || {
            let lanes = lanes::<S, K>();
            // Said so that the compiler can see that it fills whole squares.
            let len = rows.len() / lanes / TILE * TILE;
            match INTO_ROWS {
                true => transpose_inline(simd, (v, stretch), (rows, lanes), lanes, len),
                false => transpose_inline(simd, (rows, lanes), (v, stretch), len, lanes),
            }
        },
    );
}
