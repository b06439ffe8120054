//! The passes on a tall matrix whose rows compete for the same few places in the cache, as in an
//! image of width 1024.
//!
//! Rows that are one cache line shorter do not compete. So the last columns step aside, the rows
//! close up, and the passes run on that narrower matrix. Then the last columns come back, and get
//! passes of their own.

use fearless_simd::Simd;

use crate::cpu::{crowds_the_cache, keys_per_line};
use crate::passes::{Budget, Grid, Lane, OverBudget, Threads, gap_pass};

/// A matrix of this size fits the second-level cache, where it does well enough as it is.
const MAX_BYTES_LEFT_ALONE: usize = 256 << 10;

pub(super) fn slows_passes<K>(v: &[K], width: usize) -> bool {
    crowds_the_cache::<K>(width) && size_of_val(v) > MAX_BYTES_LEFT_ALONE
}

/// Runs a pass for each of `gaps`, which count rows.
pub(super) fn passes<S: Simd, K: Lane>(
    simd: S,
    v: &mut [K],
    width: usize,
    gaps: impl Iterator<Item = usize> + Clone,
    threads: Threads,
) -> Result<(), OverBudget> {
    let len = v.len();
    let height = len / width;
    let narrow_width = width - keys_per_line::<K>();

    // This range holds the keys that have stepped aside from the rows above, and then the rest of
    // `row`.
    let aside_and_row = |row: usize| row * narrow_width..row * width + narrow_width;
    for row in 1..height {
        roll(&mut v[aside_and_row(row)], narrow_width, Direction::ToTheFront);
    }
    let narrow = &mut v[..height * narrow_width];
    let outcome = gaps.clone().try_for_each(|gap| threads.pass(simd, narrow, gap * narrow_width));
    for row in (1..height).rev() {
        roll(&mut v[aside_and_row(row)], narrow_width, Direction::BackAgain);
    }
    outcome?;

    for gap in gaps {
        let mut grid = Grid::new(simd, v, gap * width);
        let mut budget = Budget::for_one_pass::<S, K>(len);
        for row in 0..gap {
            let last_columns = row * width + narrow_width..(row + 1) * width;
            gap_pass::panel(&mut grid, last_columns, 0..len, &mut budget)?;
        }
    }
    Ok(())
}

enum Direction {
    ToTheFront,
    BackAgain,
}

/// Moves the last `count` keys of `v` to its front, or undoes that.
///
/// It is cheaper than a rotation, because the other keys need not keep their order: rolling back
/// restores it.
fn roll<K>(v: &mut [K], count: usize, direction: Direction) {
    let distance = v.len() - count;
    let swap_chunk = |start: usize| {
        let chunk_len = distance.min(count - start);
        let (front, back) = v[start..].split_at_mut(distance);
        front[..chunk_len].swap_with_slice(&mut back[..chunk_len]);
    };
    let starts = (0..count).step_by(distance);
    match direction {
        Direction::ToTheFront => starts.for_each(swap_chunk),
        Direction::BackAgain => starts.rev().for_each(swap_chunk),
    }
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
        let width = 128;
        let len = 128 * 3000;
        let mut v: Vec<u32> = (0..len).rev().collect();
        assert!(passes(Fallback::new(), &mut v, width, [1].into_iter(), Threads::One).is_err());
        assert!(
            v.iter().enumerate().all(|(at, &key)| (at + key as usize + 1).is_multiple_of(width))
        );
        v.sort_unstable();
        assert!(v.into_iter().eq(0..len));
    }
}
