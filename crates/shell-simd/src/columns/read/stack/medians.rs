//! The medians of a stack, band by band.
//!
//! A median needs less than a sort. It is enough to sort two halves of each column, and then to pair their keys, as
//! `middle.rs` explains.

use alloc::vec::Vec;
use core::ops::Range;

use fearless_simd::Simd;

use super::form::{Floats, Form, OrderedBits};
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
    let mut workspace =
        Workspace::new::<T>(&mut heap, &keys, lanes::<S, T::Ordered>(), buffer_height);
    let Workspace { width, padding, .. } = workspace;

    let mut balances_nans = false;
    let mut done = 0;
    while done < keys.width() {
        // All bands have one width, so the last one may overlap the one before.
        let left = done.min(keys.width() - width);
        let band = Band { keys: keys.band(left..left + width), padding, balances_nans };
        // If many bands follow, the first band leaves its last few columns to the second, so that all later bands start
        // at a cache line.
        let is_first_of_many = done == 0 && keys.width() > 2 * width;
        let end = if is_first_of_many { width - band.keys.keys_in_last_line() } else { width };

        let add_medians = if const { T::NOT_NAN.is_some() } && balances_nans {
            add_medians::<S, T, OrderedBits<S, T>, true>
        } else if Floats::<S, T>::PAYS {
            add_medians::<S, T, Floats<S, T>, false>
        } else {
            add_medians::<S, T, OrderedBits<S, T>, false>
        };
        let may_have_nan = add_medians(isa, simd, &band, done - left..end, &mut workspace, results);
        // A band that met a NaN without balancing has added nothing, and so runs again. The second run balances,
        // and always advances, even after a false alarm.
        if balances_nans || !may_have_nan {
            done = left + end;
        }

        // Balancing takes time, and NaNs seldom come alone. So it stays on until a balanced band has had no NaN.
        // Switching it may change the form, and then the keys that are left in the buffer cannot serve as padding.
        if balances_nans != may_have_nan {
            balances_nans = may_have_nan;
            workspace.buffer.pad::<T>();
        }
    }
}

/// Adds the medians of some `columns` of `band`, and returns whether the band may have a NaN.
///
/// If the band may have a NaN and `BALANCES` is false, this adds nothing.
#[inline(always)]
fn add_medians<S: Simd, T: Value, F: Form<S, T>, const BALANCES: bool>(
    isa: Isa,
    simd: S,
    band: &Band<'_, T::Ordered>,
    columns: Range<usize>,
    workspace: &mut Workspace<'_, T::Ordered>,
    results: &mut Results<'_, T::Float>,
) -> bool {
    let middle_rows = &mut workspace.middle_rows.cast::<F::Lane>();
    let may_have_nan = if band.keys.height() <= in_registers::TALLEST {
        in_registers::find_middle::<S, T, F, BALANCES>(simd, band, middle_rows)
    } else {
        in_buffer::find_middle::<S, T, F, BALANCES>(simd, band, &mut workspace.buffer, middle_rows)
    };
    if BALANCES || !may_have_nan {
        let lows = &middle_rows.lows[columns.clone()];
        if band.has_two_middle_rows() {
            arithmetic::add_means(isa, lows, &middle_rows.highs[columns], F::value_of, results);
        } else {
            arithmetic::add_values(isa, lows, F::value_of, results);
        }
    }
    may_have_nan
}
