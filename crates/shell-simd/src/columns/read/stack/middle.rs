//! Finding the middle of a column whose two halves are sorted, without merging them.
//!
//! Pair the least key of one half with the greatest key of the other, the second least with the second greatest, and so
//! on. The smaller keys of these pairs are then exactly the smaller half of the column. So the greatest of them is the
//! lower middle key, and the least of the larger keys is the higher middle key:
//!
//! ```text
//! one half, rising      1  4  6  9
//! the other, falling    8  7  3  2
//! smaller of each pair  1  4  3  2    the greatest is 4
//! larger of each pair   8  7  6  9    the least is 6, so the median is 5
//! ```
//!
//! A column of odd height is padded with one more key, which is no smaller than any value. Its median is then the lower
//! middle key.

use fearless_simd::prelude::*;

use crate::numbers::number::Number;
use crate::passes::Row;

/// A key from each of several neighbouring columns, one in each lane. They are ordered bits, unless stated otherwise.
pub(super) type Keys<S, T> = Row<S, <T as Number>::Ordered>;

/// The two middle keys of each column of a band, as ordered bits. `highs` is filled only if
/// `Band::has_two_middle_rows`.
pub(super) struct MiddleRows<'a, K> {
    pub(super) lows: &'a mut [K],
    pub(super) highs: &'a mut [K],
}

/// The two middle keys of the pairs that have been seen so far.
pub(super) struct Middle<S: Simd, T: Number> {
    pub(super) low: Keys<S, T>,
    pub(super) high: Keys<S, T>,
}

impl<S: Simd, T: Number> Middle<S, T> {
    #[inline(always)]
    pub(super) fn of_pair(rising: Keys<S, T>, falling: Keys<S, T>) -> Self {
        Self { low: rising.min(falling), high: rising.max(falling) }
    }

    #[inline(always)]
    pub(super) fn add_pair(&mut self, rising: Keys<S, T>, falling: Keys<S, T>) {
        self.low = self.low.max(rising.min(falling));
        self.high = self.high.min(rising.max(falling));
    }
}

/// The least and the greatest ordered bits that each lane has seen.
///
/// NaNs sort to the two ends. So looking at the ends of the sorted halves finds them, at far less cost than testing
/// each key.
pub(super) struct Extremes<S: Simd, T: Number> {
    least: Keys<S, T>,
    greatest: Keys<S, T>,
}

impl<S: Simd, T: Number> Extremes<S, T> {
    #[inline(always)]
    pub(super) fn new(simd: S) -> Self {
        let zero = Keys::<S, T>::splat(simd, Default::default());
        Self { least: zero, greatest: zero }
    }

    #[inline(always)]
    pub(super) fn add_sorted(&mut self, first: Keys<S, T>, last: Keys<S, T>) {
        self.least = self.least.min(first);
        self.greatest = self.greatest.max(last);
    }

    /// For integers this is always false, and the compiler drops all the work that leads to it.
    #[inline(always)]
    pub(super) fn has_nan(&self) -> bool {
        let Some(not_nan) = T::NOT_NAN else { return false };
        (self.least.simd_lt(*not_nan.start()) | self.greatest.simd_gt(*not_nan.end())).any_true()
    }
}
