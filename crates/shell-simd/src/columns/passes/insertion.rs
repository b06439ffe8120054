//! Tall columns, by the same passes of insertion that sort one array.
//!
//! In a matrix that is w keys wide, keys that lie h rows apart lie h·w keys apart in memory. So one
//! pass over the whole matrix with gap h·w is the pass with gap h in every column.

use core::iter;
use core::ops::Range;

use fearless_simd::prelude::*;

use super::crowded;
use crate::cpu::cast;
use crate::passes::{
    Flip, Integer, Lane, OverBudget, Row, TILE, Threads, back_from_floats, gaps_for_columns,
    has_min, lanes, try_to_floats,
};

/// Sorts each column of `v`, which is at least a vector wide and too tall for `halving`. It fails
/// if the keys defeat the gaps, and then leaves each key in its column.
///
/// Only the `wanted` rows need to come out right. If those are not all rows, `width` must be a
/// whole number of vectors.
#[inline(never)]
pub(crate) fn sort<S: Simd, K: Integer>(
    simd: S,
    flip: Flip<K>,
    v: &mut [K],
    width: usize,
    wanted: Range<usize>,
    threads: Threads,
) -> Result<(), OverBudget> {
    if const { !has_min::<S, K>() } {
        let are_floats = try_to_floats(simd, flip, v);
        if are_floats {
            let outcome = passes::<S, f64>(simd, cast(v), width, wanted, threads);
            back_from_floats(simd, flip, v);
            return outcome;
        }
    }
    flip.all(simd, v);
    let outcome = passes(simd, v, width, wanted, threads);
    flip.all(simd, v);
    outcome
}

fn passes<S: Simd, K: Lane>(
    simd: S,
    v: &mut [K],
    width: usize,
    wanted: Range<usize>,
    threads: Threads,
) -> Result<(), OverBudget> {
    #[cfg(test)]
    if ONLY_GAP_ONE.get() {
        return threads.pass(simd, v, width);
    }
    let height = v.len() / width;
    if wanted.is_empty() {
        return Ok(());
    }
    if wanted.len() < height {
        let sorted_rows = close_in(simd, v, width, &wanted)?;
        if are_in_place(simd, v, width, &wanted, &sorted_rows) {
            return Ok(());
        }
    }
    let mut gaps = gaps_for_columns(height);
    if crowded::slows_passes(v, width) {
        crowded::passes(simd, v, width, gaps, threads)
    } else {
        gaps.try_for_each(|gap| threads.pass(simd, v, gap * width))
    }
}

/// Runs each pass on fewer rows around the `wanted` ones than the pass before. Returns the rows of
/// the last pass.
///
/// As the gaps shrink, so does the distance that a key has to go. A key that lies far from the
/// wanted rows will hardly end up in them. This is a bet, which [`are_in_place`] must confirm. With
/// passes on all rows, the median of 300 to 1000 frames takes 20 to 40% longer.
fn close_in<S: Simd, K: Lane>(
    simd: S,
    v: &mut [K],
    width: usize,
    wanted: &Range<usize>,
) -> Result<Range<usize>, OverBudget> {
    /// How far a random key may lie from its place, in multiples of the gap. With a narrower
    /// margin, tall columns often lose the bet.
    const MARGIN_IN_GAPS: usize = 20;

    let height = v.len() / width;
    let mut rows = 0..height;
    for (pass, gap) in gaps_for_columns(height).enumerate() {
        // Before the first pass, a key may lie anywhere. Every later pass needs at least a tile of
        // rows.
        if pass > 0 {
            let margin = MARGIN_IN_GAPS * gap + TILE;
            rows = wanted.start.saturating_sub(margin)..height.min(wanted.end + margin);
        }
        Threads::One.pass(simd, &mut v[rows.start * width..rows.end * width], gap * width)?;
    }
    Ok(rows)
}

/// Whether the `wanted` rows hold what a full sort would put there, given that the `sorted_rows`
/// around them are in order. They do if no key in an earlier row is greater than a wanted key, and
/// no key in a later row is smaller.
fn are_in_place<S: Simd, K: Lane>(
    simd: S,
    v: &[K],
    width: usize,
    wanted: &Range<usize>,
    sorted_rows: &Range<usize>,
) -> bool {
    let first_wanted = &v[wanted.start * width..][..width];
    let last_wanted = &v[(wanted.end - 1) * width..][..width];
    simd.vectorize(
        #[inline(always)]
        || {
            let mut rows_above = v[..sorted_rows.start * width].chunks_exact(width);
            let mut rows_below = v[sorted_rows.end * width..].chunks_exact(width);
            rows_above.all(|above| are_in_order(simd, above, first_wanted))
                && rows_below.all(|below| are_in_order(simd, last_wanted, below))
        },
    )
}

/// Whether no key of the row `below` is smaller than the key of its column in the row `above`.
#[inline(always)]
fn are_in_order<S: Simd, K: Lane>(simd: S, above: &[K], below: &[K]) -> bool {
    let lanes = lanes::<S, K>();
    let mut any_falls = false;
    for (above, below) in iter::zip(above.chunks_exact(lanes), below.chunks_exact(lanes)) {
        let above = Row::<S, K>::from_slice(simd, above);
        let below = Row::<S, K>::from_slice(simd, below);
        any_falls |= below.simd_lt(above).any_true();
    }
    !any_falls
}

#[cfg(test)]
extern crate std;

#[cfg(test)]
std::thread_local! {
    static ONLY_GAP_ONE: core::cell::Cell<bool> = const { core::cell::Cell::new(false) };
}

/// Runs `test` with the worst of all gap sequences. Keys that defeat the real gaps would be too
/// many for a test.
#[cfg(test)]
pub(crate) fn with_only_gap_one(test: impl FnOnce()) {
    ONLY_GAP_ONE.set(true);
    test();
    ONLY_GAP_ONE.set(false);
}

#[cfg(test)]
mod tests {
    extern crate std;

    use std::vec::Vec;

    use rand::prelude::*;
    use rand::rngs::Xoshiro256PlusPlus;

    use super::*;
    use crate::cpu::on_each_backend;

    fn random(len: usize) -> Vec<i32> {
        Xoshiro256PlusPlus::seed_from_u64(len as u64).random_iter().take(len).collect()
    }

    #[test]
    fn ordinary_columns_need_no_fallback() {
        fn test<S: Simd>(simd: S) {
            for (width, height) in [(16, 30_000), (128, 2000), (64, 699)] {
                let len = width * height;
                for mut v in [random(len), (0..len as i32).rev().collect()] {
                    assert!(
                        sort(simd, Flip::default(), &mut v, width, 0..height, Threads::One).is_ok()
                    );
                }
            }
        }
        on_each_backend!(test);
    }
}
