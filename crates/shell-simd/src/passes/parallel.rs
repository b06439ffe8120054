//! The passes on one array, shared by several threads.
//!
//! For a large gap the threads take bands of columns. Once keys are near their places, each
//! takes one stretch of the array through the remaining gaps, and the seams are sorted afterwards.

use fearless_simd::Simd;
use rayon::prelude::*;

use super::budget::{Budget, OverBudget};
use super::gaps::gaps_for;
use super::grid::Grid;
use super::lane::{Lane, lanes};
use super::{gap_pass, schedule};

/// A seam is some twenty times as wide as the last shared gap. Sharing gaps until a stretch has this
/// many rows keeps the seams to a few percent of the keys.
const STRETCH_ROWS: usize = 512;

pub(super) fn sort<S: Simd, K: Lane>(simd: S, v: &mut [K], threads: usize) {
    // The scope moves the whole sort into the pool, so that no pass waits for a sleeping thread.
    if rayon::scope(|_| sort_on_threads(simd, v, threads)).is_err() {
        schedule::sort(simd, v);
    }
}

fn sort_on_threads<S: Simd, K: Lane>(
    simd: S,
    v: &mut [K],
    threads: usize,
) -> Result<(), OverBudget> {
    let stretch = v.len().div_ceil(threads);
    let gaps = gaps_for(simd, v.len(), size_of::<K>());
    let (own, shared) = gaps.split_at(gaps.partition_point(|&gap| gap < stretch / STRETCH_ROWS));
    for &gap in shared.iter().rev() {
        pass(simd, v, gap, threads)?;
    }
    v.par_chunks_mut(stretch).for_each(|keys| schedule::sort_with_gaps(simd, keys, own));

    // Cut in the middle of each stretch, so that every piece holds one seam.
    let half = stretch / 2;
    v[half..].par_chunks_mut(stretch).for_each(|keys| sort_seam(simd, keys, stretch - half));
    // A key that had further to go than half a stretch shows as a descent at a cut.
    let sorted = (half..v.len()).step_by(stretch).all(|cut| v[cut - 1] <= v[cut]);
    if sorted { Ok(()) } else { Err(OverBudget) }
}

pub(super) fn pass<S: Simd, K: Lane>(
    simd: S,
    v: &mut [K],
    gap: usize,
    threads: usize,
) -> Result<(), OverBudget> {
    let bands = gap_pass::band_count::<K>(gap).next_multiple_of(threads).min(gap / lanes::<S, K>());
    let keys_per_band = v.len() / bands;
    let grid = Grid::new(simd, v, gap);
    (0..bands).into_par_iter().try_for_each(|index| {
        // SAFETY: the bands have disjoint columns, each at least a row wide, and `band` touches no other.
        let mut grid = unsafe { grid.alias() };
        gap_pass::band(&mut grid, index, bands, &mut Budget::for_one_pass::<S, K>(keys_per_band))
    })?;
    gap_pass::insert_last_row(simd, v, gap);
    Ok(())
}

/// Sorts `keys`, which are sorted before `seam` and from it on, by sorting where the two overlap.
fn sort_seam<S: Simd, K: Lane>(simd: S, keys: &mut [K], seam: usize) {
    if let Some((left @ [.., left_max], right @ [right_min, ..])) = keys.split_at_checked(seam) {
        let start = left.partition_point(|key| key <= right_min);
        let end = seam + right.partition_point(|key| key < left_max);
        schedule::sort(simd, &mut keys[start..end]);
    }
}
