//! The memory that quantiles are written to.
//!
//! With few frames, clearing that memory first would take a good part of the time. So it starts
//! uninitialised, and this file sees to it that every place is written before anyone can read it.

use alloc::vec::Vec;
use core::iter;
use core::mem::{self, MaybeUninit};
use core::sync::atomic::{AtomicUsize, Ordering};

use crate::cpu::prefetch;

/// Empty places for results, which are filled from the left.
pub(crate) struct Results<'a, F> {
    empty: &'a mut [MaybeUninit<F>],
    /// How many places this handle has filled.
    filled: usize,
    /// The sum of that number over all handles that have been dropped.
    total_filled: &'a AtomicUsize,
}

/// Returns `len` results. `fill` gets their empty places, and must fill them all.
pub(crate) fn collect_row<F>(len: usize, fill: impl FnOnce(Results<'_, F>)) -> Vec<F> {
    let mut row = Vec::with_capacity(len);
    let total_filled = &AtomicUsize::new(0);
    fill(Results { empty: &mut row.spare_capacity_mut()[..len], filled: 0, total_filled });
    assert_eq!(total_filled.load(Ordering::Acquire), len, "a result is missing");
    // SAFETY: as just asserted, as many places were filled as there are, and no place can be filled
    // twice.
    unsafe { row.set_len(len) };
    row
}

/// Does what [`collect_row`] does, for `count` rows at once.
pub(crate) fn collect_rows<F>(
    count: usize,
    len: usize,
    fill: impl FnOnce(Vec<Results<'_, F>>),
) -> Vec<Vec<F>> {
    let mut rows: Vec<Vec<F>> = (0..count).map(|_| Vec::with_capacity(len)).collect();
    let total_filled = &AtomicUsize::new(0);
    let places = rows.iter_mut().map(|row| &mut row.spare_capacity_mut()[..len]);
    fill(places.map(|empty| Results { empty, filled: 0, total_filled }).collect());
    assert_eq!(total_filled.load(Ordering::Acquire), count * len, "a result is missing");
    for row in &mut rows {
        // SAFETY: as just asserted, as many places were filled as there are, and no place can be
        // filled twice.
        unsafe { row.set_len(len) };
    }
    rows
}

impl<'a, F> Results<'a, F> {
    /// Takes the first `count` empty places away, for example to give them to another thread.
    pub(crate) fn split_off(&mut self, count: usize) -> Self {
        let empty = self.empty.split_off_mut(..count).expect("each column has a place");
        Self { empty, filled: 0, total_filled: self.total_filled }
    }

    /// Asks the cache for the empty place that has `offset` others before it. That place need not
    /// exist.
    #[inline(always)]
    pub(super) fn prefetch(&self, offset: usize) {
        prefetch(self.empty.as_ptr().wrapping_add(offset));
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, result: F) {
        self.extend(iter::once(result));
    }

    /// Panics if there are more results than empty places.
    #[inline(always)]
    pub(super) fn extend(&mut self, results: impl ExactSizeIterator<Item = F>) {
        assert!(results.len() <= self.empty.len(), "each result has a place");
        let mut count = 0;
        for (place, result) in iter::zip(&mut *self.empty, results) {
            place.write(result);
            count += 1;
        }
        self.empty = &mut mem::take(&mut self.empty)[count..];
        self.filled += count;
    }
}

impl<F> Drop for Results<'_, F> {
    fn drop(&mut self) {
        self.total_filled.fetch_add(self.filled, Ordering::Release);
    }
}
