//! Runs the passes close behind one another, so that a key meets several gaps while it is in cache.
//!
//! ```text
//! gap 167  ==========================>
//! gap 71   ==================>
//! gap 31   ==============>
//!          start of the array                     end
//! ```

use fearless_simd::Simd;

use super::budget::{Budget, OverBudget};
use super::grid::Grid;
use super::lane::{Lane, TILE};
use super::{gap_pass, gaps};

/// How many of its own rows a pass stays ahead of the next. A key hardly ever goes further back.
/// One that does only leaves more to the pass with gap 1, which starts after all others have ended.
const LEAD_ROWS: usize = 3 * TILE;

/// The most memory that may lie between a pass and the next. With more, the keys would leave the
/// cache before the next pass reaches them.
const MAX_LEAD_BYTES: usize = 3 * 1024 * 1024;

/// Whether a pass with this gap is narrow enough to be part of the wavefront.
pub(super) fn suits<K>(gap: usize) -> bool {
    gap <= MAX_LEAD_BYTES / LEAD_ROWS / size_of::<K>()
}

/// Runs the ascending `gaps` from the largest down, always advancing the smallest that may.
pub(super) fn passes<S: Simd, K: Lane>(
    simd: S,
    v: &mut [K],
    gaps: &[usize],
    budget: &mut Budget,
) -> Result<(), OverBudget> {
    let len = v.len();
    // For each pass, the index up to which it has sorted its columns.
    let mut done = [0; gaps::TERMS];
    while let Some(pass) = (0..gaps.len()).find(|&pass| may_advance::<K>(pass, gaps, &done, len)) {
        let gap = gaps[pass];
        let end = gap_pass::panel_end::<K>(done[pass], gap).min(len);
        gap_pass::panel(&mut Grid::new(simd, v, gap), 0..gap, done[pass]..end, budget)?;
        done[pass] = end;
        if done[pass] == len {
            gap_pass::insert_last_row(simd, v, gap);
        }
    }
    Ok(())
}

/// Whether `pass` has keys left, and its next panel stays far enough behind the pass that leads it.
#[inline(always)]
fn may_advance<K>(pass: usize, gaps: &[usize], done: &[usize], len: usize) -> bool {
    if done[pass] >= len {
        return false;
    }
    let leader = pass + 1;
    let has_leader = leader < gaps.len() && done[leader] != len;
    if !has_leader {
        return true;
    }
    let lead = gaps[leader].saturating_mul(LEAD_ROWS);
    gap_pass::panel_end::<K>(done[pass], gaps[pass]) <= done[leader].saturating_sub(lead)
}
