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

/// Sorts `v` on `threads` threads. If the input defeats the gaps, one thread finishes the sort.
pub(super) fn sort<S: Simd, K: Lane>(simd: S, v: &mut [K], threads: usize) {
    // The scope moves the whole sort into the pool, so that no pass waits for a sleeping thread.
    let outcome = rayon::scope(|_| sort_on_threads(simd, v, threads));
    if outcome.is_err() {
        schedule::sort(simd, v);
    }
}

fn sort_on_threads<S: Simd, K: Lane>(
    simd: S,
    v: &mut [K],
    threads: usize,
) -> Result<(), OverBudget> {
    let stretch_len = v.len().div_ceil(threads);
    let gaps = gaps_for(simd, v.len(), size_of::<K>());
    let own_count = gaps.partition_point(|&gap| gap < stretch_len / STRETCH_ROWS);
    let (own_gaps, shared_gaps) = gaps.split_at(own_count);
    for &gap in shared_gaps.iter().rev() {
        pass(simd, v, gap, threads)?;
    }
    v.par_chunks_mut(stretch_len)
        .for_each(|stretch| schedule::sort_with_gaps(simd, stretch, own_gaps));

    // Cut in the middle of each stretch, so that every piece holds one seam.
    let first_cut = stretch_len / 2;
    let seam = stretch_len - first_cut;
    v[first_cut..].par_chunks_mut(stretch_len).for_each(|piece| sort_seam(simd, piece, seam));

    // A key that had further to go than half a stretch shows as a descent at a cut.
    let mut cuts = (first_cut..v.len()).step_by(stretch_len);
    let is_sorted = cuts.all(|cut| v[cut - 1] <= v[cut]);
    if is_sorted { Ok(()) } else { Err(OverBudget) }
}

/// Runs one pass, whose bands of columns are shared out among the threads.
pub(super) fn pass<S: Simd, K: Lane>(
    simd: S,
    v: &mut [K],
    gap: usize,
    threads: usize,
) -> Result<(), OverBudget> {
    // Every thread should get as many bands, but no band may be narrower than a vector.
    let most_bands = gap / lanes::<S, K>();
    let bands = gap_pass::band_count::<K>(gap).next_multiple_of(threads).min(most_bands);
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
    let Some((left, right)) = keys.split_at_checked(seam) else { return };
    let Some(left_max) = left.last() else { return };
    let Some(right_min) = right.first() else { return };
    let start = left.partition_point(|key| key <= right_min);
    let end = seam + right.partition_point(|key| key < left_max);
    schedule::sort(simd, &mut keys[start..end]);
}
