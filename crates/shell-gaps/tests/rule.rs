//! Rules against the catalogue, against gaps worked out by hand, and at their limits.

use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};

use num_bigint::BigUint;
use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus as Rng;
use shell_gaps::{GapSequence, Rule, RuleError, Shellsort, find};

#[track_caller]
fn rule(text: &str) -> Rule {
    text.parse().unwrap()
}

/// The gaps, which must be the same by both ways of asking for them.
#[track_caller]
fn gaps(rule: &Rule, len: usize) -> Vec<usize> {
    let gaps = rule.try_gaps(len).unwrap();
    assert!(rule.gaps(len).eq(gaps.iter().copied()), "{rule} at {len}");
    gaps
}

/// The message, whose example must itself be a rule.
#[track_caller]
fn refusal(text: &str) -> String {
    let message = text.parse::<Rule>().unwrap_err().to_string();
    rule(message.rsplit_once("a rule that works is ").unwrap().1);
    message
}

#[test]
fn the_letters_say_what_a_rule_means() {
    for (text, expected) in [
        ("2^k-1", &[63, 31, 15, 7, 3, 1][..]),
        ("3h+1", &[40, 13, 4, 1]),
        ("3n+1", &[40, 13, 4, 1]),
        ("h/3+1", &[34, 12, 5, 2, 1]),
        ("n/3", &[33, 11, 3, 1]),
        (" N / 3 ", &[33, 11, 3, 1]),
        ("n/2^k", &[50, 25, 12, 6, 3, 1]),
        // 1.5, 2.25, 3.375, 5.06, 7.59, 11.39, 17.09, 25.63, 38.44, 57.67, 86.50
        ("1.5^k", &[86, 57, 38, 25, 17, 11, 7, 5, 3, 2, 1]),
        // 0, 1, 0, 9, 0, 25, …: a term that falls back is skipped, and is not the end.
        ("(k-1)^2*(1+(-1)^k)/2", &[81, 49, 25, 9, 1]),
        ("10^k-500", &[1]),
        ("2^h", &[16, 4, 2, 1]),
        // The value 100 is not below the length, and 4 comes twice.
        ("n/k^2", &[25, 11, 6, 4, 2, 1]),
        ("n-30k", &[70, 40, 10, 1]),
        ("n/2^k+5", &[55, 30, 17, 11, 8, 6, 5, 1]),
        ("h/2+10", &[60, 40, 30, 25, 22, 21, 20, 1]),
        ("h-40", &[60, 20, 1]),
        ("ceil(h/2)", &[50, 25, 13, 7, 4, 2, 1]),
    ] {
        assert_eq!(gaps(&rule(text), 100), expected, "{text}");
    }
}

#[test]
fn typed_sequences_equal_their_entries() {
    let rng = &mut Rng::seed_from_u64(1);
    let near_powers = (1..usize::BITS).flat_map(|bit| [(1 << bit) - 1, 1 << bit, (1 << bit) + 1]);
    let random = (0..300).map(|_| rng.random::<u64>() as usize >> rng.random_range(0..usize::BITS));
    let lengths: Vec<usize> =
        (0..1000).chain(near_powers).chain(random).chain([usize::MAX]).collect();
    for (name, text) in [
        ("shell", "n/2^k"),
        ("shell", "n/2"),
        ("hibbard", "2^k-1"),
        ("hibbard", "2h+1"),
        ("knuth", "3h+1"),
        ("knuth", "(3^k-1)/2"),
        ("frank-lazarus", "2floor(n/2^(k+1))+1"),
        ("frank-lazarus", "2*floor(h/4)+1"),
        ("papernov-stasevich", "2^k+1"),
        ("sedgewick-1982", "4^k+3*2^(k-1)+1"),
        ("gonnet", "(5h-1)/11"),
        ("tokuda", "ceil((9^k-4^k)/(5*4^(k-1)))"),
        ("tokuda", "ceil((2.25^k-1)/1.25)"),
        ("lee", "ceil((2.243609061420001^k-1)/1.243609061420001)"),
    ] {
        let entry = find(name).unwrap();
        let rule = rule(text);
        for &len in &lengths {
            assert_eq!(gaps(&rule, len), Vec::from_iter(entry.gaps(len)), "{text} at {len}");
        }
        if let Some(terms) = entry.terms() {
            assert!(rule.terms().unwrap().eq(terms.map(Ok)), "{text}");
        }
    }
}

#[test]
fn operators_bind_as_in_a_book() {
    for (text, value) in [
        ("2+3*4", 14),
        ("20-5-3", 12),
        ("48/4/2", 6),
        ("48/4*2", 24),
        ("2^3^2", 512),
        ("-2^2+10", 6),
        ("(-2)^3+10", 2),
        ("24*2^-3", 3),
        ("3(1+2)^2", 27),
        ("2 ceil(2.1)", 6),
        ("10+floor(-.5)", 9),
        ("10+ceil(-1.5)", 9),
        ("7/2*2", 7),
        ("(0.1+0.7)*10", 8),
        ("0^0+1^(10^30)+(-1)^(10^30)+0^(10^30)", 3),
    ] {
        // The first gap of this rule is the value.
        assert_eq!(rule(&format!("({text})+0h")).gaps(1000).next(), Some(value), "{text}");
    }
}

