//! Every shape on every back end, against the standard sort on each column or row.

extern crate std;

use std::vec::Vec;

use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus as Rng;

use super::view::View;
use crate::cpu::{Isa, cast, dispatch};
use crate::numbers::key::Compiled;
use crate::numbers::number::Number;
use crate::passes::{Threads, columns};

/// Random bits, with many keys whose bytes are all extreme: the padding, NaNs and both zeros among them.
fn random<T: Number>(len: usize, rng: &mut Rng) -> Vec<T> {
    let mut words: Vec<u64> = rng.random_iter().take(len).collect();
    let top = 1 << (8 * size_of::<T>() - 1);
    for word in &mut words {
        *word = *[0, !0, top, top - 1].get(*word as usize % 16).unwrap_or(&rng.random());
    }
    let low = if cfg!(target_endian = "little") { 0 } else { 8 / size_of::<T>() - 1 };
    cast::<u64, T>(&mut words).iter().skip(low).step_by(8 / size_of::<T>()).copied().collect()
}

fn ranks<T: Number>(v: &[T]) -> Vec<T::Rank> {
    v.iter().map(|key| key.rank()).collect()
}

fn sorted_columns<K: Ord + Copy>(mut v: Vec<K>, width: usize) -> Vec<K> {
    for first in 0..width.min(v.len()) {
        let mut column: Vec<K> = v[first..].iter().step_by(width).copied().collect();
        column.sort_unstable();
        v[first..].iter_mut().step_by(width).zip(column).for_each(|(key, sorted)| *key = sorted);
    }
    v
}

fn check_columns<T: Number + Compiled>(input: &[T], width: usize) {
    let expected = sorted_columns(ranks(input), width);
    for isa in Isa::available() {
        let mut v = input.to_vec();
        let (rows, last_row) = v.split_at_mut(input.len() / width * width);
        T::sort_columns(isa, View::new(rows, width), last_row, Threads::One);
        assert!(ranks(&v) == expected, "{}: {} keys, width {width}", isa.name(), v.len());
    }
}

macro_rules! for_each_rank {
    ($test:ident) => {{
        $test::<u8>();
        $test::<i16>();
        $test::<u32>();
        $test::<f32>();
        $test::<f64>();
    }};
}

#[test]
fn columns_of_every_shape_on_every_backend() {
    fn test<T: Number + Compiled>() {
        let rng = &mut Rng::seed_from_u64(1);
        let heights = (0..70).chain([73, 104, 105, 145, 199, 200, 699, 700, 1056, 1057, 5000]);
        for height in heights {
            for width in [1, 2, 3, 8, 17, 64, 65, rng.random_range(4..100), 30_000 / (height + 9)] {
                let spare = rng.random_range(..width) * rng.random_range(..2_usize);
                check_columns(&random::<T>(height * width + spare, rng), width);
            }
        }
    }
    for_each_rank!(test);
}

#[test]
fn rows_of_every_width_on_every_backend() {
    fn test<T: Number + Compiled>() {
        let rng = &mut Rng::seed_from_u64(2);
        for width in (1..140).chain([200, 224, 300, 400, 401]) {
            let input = random::<T>(width * rng.random_range(..300_usize), rng);
            let mut expected = ranks(&input);
            expected.chunks_mut(width).for_each(<[_]>::sort_unstable);
            for isa in Isa::available() {
                let mut v = input.clone();
                T::sort_rows(isa, View::new(&mut v, width));
                assert!(ranks(&v) == expected, "{}: width {width}", isa.name());
            }
        }
    }
    for_each_rank!(test);
}

#[test]
fn tall_columns_of_a_width_that_crowds_the_cache() {
    let rng = &mut Rng::seed_from_u64(3);
    check_columns(&random::<u8>(512 * 1100 + 5, rng), 512);
    check_columns(&random::<f32>(128 * 2001, rng), 128);
    check_columns(&random::<f64>(64 * 1500, rng), 64);
    // No extremes, so that 64-bit keys become floats; then one at the end, which undoes that.
    let mut moderate: Vec<i64> = (0..64 * 1500).map(|_| rng.random::<i64>() / 2).collect();
    for width in [9, 64, 600] {
        check_columns(&moderate, width);
    }
    moderate[64 * 1500 - 1] = i64::MAX;
    check_columns(&moderate, 64);
}

#[test]
fn ordinary_columns_need_no_fallback() {
    for (width, height) in [(16, 30_000), (128, 2000), (64, 699)] {
        let input = random::<i32>(width * height, &mut Rng::seed_from_u64(4));
        for isa in Isa::available() {
            for mut v in [input.clone(), (0..input.len() as i32).rev().collect()] {
                let outcome = dispatch!(
                    isa,
                    |simd| columns::sort(simd, i32::FLIP, &mut v, width, Threads::One),
                    Ok(())
                );
                assert!(outcome.is_ok());
            }
        }
    }
}
