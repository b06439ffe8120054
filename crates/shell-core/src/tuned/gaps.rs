//! The gaps of the tuned sort, as ascending tables built at compile time.

/// Ciura's gaps, which make about the fewest comparisons known, continued by a factor of 2.25.
pub(super) const CIURA: [usize; TERMS] = extend(&[1, 4, 10, 23, 57, 132, 301, 701, 1750], (9, 4));

/// A tile absorbs a few shifts at no cost, so its gaps can lie further apart.
pub(super) const TILED: [usize; TERMS] = extend(&[1, 4, 11, 29, 71, 179, 457, 1171], (51, 20));

/// Enough for a factor of 2.25 to reach `isize::MAX`.
const TERMS: usize = usize::BITS as usize * 7 / 8;

/// The gaps of `table` that are at most `limit`, largest first.
#[inline]
pub(super) fn up_to(table: &[usize], limit: usize) -> impl Iterator<Item = usize> {
    // Each gap is at least twice the one before, so no more than this many can be small enough.
    let max_count = (usize::BITS - limit.leading_zeros()) as usize;
    table[..max_count.min(table.len())].iter().rev().copied().filter(move |&gap| gap <= limit)
}

/// Continues `start` geometrically. Terms past the end of `usize` become `usize::MAX`.
const fn extend(start: &[usize], (numerator, denominator): (u128, u128)) -> [usize; TERMS] {
    let mut table = [usize::MAX; TERMS];
    let mut index = 0;
    while index < TERMS {
        let term = if index < start.len() {
            start[index] as u128
        } else {
            (table[index - 1] as u128 * numerator / denominator) | 1
        };
        if term < usize::MAX as u128 {
            table[index] = term as usize;
        }
        index += 1;
    }
    table
}