#[test]
fn arithmetic_is_exact() {
    // In floating point, 33 / 2.2 is just below 15.
    assert_eq!(rule("h/2.2").gaps(33).next(), Some(15));

    let power = |k| BigUint::from(11_u8).pow(k) / BigUint::from(10_u8).pow(k);
    let mut expected: Vec<usize> = (1..).map_while(|k| power(k).try_into().ok()).collect();
    expected.dedup();
    assert!(rule("1.1^k").terms().unwrap().eq(expected.into_iter().map(Ok)));
}

#[test]
fn a_faulty_rule_is_refused_with_its_place() {
    for (text, expected) in [
        ("", "needs a number, a letter or an opening bracket at its end"),
        ("h/3+", "needs a number, a letter or an opening bracket at its end"),
        ("h//3", r#"at character 2 ("//3")"#),
        ("h÷3", r#"the ASCII signs + - * / ^ ( ) at character 2 ("÷3")"#),
        ("h/2\x1b", r#"at character 4 ("\u{1b}")"#),
        ("2*sqrt(h)", "a word other than h, k, n, floor and ceil at character 3"),
        ("h/2.2.2", "malformed number at character 3"),
        ("h/2.", "malformed number at character 3"),
        ("h2", "needs one of + - * / ^ at character 2"),
        ("(h 2)", "needs one of + - * / ^ at character 4"),
        ("k(k+1)", "needs one of + - * / ^ at character 2"),
        ("floor h", "needs a bracket after floor or ceil at character 7"),
        ("2*(h+1", "never closes the bracket at character 3"),
        ("h+1)", "never opened the bracket at character 4"),
        ("n/2k", "two ways, and needs brackets or a * for the product at character 4"),
        ("2^2k", "two ways, and needs brackets or a * for the product at character 4"),
        ("5", "none of the letters"),
        ("h+k", "mixes h with another letter at character 3"),
        ("n/h", "mixes h with another letter at character 3"),
        ("h", "neither rises nor falls"),
        ("1.5h", "no greater term, once rounded down, when h = 1;"),
        ("h+ceil((h-700)^2/(h+700)^2)", "no greater term, once rounded down, when h = 700;"),
        ("h/0", "divides by zero at character 2"),
        ("0^-k", "divides by zero at character 2"),
        ("2^k+1/(k-20)", r#"divides by zero at character 6 ("/(k-20)") when k = 20;"#),
        ("n/(k-1)", "when n = 100 and k = 1;"),
        ("h/2+1/(h-7)", "when h = 7;"),
        ("h^0.5", "not whole at character 2"),
        ("2^(k/2)", "not whole at character 2 (\"^(k/2)\") when k = 1;"),
        ("9^9^9^k", "limit of 16384 bits at character 2"),
        ("10-k", "limit of 1000000 terms"),
        ("n/2+(-1)^k", "limit"),
    ] {
        let message = refusal(text);
        assert!(message.contains(expected), "{text}: {message}");
    }
}

#[test]
fn each_limit_is_where_the_docs_put_it() {
    let padded = |len: usize| format!("h/{}2", " ".repeat(len - 3));
    rule(&padded(500));
    assert!(refusal(&padded(501)).contains("500 characters"));
    assert!(refusal(&"(".repeat(1_000_000)).len() < 200);

    let bracketed = |depth| format!("{}h/2{}", "(".repeat(depth), ")".repeat(depth));
    rule(&bracketed(32));
    for deep in [bracketed(33), "-".repeat(400) + "h", "1^".repeat(200) + "h"] {
        assert!(refusal(&deep).contains("32 levels"));
    }

    rule("h/2+0*2^16383");
    assert!(refusal("h/2+0*2^16384").contains("16384 bits"));
    assert!(refusal(&format!("1/k{}", "+0".repeat(240))).contains("amount of arithmetic"));
}

/// Any of these would run for hours if each gap were searched for from the start.
#[test]
fn a_million_gaps_are_listed_and_more_are_refused() {
    for text in ["k", "h+1", "h-1", "n-k"] {
        let rule = rule(text);
        assert!(gaps(&rule, 1_000_000).into_iter().eq((1..1_000_000).rev()), "{text}");
        assert!(rule.try_gaps(1_000_010).unwrap_err().to_string().contains("limit"), "{text}");
    }
    assert!(rule("k").terms().unwrap().last().unwrap().is_err());
}

#[test]
fn a_fault_at_one_length_is_reported_and_the_sort_stays_correct() {
    let rule = rule("h/2+0/(h-500)");
    assert!(rule.try_gaps(1000).unwrap_err().to_string().contains("zero"));
    assert!(rule.gaps(1000).eq([500, 1]));

    let mut values: Vec<u32> = (0..1000).rev().collect();
    rule.sort(&mut values);
    assert!(values.into_iter().eq(0..1000));
}

#[test]
fn gaps_do_not_depend_on_what_was_asked_before() {
    let rule = rule("n/2^k");
    let pairs: Vec<_> = rule.gaps(100).zip(rule.gaps(70)).collect();
    assert_eq!(pairs, [(50, 35), (25, 17), (12, 8), (6, 4), (3, 2), (1, 1)]);
    let answers = [6, 100, 40, 12, 2].map(|previous| rule.next_gap(100, previous));
    assert_eq!(answers, [3, 50, 25, 6, 1]);
}

// This fails to compile if a type loses one of the traits.
const fn is_plain_data<T: Clone + Eq + Hash + Send + Sync + UnwindSafe + RefUnwindSafe>() {}
const _: () = is_plain_data::<(Rule, RuleError)>();
