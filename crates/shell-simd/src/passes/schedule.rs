//! The algorithm, written once over the vector type. `docs/vector-design.md` explains it.
//!
//! A function that uses vector instructions is either `#[inline(always)]` or wraps its body in
//! `Simd::vectorize`, which switches the instruction set on.

mod bitonic;
pub(crate) mod gap_pass;
mod gaps;
pub(crate) mod grid;
mod lane;
mod last_pass;
pub(crate) mod network;
#[path = "block.rs"]
mod short;
#[cfg(test)]
mod tests;
#[path = "small_gaps.rs"]
mod transposed;
mod wavefront;

use fearless_simd::Simd;

use lane::Row;
pub(crate) use lane::{Lane, lanes};

/// The rows that a pass takes on at a time. Two tiles fill AVX2's registers; 16 rows were no faster
/// on AVX-512, and 4 were slower everywhere.
const TILE: usize = 8;

type Tile<S, K> = [Row<S, K>; TILE];

/// The gaps above 1 for `len` keys, ascending.
pub(crate) fn gaps_for<S: Simd, K: Lane>(_: S, len: usize) -> &'static [usize] {
    gaps::tuned(len, lanes::<S, K>())
}

#[inline(never)]
pub(crate) fn sort<S: Simd, K: Lane>(simd: S, v: &mut [K]) {
    if v.len() <= last_pass::block_len::<S, K>() {
        short::sort(simd, v);
    } else {
        sort_with_gaps(simd, v, gaps_for::<S, K>(simd, v.len()));
    }
}

/// Runs the ascending `gaps` from the largest down, then gap 1. `v` must hold at least a block.
pub(crate) fn sort_with_gaps<S: Simd, K: Lane>(simd: S, v: &mut [K], gaps: &[usize]) {
    if sort_on_budget(simd, v, gaps).is_err() {
        sort_guaranteed(simd, v);
    }
}

fn sort_on_budget<S: Simd, K: Lane>(
    simd: S,
    v: &mut [K],
    gaps: &[usize],
) -> Result<(), OverBudget> {
    let mut budget = Budget::new::<S, K>(v.len(), gaps.len());
    let (small, large) = gaps.split_at(gaps.partition_point(|&gap| wavefront::suits::<K>(gap)));
    large.iter().rev().try_for_each(|&gap| gap_pass::whole(simd, v, gap, &mut budget))?;
    let sorted =
        if const { transposed::fits::<S, K>() } && v.len() >= transposed::fewest_keys::<S, K>() {
            let taken_over = small.partition_point(|&gap| gap <= transposed::gaps::<S, K>()[0]);
            wavefront::passes(simd, v, &small[taken_over..], &mut budget)?;
            transposed::passes(simd, v, &mut budget)?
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

/// How many more times a tile may be merged further back than its own neighbour.
#[derive(Debug)]
pub(crate) struct Budget(u64);

#[derive(Debug)]
pub(crate) struct OverBudget;

impl Budget {
    /// One extra merge per tile and pass, and a few for gap 1. Random input uses about a fifth.
    pub(crate) fn new<S: Simd, K: Lane>(len: usize, passes: usize) -> Self {
        Self(len.div_ceil(TILE * lanes::<S, K>()) as u64 * (passes as u64 + 4))
    }

    fn unlimited() -> Self {
        Self(u64::MAX)
    }

    #[inline(always)]
    fn spend(&mut self) {
        self.0 = self.0.saturating_sub(1);
    }

    /// Asked only where every key is back in the array.
    #[inline(always)]
    fn check(&self) -> Result<(), OverBudget> {
        if self.0 == 0 { Err(OverBudget) } else { Ok(()) }
    }
}
