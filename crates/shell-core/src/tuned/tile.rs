//! A pass for elements of up to two words that rarely branches on a comparison.
//!
//! Insertion mispredicts about once per element. Here four new elements of a slice are sorted and
//! merged with the four before them by conditional moves, and only what must go further is
//! inserted.

use core::hint::select_unpredictable;
use core::mem::MaybeUninit;
use core::{array, ptr};

use super::budget::{Budget, Stop};
use crate::insertion::insert;
use crate::slot::{Gap, Slot};

/// The elements of one slice that are held in registers together.
pub(super) const ROWS: usize = 8;
const HALF: usize = ROWS / 2;

/// An exact h-sort, for `1 <= gap <= v.len() / ROWS`. Outside the budget it makes fewer than six
/// comparisons per element.
// Inlined, it keeps the budget in a register.
#[inline(always)]
pub(super) fn pass<T, E>(
    v: &mut [T],
    gap: usize,
    is_less: &mut impl FnMut(&T, &T) -> Result<bool, E>,
    budget: &mut Budget,
) -> Result<(), Stop<E>> {
    if gap == 0 || gap > v.len() / ROWS {
        return Ok(());
    }
    for top in 0..gap {
        // SAFETY: `top + (ROWS - 1) * gap < ROWS * gap <= v.len()`, by the check above.
        let mut tile = unsafe { Tile::<T, HALF>::lift(v, top, gap) };
        tile.sort_last_four(is_less).map_err(Stop::Failed)?;
    }

    // The tops of the last tiles: one per slice, flush with the end of the array.
    let last_band = v.len() - ROWS * gap;
    let mut band = 0;
    loop {
        for top in band..band + gap {
            // SAFETY: `band <= last_band`, so `top + (ROWS - 1) * gap < v.len()`.
            let mut tile = unsafe { Tile::<T, ROWS>::lift(v, top, gap) };
            tile.sort_last_four(is_less)
                .and_then(|()| tile.merge(is_less))
                .map_err(Stop::Failed)?;
            drop(tile);
            // SAFETY: these are the rows of the tile above.
            unsafe { insert_rows(v, top, gap, &mut budget.meter(is_less)) }?;
        }
        if band == last_band {
            return Ok(());
        }
        band = last_band.min(band + HALF * gap);
    }
}

/// Inserts the rows of a sorted tile into the slice above it, until one of them stays in place.
///
/// # Safety
///
/// `gap > 0` and `top + (ROWS - 1) * gap < v.len()`.
#[inline(always)]
unsafe fn insert_rows<T, E>(
    v: &mut [T],
    top: usize,
    gap: usize,
    is_less: &mut impl FnMut(&T, &T) -> Result<bool, E>,
) -> Result<(), E> {
    if top < gap {
        return Ok(());
    }
    let start = Slot::start_of(v);
    let last = start.plus(top + (ROWS - 1) * gap);
    let mut from = start.plus(top);
    loop {
        // SAFETY: `gap <= top` was checked above, and the caller vouches for every row to `last`.
        let to = unsafe { insert(from, Gap::new(gap), start.plus(gap), is_less, &mut ()) }?;
        if !to.is_before(from) || !from.is_before(last) {
            return Ok(());
        }
        from = from.plus(gap);
    }
}

/// `N` consecutive elements of a slice, lifted out. Dropping it, also in a panic, puts them back.
struct Tile<'a, T, const N: usize> {
    home: &'a mut [T],
    top: usize,
    gap: usize,
    /// Always initialised. As plain `T`, two copies of a `&mut` or a `Box` would both claim to be
    /// unique.
    rows: [MaybeUninit<T>; N],
}

impl<'a, T, const N: usize> Tile<'a, T, N> {
    /// # Safety
    ///
    /// `gap > 0` and `top + (N - 1) * gap < home.len()`.
    #[inline(always)]
    unsafe fn lift(home: &'a mut [T], top: usize, gap: usize) -> Self {
        let base = home.as_ptr().cast::<MaybeUninit<T>>();
        // SAFETY: the caller vouches for the bounds; `drop` overwrites the stale originals.
        let read = |row| unsafe { base.add(top + row * gap).read() };
        Self { rows: array::from_fn(read), home, top, gap }
    }

    #[inline(always)]
    fn sort_last_four<E>(
        &mut self,
        is_less: &mut impl FnMut(&T, &T) -> Result<bool, E>,
    ) -> Result<(), E> {
        let [a, b, c, d] = [N - 4, N - 3, N - 2, N - 1];
        self.order([(a, b), (c, d), (a, c), (b, d), (b, c)], is_less)
    }

    /// Batcher's odd-even merge of the two sorted halves.
    #[inline(always)]
    fn merge<E>(&mut self, is_less: &mut impl FnMut(&T, &T) -> Result<bool, E>) -> Result<(), E> {
        self.order([(0, 4), (1, 5), (2, 6), (3, 7), (2, 4)], is_less)?;
        self.order([(3, 5), (1, 2), (3, 4), (5, 6)], is_less)
    }

    #[inline(always)]
    fn order<E, const PAIRS: usize>(
        &mut self,
        pairs: [(usize, usize); PAIRS],
        is_less: &mut impl FnMut(&T, &T) -> Result<bool, E>,
    ) -> Result<(), E> {
        for (low, high) in pairs {
            // SAFETY: every row holds an element.
            let element = |row: usize| unsafe { self.rows[row].assume_init_ref() };
            let swap = is_less(element(high), element(low))?;
            // SAFETY: a copy is only bytes, and each row receives exactly one of the two.
            let copy = |row: usize| unsafe { ptr::read(&self.rows[row]) };
            (self.rows[low], self.rows[high]) = (
                select_unpredictable(swap, copy(high), copy(low)),
                select_unpredictable(swap, copy(low), copy(high)),
            );
        }
        Ok(())
    }
}

impl<T, const N: usize> Drop for Tile<'_, T, N> {
    #[inline(always)]
    fn drop(&mut self) {
        let base = self.home.as_mut_ptr();
        for (row, value) in self.rows.iter().enumerate() {
            // SAFETY: these are the slots that `lift` read, and `rows` is a permutation of them.
            unsafe {
                ptr::copy_nonoverlapping(value.as_ptr(), base.add(self.top + row * self.gap), 1);
            };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_pass_is_an_exact_h_sort() {
        let input: [u32; 300] = array::from_fn(|i| (i as u32).wrapping_mul(0x9E37_79B9) >> 24);
        for len in ROWS..=input.len() {
            for gap in 1..=len / ROWS {
                let mut actual = input;
                let mut expected = input;
                let is_less = &mut |a: &u32, b: &u32| Ok::<_, ()>(a < b);
                assert!(pass(&mut actual[..len], gap, is_less, &mut Budget(usize::MAX)).is_ok());
                crate::h_sort(&mut expected[..len], gap);
                assert_eq!(actual, expected, "length {len}, gap {gap}");
            }
        }
    }
}
