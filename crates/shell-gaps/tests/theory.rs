//! The number theory against brute force. `shell-lab` holds the bounds against real sorts.

use num_bigint::{BigInt, BigUint};
use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus as Rng;
use shell_gaps::theory::*;
use shell_gaps::{Formula, GapSequence, Gonnet, Hibbard, Pratt};

/// For each offset below `limit`, whether it is a sum of `gaps`.
fn sums(gaps: &[usize], limit: usize) -> Vec<bool> {
    let mut is_sum = vec![true; limit];
    for offset in 1..limit {
        is_sum[offset] =
            gaps.iter().any(|&gap| (1..=offset).contains(&gap) && is_sum[offset - gap]);
    }
    is_sum
}

/// For gaps below 60, whose Frobenius number is below 3600.
fn brute_frobenius(gaps: &[usize]) -> Option<u64> {
    sums(gaps, 4000)
        .iter()
        .rposition(|&is_sum| !is_sum)
        .filter(|&last| last < 3600)
        .map(|last| last as u64)
}

#[test]
fn adjacent_hibbard_terms_are_coprime() {
    assert_eq!(adjacent_coprime(Hibbard.terms()), Ok(()));
    for (x, y) in Hibbard.terms().zip(Hibbard.terms().skip(1)) {
        let Bezout { a, b, gcd, .. } = bezout(x, y);
        assert_eq!((BigInt::from(a) * x + BigInt::from(b) * y, gcd), (1.into(), 1));
    }
}

#[test]
fn the_first_shared_factor_is_named() {
    let shared = adjacent_coprime([35, 18, 12, 8, 1]).unwrap_err();
    assert_eq!(shared.to_string(), "18 and 12 share the factor 6");
}

#[test]
fn two_gaps_reach_exactly_the_offsets_of_brute_force() {
    for x in 0..25 {
        for y in 0..25 {
            let is_sum = sums(&[x, y], 700);
            for (offset, &is_sum) in (0..).zip(&is_sum) {
                let total = represent(offset, x, y).map(|(a, b)| a * x as u128 + b * y as u128);
                assert_eq!(total, is_sum.then_some(offset), "{offset} from {x} and {y}");
            }
            let all_from = is_sum.iter().rposition(|&is_sum| !is_sum).map_or(0, |last| last + 1);
            let expected = (x > 0 && y > 0 && all_from < 600).then_some(all_from as u128);
            assert_eq!(frobenius_bound(x, y), expected, "{x} and {y}");
        }
    }
}

#[test]
fn nothing_wraps_at_the_end_of_usize() {
    let x = usize::MAX;
    let y = usize::MAX - 1;
    let bound = frobenius_bound(x, y).unwrap();
    assert_eq!(BigUint::from(bound), BigUint::from(x - 1) * (y - 1));
    assert_eq!(represent(bound - 1, x, y), None);
    for offset in [bound, bound + 1, u128::MAX] {
        let (a, b) = represent(offset, x, y).unwrap();
        assert_eq!(BigUint::from(a) * x + BigUint::from(b) * y, offset.into());
    }
    assert_eq!(BigUint::from(max_pass_shifts(1, x)), BigUint::from(x) * y / 2_u8);
    assert_eq!(min_comparisons([2, 1], x), 2 * x as u128 - 3);
}

#[test]
fn frobenius_numbers_and_pass_bounds_agree_with_brute_force() {
    let rng = &mut Rng::seed_from_u64(1);
    for _ in 0..1500 {
        let gaps: Vec<usize> =
            (0..rng.random_range(0..6)).map(|_| rng.random_range(2..60)).collect();
        assert_eq!(frobenius_number(gaps.clone()), Ok(brute_frobenius(&gaps)), "{gaps:?}");

        let len = rng.random_range(60..400);
        let passes = analyse(gaps.clone(), len).unwrap().passes;
        assert_eq!(passes.len(), gaps.len() + 1);
        for (count, pass) in passes.iter().enumerate() {
            let is_sum = sums(&gaps[..count], len);
            let no_sums = is_sum.iter().step_by(pass.gap).filter(|&&is_sum| !is_sum).count();
            assert_eq!(pass.max_shifts_per_element, no_sums, "{gaps:?}");
            assert_eq!(pass.frobenius, brute_frobenius(&gaps[..count]), "{gaps:?}");
        }
    }
}

#[test]
fn hibbard_elements_shift_fewer_than_8h_plus_4_times() {
    for pass in &analyse(Hibbard.gaps(1 << 20), 1 << 20).unwrap().passes[2..] {
        let h = pass.gap;
        assert_eq!(
            frobenius_bound(2 * h + 1, 4 * h + 3),
            Some(8 * (h as u128).pow(2) + 4 * h as u128)
        );
        assert!(u128::from(pass.frobenius.unwrap()) < 8 * (h as u128).pow(2) + 4 * h as u128);
        assert!(pass.max_shifts_per_element < 8 * h + 4);
    }
}

#[test]
fn pratt_elements_shift_at_most_once() {
    for len in [2, 3, 100, 12_345, 100_000] {
        let passes = analyse(Pratt.gaps(len), len).unwrap().passes;
        assert!(passes.iter().all(|pass| pass.max_shifts_per_element == 1));
    }
}

#[test]
fn a_factor_common_to_all_gaps_is_found() {
    let factor = |gaps: &[usize]| analyse(gaps.iter().copied(), 1000).unwrap().common_factor;
    assert_eq!(factor(&[64, 32, 16, 8, 4, 2, 1]), Some(2));
    assert_eq!(factor(&[1001, 15, 9]), Some(3));
    assert_eq!((factor(&[4, 1]), factor(&[6, 4, 3, 2, 1])), (None, None));
    assert_eq!(analyse(Gonnet.gaps(1290), 1290).unwrap().common_factor, Some(2));
}

/// By hand: the slices of gap 4 are two pairs, and those of gap 2 are two triples.
#[test]
fn an_analysis_displays_its_common_factor() {
    let table = analyse([4, 2, 1], 6).unwrap().to_string();
    assert!(table.contains("\n    4  first pass            1       2            2\n"), "{table}");
    assert!(table.contains("\n    2    infinite            1       4            6\n"), "{table}");
    assert!(table.ends_with("\nAll gaps above 1 share the factor 2.\n"), "{table}");
}

#[test]
fn input_past_a_limit_is_refused() {
    let error = analyse([1], MAX_LEN as usize + 1).unwrap_err();
    assert_eq!(error.to_string(), "the length is above the limit of 20000000");

    let facts = |error: TooLarge| (error.quantity(), error.value(), error.limit());
    assert_eq!(facts(error), (Quantity::Length, 20_000_001, 20_000_000));
    // Each of the hundred passes counts 9,000,000 + 1, and the last pass 1 + 10,000,000.
    let error = analyse([9_000_000; 100], 10_000_000).unwrap_err();
    assert_eq!(facts(error), (Quantity::Work, 910_000_101, 500_000_000));
    let error = frobenius_number([usize::MAX, usize::MAX - 1]).unwrap_err();
    assert_eq!(facts(error), (Quantity::SmallestGap, usize::MAX as u128 - 1, 20_000_000));

    // Only a `usize` of more than 32 bits can pass the limit on the largest gap.
    assert_eq!(frobenius_number([2, u32::MAX as usize]), Ok(Some(u64::from(u32::MAX) - 2)));
    if let Ok(gap) = usize::try_from(1_u64 << 32) {
        let error = frobenius_number([2, gap]).unwrap_err();
        assert_eq!(facts(error), (Quantity::LargestGap, 1 << 32, u32::MAX.into()));
    }
}
