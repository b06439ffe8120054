//! The medians of a stack, band by band.
//!
//! A median needs less than a sort. It is enough to sort two halves of each column, and then to
//! pair their keys, as `middle.rs` explains.

use alloc::vec::Vec;
use core::convert::identity;
use core::ops::Range;

use fearless_simd::Simd;

use super::form::{Floats, OrderedBits};
use super::group::{BALANCE_NANS, Band, KEEP_NANS};
use super::middle::MiddleRows;
use super::workspace::Workspace;
use super::{in_buffer, in_registers};
use crate::columns::passes::halving;
use crate::columns::read::arithmetic;
use crate::columns::read::results::Results;
use crate::columns::read::value::Value;
use crate::columns::view::View;
use crate::cpu::{Isa, cast_ref, dispatch};
use crate::passes::lanes;

/// Above this height, `sorted_bands.rs` is faster, since its passes of insertion can skip rows far
/// from the middle.
const MAX_HEIGHT: usize = 256;

/// Whether this is the fastest way to the medians of `keys`, with vectors of `lanes` keys.
pub(crate) fn suits<T: Value>(keys: &View<'_, T>, lanes: usize) -> bool {
    (2..=MAX_HEIGHT).contains(&keys.height()) && keys.has_dense_rows() && keys.width() >= lanes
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
    // A buffer makes the bands narrower. If only NaNs would need it, that costs the other bands a
    // few percent.
    let may_balance = T::NOT_NAN.is_some();
    let may_need_buffer = !in_registers::suits::<S>(height, may_balance);
    let buffer_height = if may_need_buffer { halving::padded_height(height) } else { 0 };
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
        // If many bands follow, the first band leaves its last few columns to the second, so that
        // the bands after it start at a cache line of the first frame. Large frames are usually
        // allocated alike, so that suits them all.
        let is_first_of_many = done == 0 && keys.width() > 2 * width;
        let end = if is_first_of_many { width - band.keys.keys_in_last_line() } else { width };
        let new_in_band = done - left..end;

        let may_have_nan = find_middle::<S, T>(simd, &band, &mut workspace, results);
        // A band that met a NaN without balancing has found nothing, and so runs again. The second
        // run balances, and always advances, even after a false alarm.
        if balances_nans || !may_have_nan {
            add_medians::<T>(isa, &band, &workspace.middle_rows, new_in_band, results);
            done = left + end;
        }

        // Balancing takes time, and NaNs seldom come alone. So it stays on until a balanced band
        // has had no NaN. Switching it may change the form, and then the keys that are left in the
        // buffer cannot serve as padding.
        if balances_nans != may_have_nan {
            balances_nans = may_have_nan;
            workspace.buffer.pad::<T>();
        }
    }
}

/// Fills the middle rows of `workspace`, and returns whether `band` may have a NaN.
#[inline(always)]
fn find_middle<S: Simd, T: Value>(
    simd: S,
    band: &Band<'_, T::Ordered>,
    workspace: &mut Workspace<'_, T::Ordered>,
    results: &Results<'_, T::Float>,
) -> bool {
    let Workspace { buffer, middle_rows, .. } = workspace;
    let fits_registers = in_registers::suits::<S>(band.keys.height(), band.balances_nans);
    if const { T::NOT_NAN.is_some() } && band.balances_nans {
        if fits_registers {
            in_registers::find_middle::<S, T, BALANCE_NANS>(simd, band, middle_rows, results)
        } else {
            in_buffer::find_middle::<S, T, OrderedBits<S, T>, BALANCE_NANS>(
                simd,
                band,
                buffer,
                middle_rows,
            )
        }
    } else if fits_registers {
        in_registers::find_middle::<S, T, KEEP_NANS>(simd, band, middle_rows, results)
    } else if const { Floats::<S, T>::pays(halving::MAX_GROUP_HEIGHT) } {
        in_buffer::find_middle::<S, T, Floats<S, T>, KEEP_NANS>(simd, band, buffer, middle_rows)
    } else {
        in_buffer::find_middle::<S, T, OrderedBits<S, T>, KEEP_NANS>(
            simd,
            band,
            buffer,
            middle_rows,
        )
    }
}

/// Adds the medians of some `columns` of `band`.
#[inline(always)]
fn add_medians<T: Value>(
    isa: Isa,
    band: &Band<'_, T::Ordered>,
    middle_rows: &MiddleRows<'_, T::Ordered>,
    columns: Range<usize>,
    results: &mut Results<'_, T::Float>,
) {
    let lows: &[T] = cast_ref(&middle_rows.lows[columns.clone()]);
    if band.has_two_middle_rows() {
        let highs: &[T] = cast_ref(&middle_rows.highs[columns]);
        arithmetic::add_means(isa, lows, highs, identity, results);
    } else {
        arithmetic::add_values(isa, lows, identity, results);
    }
}
