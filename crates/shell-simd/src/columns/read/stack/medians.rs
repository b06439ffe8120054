//! The medians of a stack, band by band.
//!
//! A median needs less than a sort. It is enough to sort two halves of each column, and then to pair their keys, as
//! `middle.rs` explains.

use alloc::vec::Vec;

use fearless_simd::Simd;

use super::group::Band;
use super::workspace::Workspace;
use super::{in_buffer, in_registers};
use crate::columns::passes::halving;
use crate::columns::read::arithmetic;
use crate::columns::read::results::Results;
use crate::columns::read::value::Value;
use crate::columns::view::View;
use crate::cpu::{Isa, dispatch};
use crate::passes::lanes;

/// Above this height, `sorted_bands.rs` is faster, since its passes of insertion can skip rows far from the middle.
const TALLEST: usize = 256;

/// Whether this is the fastest way to the medians of `keys`, with vectors of `lanes` keys.
pub(crate) fn suits<T: Value>(keys: &View<'_, T>, lanes: usize) -> bool {
    (2..=TALLEST).contains(&keys.height()) && keys.has_dense_rows() && keys.width() >= lanes
}

/// Adds the median of each column to `results`. The matrix must be one for which [`suits`] is true.
pub(crate) fn find<T: Value>(isa: Isa, keys: View<'_, T>, results: &mut Results<'_, T::Float>) {
    dispatch!(isa, |simd| band_by_band::<_, T>(isa, simd, keys.cast(), results));
}

#[inline(never)]
fn band_by_band<S: Simd, T: Value>(
    isa: Isa,
    simd: S,
    keys: View<'_, T::Ordered>,
    results: &mut Results<'_, T::Float>,
) {
    let height = keys.height();
    let fits_registers = height <= in_registers::TALLEST;
    let buffer_height = if fits_registers { 0 } else { halving::padded_height(height) };
    let mut heap = Vec::new();
    let Workspace { width, padding, mut buffer, mut middle_rows } =
        Workspace::new::<T>(&mut heap, keys.width(), lanes::<S, T::Ordered>(), buffer_height);

    let mut balances_nans = false;
    let mut done = 0;
    while done < keys.width() {
        // All bands have one width, so the last one may overlap the one before.
        let left = done.min(keys.width() - width);
        let band = Band { keys: keys.band(left..left + width), padding, balances_nans };
        let has_nan = if fits_registers {
            in_registers::find_middle::<S, T>(simd, &band, &mut middle_rows)
        } else {
            in_buffer::find_middle::<S, T>(simd, &band, &mut buffer, &mut middle_rows)
        };

        // Balancing takes time, and NaNs seldom come alone. So it stays on for as long as the bands have NaNs.
        balances_nans = has_nan;
        let is_spoilt = has_nan && !band.balances_nans;
        if is_spoilt {
            // The same band runs again, now with balancing.
            continue;
        }

        // If many bands follow, the first band leaves its last few columns to the second, so that all later bands start
        // at a cache line.
        let is_first_of_many = done == 0 && keys.width() > 2 * width;
        let end = if is_first_of_many { width - band.keys.keys_in_last_line() } else { width };
        let new_columns = done - left..end;
        let lows = &middle_rows.lows[new_columns.clone()];
        if band.has_two_middle_rows() {
            arithmetic::add_means::<T>(isa, lows, &middle_rows.highs[new_columns], results);
        } else {
            arithmetic::add_values::<T>(isa, lows, results);
        }
        done = left + end;
    }
}
