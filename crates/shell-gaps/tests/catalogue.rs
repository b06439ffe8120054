//! The catalogue against published terms, and against its definitions in big integers.

use std::collections::HashSet;

use num_bigint::BigUint;
use num_integer::Integer;
use shell_gaps::{CATALOGUE, Formula, GapSequence, find};

fn big(value: u128) -> BigUint {
    value.into()
}

fn terms(name: &str) -> Vec<usize> {
    find(name).unwrap().terms().unwrap().collect()
}

fn gaps(name: &str, len: usize) -> Vec<usize> {
    find(name).unwrap().gaps(len).collect()
}

/// Also checks that the sequence ends only where `usize` does.
fn assert_terms(name: &str, exact: impl Iterator<Item = BigUint>) {
    let expected: Vec<usize> = exact.map_while(|term| term.try_into().ok()).collect();
    assert_eq!(terms(name), expected, "{name}");
}

/// From the OEIS entries that the catalogue names, and from Skean, Ehrenborg and Jaromczyk.
#[test]
fn first_terms_are_the_published_ones() {
    let published: [(&str, &[usize]); 14] = [
        ("hibbard", &[1, 3, 7, 15, 31, 63, 127]),
        ("papernov-stasevich", &[1, 3, 5, 9, 17, 33, 65]),
        ("pratt", &[1, 2, 3, 4, 6, 8, 9, 12, 16, 18]),
        ("knuth", &[1, 4, 13, 40, 121, 364]),
        ("knuth-capped", &[1, 4, 13, 40, 121, 364]),
        ("algs4", &[1, 4, 13, 40, 121, 364]),
        ("incerpi-sedgewick", &[1, 3, 7, 21, 48, 112, 336, 861, 1968, 4592]),
        ("sedgewick-1982", &[1, 8, 23, 77, 281, 1073]),
        ("sedgewick-1986", &[1, 5, 19, 41, 109, 209, 505, 929]),
        ("tokuda", &[1, 4, 9, 20, 46, 103, 233, 525, 1182]),
        ("ciura", &[1, 4, 10, 23, 57, 132, 301, 701, 1577, 3548]),
        ("ciura-1750", &[1, 4, 10, 23, 57, 132, 301, 701, 1750, 3937, 8858]),
        ("lee", &[1, 4, 9, 20, 45, 102, 230, 516, 1158]),
        ("skean", &[1, 4, 10, 27, 72, 187, 488, 1272]),
    ];
    for (name, first) in published {
        assert_eq!(&terms(name)[..first.len()], first, "{name}");
    }
}

#[test]
fn rules_on_the_length_give_the_published_gaps() {
    assert_eq!(gaps("shell", 100), [50, 25, 12, 6, 3, 1]);
    assert_eq!(gaps("shell-2.2", 1000), [500, 227, 103, 46, 20, 9, 4, 1]);
    assert_eq!(gaps("frank-lazarus", 100), [51, 25, 13, 7, 3, 1]);
    assert_eq!(gaps("gonnet", 1000), [454, 206, 93, 42, 19, 8, 3, 1]);
    assert_eq!(gaps("knuth-capped", 16), [4, 1]);
    assert_eq!((gaps("knuth-capped", 36)[0], gaps("knuth-capped", 37)[0]), (4, 13));
}

/// The rule of Sedgewick and Wayne's *Algorithms*, 4th edition, as a literal loop.
#[test]
fn algs4_follows_the_books_loop_at_every_length() {
    for len in (2..=10_000).chain([usize::MAX / 2, usize::MAX - 1, usize::MAX]) {
        let mut gap = 1;
        while gap < len / 3 {
            gap = 3 * gap + 1;
        }
        let mut expected = Vec::new();
        while gap >= 1 {
            expected.push(gap);
            gap /= 3;
        }
        assert_eq!(gaps("algs4", len), expected, "length {len}");
    }
    assert_eq!(gaps("algs4", 14), [4, 1]);
    assert_eq!(gaps("algs4", 15), [13, 4, 1]);
    assert_eq!(gaps("algs4", 41), [13, 4, 1]);
}

