//! Sorting every column of a matrix whose rows fill at least a vector. Gap h in every column is one pass with
//! a gap of h rows, so no key ever leaves its column.

use fearless_simd::prelude::*;

use super::budget::OverBudget;
use super::cheapest_lanes::{back_from_floats, has_min, try_to_floats};
use super::crowded;
use super::flip::Flip;
use super::gaps::gaps_for_columns;
use super::lane::{Integer, Lane, Row, lanes};
use super::network::sort_columns;
use super::threads::Threads;
use crate::cpu::cast;

/// The rows that [`sort_padded`] needs for columns of `height` keys.
pub(crate) fn room(height: usize) -> usize {
    if height < 16 { height.next_multiple_of(4) } else { height }
}

/// [`sort`] for the first `height` rows of a buffer that has [`room`] for them. Its rows are whole vectors.
pub(crate) fn sort_padded<S: Simd, K: Integer>(
    simd: S,
    rows: &mut [K],
    width: usize,
    height: usize,
) -> Result<(), OverBudget> {
    rows[height * width..].fill(K::MAX);
    match height {
        ..=4 => network::<S, K, 4>(simd, rows, width),
        5..=8 => network::<S, K, 8>(simd, rows, width),
        9..=12 => network::<S, K, 12>(simd, rows, width),
        13..=16 => network::<S, K, 16>(simd, rows, width),
        _ => sort(simd, Flip::default(), rows, width, Threads::One)?,
    }
    Ok(())
}

/// Sorts each column of at least a tile of rows, unless the keys defeat the gaps.
#[inline(never)]
pub(crate) fn sort<S: Simd, K: Integer>(
    simd: S,
    flip: Flip<K>,
    v: &mut [K],
    width: usize,
    threads: Threads,
) -> Result<(), OverBudget> {
    // With fewer rows, converting costs more than it saves.
    if const { !has_min::<S, K>() } && v.len() / width > 100 && try_to_floats(simd, flip, v) {
        let outcome = passes::<S, f64>(simd, cast(v), width, threads);
        back_from_floats(simd, flip, v);
        return outcome;
    }
    flip.all(simd, v);
    let outcome = passes(simd, v, width, threads);
    flip.all(simd, v);
    outcome
}

fn passes<S: Simd, K: Lane>(
    simd: S,
    v: &mut [K],
    width: usize,
    threads: Threads,
) -> Result<(), OverBudget> {
    let mut gaps = gaps_for_columns(v.len() / width);
    if crowded::slows_passes(v, width) {
        crowded::passes(simd, v, width, gaps, threads)
    } else {
        gaps.try_for_each(|gap| threads.pass(simd, v, gap * width))
    }
}

#[inline(never)]
fn network<S: Simd, K: Lane, const HEIGHT: usize>(simd: S, rows: &mut [K], width: usize) {
    simd.vectorize(
        #[inline(always)]
        move || {
            let lanes = lanes::<S, K>();
            for left in (0..width).step_by(lanes) {
                let mut strip = [Row::<S, K>::splat(simd, K::MAX); HEIGHT];
                for (i, row) in strip.iter_mut().enumerate() {
                    *row = Row::<S, K>::from_slice(simd, &rows[i * width + left..][..lanes]);
                }
                sort_columns::<S, _, HEIGHT>(&mut strip);
                for (i, row) in strip.iter().enumerate() {
                    row.store_slice(&mut rows[i * width + left..][..lanes]);
                }
            }
        },
    );
}
