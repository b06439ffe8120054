//! The middle of columns that fit the registers whole.
//!
//! Each height has its own straight-line code. It loads a vector from each row, sorts the two halves with a network,
//! and stores only the middle.

use fearless_simd::prelude::*;

use super::balance::Balance;
use super::form::{Bits, Form};
use super::group::{Band, Group};
use super::middle::{Middle, MiddleRows};
use crate::numbers::number::Number;
use crate::passes::lanes;

pub(super) const TALLEST: usize = 16;

/// Finds the middle of each column of `band`, which has from 2 to [`TALLEST`] rows.
///
/// Returns whether it may have met a NaN.
#[inline(always)]
pub(super) fn find_middle<S: Simd, T: Number, F: Form<S, T>, const BALANCES: bool>(
    simd: S,
    band: &Band<'_, T::Ordered>,
    middle_rows: &mut MiddleRows<'_, F::Lane>,
) -> bool {
    let height = band.keys.height();
    let find = if BALANCES {
        // With NaNs, a column of odd height may have two middle values too, so it is padded to an even height.
        match height.div_ceil(2) {
            1 => of_halves::<S, T, F, 1, 1, true>,
            2 => of_halves::<S, T, F, 2, 2, true>,
            3 => of_halves::<S, T, F, 3, 3, true>,
            4 => of_halves::<S, T, F, 4, 4, true>,
            5 => of_halves::<S, T, F, 5, 5, true>,
            6 => of_halves::<S, T, F, 6, 6, true>,
            7 => of_halves::<S, T, F, 7, 7, true>,
            _ => of_halves::<S, T, F, 8, 8, true>,
        }
    } else {
        match height {
            2 => of_halves::<S, T, F, 1, 1, false>,
            3 => of_halves::<S, T, F, 2, 1, false>,
            4 => of_halves::<S, T, F, 2, 2, false>,
            5 => of_halves::<S, T, F, 3, 2, false>,
            6 => of_halves::<S, T, F, 3, 3, false>,
            7 => of_halves::<S, T, F, 4, 3, false>,
            8 => of_halves::<S, T, F, 4, 4, false>,
            9 => of_halves::<S, T, F, 5, 4, false>,
            10 => of_halves::<S, T, F, 5, 5, false>,
            11 => of_halves::<S, T, F, 6, 5, false>,
            12 => of_halves::<S, T, F, 6, 6, false>,
            13 => of_halves::<S, T, F, 7, 6, false>,
            14 => of_halves::<S, T, F, 7, 7, false>,
            15 => of_halves::<S, T, F, 8, 7, false>,
            _ => of_halves::<S, T, F, 8, 8, false>,
        }
    };
    find(simd, band, middle_rows)
}

/// The halves are the even rows and the odd rows. So `EVEN` equals `ODD`, or is one more.
#[inline(never)]
fn of_halves<
    S: Simd,
    T: Number,
    F: Form<S, T>,
    const EVEN: usize,
    const ODD: usize,
    const BALANCES: bool,
>(
    simd: S,
    band: &Band<'_, T::Ordered>,
    middle_rows: &mut MiddleRows<'_, F::Lane>,
) -> bool {
    simd.vectorize(
        #[inline(always)]
        move || {
            let lanes = lanes::<S, T::Ordered>();
            let width = band.keys.width();
            let even_rows = Group::<T, EVEN, BALANCES>::new(band, 0, 2);
            let odd_rows = Group::<T, ODD, BALANCES>::new(band, 1, 2);
            let lows = &mut middle_rows.lows[..width];
            let highs = &mut middle_rows.highs[..width];
            let first_bits =
                Bits::<S, T>::splat(simd, Balance::<S, T>::first_bits(band.keys.height()));
            let mut form = F::new(simd);

            for strip in 0..width / lanes {
                let left = strip * lanes;
                let mut balance = Balance::<S, T> { next_filler: first_bits };
                let even = form.sort(even_rows.load(simd, left, &mut balance));
                let odd = form.sort(odd_rows.load(simd, left, &mut balance));

                let mut middle = Middle::<S, F::Lane>::of_pair(odd[0], even[EVEN - 1]);
                for row in 1..ODD {
                    middle.add_pair(odd[row], even[EVEN - 1 - row]);
                }
                if EVEN == ODD {
                    if BALANCES {
                        balance.adjust_middle(&mut middle);
                    }
                    middle.high.store_slice(&mut highs[left..left + lanes]);
                } else {
                    // The height is odd, so `even[0]` has no partner. Paired with padding, it would be the smaller
                    // key, so it counts towards `low` without loading any padding.
                    middle.low = middle.low.max(even[0]);
                }
                middle.low.store_slice(&mut lows[left..left + lanes]);
            }
            form.may_have_met_nan()
        },
    )
}