#[test]
fn misprint_dividing_by_2_2_is_not_times_5_over_11() {
    assert_eq!(gaps("shell-2.2", 66), [33, 14, 6, 2, 1]);
    assert_eq!(gaps("shell-2.2", 66)[0] * 5 / 11, 15);
}

#[test]
fn misprint_1_4_13_40_is_knuths_not_sedgewicks() {
    let owners =
        CATALOGUE.iter().filter(|e| e.terms().is_some_and(|t| t.take(4).eq([1, 4, 13, 40])));
    let facts: Vec<_> = owners.map(|entry| (entry.name, entry.worst_case.unwrap())).collect();
    assert_eq!(facts, ["knuth", "knuth-capped", "algs4"].map(|name| (name, "Θ(n^1.5)")));
    let four_thirds = CATALOGUE.iter().filter(|entry| entry.worst_case == Some("O(n^(4/3))"));
    assert!(four_thirds.map(|entry| entry.name).eq(["sedgewick-1982", "sedgewick-1986"]));
}

#[test]
fn misprint_hibbards_next_term_is_2h_plus_1() {
    assert!(terms("hibbard").windows(2).all(|pair| pair[1] == 2 * pair[0] + 1));
}

#[test]
fn integer_formulas_are_exact_to_the_end() {
    let power = |base, k| big(base).pow(k);
    let one = || [big(1)].into_iter();
    assert_terms("hibbard", (1..).map(|k| power(2, k) - 1_u8));
    assert_terms("papernov-stasevich", one().chain((1..).map(|k| power(2, k) + 1_u8)));
    assert_terms("knuth", (1..).map(|k| power(3, k) / 2_u8));
    assert_terms("knuth-capped", (1..).map(|k| power(3, k) / 2_u8));
    let terms_1982 = (1..).map(|k| power(4, k) + power(2, k - 1) * 3_u8 + 1_u8);
    assert_terms("sedgewick-1982", one().chain(terms_1982));
    let pair_1986 = |k| {
        [
            (power(4, k - 1) - power(2, k - 1)) * 9_u8 + 1_u8,
            power(4, k + 1) - power(2, k) * 6_u8 + 1_u8,
        ]
    };
    assert_terms("sedgewick-1986", (1..).flat_map(pair_1986));

    let mut smooth: Vec<_> =
        (0..70).flat_map(|p| (0..45).map(move |q| power(2, p) * power(3, q))).collect();
    smooth.sort();
    assert_terms("pratt", smooth.into_iter());

    for (name, given) in [("ciura", 8), ("ciura-1750", 9)] {
        let mut exact: Vec<_> =
            terms(name)[..given].iter().map(|&term| big(term as u128)).collect();
        (0..60).for_each(|_| exact.push(exact.last().unwrap() * 9_u8 / 4_u8));
        assert_terms(name, exact.into_iter());
    }
}

#[test]
fn incerpi_sedgewick_follows_its_recurrence() {
    let mut a = vec![big(1)];
    let mut b = Vec::<BigUint>::new();
    for r in 1..15 {
        let mut base = big(5).pow(r).div_ceil(&big(2).pow(r));
        while b.iter().any(|earlier| earlier.gcd(&base) > big(1)) {
            base += 1_u8;
        }
        (0..r).for_each(|_| a.push(&a[a.len() - r as usize] * &base));
        b.push(base);
    }
    assert_terms("incerpi-sedgewick", a.into_iter());
}

#[test]
fn geometric_sums_are_exact_where_doubles_fail() {
    for (name, p, q) in [("tokuda", 9, 4), ("lee", 2_243_609_061_420_001, 10_u128.pow(15))] {
        let term = |k| (big(p).pow(k) - big(q).pow(k)).div_ceil(&(big(p - q) * big(q).pow(k - 1)));
        assert_terms(name, (1..).map(term));
    }
}

/// The ratio 8.5714^(10000/22449) is irrational. This proves a bracket round it, and that both ends
/// give the same terms.
#[test]
fn skean_is_exact() {
    const BITS: u32 = 100;
    let below: u128 = 0x29_a9c2_01ac_6368_4d46_7175_2e73;
    let target = big(85_714).pow(10_000) << (BITS * 22_449);
    let raised = |ratio| big(ratio).pow(22_449) * big(10_000).pow(10_000);
    assert!(raised(below) < target && target < raised(below + 1));
    for ratio in [below, below + 1] {
        let first = (big(40_816) << BITS) / ratio / 10_000_u16;
        let later = (0..).map(|j| (big(40_816) * big(ratio).pow(j) / 10_000_u16) >> (BITS * j));
        assert_terms("skean", [first].into_iter().chain(later));
    }
}

