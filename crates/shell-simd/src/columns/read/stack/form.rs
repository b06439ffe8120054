//! The two forms in which the networks can compare keys: as ordered bits, or as floats.
//!
//! Ordered bits serve for every type. But most instruction sets have no `min` of 64-bit integers,
//! and there an `f64` is compared faster as a float. So are the floats of columns with at most 7
//! rows, for which converting would be most of the work. The `min` and `max` of floats lose NaNs,
//! so a band in which a NaN turns up is done again in ordered bits.

use fearless_simd::prelude::*;

use crate::columns::read::value::Value;
use crate::numbers::number::Number;
use crate::passes::{Integer, Lane, Row, has_min, sort_each_lane};

/// The unchanged bits of a key from each of several neighbouring columns, one in each lane.
pub(super) type UnchangedRow<S, T> = Row<S, <T as Number>::Ordered>;

/// Sorts groups of rows in one form, and remembers whether it has met a NaN.
pub(super) trait Form<S: Simd, T: Number> {
    type Lane: Lane;

    fn new(simd: S) -> Self;

    /// Converts `rows` to this form, and sorts each of their columns.
    fn sort<const N: usize>(&mut self, rows: [UnchangedRow<S, T>; N]) -> [Row<S, Self::Lane>; N];

    /// Converts a row in this form back.
    fn unchanged_bits(row: Row<S, Self::Lane>) -> UnchangedRow<S, T>;

    /// Whether a row that was sorted so far may have had a NaN. A false alarm is possible, but no
    /// NaN is missed.
    fn may_have_met_nan(&self) -> bool;
}

/// This form compares keys as integers.
///
/// NaNs sort to the two ends. So looking at the ends of each sorted group finds them, at far less
/// cost than testing each key. The fillers of `balance.rs` are NaNs too, so a balanced band still
/// reports that it had some.
pub(super) struct OrderedBits<S: Simd, T: Number> {
    least: Row<S, T::Ordered>,
    greatest: Row<S, T::Ordered>,
}

impl<S: Simd, T: Number> Form<S, T> for OrderedBits<S, T> {
    type Lane = T::Ordered;

    #[inline(always)]
    fn new(simd: S) -> Self {
        let zero = Row::<S, T::Ordered>::splat(simd, T::Ordered::ZERO);
        Self { least: zero, greatest: zero }
    }

    #[inline(always)]
    fn sort<const N: usize>(
        &mut self,
        mut rows: [UnchangedRow<S, T>; N],
    ) -> [Row<S, T::Ordered>; N] {
        for row in &mut rows {
            *row = T::FLIP.row::<S>(*row);
        }
        sort_each_lane::<S, _, N>(&mut rows);
        self.least = self.least.min(rows[0]);
        self.greatest = self.greatest.max(rows[N - 1]);
        rows
    }

    #[inline(always)]
    fn unchanged_bits(row: Row<S, T::Ordered>) -> UnchangedRow<S, T> {
        T::FLIP.row::<S>(row)
    }

    /// For integers this is always false, and the compiler drops all the work that leads to it.
    #[inline(always)]
    fn may_have_met_nan(&self) -> bool {
        let Some(not_nan) = T::NOT_NAN else { return false };
        (self.least.simd_lt(*not_nan.start()) | self.greatest.simd_gt(*not_nan.end())).any_true()
    }
}

/// This form compares keys as floats. It may exchange 0.0 for −0.0, which does not change a median.
pub(super) struct Floats<S: Simd, T: Value> {
    /// The lanes in which the sum of every group has been a number. Any NaN turns a sum into NaN.
    /// So do two infinities of opposite sign, even if one is padding or a sum that overflowed. That
    /// false alarm costs only time.
    is_free_of_nan: <Row<S, T::Float> as SimdBase<S>>::Mask,
}

impl<S: Simd, T: Value> Floats<S, T> {
    /// Whether this form is possible, and faster than ordered bits for groups of `group_height`
    /// rows.
    ///
    /// Where integers have a `min` of their own, that `min` is faster than the one of floats. This
    /// makes up for converting the keys, unless a group is so short that it has hardly any
    /// comparators.
    pub(super) const fn pays(group_height: usize) -> bool {
        const MAX_SHORT_GROUP_HEIGHT: usize = 3;
        T::NOT_NAN.is_some()
            && (group_height <= MAX_SHORT_GROUP_HEIGHT || !has_min::<S, T::Ordered>())
    }
}

impl<S: Simd, T: Value> Form<S, T> for Floats<S, T> {
    type Lane = T::Float;

    #[inline(always)]
    fn new(simd: S) -> Self {
        Self { is_free_of_nan: SimdMask::splat(simd, true) }
    }

    #[inline(always)]
    fn sort<const N: usize>(&mut self, rows: [UnchangedRow<S, T>; N]) -> [Row<S, T::Float>; N] {
        let mut floats = [Row::<S, T::Float>::from_bytes(rows[0].to_bytes()); N];
        for (float, bits) in floats.iter_mut().zip(rows) {
            *float = Row::<S, T::Float>::from_bytes(bits.to_bytes());
        }
        let mut sum = floats[0];
        for &float in &floats[1..] {
            sum += float;
        }
        // Only a NaN differs from itself.
        self.is_free_of_nan &= sum.simd_eq(sum);
        sort_each_lane::<S, _, N>(&mut floats);
        floats
    }

    #[inline(always)]
    fn unchanged_bits(row: Row<S, T::Float>) -> UnchangedRow<S, T> {
        UnchangedRow::<S, T>::from_bytes(row.to_bytes())
    }

    #[inline(always)]
    fn may_have_met_nan(&self) -> bool {
        !self.is_free_of_nan.all_true()
    }
}
