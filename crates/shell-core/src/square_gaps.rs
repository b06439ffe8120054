//! Sedgewick's gaps of 1982: 1, 8, 23, 77, 281, ….
//!
//! Each is about four times the one before. Where a comparison is one instruction, such wide gaps cost
//! little more than the best ones, and these need neither a table nor a division.

use crate::opaque::opaque;

/// The gap for a `power` of 0, 1, 2, 4, 8, …. It cannot overflow if 4·`power`² does not.
#[inline(always)]
const fn term(power: usize) -> usize {
    (4 * power + 3) * power + 1
}

/// Calls `pass` with every gap below `len`, largest first, until it fails.
///
/// One gap that is not below `len` may come first, and `pass` must skip it. As an iterator, this would
/// take 6 more bytes of flash, and be slower at opt-level z.
#[inline(always)]
pub(crate) fn try_for_each_gap<E>(
    len: usize,
    mut pass: impl FnMut(usize) -> Result<(), E>,
) -> Result<(), E> {
    // This finds the least power for which 4·power² exceeds the length.
    let mut power = 1;
    let mut rest = len / 4;
    while rest > 0 {
        power *= 2;
        rest = opaque(rest) / 4;
    }
    loop {
        power = opaque(power / 2);
        pass(term(power))?;
        if power == 0 {
            return Ok(());
        }
    }
}

/// The largest gap below `limit`, or else 1. This works in a `const`.
pub const fn gap_below(limit: usize) -> usize {
    let mut gap = 1;
    let mut power = 1;
    while power <= limit / 4 / power && term(power) < limit {
        gap = term(power);
        power *= 2;
    }
    gap
}

#[cfg(test)]
mod tests {
    extern crate std;

    use std::iter;
    use std::vec::Vec;

    use super::*;

    /// 1, then 4^k + 3·2^(k−1) + 1, as OEIS A036562 defines them.
    fn published() -> Vec<usize> {
        let later = (1..).map(|k| 4_u128.pow(k) + 3 * 2_u128.pow(k - 1) + 1);
        iter::once(1).chain(later.map_while(|term| term.try_into().ok())).collect()
    }

    #[test]
    fn every_length_gets_the_published_gaps_below_it() {
        let terms = published();
        let near_terms = terms.iter().flat_map(|&term| [term, term + 1]);
        for len in (0..=10_000).chain(near_terms).chain([1_000_000, usize::MAX]) {
            let expected: Vec<usize> = terms.iter().copied().filter(|&t| t < len).rev().collect();

            let mut gaps = Vec::new();
            let collect = |gap| Ok::<_, ()>(gaps.extend((gap < len).then_some(gap)));
            try_for_each_gap(len, collect).unwrap();
            assert_eq!(gaps, expected, "length {len}");

            let in_const = iter::successors(Some(len), |&gap| (gap > 1).then(|| gap_below(gap)));
            assert!(in_const.skip(1).eq(expected), "length {len}");
        }
    }

    #[test]
    fn no_two_neighbours_share_a_factor() {
        for pair in published().windows(2) {
            let mut common = pair[1];
            let mut remainder = pair[0];
            while remainder > 0 {
                (common, remainder) = (remainder, common % remainder);
            }
            assert_eq!(common, 1, "{pair:?}");
        }
    }
}
