//! The sorts of a matrix's columns and rows, against a plain sort of each.

#[macro_use]
mod common;

use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus as Rng;
use shell_simd::{Backend, sort_columns, sort_rows};

use self::common::{TestKey, keys, patterns, same, sorted};

/// The key on either side shows a write outside the slice.
fn check<T: TestKey>(input: &[T], width: usize, sort: fn(&mut [T], usize)) {
    let mut actual = input.to_vec();
    let mut expected = input.to_vec();
    let inner = 1..input.len() - 1;
    sort(&mut actual[inner.clone()], width);
    shell_core::h_sort_by(&mut expected[inner], width, T::order);
    assert!(
        same(&actual, &expected),
        "{} {}, width {width}",
        input.len() - 2,
        std::any::type_name::<T>()
    );
}

#[test]
fn sort_columns_equals_h_sort() {
    fn test<T: TestKey>() {
        let rng = &mut Rng::seed_from_u64(1);
        for _ in 0..300 {
            let mut of_any_magnitude =
                |bits: i32| rng.random_range(..1_usize << bits) >> rng.random_range(0..bits);
            let len = of_any_magnitude(13);
            let width = of_any_magnitude(11);
            check(&keys::<T>(len + 2, rng), width + 1, sort_columns);
        }
        for width in [3, 70, 9000, usize::MAX] {
            patterns::<T>(4000).iter().for_each(|input| check(input, width, sort_columns));
        }
    }
    for_each_key!(test);
}

#[test]
fn sort_rows_sorts_each_chunk() {
    fn test<T: TestKey>() {
        let rng = &mut Rng::seed_from_u64(2);
        for width in [1, 2, 5, 16, 33, 300, 1000, usize::MAX] {
            let mut actual = keys::<T>(width.min(300) * 70 + 3, rng);
            let expected: Vec<T> =
                actual.chunks(width).flat_map(|row| sorted(row.iter().copied())).collect();
            sort_rows(&mut actual, width);
            assert!(same(&actual, &expected), "{}, width {width}", std::any::type_name::<T>());
        }
    }
    for_each_key!(test);
}

fn check_every_backend<T: TestKey>(input: &[T], width: usize) {
    let mut expected = input.to_vec();
    for first in 0..width.min(input.len()) {
        let column = sorted(input[first..].iter().step_by(width).copied());
        expected[first..]
            .iter_mut()
            .step_by(width)
            .zip(column)
            .for_each(|(key, sorted)| *key = sorted);
    }
    for backend in Backend::available() {
        let mut actual = input.to_vec();
        backend.sort_columns(&mut actual, width);
        assert!(same(&actual, &expected), "{backend}: {} keys, width {width}", input.len());
    }
}

#[test]
fn columns_of_every_shape_on_every_backend() {
    fn test<T: TestKey>() {
        let rng = &mut Rng::seed_from_u64(1);
        for height in
            (0..70).chain([73, 104, 105, 128, 129, 145, 199, 200, 699, 700, 1056, 1057, 5000])
        {
            for width in [1, 2, 3, 8, 17, 64, 65, rng.random_range(4..100), 30_000 / (height + 9)] {
                let spare = rng.random_range(..width) * rng.random_range(..2_usize);
                check_every_backend(&keys::<T>(height * width + spare, rng), width);
            }
        }
    }
    for_each_key!(test: u8, i16, u32, f32, f64);
}

#[test]
fn rows_of_every_width_on_every_backend() {
    fn test<T: TestKey>() {
        let rng = &mut Rng::seed_from_u64(2);
        for width in (1..140).chain([200, 224, 256, 257, 300, 400, 401]) {
            let input = keys::<T>(width * rng.random_range(..300_usize), rng);
            let expected: Vec<T> =
                input.chunks(width).flat_map(|row| sorted(row.iter().copied())).collect();
            for backend in Backend::available() {
                let mut actual = input.clone();
                backend.sort_rows(&mut actual, width);
                assert!(same(&actual, &expected), "{backend}: width {width}");
            }
        }
    }
    for_each_key!(test: u8, i16, u32, f32, f64);
}

#[test]
fn tall_columns_of_a_width_that_crowds_the_cache() {
    let rng = &mut Rng::seed_from_u64(3);
    check_every_backend(&keys::<u8>(512 * 1100 + 5, rng), 512);
    check_every_backend(&keys::<f32>(128 * 2001, rng), 128);
    check_every_backend(&keys::<f64>(64 * 1500, rng), 64);
    // No extremes, so that 64-bit keys become floats; then one at the end, which undoes that.
    let mut moderate: Vec<i64> = (0..64 * 1500).map(|_| rng.random::<i64>() / 2).collect();
    for width in [9, 64, 600] {
        check_every_backend(&moderate, width);
    }
    moderate[64 * 1500 - 1] = i64::MAX;
    check_every_backend(&moderate, 64);
}

#[cfg(panic = "unwind")]
#[test]
fn a_width_of_zero_panics() {
    for sort in [sort_columns::<u8>, sort_rows] {
        assert!(std::panic::catch_unwind(|| sort(&mut [], 0)).is_err());
    }
}

#[cfg(feature = "rayon")]
#[test]
fn par_sort_columns_on_any_number_of_threads() {
    fn test<T: TestKey>() {
        for (threads, width) in [(2, 1), (2, 3), (3, 65), (2, 128), (7, 700), (3, 30_001)] {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let mut actual = keys::<T>(400_003, &mut Rng::seed_from_u64(3));
            let mut expected = actual.clone();
            pool.install(|| shell_simd::par_sort_columns(&mut actual, width));
            sort_columns(&mut expected, width);
            assert!(same(&actual, &expected), "{}, width {width}", std::any::type_name::<T>());
        }
    }
    for_each_key!(test: u8, i32, f64);
}
