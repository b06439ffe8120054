//! The terms of the catalogue's sequences, worked out at compile time.
//!
//! Steps are taken in `u128`, so none can overflow. A program keeps only a table of the terms that
//! fit its `usize`.

use crate::fixed::Fixed;

/// Pratt's sequence is the longest. It has 1344 terms below 2^64.
const MAX_TERMS: usize = 1344;

/// Ascending terms, while they are being worked out.
pub(crate) struct TermList {
    terms: [usize; MAX_TERMS],
    len: usize,
}

impl TermList {
    pub(crate) const fn starting_with(first: &[u16]) -> Self {
        let mut list = Self { terms: [0; MAX_TERMS], len: 0 };
        while list.len < first.len() {
            list.push(first[list.len] as u128);
        }
        list
    }

    /// Appends `term` and returns true, unless it is past `usize`.
    pub(crate) const fn push(&mut self, term: u128) -> bool {
        let fits = term <= usize::MAX as u128;
        if fits {
            assert!(self.len == 0 || term > self.last(), "terms must ascend");
            self.terms[self.len] = term as usize;
            self.len += 1;
        }
        fits
    }

    pub(crate) const fn len(&self) -> usize {
        self.len
    }

    pub(crate) const fn last(&self) -> u128 {
        self.get(self.len - 1)
    }

    /// The terms without the spare room. `LEN` is their number.
    pub(crate) const fn to_array<const LEN: usize>(&self) -> [usize; LEN] {
        assert!(LEN == self.len && self.terms[0] == 1, "a table holds every term from 1 on");
        *self.terms.first_chunk().expect("the length was just checked")
    }

    const fn get(&self, index: usize) -> u128 {
        self.terms[index] as u128
    }
}

/// The given terms, and then each term from the one before. A `const fn` could not call a closure.
macro_rules! recurrence {
    ($first:expr, |$previous:ident| $next:expr) => {{
        let mut list = $crate::terms::TermList::starting_with(&$first);
        loop {
            let $previous = list.last();
            if !list.push($next) {
                break list;
            }
        }
    }};
}

/// 1, and then the term for each index from 1 on.
macro_rules! from_index {
    (|$index:ident| $term:expr) => {{
        let mut list = $crate::terms::TermList::starting_with(&[1]);
        loop {
            let $index = list.len();
            if !list.push($term) {
                break list;
            }
        }
    }};
}

pub(crate) use {from_index, recurrence};

/// The numbers 2^p·3^q.
pub(crate) const fn three_smooth() -> TermList {
    let mut list = TermList::starting_with(&[1]);
    // The indices of the least terms whose double and whose triple are not yet listed.
    let mut to_double = 0;
    let mut to_triple = 0;
    loop {
        let double = 2 * list.get(to_double);
        let triple = 3 * list.get(to_triple);
        if double <= triple {
            to_double += 1;
        }
        if triple <= double {
            to_triple += 1;
        }
        if !list.push(if double < triple { double } else { triple }) {
            return list;
        }
    }
}

/// Round r multiplies each of the last r terms by b(r).
pub(crate) const fn incerpi_sedgewick() -> TermList {
    let mut list = TermList::starting_with(&[1]);
    let mut round = 1;
    loop {
        // Each round ends in the product of every b so far.
        let mut base = 5_u128.pow(round).div_ceil(1 << round);
        while gcd(list.last(), base) > 1 {
            base += 1;
        }
        let end_of_round = list.len() + round as usize;
        while list.len() < end_of_round {
            if !list.push(list.get(list.len() - round as usize) * base) {
                return list;
            }
        }
        round += 1;
    }
}

/// The one of `num-integer` is not `const`.
const fn gcd(a: u128, b: u128) -> u128 {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// ⌈1 + γ + … + γ^(k−1)⌉ for γ = `numerator / denominator`.
pub(crate) const fn geometric_sums(numerator: u64, denominator: u64) -> TermList {
    let gamma = Fixed::ratio(numerator, denominator);
    let mut list = TermList::starting_with(&[1]);
    let mut sum = gamma.plus_one();
    while list.push(sum.ceil()) {
        sum = sum.times(gamma).plus_one();
    }
    list
}

/// 1, then ⌊4.0816·ratio^j⌋ from j = 0.
pub(crate) const fn skean() -> TermList {
    /// 8.5714^(1/2.2449), rounded down.
    const RATIO: Fixed = Fixed::new(2, 0x9a9c_201a_c636_84d4_6717_52e7_3c63_3512);
    let mut list = TermList::starting_with(&[1]);
    let mut value = Fixed::ratio(40_816, 10_000);
    while list.push(value.floor()) {
        value = value.times(RATIO);
    }
    list
}

// No test can run with 16 bits, so a build for such a target checks where the terms end.
#[cfg(target_pointer_width = "16")]
const _: () = {
    assert!(recurrence!([1], |h| 2 * h + 1).last() == 65_535);
    assert!(three_smooth().last() == 256 * 243);
};
