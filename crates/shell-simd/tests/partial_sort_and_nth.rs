//! Tests `partial_sort`, `nth` and `partial_argsort_by_key` on every back end, against a full sort.

#[macro_use]
mod common;

use shell_simd::Backend;

use self::common::{TestKey, patterns};

/// Selection starts to take a sample at 128 keys, and scans 512 or 2048 keys at a time.
const LENGTHS: [usize; 7] = [3, 127, 128, 512, 1000, 4133, 40_000];

/// The places to select: at both ends, and at several depths between them.
fn places(len: usize) -> [usize; 8] {
    [0, 1, len / 100, len / 10, len / 3, len / 2, len - 2, len - 1]
}

/// The usual patterns, and input that misleads the sample: its least or its greatest keys lie just
/// where the sample is taken.
fn inputs<T: TestKey>(len: usize) -> Vec<Vec<T>> {
    let mut inputs = patterns::<T>(len);
    let rising = inputs[0].clone();
    let falling = inputs[1].clone();
    for place in [len / 10, len / 2] {
        for mut misleading in [rising.clone(), falling.clone()] {
            let sampled: Vec<usize> = Backend::selection_sample(len, place).collect();
            for (from, &to) in sampled.iter().enumerate().rev() {
                misleading.swap(from, to);
            }
            inputs.push(misleading);
        }
    }
    inputs
}

#[test]
fn partial_sort_and_nth_agree_with_a_full_sort() {
    fn test<T: TestKey>() {
        let same = |a: &[T], b: &[T]| a.iter().zip(b).all(|(a, b)| a.order(b).is_eq());
        for (case, input) in
            LENGTHS.into_iter().flat_map(|len| inputs::<T>(len).into_iter().enumerate())
        {
            let len = input.len();
            let mut sorted = input.clone();
            sorted.sort_unstable_by(T::order);
            for backend in Backend::available() {
                for k in places(len) {
                    let name = format!(
                        "{backend}, {len} {}, case {case}, {k}",
                        std::any::type_name::<T>()
                    );
                    #[cfg(feature = "alloc")]
                    assert!(backend.nth(&input, k).order(&sorted[k]).is_eq(), "{name}");
                    let mut v = input.clone();
                    backend.partial_sort(&mut v, k);
                    shell_simd::sort(&mut v[k..]);
                    assert!(same(&v, &sorted), "{name}");
                }
            }
        }
    }
    for_each_key!(test: u8, i16, u32, f32, i64, usize, f64);
}

#[test]
fn a_k_past_the_end_means_all() {
    let mut v = [3, 1, 2];
    shell_simd::partial_sort(&mut v, usize::MAX);
    assert_eq!(v, [1, 2, 3]);
    shell_simd::partial_sort::<f32>(&mut [], 1);
    #[cfg(feature = "alloc")]
    assert_eq!(shell_simd::partial_argsort_by_key(&[3, 1, 2], usize::MAX, |&x| x), [1, 2, 0]);
}

#[cfg(feature = "alloc")]
#[test]
#[should_panic = "there is no index 2 in a slice of 2 keys"]
fn nth_past_the_end_panics() {
    _ = shell_simd::nth(&[1, 2], 2);
}

#[cfg(feature = "alloc")]
#[test]
fn partial_argsort_starts_the_stable_order_and_asks_each_key_once() {
    use std::cmp::Reverse;

    fn test<K: shell_simd::SortKey + Ord>(key: fn(u64) -> K) {
        let all_but_longest = &LENGTHS[..LENGTHS.len() - 1];
        for input in all_but_longest.iter().flat_map(|&len| inputs::<u64>(len)) {
            let mut expected: Vec<usize> = (0..input.len()).collect();
            expected.sort_by_cached_key(|&index| key(input[index]));
            for k in places(input.len()) {
                let mut calls = 0;
                let actual = shell_simd::partial_argsort_by_key(&input, k, |&bits| {
                    calls += 1;
                    key(bits)
                });
                assert!(
                    actual == expected[..k],
                    "{}, {k} of {}",
                    std::any::type_name::<K>(),
                    input.len()
                );
                assert!(calls <= input.len());
            }
        }
    }
    test(|_| ());
    test(|bits| bits >> 63 == 0);
    test(|bits| Reverse((bits >> 32) as i32));
    test(|bits| bits);
    test(|bits| bits.checked_sub(1));
    test(|bits| (format!("{:02}", bits >> 58), Reverse(bits as u8)));
}
