//! The rounding of medians and quantiles, against NumPy and against exact arithmetic.

#![cfg(feature = "alloc")]

use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus as Rng;
use shell_simd::Interpolation::{Linear, Midpoint, NearestRank};
use shell_simd::{Backend, Key, Quantiles, median};

/// Checks the median of `values` bit for bit, by each of the ways that can compute it.
#[track_caller]
fn check_median<T: Key>(values: &[T], expected: f64) {
    let frames: Vec<[T; 70]> = values.iter().map(|&value| [value; 70]).collect();
    let mut results = vec![median(values)];
    for levels in [&[0.5][..], &[0.5, 0.1]] {
        for how in [Linear, Midpoint] {
            for backend in Backend::available() {
                let quantiles = Quantiles::new(levels).interpolation(how).on(backend);
                results.push(quantiles.of(values)[0]);
                results.extend(&quantiles.of_columns(&frames)[0]);
            }
        }
    }
    for result in results {
        assert_eq!(result.into().to_bits(), expected.to_bits(), "{result:?} is not {expected:?}");
    }
}

#[test]
fn a_median_is_the_exact_mean_rounded_once() {
    check_median(&[-2.5, 2.6], 0.050000000000000044);
    check_median(&[2.5, -2.6], -0.050000000000000044);
    check_median(&[-1.0, 1.0000000000000002], 1.1102230246251565e-16);
    check_median(&[-(1_i64 << 62), (1 << 62) - 1], -0.5);
    check_median(&[(1_i64 << 53) + 1, (1 << 53) + 5], 9007199254740996.0);
    check_median(&[5e-324, 5e-324], 5e-324);
    check_median(&[f32::MAX, f32::MAX], f32::MAX.into());
    check_median(&[f32::NEG_INFINITY, f32::INFINITY], 0.0);

    let rng = &mut Rng::seed_from_u64(1);
    for _ in 0..300 {
        let signed = [(); 2].map(|()| rng.random::<i64>() >> rng.random_range(0..12));
        check_median(&signed, (i128::from(signed[0]) + i128::from(signed[1])) as f64 / 2.0);
        let unsigned = signed.map(i64::cast_unsigned);
        check_median(&unsigned, (u128::from(unsigned[0]) + u128::from(unsigned[1])) as f64 / 2.0);
    }
}

/// NumPy adds the middle values to a zero, and so its median of zeros has no minus sign.
#[test]
fn the_median_of_zeros_is_positive() {
    for zeros in [&[-0.0][..], &[-0.0, -0.0], &[-0.0, 0.0, -0.0], &[-1.0, -0.0, 1.0]] {
        check_median(zeros, 0.0);
    }
}

/// Values of many sizes, with some NaNs and negative zeros. The recipe is easy to repeat in Python.
fn values_for_numpy(len: usize) -> Vec<f64> {
    let mut state = 1_u64;
    let next = |_| {
        state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        match (state >> 8) & 15 {
            0 => f64::NAN,
            1 => -0.0,
            _ => ((state >> 11) as i64 - (1 << 52)) as f64 / (3_u64 << ((state >> 12) & 31)) as f64,
        }
    };
    (0..len).map(next).collect()
}

/// It depends on every bit of every result, except that all NaNs count alike.
fn checksum<F: Into<f64>>(rows: Vec<Vec<F>>) -> u64 {
    let bits = |result: f64| if result.is_nan() { f64::INFINITY } else { result }.to_bits();
    let results = rows.into_iter().flatten().map(F::into);
    results.fold(0, |sum, result| sum.wrapping_mul(31).wrapping_add(bits(result)))
}

