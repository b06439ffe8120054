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

/// A seam is some twenty times as wide as the last shared gap. Sharing gaps until a stretch has
/// this many rows keeps the seams to a few percent of the keys.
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
    let bands = band_count::<S, K>(gap, threads);
    let keys_per_band = v.len() / bands;
    let grid = Grid::new(simd, v, gap);
    (0..bands).into_par_iter().try_for_each(|index| {
        // SAFETY: each index comes once, the bands have disjoint columns, and `band` touches only
        // its own. A test below watches every load and store.
        let mut grid = unsafe { grid.alias() };
        gap_pass::band(&mut grid, index, bands, &mut Budget::for_one_pass::<S, K>(keys_per_band))
    })?;
    gap_pass::insert_last_row(simd, v, gap);
    Ok(())
}

/// How many bands `gap` columns are cut into. Each thread should get equally many, but no band may
/// be narrower than a vector.
fn band_count<S: Simd, K: Lane>(gap: usize, threads: usize) -> usize {
    let max_bands = gap / lanes::<S, K>();
    gap_pass::band_count::<K>(gap).next_multiple_of(threads).min(max_bands)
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

#[cfg(test)]
mod tests {
    use std::vec::Vec;

    use fearless_simd::Fallback;

    use super::*;
    use crate::cpu::on_each_backend;
    use crate::passes::grid::access_log;

    /// Runs the bands of a [`pass`] one after the other. Returns the band that touched each column,
    /// and panics if a second one touches it.
    fn owners_of_columns<S: Simd>(simd: S, len: usize, gap: usize, bands: usize) -> Vec<usize> {
        // Falling keys make every tile merge all the way up, so the rare branch runs too.
        let mut keys: Vec<i32> = (0..len as i32).rev().collect();
        let mut grid = Grid::new(simd, &mut keys, gap);
        let mut owners = std::vec![None; gap];
        for band in 0..bands {
            let row_starts = access_log::record(|| {
                gap_pass::band(&mut grid, band, bands, &mut Budget::unlimited()).unwrap();
            });
            for at in row_starts.into_iter().flat_map(|start| start..start + lanes::<S, i32>()) {
                assert!(at < len, "band {band} touches index {at} of {len} keys");
                let owner = *owners[at % gap].get_or_insert(band);
                assert_eq!(owner, band, "both touch column {} of {gap}, in {len} keys", at % gap);
            }
        }
        owners.into_iter().map(|owner| owner.expect("some band sorts each column")).collect()
    }

    #[test]
    fn each_share_of_a_pass_touches_only_its_own_columns() {
        fn test<S: Simd>(simd: S) {
            let lanes = lanes::<S, i32>();
            // Every width of up to four vectors, one that ends a panel after two tiles, and one
            // that has several bands for each thread.
            for gap in (lanes..=4 * lanes).chain([1031, 9001]) {
                // With 75 rows even a tall panel ends. Wide grids have short panels.
                let heights: &[usize] = if gap < 1000 { &[8, 9, 17, 75] } else { &[8, 27] };
                for &height in heights {
                    for spare in [0, 1, gap / 2, gap - 1] {
                        for threads in [2, 3, 7] {
                            let bands = band_count::<S, i32>(gap, threads);
                            let mut owners =
                                owners_of_columns(simd, height * gap + spare, gap, bands);
                            owners.dedup();
                            assert!(owners.into_iter().eq(0..bands), "gap {gap}, {bands} bands");
                        }
                    }
                }
            }
        }
        on_each_backend!(test);
    }

    #[test]
    #[should_panic = "columns.len() >= lanes"]
    fn a_band_narrower_than_a_vector_is_refused() {
        let gap = 2 * lanes::<Fallback, i32>() - 1;
        owners_of_columns(Fallback::new(), 8 * gap, gap, 2);
    }
}
