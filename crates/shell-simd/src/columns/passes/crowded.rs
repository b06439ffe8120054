//! The passes on a tall matrix whose rows compete for the same few places in the cache, as in an image of
//! width 1024. Rows that are one cache line shorter do not, so the last columns step aside for a while.

use fearless_simd::Simd;

use crate::cpu::{CACHE_LINE, crowds_the_cache};
use crate::passes::Grid;
use crate::passes::Lane;
use crate::passes::Threads;
use crate::passes::gap_pass;
use crate::passes::{Budget, OverBudget};

/// A matrix that fits the second-level cache does well enough as it is.
pub(super) fn slows_passes<K>(v: &[K], width: usize) -> bool {
    crowds_the_cache::<K>(width) && size_of_val(v) > 256 << 10
}

pub(super) fn passes<S: Simd, K: Lane>(
    simd: S,
    v: &mut [K],
    width: usize,
    mut gaps: impl Iterator<Item = usize> + Clone,
    threads: Threads,
) -> Result<(), OverBudget> {
    let (len, height) = (v.len(), v.len() / width);
    let kept = width - CACHE_LINE / size_of::<K>();
    (1..height).for_each(|row| roll(&mut v[row * kept..row * width + kept], kept, false));
    let outcome =
        gaps.clone().try_for_each(|gap| threads.pass(simd, &mut v[..height * kept], gap * kept));
    (1..height).rev().for_each(|row| roll(&mut v[row * kept..row * width + kept], kept, true));
    outcome?;
    gaps.try_for_each(|gap| {
        let (grid, budget) =
            (&mut Grid::new(simd, v, gap * width), &mut Budget::for_one_pass::<S, K>(len));
        (0..gap).try_for_each(|row| {
            gap_pass::panel(grid, row * width + kept..(row + 1) * width, 0..len, budget)
        })
    })
}

/// Moves the last `len` keys to the front, or `back`. The others change their order, but by whole cache lines.
fn roll<K>(v: &mut [K], len: usize, back: bool) {
    let distance = v.len() - len;
    let swap = |at: usize| {
        let ((front, rest), count) = (v[at..].split_at_mut(distance), distance.min(len - at));
        front[..count].swap_with_slice(&mut rest[..count]);
    };
    let starts = (0..len).step_by(distance);
    if back { starts.rev().for_each(swap) } else { starts.for_each(swap) }
}

#[cfg(test)]
mod tests {
    extern crate std;

    use std::vec::Vec;

    use fearless_simd::Fallback;

    use super::*;

    /// Gap 1 alone would take quadratic time on falling columns.
    #[test]
    fn a_pass_over_budget_stops_with_every_key_in_its_column() {
        let (width, len) = (128, 128 * 3000);
        let mut v: Vec<u32> = (0..len).rev().collect();
        assert!(passes(Fallback::new(), &mut v, width, [1].into_iter(), Threads::One).is_err());
        assert!(
            v.iter().enumerate().all(|(at, &key)| (at + key as usize + 1).is_multiple_of(width))
        );
        v.sort_unstable();
        assert!(v.into_iter().eq(0..len));
    }
}
