//! The gaps of the vector passes.

use core::iter;

use fearless_simd::Simd;

use super::lane::{TILE, lanes};

/// Enough terms to pass `isize::MAX / TILE`: 51 on a 64-bit target, and 23 on a 32-bit one. Each
/// term adds over 8/7 of a bit, and the table does not start at 1. A test below checks that it is
/// long enough.
pub(super) const TERMS: usize = usize::BITS as usize * 7 / 8 - 5;

/// The gaps above 1. They are pairwise coprime, with a ratio near 2.35. At 2.5, the extra merges
/// would cost more than the saved passes.
///
/// The small ones lie just under a multiple of 8, since a row that is partly used costs a whole
/// one. Multiples of 8 would align the rows and save 4%, but leave input with a period of 8
/// unmixed.
const TUNED: [usize; TERMS] = extend(&[11, 31, 71, 167, 391, 919]);

/// The ratio between neighbouring gaps, 2.35, as a fraction.
const RATIO_NUMERATOR: usize = 47;
const RATIO_DENOMINATOR: usize = 20;

/// The ascending gaps above 1 for `len` keys of `key_bytes` bytes each.
pub(crate) fn gaps_for<S: Simd>(_: S, len: usize, key_bytes: usize) -> &'static [usize] {
    let vector_bytes = lanes::<S, i8>();
    let lanes = vector_bytes / key_bytes;
    // The first gap above this leaves about as much disorder as the last pass removes for free.
    let too_small = lanes * 3 / 2;
    // A grid must be at least a tile tall.
    let largest = len / TILE;
    TUNED.get(count_up_to(too_small)..count_up_to(largest)).unwrap_or(&[])
}

/// All gaps for sorting the columns of a matrix by insertion, counted in rows and largest first.
///
/// Each gap leaves at least a tile of rows. The lists for short columns are tuned: a further gap
/// costs a pass, and saves merges in the passes after it.
pub(crate) fn gaps_for_columns(height: usize) -> impl Iterator<Item = usize> + Clone {
    /// From this height on, the gaps above 4 are those for one array.
    const TALL: usize = 700;

    let small: &[usize] = match height {
        ..=72 => &[1, 4],
        73..=104 => &[1, 3, 7],
        105..=144 => &[1, 4, 9],
        145..=199 => &[1, 4, 11],
        200..TALL => &[1, 4, 11, 25],
        TALL.. => &[1, 4],
    };
    let large_count = if height < TALL { 0 } else { count_up_to(height / TILE) };
    small.iter().chain(&TUNED[..large_count]).rev().copied()
}

/// How many of the tuned gaps are at most `limit`.
#[inline]
fn count_up_to(limit: usize) -> usize {
    TUNED.iter().take_while(|&&gap| gap <= limit).count()
}

/// Pratt's construction on the bases 5 and 7: each 5^p·7^q from `len / TILE` down to `lanes`.
///
/// Once the array is 5h- and 7h-sorted, a key has at most 12 places to go in pass h: that many
/// numbers are no sum of 5s and 7s. Tiles absorb this, and there are under a third as many gaps as
/// for 2 and 3. The end is sorted for two coprime gaps of fixed size, so the last pass is linear
/// too.
pub(super) fn pratt(len: usize, lanes: usize) -> impl Iterator<Item = usize> {
    let first = largest_pratt_gap(len / TILE);
    iter::successors(first, |gap| largest_pratt_gap(gap - 1)).take_while(move |&gap| gap >= lanes)
}

/// The largest 5^p·7^q that is at most `limit`.
fn largest_pratt_gap(limit: usize) -> Option<usize> {
    let powers_of_seven = iter::successors(Some(1_usize), |power| power.checked_mul(7));
    powers_of_seven
        .take_while(|&sevens| sevens <= limit)
        .map(|sevens| {
            let fives = 5_usize.pow((limit / sevens).ilog(5));
            sevens * fives
        })
        .max()
}

/// Continues `start` to a full table. Each new gap is the first odd number, from 2.35 times the
/// last gap on, that is coprime to all before it. Terms that might overflow are left at
/// `usize::MAX`.
const fn extend(start: &[usize]) -> [usize; TERMS] {
    let mut table = [usize::MAX; TERMS];
    table.split_at_mut(start.len()).0.copy_from_slice(start);
    let mut count = start.len();
    while count < TERMS && table[count - 1] < usize::MAX / 3 {
        let mut gap = table[count - 1] / RATIO_DENOMINATOR * RATIO_NUMERATOR;
        while gap.is_multiple_of(2) || !coprime_to_all(gap, table.split_at(count).0) {
            gap += 1;
        }
        table[count] = gap;
        count += 1;
    }
    table
}

const fn coprime_to_all(gap: usize, mut others: &[usize]) -> bool {
    while let [other, rest @ ..] = others {
        if greatest_common_divisor(gap, *other) > 1 {
            return false;
        }
        others = rest;
    }
    true
}

const fn greatest_common_divisor(mut a: usize, mut b: usize) -> usize {
    while b > 0 {
        (a, b) = (b, a % b);
    }
    a
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_covers_every_length() {
        assert!(TUNED[TERMS - 1] > isize::MAX as usize / TILE);
    }

    #[test]
    fn fallback_gaps_are_the_products_of_fives_and_sevens() {
        assert!(pratt(10_000, 16).eq([1225, 875, 625, 343, 245, 175, 125, 49, 35, 25]));
    }
}
