//! Tests `sort` and `par_sort` on every back end that this CPU has, against the standard sort.

#[macro_use]
mod common;

use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus as Rng;
use shell_simd::Backend;

use self::common::{TestKey, keys, patterns};

/// Sorts `array[range]` and compares the whole array, so a write outside the range shows.
fn check<T: TestKey>(array: &[T], range: std::ops::Range<usize>, sort: impl Fn(Backend, &mut [T])) {
    let mut expected = array.to_vec();
    expected[range.clone()].sort_unstable_by(T::order);
    for backend in Backend::available() {
        let mut actual = array.to_vec();
        sort(backend, &mut actual[range.clone()]);
        let wrong = actual.iter().zip(&expected).position(|(a, b)| a.order(b).is_ne());
        assert_eq!(wrong, None, "{backend}, {}, {range:?}", std::any::type_name::<T>());
    }
}

#[test]
fn every_short_length_at_every_alignment() {
    fn test<T: TestKey>() {
        let rng = &mut Rng::seed_from_u64(1);
        let per_cache_line = 64 / size_of::<T>();
        for len in 0..=330 {
            for offset in 0..per_cache_line {
                let array = keys::<T>(offset + len + per_cache_line, rng);
                check(&array, offset..offset + len, Backend::sort);
            }
        }
    }
    for_each_key!(test);
}

/// Each input fills its allocation, so that AddressSanitizer also sees a read past its end.
#[test]
fn lengths_around_every_tile_and_gap_boundary() {
    fn test<T: TestKey>() {
        let rng = &mut Rng::seed_from_u64(2);
        // Steps of 32 keys, up to just past the two largest blocks, which hold 2048 keys of 8 bits.
        let tiles = (1..=66).map(|count| count * 32);
        let gaps = Backend::available().flat_map(|backend| backend.vector_gaps::<T>(4000));
        // The heights at which a gap comes into use, a tile is full, or the first panel ends.
        let panels = gaps.flat_map(|gap| [8, 9, 16, 24, 72].map(|rows| rows * gap));
        for boundary in tiles.chain(panels) {
            for len in [boundary - 17, boundary - 1, boundary, boundary + 1, boundary + 15] {
                check(&keys::<T>(len, rng), 0..len, Backend::sort);
            }
        }
    }
    for_each_key!(test);
}

#[test]
fn patterned_input() {
    fn test<T: TestKey>() {
        for len in [2, 9, 129, 1000, 4096, 50_001] {
            patterns::<T>(len).iter().for_each(|input| check(input, 0..len, Backend::sort));
        }
    }
    for_each_key!(test);
}

#[test]
fn nearly_sorted_input_with_any_share_of_strays() {
    fn test<T: TestKey>() {
        let rng = &mut Rng::seed_from_u64(5);
        for len in [17, 100, 512, 3001, 120_000] {
            let mut sorted = keys::<T>(len, rng);
            sorted.sort_unstable_by(T::order);
            for count in [1, 2, len / 200, len / 40, len / 17, len / 10] {
                let mut at_front = sorted.clone();
                let mut at_back = sorted.clone();
                let mut scattered = sorted.clone();
                for (at, stray) in keys::<T>(count, rng).into_iter().enumerate() {
                    at_front[at] = stray;
                    at_back[len - 1 - at] = stray;
                    scattered[rng.random_range(..len)] = stray;
                }
                for mut input in [at_front, at_back, scattered] {
                    check(&input, 0..len, Backend::sort);
                    input.reverse();
                    check(&input, 0..len, Backend::sort);
                }
            }
        }
    }
    for_each_key!(test: u8, i16, u32, u64, usize, f32, f64);
}

/// Around each place where keys wrap or change sign, with skewed counts.
#[test]
fn spans_around_the_number_of_counters() {
    fn test<T: TestKey>() {
        let rng = &mut Rng::seed_from_u64(6);
        let sign = 1_u64 << (8 * size_of::<T>() - 1);
        for least in [0, 77, sign - 100, sign, 0_u64.wrapping_sub(4096)] {
            for (len, span) in [(768, 700), (5000, 4095), (5000, 4096), (60_000, 4095)] {
                let key = |offset: u64| T::from_random(least.wrapping_add(offset));
                let skewed = |_| key((span as f64).powf(rng.random()) as u64);
                let mut input: Vec<T> = (0..len).map(skewed).collect();
                // Both ends of the span are present.
                input[5] = key(0);
                input[len - 1] = key(span);
                check(&input, 0..len, Backend::sort);
            }
        }
    }
    for_each_key!(test);
}

