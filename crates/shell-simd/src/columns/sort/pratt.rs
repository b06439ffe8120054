//! Columns sorted by exchanging whole rows, with no vector instruction of its own and no look at the keys.

use core::hint::select_unpredictable;
use core::iter;

use crate::columns::view::rectangle::View;
use crate::passes::{Flip, Integer};

/// The fallback, and the way for a CPU without vectors. Once a column is 2h- and 3h-sorted, no key has more
/// than one step to go in pass h. There are O(log² m) such gaps.
#[inline(always)]
pub(super) fn sort<K: Integer>(flip: Flip<K>, keys: View<'_, K>) {
    /// A band stays in cache for longer.
    const BAND: usize = 256;
    let Some(largest) = keys.height().checked_sub(1).filter(|&largest| largest > 0) else { return };
    for mut band in keys.bands(BAND) {
        for threes in (0..=largest.ilog(3)).rev().map(|power| 3_usize.pow(power)) {
            for gap in (0..=(largest / threes).ilog2()).rev().map(|twos| threes << twos) {
                for mut slices in band.reborrow().slices(gap) {
                    for row in 1..slices.height() {
                        exchange(flip, slices.rows_mut(row - 1));
                    }
                }
            }
        }
    }
}

/// Inserts the keys of `last_row` into the sorted columns above them.
pub(super) fn insert<K: Integer>(flip: Flip<K>, keys: View<'_, K>, last_row: &mut [K]) {
    if let Some(mut keys) = keys.bands(last_row.len()).next()
        && let Some(bottom) = keys.height().checked_sub(1)
    {
        exchange(flip, [keys.rows_mut::<1>(bottom)[0], last_row]);
        (0..bottom).rev().for_each(|row| exchange(flip, keys.rows_mut(row)));
    }
}

#[inline(always)]
fn exchange<K: Integer>(flip: Flip<K>, [above, below]: [&mut [K]; 2]) {
    for (a, b) in iter::zip(above, below) {
        let falls = flip.key(*b) < flip.key(*a);
        (*a, *b) = (select_unpredictable(falls, *b, *a), select_unpredictable(falls, *a, *b));
    }
}
