//! The two forms in which the networks can compare keys: as ordered bits, or as floats.
//!
//! Ordered bits serve for every type. But most instruction sets have no `min` of 64-bit integers, and there an `f64` is
//! compared faster as a float. The `min` and `max` of floats lose NaNs, so a band in which a NaN turns up is done again
//! in ordered bits.

use fearless_simd::prelude::*;

use crate::columns::read::value::Value;
use crate::cpu::cast_ref;
use crate::numbers::number::Number;
use crate::passes::{Integer, Lane, Row, has_min, sort_each_lane};

/// The unchanged bits of a key from each of several neighbouring columns, one in each lane.
pub(super) type Bits<S, T> = Row<S, <T as Number>::Ordered>;

/// Sorts groups of rows in one form, and remembers whether it has met a NaN.
pub(super) trait Form<S: Simd, T: Number> {
    type Lane: Lane;

    fn new(simd: S) -> Self;

    /// Converts `rows` to this form, and sorts each of their columns.
    fn sort<const N: usize>(&mut self, rows: [Bits<S, T>; N]) -> [Row<S, Self::Lane>; N];

    /// Converts a key in this form back.
    fn value_of(key: Self::Lane) -> T;

    /// Whether a row that was sorted so far may have had a NaN. A false alarm is possible, but no NaN is missed.
    fn may_have_met_nan(&self) -> bool;
}

/// This form compares keys as integers.
///
/// NaNs sort to the two ends. So looking at the ends of each sorted group finds them, at far less cost than testing
/// each key. The fillers of `balance.rs` are NaNs too, so a balanced band still reports that it had some.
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
    fn sort<const N: usize>(&mut self, mut rows: [Bits<S, T>; N]) -> [Row<S, T::Ordered>; N] {
        for row in &mut rows {
            *row = T::FLIP.row::<S>(*row);
        }
        sort_each_lane::<S, _, N>(&mut rows);
        self.least = self.least.min(rows[0]);
        self.greatest = self.greatest.max(rows[N - 1]);
        rows
    }

    #[inline(always)]
    fn value_of(key: T::Ordered) -> T {
        T::from_ordered(key)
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
    /// The sum of all keys, which any NaN turns into NaN. So do two infinities of opposite sign, even if one is padding
    /// or a sum that overflowed. That false alarm costs only time.
    sum: Row<S, T::Float>,
}

impl<S: Simd, T: Value> Floats<S, T> {
    /// Whether this form is possible, and faster than ordered bits.
    ///
    /// Where integers have a `min` of their own, ordered bits win: that `min` is faster than the one of floats, which
    /// makes up for converting the keys.
    pub(super) const PAYS: bool = T::NOT_NAN.is_some() && !has_min::<S, T::Ordered>();
}

impl<S: Simd, T: Value> Form<S, T> for Floats<S, T> {
    type Lane = T::Float;

    #[inline(always)]
    fn new(simd: S) -> Self {
        Self { sum: Row::<S, T::Float>::splat(simd, T::Float::default()) }
    }

    #[inline(always)]
    fn sort<const N: usize>(&mut self, rows: [Bits<S, T>; N]) -> [Row<S, T::Float>; N] {
        let mut floats = [self.sum; N];
        for (float, bits) in floats.iter_mut().zip(rows) {
            *float = Row::<S, T::Float>::from_bytes(bits.to_bytes());
        }
        // The group has a sum of its own, so that its additions need not wait for those of the group before.
        let mut sum = floats[0];
        for &float in &floats[1..] {
            sum += float;
        }
        self.sum += sum;
        sort_each_lane::<S, _, N>(&mut floats);
        floats
    }

    #[inline(always)]
    fn value_of(key: T::Float) -> T {
        // This form is used only where the two types are the same.
        cast_ref(&[key])[0]
    }

    #[inline(always)]
    fn may_have_met_nan(&self) -> bool {
        // Only a NaN differs from itself.
        !self.sum.simd_eq(self.sum).all_true()
    }
}