#[test]
fn a_misleading_sample_costs_no_key() {
    fn test<T: TestKey>() {
        let rng = &mut Rng::seed_from_u64(3);
        for (len, values) in [(768, 1), (5000, 3), (70_001, 30), (70_001, 60)] {
            let few = keys::<T>(values, rng);
            let mut input: Vec<T> = (0..len).map(|_| T::from_random(rng.random())).collect();
            Backend::sampled_places(len).for_each(|place| input[place] = *few.choose(rng).unwrap());
            check(&input, 0..len, Backend::sort);
        }
    }
    for_each_key!(test);
}

/// Around each place where 64-bit keys wrap, change sign, or stop fitting a normal float.
#[test]
fn narrow_ranges_with_and_without_an_outlier() {
    fn test<T: TestKey>() {
        let rng = &mut Rng::seed_from_u64(4);
        // An `f64` of one sign has 2046 normal exponents, each with 52 bits of fraction.
        let normals = 2046_u64 << 52;
        let sign = 1_u64 << 63;
        for edge in [0, normals, 2 * normals].into_iter().flat_map(|edge| [edge, edge ^ sign]) {
            // The keys start `below` the edge, and take `span` values. Up to 2³² values fit in 32
            // bits.
            for (below, span) in [(0, 1 << 32), (0, (1 << 32) + 1), (1 << 32, 1 << 32), (500, 1000)]
            {
                for len in [40, 128, 3001] {
                    let key =
                        |offset| T::from_random(edge.wrapping_sub(below).wrapping_add(offset));
                    let mut input: Vec<T> =
                        (0..len).map(|_| key(rng.random_range(0..span))).collect();
                    input[3] = key(span - 1);
                    input[len - 2] = key(0);
                    check(&input, 0..len, Backend::sort);
                    for &outlier in T::EXTREMES {
                        input[len - 1] = outlier;
                        check(&input, 0..len, Backend::sort);
                    }
                }
            }
        }
    }
    for_each_key!(test: u64, i64, f64);
}

/// A network that sorts every array of zeros and ones sorts every array, so this proves the
/// networks.
#[test]
fn every_tiny_array_of_zeros_and_ones() {
    for len in 0..=16 {
        for bits in 0_u32..1 << len {
            let mut keys: Vec<u32> = (0..len).map(|i| (bits >> i) & 1).collect();
            shell_simd::sort(&mut keys);
            assert!(keys.is_sorted() && keys.iter().sum::<u32>() == bits.count_ones(), "{bits:b}");
        }
    }
}

#[test]
fn one_key_out_of_order_is_not_taken_for_a_run() {
    for len in [9, 130, 300] {
        for at in 1..len {
            let mut input: Vec<i32> = (0..len as i32).collect();
            input.swap(at - 1, at);
            check(&input, 0..len, Backend::sort);
            input.reverse();
            check(&input, 0..len, Backend::sort);
        }
    }
}

#[cfg(feature = "rayon")]
#[test]
fn parallel_sort_on_any_number_of_threads() {
    fn test<T: TestKey>() {
        // A second thread joins from 131,072 keys on, and one more for each further 65,536.
        for (threads, len) in [(1, 131_072), (2, 1000), (2, 131_073), (3, 200_002), (7, 460_001)] {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            for input in patterns::<T>(len + 2) {
                check(&input, 1..len + 1, |backend, v| pool.install(|| backend.par_sort(v)));
            }
        }
    }
    for_each_key!(test: u8, i32, f64);
}

#[cfg(all(feature = "std", target_arch = "x86_64"))]
#[test]
fn avx2_is_offered_where_the_cpu_has_it() {
    let offered = Backend::available().any(|backend| backend.name() == "avx2");
    assert_eq!(offered, is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi2"));
}

#[cfg(target_arch = "aarch64")]
#[test]
fn neon_is_chosen_on_aarch64() {
    assert_eq!(Backend::best().name(), "neon");
}

#[cfg(all(feature = "std", target_arch = "x86_64"))]
#[test]
fn sse_is_offered_where_the_cpu_has_it() {
    let offered = Backend::available().any(|backend| backend.name() == "sse4.2");
    assert_eq!(offered, is_x86_feature_detected!("sse4.2"));
}

#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
#[test]
fn simd128_is_chosen_in_webassembly() {
    assert_eq!(Backend::best().name(), "simd128");
}
