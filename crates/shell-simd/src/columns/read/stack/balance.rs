//! Skipping NaNs without counting them.
//!
//! Each column has its own number of NaNs, so its median would lie in a row of its own. But adding
//! one key above all values and one key below them does not change a median. So the NaNs of a
//! column become, in turn, a *high filler*, which sorts last, and a *low filler*, which sorts
//! first. The median then lies in the middle rows of every column:
//!
//! ```text
//! column      7   NaN  1  NaN  NaN   4
//! balanced    7  high  1  low  high  4
//! sorted     low   1   4   7   high high
//! ```
//!
//! Here one high filler has no partner, so the median is the lower middle key, 4. A column of odd
//! height gets one key of padding. That key is no smaller than any value, and so it counts as the
//! column's first high filler.

use fearless_simd::prelude::*;

use super::form::UnchangedRow;
use super::middle::Middle;
use crate::numbers::number::Number;
use crate::passes::{Integer, Lane, Row};

/// The state of balancing one strip of floats, from the top row down.
pub(super) struct Balance<S: Simd, T: Number> {
    /// The unchanged bits of the filler that the next NaN of each column becomes.
    ///
    /// Both fillers are NaNs themselves: the low filler has every bit set, and the high filler all
    /// but the sign bit. So in a column of only NaNs, the lower middle key is a NaN, and so is the
    /// median.
    pub(super) next_filler: UnchangedRow<S, T>,
}

impl<S: Simd, T: Number> Balance<S, T> {
    const LOW_FILLER: T::Ordered = T::Ordered::MINUS_ONE;
    const HIGH_FILLER: T::Ordered = T::Ordered::MAX;

    /// The filler for the first NaN of a column: the high one, or the low one if the padding
    /// already counts as high.
    pub(super) fn first_filler(height: usize) -> T::Ordered {
        let is_padded = height % 2 == 1;
        if is_padded { Self::LOW_FILLER } else { Self::HIGH_FILLER }
    }

    /// Takes the unchanged bits of the next row, and replaces its NaNs.
    #[inline(always)]
    pub(super) fn replace_nans(&mut self, bits: UnchangedRow<S, T>) -> UnchangedRow<S, T> {
        let Some(not_nan) = T::NOT_NAN else { return bits };
        let simd = bits.token();
        let splat = |bits| UnchangedRow::<S, T>::splat(simd, bits);
        // A positive float is its own ordered bits, and only a NaN has a magnitude above infinity.
        let magnitude =
            UnchangedRow::<S, T>::from_bytes(bits.to_bytes() & splat(T::Ordered::MAX).to_bytes());
        let is_nan = magnitude.simd_gt(*not_nan.end());
        let replaced = is_nan.select(self.next_filler, bits);
        // The two fillers differ only in the sign bit, so inverting it switches to the other
        // filler.
        let sign_change = is_nan.select(splat(T::Ordered::MIN), splat(T::Ordered::ZERO));
        self.next_filler =
            UnchangedRow::<S, T>::from_bytes(self.next_filler.to_bytes() ^ sign_change.to_bytes());
        replaced
    }

    /// Sets the higher middle key to the lower one where a high filler has no partner, so that
    /// their mean is the lower key. Call this after the last row.
    #[inline(always)]
    pub(super) fn adjust_middle<K: Lane>(&self, middle: &mut Middle<S, K>) {
        let awaits_a_low_filler = self.next_filler.simd_lt(T::Ordered::ZERO);
        let bits = |keys: Row<S, K>| UnchangedRow::<S, T>::from_bytes(keys.to_bytes());
        let high = awaits_a_low_filler.select(bits(middle.low), bits(middle.high));
        middle.high = Row::<S, K>::from_bytes(high.to_bytes());
    }
}