/// The checksums come from NumPy 2.4.6, along axis 0: `nanmedian` of `float64` and of `float32`,
/// and `nanquantile(a, [0.13, 0.37, 0.91]) + 0.0`. Adding zero there drops the sign of a zero,
/// which NumPy leaves to chance. None of these levels falls halfway between two values, where we
/// give the exact mean and `nanquantile` does not.
#[test]
fn every_bit_equals_numpys() {
    const WIDTH: usize = 300;
    for (height, of_doubles, of_singles, of_three_levels) in [
        (2, 0xb76fb1d7b574ba39, 0xb033ca0f60000000, 0x2505c4c6ea1cb551),
        (3, 0xf96d1fd1300ba14e, 0x5d55129c80000000, 0xfd4450e6aa23d893),
        (4, 0xf8bfe180381fbe04, 0x2317f4a720000000, 0xddf6f3313fee99c),
        (9, 0xe888b4c34eae8916, 0xf7163ae080000000, 0x444d21eb7c423b8e),
        (10, 0xdb3ea1b3e46fd0dd, 0x90d1e5c2c0000000, 0x7c210eac9a40b505),
        (40, 0x8bd161210d3cc11c, 0x2200489e00000000, 0xa802c2f20f971f1a),
        (150, 0x3996a1d154482d9f, 0x69b8d00360000000, 0x6472a803948a6017),
    ] {
        let doubles = values_for_numpy(height * WIDTH);
        let singles: Vec<f32> = doubles.iter().map(|&value| value as f32).collect();
        for backend in Backend::available() {
            let half = Quantiles::new(&[0.5]).on(backend);
            assert_eq!(checksum(half.of_columns(doubles.chunks(WIDTH))), of_doubles);
            assert_eq!(checksum(half.of_columns(singles.chunks(WIDTH))), of_singles);
            let three = Quantiles::new(&[0.13, 0.37, 0.91]).on(backend);
            assert_eq!(checksum(three.of_columns(doubles.chunks(WIDTH))), of_three_levels);
        }
    }
}

#[test]
fn a_level_is_measured_from_its_nearer_neighbour() {
    let almost_one = 1.0_f64.next_down();
    let result = Quantiles::new(&[almost_one]).of(&[-1e17_f64, 1.0])[0];
    assert!((result - -10.102230246251565).abs() < 1e-12, "{result}");
}

#[test]
fn a_quantile_never_falls_as_its_level_rises() {
    let around =
        |level: f64| [level.next_down().next_down(), level.next_down(), level, level.next_up()];
    let levels =
        [[0.0, 1e-300, 1e-17, 0.1], around(0.25), around(0.5), around(1.0_f64.next_down())];
    let quantiles = Quantiles::new(levels.as_flattened());
    let rng = &mut Rng::seed_from_u64(2);
    for _ in 0..20_000 {
        let any_floats = [(); 2].map(|()| f64::from_bits(rng.random()));
        let ordinary_floats = [(); 2].map(|()| rng.random_range(-9.0..9.0));
        let first = rng.random::<i64>() / 2;
        let close_integers = [first, first + rng.random_range(0..5000)];
        for results in [
            quantiles.of(&any_floats),
            quantiles.of(&ordinary_floats),
            quantiles.of(&close_integers),
        ] {
            assert!(
                results.is_sorted() || results.iter().all(|result| result.is_nan()),
                "{results:?}"
            );
        }
    }
}

#[test]
fn nearest_rank_takes_a_product_within_rounding_error_for_whole() {
    let of = |levels: &[f64], count: u32| {
        Quantiles::new(levels).interpolation(NearestRank).of(&Vec::from_iter(1..=count))
    };
    assert_eq!(of(&[0.0, 0.25, 0.5, 0.91, 1.0], 10), [1.0, 3.0, 5.0, 10.0, 10.0]);
    assert_eq!(of(&[0.07, 0.55, 0.55 + 1e-12], 100), [7.0, 55.0, 56.0]);
    for per_mille in 1..=1000 {
        let rank = f64::from(per_mille);
        assert_eq!(of(&[rank / 1000.0, rank / 10.0 / 100.0], 1000), [rank; 2]);
    }
    assert!(of(&[0.5], 0)[0].is_nan());
}
