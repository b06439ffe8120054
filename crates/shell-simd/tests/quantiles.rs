//! Quantiles on every back end, against a plain reference and against values from NumPy.

#![cfg(feature = "alloc")]

#[macro_use]
mod common;

use std::cell::Cell;

use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus as Rng;
use shell_simd::Interpolation::{self, Higher, Linear, Lower, Midpoint, Nearest, NearestRank};
use shell_simd::{Backend, Quantiles, column_medians, map_sorted_columns, median};

use self::common::{TestKey, keys, patterns, same, sorted};

const INTERPOLATIONS: [Interpolation; 6] = [Linear, Lower, Higher, Nearest, Midpoint, NearestRank];

/// The values of each column, in order.
fn columns<T: TestKey>(v: &[T], width: usize) -> Vec<Vec<T>> {
    let present =
        |x: usize| v[x..].iter().step_by(width).copied().filter(|key| !key.value().is_nan());
    (0..width).map(|x| sorted(present(x))).collect()
}

fn is_right<T: TestKey>(actual: T::Quantile, values: &[T], level: f64, how: Interpolation) -> bool {
    let actual: f64 = actual.into();
    let Some(last) = values.len().checked_sub(1) else { return actual.is_nan() };
    let index = level * last as f64;
    let [low, high] = match how {
        Lower => [index.floor(); 2],
        Higher => [index.ceil(); 2],
        Nearest => [index.round_ties_even(); 2],
        NearestRank => [((level * values.len() as f64).ceil() - 1.0).max(0.0); 2],
        _ => [index.floor(), index.ceil()],
    }
    .map(|index| values[index as usize].value());
    let weight = if how == Midpoint { 0.5 } else { index.fract() };
    let step = if size_of::<T::Quantile>() == 4 { f32::EPSILON.into() } else { f64::EPSILON };
    match (low.is_finite(), high.is_finite()) {
        _ if low == high => actual == low,
        (false, false) => actual == 0.0,
        (true, true) => {
            let error = (actual - (low * (1.0 - weight) + high * weight)).abs();
            (low..=high).contains(&actual)
                && error <= 4.0 * step * low.abs().max(high.abs()).max(1e-37)
        }
        _ => actual == low + high,
    }
}

fn check<T: TestKey>(v: &[T], width: usize, rng: &mut Rng) {
    let expected = columns(v, width);
    let sorted_columns = map_sorted_columns(v.chunks(width), <[T]>::to_vec);
    assert_eq!(sorted_columns.len(), width);
    assert!(sorted_columns.iter().zip(&expected).all(|(a, b)| same(a, b)));
    let many = [1.0, rng.random(), 0.25, 0.0, 0.25];
    let others = [&[0.5], &many[1..2], &many[..3], &many];
    let others = others.map(|levels| (levels, *INTERPOLATIONS.choose(rng).unwrap()));
    // The median has ways of its own.
    for (levels, how) in others.into_iter().chain([([0.5].as_slice(), Linear)]) {
        for backend in Backend::available() {
            let rows =
                Quantiles::new(levels).interpolation(how).on(backend).of_columns(v.chunks(width));
            assert!(rows.len() == levels.len() && rows.iter().all(|row| row.len() == width));
            for (row, &level) in rows.iter().zip(levels) {
                let right = row
                    .iter()
                    .zip(&expected)
                    .all(|(&actual, values)| is_right(actual, values, level, how));
                let name = std::any::type_name::<T>();
                assert!(right, "{backend}: {how:?} {level} of {} {name}, width {width}", v.len());
            }
        }
    }
}

#[test]
fn columns_of_every_type_and_shape() {
    fn test<T: TestKey>() {
        let rng = &mut Rng::seed_from_u64(1);
        for height in [1, 2, 3, 5, 9, 16, 17, 25, 50, 100, 128, 129, 400, 1000] {
            for width in [1, 3, 70, 12_000 / (height + 9)] {
                check(&keys::<T>(height * width, rng), width, rng);
            }
        }
        check(&keys::<T>(8200 * 9, rng), 9, rng);
    }
    for_each_key!(test);
}

