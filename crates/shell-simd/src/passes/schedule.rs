//! Which passes run on one thread, and in which order.

use fearless_simd::Simd;

use super::budget::{Budget, OverBudget};
use super::gaps::{self, gaps_for};
use super::lane::{Lane, lanes};
use super::{block, gap_pass, last_pass, small_gaps, wavefront};

/// How an array is sorted, which depends on its length.
enum Schedule {
    /// The keys fit in registers, where one network sorts them.
    OneBlock,
    /// Two blocks of 64-bit keys merge faster than a pass can bring their keys close.
    OnlyLastPass,
    /// The passes for all gaps that suit the length.
    AllPasses,
}

impl Schedule {
    #[inline(always)]
    fn choose<S: Simd, K: Lane>(len: usize) -> Self {
        let block_len = block::len::<S, K>();
        if len <= block_len {
            Self::OneBlock
        } else if size_of::<K>() == size_of::<u64>() && len <= 2 * block_len {
            Self::OnlyLastPass
        } else {
            Self::AllPasses
        }
    }
}

/// Sorts `v` on the calling thread.
#[inline(never)]
pub(super) fn sort<S: Simd, K: Lane>(simd: S, v: &mut [K]) {
    match Schedule::choose::<S, K>(v.len()) {
        Schedule::OneBlock => block::sort(simd, v),
        Schedule::OnlyLastPass => sort_with_gaps(simd, v, &[]),
        Schedule::AllPasses => sort_with_gaps(simd, v, gaps_for(simd, v.len(), size_of::<K>())),
    }
}

/// Runs the ascending `gaps` from the largest down, then gap 1. `v` must hold at least a block.
pub(super) fn sort_with_gaps<S: Simd, K: Lane>(simd: S, v: &mut [K], gaps: &[usize]) {
    let outcome = sort_on_budget(simd, v, gaps);
    if outcome.is_err() {
        sort_guaranteed(simd, v);
    }
}

/// [`sort_with_gaps`] without the fallback. From the widest gap down, the passes run in four ways:
///
/// 1. Wide gaps run one after the other, each over the whole array (`gap_pass.rs`).
/// 2. Narrower gaps follow each other closely (`wavefront.rs`).
/// 3. The smallest gaps run on a transposed copy, if the vector and the length suit
///    (`small_gaps.rs`).
/// 4. Gap 1 inserts whatever keys are not sorted by then (`last_pass.rs`).
pub(super) fn sort_on_budget<S: Simd, K: Lane>(
    simd: S,
    v: &mut [K],
    gaps: &[usize],
) -> Result<(), OverBudget> {
    let mut budget = Budget::new::<S, K>(v.len(), gaps.len());
    let narrow_count = gaps.partition_point(|&gap| wavefront::suits::<K>(gap));
    let (narrow, wide) = gaps.split_at(narrow_count);
    for &gap in wide.iter().rev() {
        gap_pass::whole(simd, v, gap, &mut budget)?;
    }
    // The test is `const` so that `small_gaps` is compiled only for the vectors that it fits.
    let sorted = if const { small_gaps::fits::<S, K>() } && v.len() >= small_gaps::min_len::<S, K>()
    {
        let largest_small_gap = small_gaps::gaps::<S, K>()[0];
        let small_count = narrow.partition_point(|&gap| gap <= largest_small_gap);
        wavefront::passes(simd, v, &narrow[small_count..], &mut budget)?;
        small_gaps::passes(simd, v, &mut budget)?
    } else {
        wavefront::passes(simd, v, narrow, &mut budget)?;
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
