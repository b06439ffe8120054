//! Finding the middle of a column whose two halves are sorted, without merging them.
//!
//! Pair the least key of one half with the greatest key of the other, the second least with the
//! second greatest, and so on. The smaller keys of these pairs are then exactly the smaller half of
//! the column. So the greatest of them is the lower middle key, and the least of the larger keys is
//! the higher middle key:
//!
//! ```text
//! one half, rising      1  4  6  9
//! the other, falling    8  7  3  2
//! smaller of each pair  1  4  3  2    the greatest is 4
//! larger of each pair   8  7  6  9    the least is 6, so the median is 5
//! ```
//!
//! A column of odd height has a key too many for that. `in_registers.rs` usually sets that key
//! aside until the end. Otherwise the column is padded with a key that is no smaller than any
//! value, and its median is the lower middle key.

use fearless_simd::prelude::*;

use crate::passes::{Lane, Row};

/// The unchanged bits of the two middle keys of each column of a band. `highs` is filled only if
/// `Band::has_two_middle_rows`.
pub(super) struct MiddleRows<'a, K> {
    pub(super) lows: &'a mut [K],
    pub(super) highs: &'a mut [K],
}

/// The two middle keys of the pairs that have been seen so far.
pub(super) struct Middle<S: Simd, K: Lane> {
    pub(super) low: Row<S, K>,
    pub(super) high: Row<S, K>,
}

impl<S: Simd, K: Lane> Middle<S, K> {
    #[inline(always)]
    pub(super) fn of_pair(rising: Row<S, K>, falling: Row<S, K>) -> Self {
        Self { low: rising.min(falling), high: rising.max(falling) }
    }

    #[inline(always)]
    pub(super) fn add_pair(&mut self, rising: Row<S, K>, falling: Row<S, K>) {
        self.low = self.low.max(rising.min(falling));
        self.high = self.high.min(rising.max(falling));
    }
}