/// Each height has its own networks. The widths leave a part of a vector, and of a band.
#[test]
fn quantiles_of_every_height() {
    fn test<T: TestKey>() {
        let rng = &mut Rng::seed_from_u64(6);
        for height in (1..=135).chain([199, 256, 257, 399, 400, 513]) {
            let width = rng.random_range(130..170) + 3000 / height;
            let mut v = keys::<T>(height * width, rng);
            // Some bands have NaN and some have none, in turn.
            for (at, key) in v.iter_mut().enumerate() {
                if key.value().is_nan() && at % width * 5 / width % 2 == height % 2 {
                    *key = T::from_random(rng.random::<u64>() >> 34);
                }
            }
            let expected = columns(&v, width);
            for backend in Backend::available() {
                let medians = &Quantiles::new(&[0.5]).on(backend).of_columns(v.chunks(width))[0];
                assert_eq!(medians.len(), width);
                let is_median =
                    |(&actual, values): (_, &Vec<T>)| is_right(actual, values, 0.5, Linear);
                let name = std::any::type_name::<T>();
                assert!(medians.iter().zip(&expected).all(is_median), "{backend}: {height} {name}");
            }
            // With no NaN in the first bands, the other levels take the networks too.
            check(&v, width, rng);
            if height % 4 == 1 {
                v.retain(|key| !key.value().is_nan());
                v.truncate(v.len() - v.len() % width);
                check(&[v, vec![T::from_random(1); width]].concat(), width, rng);
            }
        }
    }
    for_each_key!(test: u8, u16, i32, f32, f64);
}

/// A network can lose a NaN, so the search for them must look at every row and lane.
#[test]
fn a_single_nan_is_found_wherever_it_lies() {
    let rng = &mut Rng::seed_from_u64(7);
    for height in (1..=40).chain([64, 70, 130]) {
        for row in 0..height {
            let width = 40;
            let mut v: Vec<f32> =
                (0..height * width).map(|_| rng.random_range(-9.0..9.0)).collect();
            v[row * width + rng.random_range(..width)] =
                *[f32::NAN, -f32::NAN].choose(rng).unwrap();
            check(&v, width, rng);
        }
    }
}

/// Rows below a column are padded with ∞, and NaNs sort after ∞. Neither may be taken for the
/// other.
#[test]
fn infinities_among_many_nans_keep_their_place() {
    fn test<T: TestKey + From<f32>>() {
        const VALUES: [f32; 4] = [f32::INFINITY, f32::INFINITY, 1.0, f32::NEG_INFINITY];
        let rng = &mut Rng::seed_from_u64(8);
        let width = 1000;
        for height in (2..=70).chain([81, 97, 129, 161, 255]) {
            let mut v = vec![T::from(f32::NAN); height * width];
            for column in 0..width {
                let max_values = *[1, 3, height].choose(rng).unwrap();
                let mut rows: Vec<usize> = (0..rng.random_range(0..=max_values))
                    .map(|_| rng.random_range(..height))
                    .collect();
                // Some whole bands have no NaN, and must not inherit one from the band before.
                if (400..900).contains(&column) {
                    rows = (0..height).collect();
                }
                for row in rows {
                    // Without −∞, nothing raises a false alarm for a NaN.
                    let choices = if (400..700).contains(&column) { &VALUES[..3] } else { &VALUES };
                    v[row * width + column] = T::from(*choices.choose(rng).unwrap());
                }
            }
            check(&v, width, rng);
        }
    }
    test::<f32>();
    test::<f64>();
}

#[test]
fn patterns_in_columns_and_in_one_slice() {
    fn test<T: TestKey>() {
        let rng = &mut Rng::seed_from_u64(2);
        for input in patterns::<T>(24_000) {
            for width in [1, 24, 600] {
                check(&input, width, rng);
            }
            assert!(is_right(median(&input), &columns(&input, 1)[0], 0.5, Linear));
        }
    }
    for_each_key!(test: u16, f32, f64);
}

/// Each slice of the first gap lies far from the others, so the wanted keys are not where the
/// passes close in.
#[test]
fn columns_that_mislead_the_passes() {
    let rng = &mut Rng::seed_from_u64(5);
    for (height, first_gap) in [(300, 25), (700, 71), (3000, 167)] {
        let key = |at: usize| (at / 40 % first_gap * 1000) as i32 + rng.random_range(0..1000);
        check(&(0..40 * height).map(key).collect::<Vec<_>>(), 40, rng);
    }
}

#[test]
fn columns_with_none_some_or_all_of_their_values_missing() {
    let rng = &mut Rng::seed_from_u64(3);
    for height in [1, 7, 40, 300, 900] {
        // In percent, for each column.
        let shares: [fn(usize) -> usize; 4] = [|_| 0, |_| 20, |x| x, |_| 100];
        for share in shares {
            let key = |at: usize| {
                if rng.random_range(..100_usize) < share(at % 101) {
                    *[f32::NAN, -f32::NAN].choose(rng).unwrap()
                } else {
                    rng.random_range(-9.0..9.0)
                }
            };
            check(&(0..101 * height).map(key).collect::<Vec<f32>>(), 101, rng);
        }
    }
}

