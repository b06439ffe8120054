//! The catalogue. To add a sequence, add one row here.

use crate::entry::{Definition, Entry};
use crate::sequence::{Formula, GapSequence, TermTable};
use crate::terms::{self, TermList, from_index, recurrence};

/// Looks a sequence up by name, in any letter case. Returns `None` if the [`CATALOGUE`] has no such
/// name.
///
/// # Examples
///
/// ```
/// assert_eq!(shell_gaps::find("KNUTH").unwrap().oeis, Some("A003462"));
/// assert!(shell_gaps::find("bubble").is_none());
/// ```
#[must_use]
pub fn find(name: &str) -> Option<&'static Entry> {
    CATALOGUE.iter().find(|entry| entry.name.eq_ignore_ascii_case(name))
}

/// Makes each row a unit struct and an element of `CATALOGUE`.
///
/// A row ends in `terms` (a constant `TermList`), in `rule` (the next gap), or in `rule` and then
/// `listing` (the sequence among whose terms the rule picks).
macro_rules! catalogue {
    ($($type:ident {
        name: $name:literal, by: $author:literal, year: $year:literal,
        formula: $formula:literal, cut_off: $cut_off:expr,
        oeis: $oeis:expr, worst_case: $worst_case:expr,
        $(terms: $terms:expr,)?
        $(rule: $rule:expr, $(listing: $listing:ident,)?)?
    })*) => {
        $(
            #[doc = concat!($author, ", ", $year, ": `", $formula, "`.")]
            #[doc = ""]
            #[doc = "Here n is the length, h is the previous term, and k counts from 1."]
            #[doc = concat!("[`find`] knows this sequence as `", $name, "`.")]
            #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
            pub struct $type;

            $(
                impl $type {
                    const TERM_TABLE: TermTable = {
                        const LIST: TermList = $terms;
                        TermTable(&LIST.to_array::<{ LIST.len() }>())
                    };
                }

                impl Formula for $type {
                    #[inline]
                    fn terms(&self) -> impl Iterator<Item = usize> {
                        Self::TERM_TABLE.0.iter().copied()
                    }

                    #[inline]
                    fn formula_term_table(&self) -> Option<TermTable> {
                        Some(Self::TERM_TABLE)
                    }
                }
            )?

            $(impl GapSequence for $type {
                #[inline]
                fn next_gap(&self, len: usize, previous: usize) -> usize {
                    let rule: fn(usize, usize) -> usize = $rule;
                    rule(len, previous)
                }
            })?
        )*

        /// Every sequence of this crate, oldest first. The variants of a sequence follow it
        /// directly.
        pub static CATALOGUE: &[Entry] = &[$(Entry {
            name: $name,
            author: $author,
            year: $year,
            formula: $formula,
            cut_off: $cut_off,
            oeis: $oeis,
            worst_case: $worst_case,
            definition: definition!($type $(, terms: $terms)? $($(, listing: $listing)?)?),
        }),*];
    };
}

macro_rules! definition {
    ($type:ident, terms: $terms:expr) => {
        Definition::Terms($type::TERM_TABLE)
    };
    ($type:ident, listing: $listing:ident) => {
        Definition::Rule {
            next_gap: |len, previous| $type.next_gap(len, previous),
            listing: Some($listing::TERM_TABLE),
        }
    };
    ($type:ident) => {
        Definition::Rule { next_gap: |len, previous| $type.next_gap(len, previous), listing: None }
    };
}

const BELOW_LENGTH: &str = "every term below n";
const FROM_LENGTH: &str = "derived from n";