#[test]
fn rules_are_exact_at_small_and_at_the_largest_lengths() {
    for len in (2..100).chain([usize::MAX, usize::MAX - 1, usize::MAX / 5 + 1, 12_345]) {
        let n = big(len as u128);
        let check = |name, gap: &dyn Fn(usize, &BigUint) -> BigUint| {
            let mut previous = n.clone();
            for (k, actual) in (1..).zip(gaps(name, len)) {
                previous = gap(k, &previous);
                assert_eq!(big(actual as u128), previous, "{name} at {len}");
            }
        };
        check("shell", &|k, _| &n >> k);
        check("frank-lazarus", &|k, _| (&n >> (k + 1)) * 2_u8 + 1_u8);
        check("gonnet", &|_, h| ((h * 5_u8 - 1_u8) / 11_u8).max(big(1)));
    }
}

#[test]
fn gaps_descend_below_the_length_and_end_in_one() {
    for entry in CATALOGUE {
        assert_eq!(entry.gaps(0).chain(entry.gaps(1)).count(), 0);
        for len in (2..1500).chain([usize::MAX / 2, usize::MAX]) {
            let gaps: Vec<usize> = entry.gaps(len).collect();
            assert!(gaps[0] < len && gaps.ends_with(&[1]) && gaps.is_sorted_by(|a, b| a > b));
            if entry.cut_off == "every term below n" && !(100..1490).contains(&len) {
                let below = entry.terms().unwrap().take_while(|&term| term < len);
                assert!(below.eq(gaps.into_iter().rev()), "{} at {len}", entry.name);
            }
        }
    }
}

/// `gaps` walks a table where there is one, while `next_gap` searches it.
#[test]
fn next_gap_agrees_with_gaps() {
    fn test(sequence: &impl GapSequence) {
        for len in (0..300).chain([usize::MAX]) {
            let next = |&gap: &usize| (gap > 1).then(|| sequence.next_gap(len, gap).max(1));
            let one_by_one = std::iter::successors(Some(len), next).skip(1);
            assert!(sequence.gaps(len).eq(one_by_one), "length {len}");
        }
    }
    CATALOGUE.iter().for_each(test);
    test(&shell_gaps::Pratt);
    test(&shell_gaps::Ciura);
    assert!(shell_gaps::Ciura.terms().eq(terms("ciura")));
}

#[test]
fn a_faulty_sequence_still_ends_in_one() {
    struct Stuck;
    impl GapSequence for Stuck {
        fn next_gap(&self, _: usize, _: usize) -> usize {
            5
        }
    }
    struct Flat;
    impl Formula for Flat {
        fn terms(&self) -> impl Iterator<Item = usize> {
            std::iter::repeat(3)
        }
    }
    assert!(Stuck.gaps(100).eq([5, 1]) && Stuck.gaps(4).eq([1]));
    assert!(Flat.gaps(100).eq([3, 1]));
}

#[test]
fn dividing_by_2_2_can_give_only_even_gaps() {
    let entry = shell_gaps::find("shell-2.2").unwrap();
    assert!(entry.gaps(292_884).all(|gap| gap == 1 || gap % 2 == 0));
    assert_eq!(entry.worst_case, Some("Θ(n²) for some n"));
}

#[test]
fn an_entry_is_known_by_its_name() {
    for (index, entry) in CATALOGUE.iter().enumerate() {
        let found = find(&entry.to_string()).unwrap();
        assert_eq!(CATALOGUE.iter().position(|other| other == found), Some(index));
    }
    let twice: HashSet<_> = CATALOGUE.iter().chain(CATALOGUE).collect();
    assert_eq!(twice.len(), CATALOGUE.len());
    assert_eq!(format!("{:>5}", find("LEE").unwrap()), "  lee");
}
