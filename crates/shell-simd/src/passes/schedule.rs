//! Which passes run on one thread, and in which order.

use fearless_simd::Simd;

use super::budget::{Budget, OverBudget};
use super::gaps::{self, gaps_for};
use super::lane::{Lane, lanes};
use super::{block, gap_pass, last_pass, small_gaps, wavefront};

#[inline(never)]
pub(super) fn sort<S: Simd, K: Lane>(simd: S, v: &mut [K]) {
    if v.len() <= block::len::<S, K>() {
        block::sort(simd, v);
    } else if size_of::<K>() == 8 && v.len() <= 2 * block::len::<S, K>() {
        // Two such blocks merge faster than a pass can bring their keys close.
        sort_with_gaps(simd, v, &[]);
    } else {
        sort_with_gaps(simd, v, gaps_for(simd, v.len(), size_of::<K>()));
    }
}

/// Runs the ascending `gaps` from the largest down, then gap 1. `v` must hold at least a block.
pub(super) fn sort_with_gaps<S: Simd, K: Lane>(simd: S, v: &mut [K], gaps: &[usize]) {
    if sort_on_budget(simd, v, gaps).is_err() {
        sort_guaranteed(simd, v);
    }
}

pub(super) fn sort_on_budget<S: Simd, K: Lane>(
    simd: S,
    v: &mut [K],
    gaps: &[usize],
) -> Result<(), OverBudget> {
    let mut budget = Budget::new::<S, K>(v.len(), gaps.len());
    let (small, large) = gaps.split_at(gaps.partition_point(|&gap| wavefront::suits::<K>(gap)));
    large.iter().rev().try_for_each(|&gap| gap_pass::whole(simd, v, gap, &mut budget))?;
    let sorted =
        if const { small_gaps::fits::<S, K>() } && v.len() >= small_gaps::fewest_keys::<S, K>() {
            let taken_over = small.partition_point(|&gap| gap <= small_gaps::gaps::<S, K>()[0]);
            wavefront::passes(simd, v, &small[taken_over..], &mut budget)?;
            small_gaps::passes(simd, v, &mut budget)?
        } else {
            wavefront::passes(simd, v, small, &mut budget)?;
            0
        };
    last_pass::sort(simd, v, sorted, &mut budget)
}

/// The fallback. With Pratt's kind of gaps every pass is linear, so there is nothing to budget.
#[cold]
fn sort_guaranteed<S: Simd, K: Lane>(simd: S, v: &mut [K]) {
    let mut budget = Budget::unlimited();
    let outcome = gaps::pratt(v.len(), lanes::<S, K>())
        .try_for_each(|gap| gap_pass::whole(simd, v, gap, &mut budget))
        .and_then(|()| last_pass::sort(simd, v, 0, &mut budget));
    debug_assert!(outcome.is_ok());
}
