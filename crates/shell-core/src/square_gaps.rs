//! The gaps 1, 5, 11, 29, 89, 305, …, which are p² + 3p + 1 for p = 0, 1, 2, 4, 8, ….
//!
//! They need neither a table nor a division, and being fixed, they have no unlucky lengths. Among
//! small formulas of this kind, and recurrences, they take about the fewest instructions on 8 to
//! 1024 elements.
//!
//! # Worst case
//!
//! They take O(n^(4/3)) time, by the argument for Sedgewick's gaps of 1982, 4p² + 3p + 1. Let a, b
//! and c be the gaps for p, 2p and 4p. Modulo a, the sum x·b + y·c is −3·((x + 6y)(2p + 1) − y),
//! and 3 does not divide a. So x ≤ 13p and y ≤ 2p reach every residue, and after those three passes
//! all elements that lie O(p³) or more apart are in order. The next pass, with a gap h near p²/4,
//! thus costs O(n·√h). Any pass also costs O(n²/h), and the two bounds meet at h = n^(2/3).

use crate::opaque::opaque;

/// The gap for a `power` of two, or for 0. It cannot overflow if `power`² does not.
#[inline(always)]
const fn term(power: usize) -> usize {
    (power + 3) * power + 1
}

/// Calls `pass` with each gap for which 2p² ≤ `len`, largest first, until it fails.
///
/// On a few elements a gap may not be below `len`, and `pass` must skip it. As an iterator, this
/// would take more flash, and be slower at opt-level z.
#[inline(always)]
pub(crate) fn try_for_each_gap<E>(
    len: usize,
    mut pass: impl FnMut(usize) -> Result<(), E>,
) -> Result<(), E> {
    // This finds the least power that is too large.
    let mut power = 1;
    let mut rest = len / 2;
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

/// The gap after `previous` for `len` elements, where `previous` is `len` at first. This gives the
/// same gaps as `try_for_each_gap`, in a `const`.
pub const fn next_gap(len: usize, previous: usize) -> usize {
    let mut gap = 1;
    let mut power = 1;
    while power <= len / 2 / power && term(power) < previous {
        gap = term(power);
        power *= 2;
    }
    gap
}

#[cfg(test)]
mod tests {
    extern crate std;

    use std::vec::Vec;
    use std::{iter, vec};

    use super::*;

    /// Every power of two whose square fits.
    fn powers() -> impl DoubleEndedIterator<Item = usize> {
        (0..usize::BITS / 2).map(|exponent| 1 << exponent)
    }

    #[test]
    fn every_length_gets_the_documented_gaps() {
        let near_steps = powers().flat_map(|p| [2 * p * p - 1, 2 * p * p]);
        for len in (0..=10_000).chain(near_steps).chain([1_000_000, usize::MAX]) {
            let used = powers().rev().filter(|p| 2 * p * p <= len).chain([0]);
            let expected: Vec<usize> =
                used.map(|p| p * p + 3 * p + 1).filter(|&gap| gap < len).collect();

            let mut gaps = Vec::new();
            try_for_each_gap::<()>(len, |gap| {
                gaps.extend((gap < len).then_some(gap));
                Ok(())
            })
            .unwrap();
            assert_eq!(gaps, expected, "length {len}");

            let next = |&gap: &usize| (gap > 1).then(|| next_gap(len, gap));
            assert!(iter::successors(Some(len), next).skip(1).eq(expected), "length {len}");
        }
    }

    #[test]
    fn no_two_neighbours_share_a_factor() {
        for power in powers() {
            let mut common = term(power);
            let mut remainder = term(power / 2);
            while remainder > 0 {
                (common, remainder) = (remainder, common % remainder);
            }
            assert_eq!(common, 1, "power {power}");
        }
    }

    /// The step on which the proof of the worst case rests.
    #[test]
    fn few_multiples_of_the_two_larger_gaps_reach_every_residue() {
        for p in powers().take(9) {
            let [a, b, c] = [p, 2 * p, 4 * p].map(|power| term(power) as u64);
            let mut is_reached = vec![false; a as usize];
            for x in 0..=13 * p as u64 {
                for y in 0..=2 * p as u64 {
                    is_reached[((x * b + y * c) % a) as usize] = true;
                }
            }
            assert!(!is_reached.contains(&false), "power {p}");
        }
    }
}