catalogue! {
    Shell {
        name: "shell", by: "Shell", year: 1959,
        formula: "⌊n/2^k⌋", cut_off: FROM_LENGTH,
        oeis: None, worst_case: Some("Θ(n²)"),
        rule: |_, h| h / 2,
    }
    // This and Gonnet's sequence have infinitely many lengths at which every gap above 1 is even.
    // They divide by about 2.2, so each gap follows from at least two consecutive numbers. One of
    // those is even, so any chain of even gaps can be extended upwards.
    Shell22 {
        name: "shell-2.2", by: "Shell, with Gonnet and Baeza-Yates's ratio", year: 1991,
        formula: "⌊n/2⌋, then ⌊h/2.2⌋ in 64-bit floating point; the gap 2 is followed by 1",
        cut_off: FROM_LENGTH,
        oeis: None, worst_case: Some("Θ(n²) for some n"),
        rule: |n, h| if h == n || h == 2 { h / 2 } else { (h as f64 / 2.2) as usize },
    }
    FrankLazarus {
        name: "frank-lazarus", by: "Frank and Lazarus", year: 1960,
        formula: "2⌊n/2^(k+1)⌋ + 1", cut_off: FROM_LENGTH,
        oeis: None, worst_case: Some("Θ(n^1.5)"),
        rule: |_, h| h / 4 * 2 + 1,
    }
    Hibbard {
        name: "hibbard", by: "Hibbard", year: 1963,
        formula: "2^k − 1", cut_off: BELOW_LENGTH,
        oeis: Some("A000225"), worst_case: Some("Θ(n^1.5)"),
        terms: recurrence!([1], |h| 2 * h + 1),
    }
    PapernovStasevich {
        name: "papernov-stasevich", by: "Papernov and Stasevich", year: 1965,
        formula: "1, then 2^k + 1", cut_off: BELOW_LENGTH,
        oeis: Some("A083318"), worst_case: Some("Θ(n^1.5)"),
        terms: from_index!(|k| (1 << k) + 1),
    }
    Pratt {
        name: "pratt", by: "Pratt", year: 1971,
        formula: "2^p·3^q", cut_off: BELOW_LENGTH,
        oeis: Some("A003586"), worst_case: Some("Θ(n log² n)"),
        terms: terms::three_smooth(),
    }
    Knuth {
        name: "knuth", by: "Knuth, after Pratt", year: 1973,
        formula: "1, then 3h + 1", cut_off: BELOW_LENGTH,
        oeis: Some("A003462"), worst_case: Some("Θ(n^1.5)"),
        terms: recurrence!([1], |h| 3 * h + 1),
    }
    KnuthCapped {
        name: "knuth-capped", by: "Knuth, after Pratt", year: 1973,
        formula: "1, then 3h + 1", cut_off: "no term above ⌈n/3⌉",
        oeis: Some("A003462"), worst_case: Some("Θ(n^1.5)"),
        rule: |n, h| Knuth.next_gap(n, h.min(n.div_ceil(3) + 1)),
        listing: Knuth,
    }
    Algs4 {
        name: "algs4", by: "Sedgewick and Wayne, after Knuth", year: 2011,
        formula: "1, then 3h + 1", cut_off: "up to the first term that is at least ⌊n/3⌋",
        oeis: Some("A003462"), worst_case: Some("Θ(n^1.5)"),
        // A term 3h + 1 is used if h < ⌊n/3⌋, which is to say if the term is below 3⌊n/3⌋.
        rule: |n, h| Knuth.next_gap(n, h.min(n / 3 * 3)),
        listing: Knuth,
    }
    Sedgewick1982 {
        name: "sedgewick-1982", by: "Sedgewick", year: 1982,
        formula: "1, then 4^k + 3·2^(k−1) + 1", cut_off: BELOW_LENGTH,
        oeis: Some("A036562"), worst_case: Some("O(n^(4/3))"),
        terms: from_index!(|k| (1 << (2 * k)) + (3 << (k - 1)) + 1),
    }
    IncerpiSedgewick {
        name: "incerpi-sedgewick", by: "Incerpi and Sedgewick", year: 1985,
        formula: "1, then for r = 1, 2, 3, …: the product of b(1) to b(r), divided by each of b(r−1), …, b(0). Here b(0) = 1, and b(r) is the least integer ≥ 2.5^r coprime to every earlier b",
        cut_off: BELOW_LENGTH,
        oeis: Some("A036569"), worst_case: Some("O(n^(1+√(8 ln 2.5 / ln n)))"),
        terms: terms::incerpi_sedgewick(),
    }
    Sedgewick1986 {
        name: "sedgewick-1986", by: "Sedgewick", year: 1986,
        formula: "two terms for each k: 9(4^(k−1) − 2^(k−1)) + 1 and 4^(k+1) − 6·2^k + 1",
        cut_off: BELOW_LENGTH,
        oeis: Some("A033622"), worst_case: Some("O(n^(4/3))"),
        terms: from_index!(|index| {
            let power = 1_u128 << (index / 2);
            if index.is_multiple_of(2) {
                9 * power * (power - 1) + 1
            } else {
                4 * power * (4 * power - 3) + 1
            }
        }),
    }
    Gonnet {
        name: "gonnet", by: "Gonnet and Baeza-Yates", year: 1991,
        formula: "max(⌊(5h − 1)/11⌋, 1), starting from h = n", cut_off: FROM_LENGTH,
        oeis: None, worst_case: Some("Θ(n²) for some n"),
        // 5h could overflow, so this divides 5(h − 1) + 4 in two parts.
        rule: |_, h| {
            let below = h.saturating_sub(1);
            (below / 11 * 5 + (below % 11 * 5 + 4) / 11).max(1)
        },
    }
    Tokuda {
        name: "tokuda", by: "Tokuda", year: 1992,
        formula: "⌈((9/4)^k − 1)/(5/4)⌉", cut_off: BELOW_LENGTH,
        oeis: Some("A108870"), worst_case: None,
        terms: terms::geometric_sums(9, 4),
    }
    Ciura {
        name: "ciura", by: "Ciura", year: 2001,
        formula: "1, 4, 10, 23, 57, 132, 301, 701, then ⌊2.25h⌋", cut_off: BELOW_LENGTH,
        oeis: Some("A102549"), worst_case: None,
        terms: recurrence!([1, 4, 10, 23, 57, 132, 301, 701], |h| h * 9 / 4),
    }
    Ciura1750 {
        name: "ciura-1750", by: "Ciura", year: 2001,
        formula: "1, 4, 10, 23, 57, 132, 301, 701, 1750, then ⌊2.25h⌋", cut_off: BELOW_LENGTH,
        oeis: Some("A102549"), worst_case: None,
        terms: recurrence!([1, 4, 10, 23, 57, 132, 301, 701, 1750], |h| h * 9 / 4),
    }
    Lee {
        name: "lee", by: "Lee", year: 2021,
        formula: "⌈(γ^k − 1)/(γ − 1)⌉, where γ = 2.243609061420001", cut_off: BELOW_LENGTH,
        oeis: Some("A366726"), worst_case: None,
        terms: terms::geometric_sums(2_243_609_061_420_001, 10_u64.pow(15)),
    }
    Skean {
        name: "skean", by: "Skean, Ehrenborg and Jaromczyk", year: 2023,
        formula: "⌊4.0816 · 8.5714^((k−2)/2.2449)⌋", cut_off: BELOW_LENGTH,
        oeis: None, worst_case: None,
        terms: terms::skean(),
    }
}
