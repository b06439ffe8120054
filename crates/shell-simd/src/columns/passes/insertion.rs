//! Sorting every column of a matrix whose rows fill at least a vector. Gap h in every column is one pass with
//! a gap of h rows, so no key ever leaves its column.

use core::ops::Range;

use fearless_simd::prelude::*;

use super::{crowded, halving};
use crate::cpu::cast;
use crate::passes::Flip;
use crate::passes::OverBudget;
use crate::passes::Threads;
use crate::passes::gaps_for_columns;
use crate::passes::{Integer, Lane, Row, TILE, lanes};
use crate::passes::{back_from_floats, has_min, try_to_floats};

/// The rows that [`sort_padded`] needs for columns of `height` keys.
pub(crate) fn room<S: Simd, K: Integer>(height: usize) -> usize {
    if height <= halving::tallest::<S, K>() { halving::room(height) } else { height }
}

/// [`sort`] for the first `height` rows of a buffer that has [`room`] for them. Its rows are whole vectors.
pub(crate) fn sort_padded<S: Simd, K: Integer>(
    simd: S,
    rows: &mut [K],
    width: usize,
    height: usize,
    wanted: Range<usize>,
) -> Result<(), OverBudget> {
    if height > halving::tallest::<S, K>() {
        return sort(simd, Flip::default(), rows, width, wanted, Threads::One);
    }
    rows[height * width..].fill(K::MAX);
    halving::sort(simd, rows, width);
    Ok(())
}

/// Sorts each column that is too tall for `halving`, unless the keys defeat the gaps. Only the `wanted` rows need to
/// come out right. If those are not all, the rows must be whole vectors.
#[inline(never)]
pub(crate) fn sort<S: Simd, K: Integer>(
    simd: S,
    flip: Flip<K>,
    v: &mut [K],
    width: usize,
    wanted: Range<usize>,
    threads: Threads,
) -> Result<(), OverBudget> {
    if const { !has_min::<S, K>() } && try_to_floats(simd, flip, v) {
        let outcome = passes::<S, f64>(simd, cast(v), width, wanted, threads);
        back_from_floats(simd, flip, v);
        return outcome;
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
    let mut gaps = gaps_for_columns(v.len() / width);
    if wanted.is_empty() || wanted.len() < v.len() / width && close_in(simd, v, width, wanted)? {
        Ok(())
    } else if crowded::slows_passes(v, width) {
        crowded::passes(simd, v, width, gaps, threads)
    } else {
        gaps.try_for_each(|gap| threads.pass(simd, v, gap * width))
    }
}

/// Passes on fewer and fewer rows around the `wanted` ones: as the gaps shrink, so does the way that a key has
/// left to go. Returns whether no key that was left out belongs there.
fn close_in<S: Simd, K: Lane>(
    simd: S,
    v: &mut [K],
    width: usize,
    wanted: Range<usize>,
) -> Result<bool, OverBudget> {
    /// How many gaps a random key may be from its place. With 14, tall bands often had to start again.
    const MARGIN: usize = 20;
    let (height, mut window) = (v.len() / width, 0..0);
    for (pass, gap) in gaps_for_columns(height).enumerate() {
        let margin = if pass == 0 { height } else { MARGIN * gap + TILE };
        window =
            wanted.start.saturating_sub(margin) * width..height.min(wanted.end + margin) * width;
        Threads::One.pass(simd, &mut v[window.clone()], gap * width)?;
    }
    let row = |index: usize| &v[index * width..][..width];
    let (first, last) = (row(wanted.start), row(wanted.end - 1));
    Ok(simd.vectorize(
        #[inline(always)]
        || {
            v[..window.start].chunks_exact(width).all(|above| in_order(simd, above, first))
                && v[window.end..].chunks_exact(width).all(|below| in_order(simd, last, below))
        },
    ))
}

#[inline(always)]
fn in_order<S: Simd, K: Lane>(simd: S, above: &[K], below: &[K]) -> bool {
    let (lanes, mut falls) = (lanes::<S, K>(), false);
    for (a, b) in above.chunks_exact(lanes).zip(below.chunks_exact(lanes)) {
        falls |=
            Row::<S, K>::from_slice(simd, b).simd_lt(Row::<S, K>::from_slice(simd, a)).any_true();
    }
    !falls
}

#[cfg(test)]
extern crate std;

#[cfg(test)]
std::thread_local!(static ONLY_GAP_ONE: core::cell::Cell<bool> = const { core::cell::Cell::new(false) });

/// Runs `test` with the worst of all gap sequences. Keys that defeat the real gaps would be too many for a test.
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