/// From `numpy.nanquantile(values, LEVELS, method=…)`, version 2.4.6.
#[test]
fn values_that_numpy_gave() {
    const LEVELS: [f64; 7] = [0.0, 0.1, 0.25, 0.5, 0.75, 5.0 / 6.0, 1.0];
    let odd = [7.0, 1.0, f64::NAN, 4.0, 2.0, 10.0, 4.0, -3.0].as_slice();
    let even = [2.5, f64::NAN, -1.0, 8.0, 0.5].as_slice();
    for (values, how, expected) in [
        (odd, Linear, [-3.0, -0.6, 1.5, 4.0, 5.5, 7.0, 10.0]),
        (odd, Lower, [-3.0, -3.0, 1.0, 4.0, 4.0, 7.0, 10.0]),
        (odd, Higher, [-3.0, 1.0, 2.0, 4.0, 7.0, 7.0, 10.0]),
        (odd, Nearest, [-3.0, 1.0, 2.0, 4.0, 4.0, 7.0, 10.0]),
        (odd, Midpoint, [-3.0, -1.0, 1.5, 4.0, 5.5, 7.0, 10.0]),
        (even, Linear, [-1.0, -0.55, 0.125, 1.5, 3.875, 5.25, 8.0]),
        (even, Lower, [-1.0, -1.0, -1.0, 0.5, 2.5, 2.5, 8.0]),
        (even, Higher, [-1.0, 0.5, 0.5, 2.5, 8.0, 8.0, 8.0]),
        (even, Nearest, [-1.0, -1.0, 0.5, 2.5, 2.5, 2.5, 8.0]),
        (even, Midpoint, [-1.0, -0.25, -0.25, 1.5, 5.25, 5.25, 8.0]),
    ] {
        let actual = Quantiles::new(&LEVELS).interpolation(how).of(values);
        assert_eq!(actual.len(), expected.len());
        assert!(
            actual.iter().zip(expected).all(|(a, b)| (a - b).abs() < 1e-15),
            "{how:?}: {actual:?}"
        );
    }
}

#[test]
fn nothing_overflows() {
    const INFINITY: f64 = f64::INFINITY;
    for (values, expected) in [
        ([f64::MAX, f64::MAX], f64::MAX),
        ([f64::MIN, f64::MAX], 0.0),
        ([INFINITY, INFINITY], INFINITY),
        ([1.0, INFINITY], INFINITY),
        ([-INFINITY, 1.0], -INFINITY),
        ([-INFINITY, INFINITY], 0.0),
    ] {
        assert_eq!(median(&values), expected);
        assert_eq!(column_medians(&values.map(|value| [value; 40])), [expected; 40]);
    }
    assert_eq!(median(&[u8::MAX, u8::MAX - 1]), 254.5);
    assert_eq!(median(&[u64::MAX; 2]), u64::MAX as f64);
}

#[test]
fn no_values_no_rows_and_no_levels() {
    assert!(median::<u8>(&[]).is_nan() && median(&[f32::NAN]).is_nan());
    assert_eq!(column_medians(&Vec::<Vec<i32>>::new()), []);
    assert_eq!(Quantiles::new(&[0.1, 0.9]).of_columns(&[[0_u8; 0]; 3]), [[], []]);
    assert!(Quantiles::new(&[]).of_columns(&[[1; 50]; 200]).is_empty());
    assert_eq!(map_sorted_columns(&[[f32::NAN, 1.0]], <[f32]>::len), [0, 1]);
}

#[test]
#[should_panic = "a level must be from 0 to 1, not NaN"]
fn a_level_that_is_no_number_panics() {
    _ = Quantiles::new(&[0.5, f64::NAN]);
}

#[test]
#[should_panic = "row 2 has 1 values, but row 0 has 2"]
fn rows_of_unequal_length_panic() {
    _ = column_medians([1, 2, 3, 4, 5].chunks(2));
}

/// A second look at such a frame would give fewer values than the first look promised.
#[test]
fn a_frame_that_changes_its_answer_is_asked_only_once() {
    struct Shrinking(Vec<u16>, Cell<usize>);

    impl AsRef<[u16]> for Shrinking {
        fn as_ref(&self) -> &[u16] {
            let earlier_calls = self.1.replace(self.1.get() + 1);
            if earlier_calls == 0 { &self.0 } else { &self.0[..1] }
        }
    }

    let frames = [9, 1, 4].map(|value| Shrinking(vec![value; 500], Cell::new(0)));
    assert_eq!(column_medians(&frames), [4.0; 500]);
    assert!(frames.iter().all(|frame| frame.1.get() == 1));
}

#[cfg(feature = "rayon")]
#[test]
fn any_number_of_threads_gives_the_same() {
    let v = keys::<i16>(420_000, &mut Rng::seed_from_u64(4));
    for (threads, width) in [(2, 1), (2, 3), (3, 700), (7, 30_000)] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let levels = Quantiles::new(&[0.5, 0.1]);
        let expected = levels.of_columns(v.chunks(width));
        assert!(pool.install(|| levels.parallel().of_columns(v.chunks(width))) == expected);
    }
}
