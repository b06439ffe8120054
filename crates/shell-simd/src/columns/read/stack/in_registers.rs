//! The middle of short columns, without a buffer.
//!
//! Straight-line code loads a vector from each row, sorts the two halves with a network, and stores
//! only the middle. If the registers cannot hold both halves, the compiler parks some rows on the
//! stack, which still beats a buffer.
//!
//! There is one such function for each height of a half. It also serves columns with one row more
//! than two halves: their median is the last key, clamped between the two middle keys of the other
//! rows.

use fearless_simd::prelude::*;

use super::balance::Balance;
use super::form::{Floats, Form, OrderedBits, UnchangedRow};
use super::group::{Band, Group, KEEP_NANS};
use super::middle::{Middle, MiddleRows};
use crate::columns::passes::halving::MAX_GROUP_HEIGHT;
use crate::columns::read::results::Results;
use crate::columns::read::value::Value;
use crate::passes::{lanes, vector_bits};

/// Whether [`find_middle`] takes columns of this height.
pub(super) fn suits<S: Simd>(height: usize, balances_nans: bool) -> bool {
    half_height(height, balances_nans) <= max_half_height::<S>(balances_nans)
}

fn half_height(height: usize, balances_nans: bool) -> usize {
    // With NaNs, a column of odd height may have two middle values too, so it is padded to an even
    // height.
    if balances_nans { height.div_ceil(2) } else { height / 2 }
}

/// The code for the taller halves is slow to compile, so only the most common case has it: wide
/// vectors, and no NaN.
const fn max_half_height<S: Simd>(balances_nans: bool) -> usize {
    if vector_bits::<S>() >= 256 && !balances_nans {
        MAX_GROUP_HEIGHT
    } else {
        MAX_GROUP_HEIGHT / 2
    }
}

/// Finds the middle of each column of `band`, for whose height [`suits`] must be true.
///
/// Returns whether it may have met a NaN. As it works, it fetches the places in `results` that the
/// caller will fill next. With few frames, waiting for those places would take a good part of the
/// time.
#[inline(always)]
pub(super) fn find_middle<S: Simd, T: Value, const BALANCES: bool>(
    simd: S,
    band: &Band<'_, T::Ordered>,
    middle_rows: &mut MiddleRows<'_, T::Ordered>,
    results: &Results<'_, T::Float>,
) -> bool {
    let find = match half_height(band.keys.height(), BALANCES) {
        1 => in_fastest_form::<S, T, 1, BALANCES>,
        2 => in_fastest_form::<S, T, 2, BALANCES>,
        3 => in_fastest_form::<S, T, 3, BALANCES>,
        4 => in_fastest_form::<S, T, 4, BALANCES>,
        5 => in_fastest_form::<S, T, 5, BALANCES>,
        6 => in_fastest_form::<S, T, 6, BALANCES>,
        7 => in_fastest_form::<S, T, 7, BALANCES>,
        8 => in_fastest_form::<S, T, 8, BALANCES>,
        9 => in_fastest_form::<S, T, 9, BALANCES>,
        10 => in_fastest_form::<S, T, 10, BALANCES>,
        11 => in_fastest_form::<S, T, 11, BALANCES>,
        12 => in_fastest_form::<S, T, 12, BALANCES>,
        13 => in_fastest_form::<S, T, 13, BALANCES>,
        14 => in_fastest_form::<S, T, 14, BALANCES>,
        15 => in_fastest_form::<S, T, 15, BALANCES>,
        _ => in_fastest_form::<S, T, 16, BALANCES>,
    };
    find(simd, band, middle_rows, results)
}

/// The conditions are constants, so the compiler builds only the branch that is taken.
fn in_fastest_form<S: Simd, T: Value, const HALF: usize, const BALANCES: bool>(
    simd: S,
    band: &Band<'_, T::Ordered>,
    middle_rows: &mut MiddleRows<'_, T::Ordered>,
    results: &Results<'_, T::Float>,
) -> bool {
    if const { HALF > max_half_height::<S>(BALANCES) } {
        unreachable!("columns of this height are sorted in the buffer")
    } else if const { Floats::<S, T>::pays(HALF) && !BALANCES } {
        of_halves::<S, T, Floats<S, T>, HALF, BALANCES>(simd, band, middle_rows, results)
    } else {
        of_halves::<S, T, OrderedBits<S, T>, HALF, BALANCES>(simd, band, middle_rows, results)
    }
}

/// The halves are the first `HALF` even rows and the first `HALF` odd rows.
#[inline(never)]
fn of_halves<S: Simd, T: Value, F: Form<S, T>, const HALF: usize, const BALANCES: bool>(
    simd: S,
    band: &Band<'_, T::Ordered>,
    middle_rows: &mut MiddleRows<'_, T::Ordered>,
    results: &Results<'_, T::Float>,
) -> bool {
    simd.vectorize(
        #[inline(always)]
        move || {
            let lanes = lanes::<S, T::Ordered>();
            let width = band.keys.width();
            let even_rows = Group::<_, HALF>::new(band, 0, 2);
            let odd_rows = Group::<_, HALF>::new(band, 1, 2);
            let last_row = Group::<_, 1>::new(band, 2 * HALF, 1);
            let has_one_more_row = !BALANCES && band.keys.height() > 2 * HALF;
            let lows = &mut middle_rows.lows[..width];
            let highs = &mut middle_rows.highs[..width];
            let first_filler = UnchangedRow::<S, T>::splat(
                simd,
                Balance::<S, T>::first_filler(band.keys.height()),
            );
            let mut form = F::new(simd);

            for strip in 0..width / lanes {
                let left = strip * lanes;
                results.prefetch(left);
                let mut balance = Balance::<S, T> { next_filler: first_filler };
                let even = form.sort(even_rows.load::<S, T, BALANCES>(simd, left, &mut balance));
                let odd = form.sort(odd_rows.load::<S, T, BALANCES>(simd, left, &mut balance));

                let mut middle = Middle::<S, F::Lane>::of_pair(odd[0], even[HALF - 1]);
                for row in 1..HALF {
                    middle.add_pair(odd[row], even[HALF - 1 - row]);
                }
                if BALANCES {
                    balance.adjust_middle(&mut middle);
                }
                if has_one_more_row {
                    // Sorting a single row only converts it, and looks for NaNs.
                    let [last] =
                        form.sort(last_row.load::<S, T, KEEP_NANS>(simd, left, &mut balance));
                    middle.low = last.max(middle.low).min(middle.high);
                } else {
                    F::unchanged_bits(middle.high).store_slice(&mut highs[left..left + lanes]);
                }
                F::unchanged_bits(middle.low).store_slice(&mut lows[left..left + lanes]);
            }
            form.may_have_met_nan()
        },
    )
}
