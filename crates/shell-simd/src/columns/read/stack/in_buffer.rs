//! The passes of `columns/passes/halving.rs` on a band, in a buffer.
//!
//! The first pass reads the caller's rows, which saves copying them. For a median, the passes stop
//! after gap 2, when the even rows and the odd rows are two sorted halves.

use core::iter::zip;

use fearless_simd::prelude::*;

use super::balance::Balance;
use super::form::{Form, OrderedBits, UnchangedRow};
use super::group::{Band, Group, KEEP_NANS, greatest_value};
use super::middle::{Middle, MiddleRows};
use crate::columns::passes::halving;
use crate::cpu::{cast, cast_ref};
use crate::numbers::number::Number;
use crate::passes::{Integer, Row, lanes};

/// The memory for one band. Each of its rows is as wide as the band.
pub(super) struct GroupBuffer<'a, K> {
    /// Keys in some [`Form`], in as many rows as `halving::padded_height` asks for.
    ///
    /// The later passes read the rows past the band's last row, but the first pass writes only some
    /// of those. So they must start as padding, which is any key that is no smaller than the
    /// greatest value. Padding and high fillers need not be in order among themselves, since they
    /// all lie above the median.
    ///
    /// A band leaves padding there for the next band, with two exceptions. A NaN that is compared
    /// as a float can leave any key there. And a high filler is padding only as ordered bits, since
    /// it is a NaN as a float. So call [`GroupBuffer::pad`] before a change of form.
    pub(super) rows: &'a mut [K],
    /// One row that carries the [`Balance`] of each strip from one group to the next.
    pub(super) balances: &'a mut [K],
}

impl<K: Integer> GroupBuffer<'_, K> {
    /// Fills all rows with the greatest value of `T`, which has the same bits in both forms.
    pub(super) fn pad<T: Number<Ordered = K>>(&mut self) {
        self.rows.fill(greatest_value::<T>());
    }
}

/// Finds the middle of each column of `band`, which has more than 16 rows, and so at least two
/// groups.
///
/// Returns whether it may have met a NaN.
#[inline(never)]
pub(super) fn find_middle<S: Simd, T: Number, F: Form<S, T>, const BALANCES: bool>(
    simd: S,
    band: &Band<'_, T::Ordered>,
    buffer: &mut GroupBuffer<'_, T::Ordered>,
    middle_rows: &mut MiddleRows<'_, T::Ordered>,
) -> bool {
    if BALANCES {
        buffer.balances.fill(Balance::<S, T>::first_filler(band.keys.height()));
    }
    let may_have_nan = first_pass::<S, T, F, BALANCES>(simd, band, buffer);
    // Up to 32 rows, the first gap is 2 already, and there are no later passes.
    let last_gap = 2;
    halving::later_passes::<S, F::Lane>(simd, cast(buffer.rows), band.keys.width(), last_gap);

    // `BALANCES` implies two middle rows. Testing that constant first saves compiling the other
    // function.
    let pair_halves = if BALANCES || band.has_two_middle_rows() {
        pair_halves::<S, T, F, BOTH_MIDDLE_KEYS>
    } else {
        pair_halves::<S, T, F, LOW_MIDDLE_KEY>
    };
    pair_halves(simd, band, buffer, middle_rows);
    may_have_nan
}

/// Sorts each column of `band` into the buffer, as ordered bits. Returns whether it met a NaN.
pub(super) fn sort<S: Simd, T: Number>(
    simd: S,
    band: &Band<'_, T::Ordered>,
    buffer: &mut GroupBuffer<'_, T::Ordered>,
) -> bool {
    // Only a full sort meets groups as short as these. In `first_pass`, they would be compiled for
    // the medians too.
    let top = 0;
    let gap = 1;
    let may_have_nan = match band.keys.height() {
        ..=2 => sort_group::<S, T, OrderedBits<S, T>, 2, KEEP_NANS>(simd, band, top, gap, buffer),
        3..=4 => sort_group::<S, T, OrderedBits<S, T>, 4, KEEP_NANS>(simd, band, top, gap, buffer),
        5..=6 => sort_group::<S, T, OrderedBits<S, T>, 6, KEEP_NANS>(simd, band, top, gap, buffer),
        _ => first_pass::<S, T, OrderedBits<S, T>, KEEP_NANS>(simd, band, buffer),
    };
    let last_gap = 1;
    halving::later_passes(simd, buffer.rows, band.keys.width(), last_gap);
    may_have_nan
}

