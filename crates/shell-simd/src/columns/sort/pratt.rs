//! Sorting columns by exchanging whole rows.
//!
//! This is the way for a CPU without vectors, and the fallback for keys that defeat the usual gaps.
//! Which rows are compared never depends on the keys, so no input can slow it down.

use core::hint::select_unpredictable;
use core::iter;

use crate::columns::view::ViewMut;
use crate::passes::{Flip, Integer};

/// All passes run on this many columns before the next ones start, so that the keys stay in the
/// cache for longer.
const BAND_WIDTH: usize = 256;

/// Sorts each column with Pratt's gaps, which are all products of twos and threes.
///
/// Once a column is sorted for the gaps 2h and 3h, no key has more than one step to go in the pass
/// with gap h. So one exchange for each row is a whole pass. Columns of m keys have O(log² m) such
/// gaps.
#[inline(always)]
pub(super) fn sort<K: Integer>(flip: Flip<K>, keys: ViewMut<'_, K>) {
    if keys.height() < 2 {
        return;
    }
    let largest_gap = keys.height() - 1;
    for mut band in keys.bands(BAND_WIDTH) {
        // The gaps do not fall steadily. It is enough that each comes after its double and its
        // triple.
        for threes in (0..=largest_gap.ilog(3)).rev() {
            let power_of_three = 3_usize.pow(threes);
            for twos in (0..=(largest_gap / power_of_three).ilog2()).rev() {
                pass(flip, band.reborrow(), power_of_three << twos);
            }
        }
    }
}

#[inline(always)]
fn pass<K: Integer>(flip: Flip<K>, keys: ViewMut<'_, K>, gap: usize) {
    for mut part in keys.split_by_gap(gap) {
        for row in 1..part.height() {
            let (above, below) = part.row_and_above_mut(row);
            exchange(flip, above, below);
        }
    }
}

/// Inserts the keys of `short_row` into the sorted columns above them.
pub(super) fn insert_row<K: Integer>(flip: Flip<K>, keys: ViewMut<'_, K>, short_row: &mut [K]) {
    let (mut columns, _) = keys.split_at(short_row.len());
    let Some(bottom) = columns.height().checked_sub(1) else { return };
    exchange(flip, columns.row_mut(bottom), short_row);
    for row in (1..=bottom).rev() {
        let (above, below) = columns.row_and_above_mut(row);
        exchange(flip, above, below);
    }
}

/// Leaves the smaller key of each column in `above`. The compiler turns this loop into vectors
/// where it can.
#[inline(always)]
fn exchange<K: Integer>(flip: Flip<K>, above: &mut [K], below: &mut [K]) {
    for (upper, lower) in iter::zip(above, below) {
        let falls = flip.key(*lower) < flip.key(*upper);
        let smaller = select_unpredictable(falls, *lower, *upper);
        let larger = select_unpredictable(falls, *upper, *lower);
        *upper = smaller;
        *lower = larger;
    }
}
