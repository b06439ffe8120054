//! The gaps of the vector passes.

use core::iter;

use fearless_simd::Simd;

use super::lane::{TILE, lanes};

/// Enough terms to pass `isize::MAX / TILE`.
pub(super) const TERMS: usize = usize::BITS as usize * 7 / 8 - 5;

/// Pairwise coprime, with a ratio near 2.35: at 2.5 the extra merges cost more than the saved passes.
/// The small ones lie just under a multiple of 8, since a row that is partly used costs a whole one.
/// Multiples of 8 would align the rows and save 4%, but leave input with a period of 8 unmixed.
const TUNED: [usize; TERMS] = extend(&[11, 31, 71, 167, 391, 919]);

/// The ascending gaps above 1 for `len` keys. Each leaves a tile of rows, and the smallest leaves about as
/// much disorder as the last pass removes for free.
pub(crate) fn gaps_for<S: Simd>(_: S, len: usize, key_bytes: usize) -> &'static [usize] {
    TUNED
        .get(count_up_to(lanes::<S, i8>() / key_bytes * 3 / 2)..count_up_to(len / TILE))
        .unwrap_or(&[])
}

/// All gaps for columns too tall for `halving`, in rows and largest first. Each leaves a tile of rows.
pub(crate) fn gaps_for_columns(height: usize) -> impl Iterator<Item = usize> + Clone {
    let ascending: &[usize] = match height {
        ..=72 => &[1, 4],
        73..=104 => &[1, 3, 7],
        105..=144 => &[1, 4, 9],
        145..=199 => &[1, 4, 11],
        200..=699 => &[1, 4, 11, 25],
        _ => &[1, 4],
    };
    let large = if height < 700 { 0 } else { count_up_to(height / TILE) };
    ascending.iter().chain(&TUNED[..large]).rev().copied()
}

#[inline]
fn count_up_to(limit: usize) -> usize {
    TUNED.iter().take_while(|&&gap| gap <= limit).count()
}

/// Pratt's construction on the bases 5 and 7: each 5^p·7^q from `len / TILE` down to `lanes`.
///
/// Once the array is 5h- and 7h-sorted, a key has at most 12 places to go in pass h: that many numbers
/// are no sum of 5s and 7s. Tiles absorb this, and there are under a third as many gaps as for 2
/// and 3. The end is sorted for two coprime gaps of fixed size, so the last pass is linear too.
pub(super) fn pratt(len: usize, lanes: usize) -> impl Iterator<Item = usize> {
    let largest_up_to = |limit: usize| {
        iter::successors(Some(1_usize), |power| power.checked_mul(7))
            .take_while(|&power| power <= limit)
            .map(|power| power * 5_usize.pow((limit / power).ilog(5)))
            .max()
    };
    iter::successors(largest_up_to(len / TILE), move |gap| largest_up_to(gap - 1))
        .take_while(move |&gap| gap >= lanes)
}

/// Continues `start` with the next coprime number from 2.35 times the last, saturating.
const fn extend(start: &[usize]) -> [usize; TERMS] {
    let mut table = [usize::MAX; TERMS];
    table.split_at_mut(start.len()).0.copy_from_slice(start);
    let mut count = start.len();
    while count < TERMS && table[count - 1] < usize::MAX / 3 {
        let mut gap = table[count - 1] / 20 * 47;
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
        let (mut a, mut b) = (gap, *other);
        while b > 0 {
            (a, b) = (b, a % b);
        }
        if a > 1 {
            return false;
        }
        others = rest;
    }
    true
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
