//! The smallest gaps, with a stretch of the array in each lane.
//!
//! A gap below the lane count would compare keys within one vector. So the array is cut into one
//! stretch for each lane, and a window of each is transposed into a buffer. There, gap h in every
//! stretch is an ordinary pass with a gap of h rows.

use fearless_simd::prelude::*;

use super::budget::{Budget, OverBudget};
use super::grid::Grid;
use super::lane::{Lane, Row, TILE, lanes};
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
        transpose::<S, K, true>(simd, &mut v[start..], stretch, &mut rows[held * lanes..]);
        sort_lanes(simd, rows, held * lanes)?;
        let done = rows.len() - carried(window + 1) * lanes;
        transpose::<S, K, false>(simd, &mut v[start - held..], stretch, &mut rows[..done]);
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

/// Copies between `rows` and the starts of the stretches of `v`. It works on squares of 128-bit
/// vectors, since a shuffle across the halves of a wider one is slow.
#[inline(never)]
fn transpose<S: Simd, K: Lane, const INTO_ROWS: bool>(
    simd: S,
    v: &mut [K],
    stretch: usize,
    rows: &mut [K],
) {
    type Part<S, K> = <Row<S, K> as SimdBase<S>>::Block;
    simd.vectorize(
        #[inline(always)]
        || {
            let (lanes, side) = (lanes::<S, K>(), Part::<S, K>::LEN);
            let len = rows.len() / lanes;
            let mut rest = v.chunks_mut(stretch).map(|keys| &mut keys[..len]);
            for first in (0..lanes).step_by(side) {
                let mut stretches: [&mut [K]; MOST_LANES] = Default::default();
                stretches[..side].fill_with(|| rest.next().unwrap_or_default());
                for (at, rows) in (0..len / side).zip(rows.chunks_exact_mut(side * lanes)) {
                    let mut square = [Part::<S, K>::splat(simd, K::MAX); MOST_LANES];
                    for (i, part) in square[..side].iter_mut().enumerate() {
                        let from = match INTO_ROWS {
                            true => &stretches[i][at * side..],
                            false => &rows[i * lanes + first..],
                        };
                        *part = Part::<S, K>::from_slice(simd, &from[..side]);
                    }
                    for _ in 0..side.ilog2() {
                        let before = square;
                        for i in 0..side / 2 {
                            (square[2 * i], square[2 * i + 1]) =
                                before[i].interleave(before[side / 2 + i]);
                        }
                    }
                    for (i, part) in square[..side].iter().enumerate() {
                        let to = match INTO_ROWS {
                            true => &mut rows[i * lanes + first..],
                            false => &mut stretches[i][at * side..],
                        };
                        part.store_slice(&mut to[..side]);
                    }
                }
            }
        },
    );
}
