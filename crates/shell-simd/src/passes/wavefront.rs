//! Runs the passes close behind one another, so that a key meets several gaps while it is in cache.

use fearless_simd::Simd;

use super::budget::{Budget, OverBudget};
use super::grid::Grid;
use super::lane::{Lane, TILE};
use super::{gap_pass, gaps};

/// How many of its own rows a pass stays ahead of the next. A key hardly ever goes further back. One
/// that does only leaves more to the pass with gap 1, which starts after all others have ended.
const LEAD_ROWS: usize = 3 * TILE;

/// Whether the rows between this pass and the next fit in cache: up to 3 MiB of them.
pub(super) fn suits<K>(gap: usize) -> bool {
    gap <= (3 << 20) / LEAD_ROWS / size_of::<K>()
}

/// Runs the ascending `gaps` from the largest down, always advancing the smallest that may.
pub(super) fn passes<S: Simd, K: Lane>(
    simd: S,
    v: &mut [K],
    gaps: &[usize],
    budget: &mut Budget,
) -> Result<(), OverBudget> {
    let len = v.len();
    let mut done = [0; gaps::TERMS];
    let may_advance = |done: &[usize], pass: usize| {
        let end = gap_pass::panel_end::<K>(done[pass], gaps[pass]);
        done[pass] < len
            && gaps.get(pass + 1).is_none_or(|leader| {
                let led = done[pass + 1];
                led == len || end <= led.saturating_sub(leader.saturating_mul(LEAD_ROWS))
            })
    };
    while let Some(pass) = (0..gaps.len()).find(|&pass| may_advance(&done, pass)) {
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