/// Sorts each group of the first gap into the buffer. The band has at least 7 rows.
///
/// Returns whether it may have met a NaN.
#[inline(always)]
fn first_pass<S: Simd, T: Number, F: Form<S, T>, const BALANCES: bool>(
    simd: S,
    band: &Band<'_, T::Ordered>,
    buffer: &mut GroupBuffer<'_, T::Ordered>,
) -> bool {
    let height = band.keys.height();
    let gap = halving::first_gap(height);
    let mut may_have_nan = false;
    for top in 0..gap {
        let group_height = (height - top).div_ceil(gap);
        let sort_group = match group_height.next_multiple_of(2) {
            8 => sort_group::<S, T, F, 8, BALANCES>,
            10 => sort_group::<S, T, F, 10, BALANCES>,
            12 => sort_group::<S, T, F, 12, BALANCES>,
            14 => sort_group::<S, T, F, 14, BALANCES>,
            _ => sort_group::<S, T, F, 16, BALANCES>,
        };
        may_have_nan |= sort_group(simd, band, top, gap, buffer);
    }
    may_have_nan
}

/// Sorts the rows `top`, `top + gap`, … of `band` into the same rows of `buffer`.
///
/// The band has `N` such rows, or one fewer, in which case a row of padding is the last. Returns
/// whether it may have met a NaN.
#[inline(never)]
fn sort_group<S: Simd, T: Number, F: Form<S, T>, const N: usize, const BALANCES: bool>(
    simd: S,
    band: &Band<'_, T::Ordered>,
    top: usize,
    gap: usize,
    buffer: &mut GroupBuffer<'_, T::Ordered>,
) -> bool {
    simd.vectorize(
        #[inline(always)]
        move || {
            let lanes = lanes::<S, T::Ordered>();
            let width = band.keys.width();
            let group = Group::<_, N>::new(band, top, gap);
            let balances = &mut buffer.balances[..width];
            let stride = gap * width;
            let targets: &mut [F::Lane] = cast(&mut buffer.rows[top * width..]);
            assert!(stride.strict_mul(N - 1).strict_add(width) <= targets.len());
            let mut form = F::new(simd);

            for strip in 0..width / lanes {
                let left = strip * lanes;
                let next = &mut balances[left..left + lanes];
                let mut balance =
                    Balance::<S, T> { next_filler: UnchangedRow::<S, T>::from_slice(simd, next) };
                let rows = form.sort(group.load::<S, T, BALANCES>(simd, left, &mut balance));
                if BALANCES {
                    balance.next_filler.store_slice(next);
                }

                for (row, keys) in rows.iter().enumerate() {
                    let start = row * stride + left;
                    // SAFETY: the strip ends within `width`, so this place ends within what was
                    // asserted above.
                    keys.store_slice(unsafe { targets.get_unchecked_mut(start..start + lanes) });
                }
            }
            form.may_have_met_nan()
        },
    )
}

/// For [`pair_halves`]: the median needs the lower and the higher middle key.
const BOTH_MIDDLE_KEYS: bool = true;

/// For [`pair_halves`]: the median is the lower middle key.
const LOW_MIDDLE_KEY: bool = false;

/// Finds the middle as `middle.rs` explains: it pairs the even rows, top down, with the odd rows,
/// bottom up.
#[inline(never)]
fn pair_halves<S: Simd, T: Number, F: Form<S, T>, const NEEDS_HIGH: bool>(
    simd: S,
    band: &Band<'_, T::Ordered>,
    buffer: &GroupBuffer<'_, T::Ordered>,
    middle_rows: &mut MiddleRows<'_, T::Ordered>,
) {
    simd.vectorize(
        #[inline(always)]
        move || {
            let lanes = lanes::<S, T::Ordered>();
            let width = band.keys.width();
            let height = band.keys.height().next_multiple_of(2);
            let rows: &[F::Lane] = cast_ref(&buffer.rows[..height * width]);
            let two_rows_each = rows.chunks_exact(2 * width);
            for left in (0..width).step_by(lanes) {
                let load = |keys: &[F::Lane], start: usize| {
                    Row::<S, F::Lane>::from_slice(simd, &keys[start..][..lanes])
                };
                let mut middle = Middle::<S, F::Lane>::of_pair(
                    load(rows, left),
                    load(rows, (height - 1) * width + left),
                );
                for (from_top, from_bottom) in
                    zip(two_rows_each.clone(), two_rows_each.clone().rev()).skip(1)
                {
                    middle.add_pair(load(from_top, left), load(from_bottom, width + left));
                }
                if NEEDS_HIGH {
                    if band.balances_nans {
                        let next = UnchangedRow::<S, T>::from_slice(
                            simd,
                            &buffer.balances[left..][..lanes],
                        );
                        Balance::<S, T> { next_filler: next }.adjust_middle(&mut middle);
                    }
                    F::unchanged_bits(middle.high)
                        .store_slice(&mut middle_rows.highs[left..][..lanes]);
                }
                F::unchanged_bits(middle.low).store_slice(&mut middle_rows.lows[left..][..lanes]);
            }
        },
    );
}
