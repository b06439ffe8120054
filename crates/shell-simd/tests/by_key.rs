//! The sorts by key on every back end, against the standard stable sort.

#![cfg(feature = "alloc")]

use std::cell::Cell;
use std::cmp::{Ordering, Reverse};
use std::panic::{self, AssertUnwindSafe};
use std::thread;

use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus as Rng;
use shell_simd::{Backend, SortKey};

const LENGTHS: [usize; 10] = [0, 1, 2, 3, 16, 17, 200, 1000, 8193, 20_000];

fn stable_order<K>(keys: &[K], order: impl Fn(&K, &K) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..keys.len()).collect();
    indices.sort_by(|&a, &b| order(&keys[a], &keys[b]));
    indices
}

/// Ways to draw the bits of a key.
const DRAWS: [fn(&mut Rng) -> u64; 8] = [
    |rng| rng.random(),
    |_| 7,
    |rng| rng.random_range(0..20_u64).wrapping_mul(0x9E37_79B9_7F4A_7C15),
    |rng| u64::MAX - rng.random_range(0..2),
    |rng| if rng.random_ratio(1, 500) { u64::MAX } else { rng.random_range(0..3000) },
    |rng| rng.random::<u64>() >> rng.random_range(0..64),
    |rng| rng.random::<u64>() & 0xC000_0003_0000_0003,
    |rng| *[0, 1, !0, !0 >> 1, 1 << 63, 0x7FF0 << 48, 0xFFF0 << 48].choose(rng).unwrap(),
];

fn check_keys<K: SortKey + Copy>(
    make: impl Fn(&mut dyn FnMut() -> u64) -> K,
    order: impl Fn(&K, &K) -> Ordering,
) {
    let rng = &mut Rng::seed_from_u64(1);
    for (case, draw) in DRAWS.iter().enumerate() {
        for len in LENGTHS {
            let keys: Vec<K> = (0..len).map(|_| make(&mut || draw(rng))).collect();
            let expected = stable_order(&keys, &order);
            for backend in Backend::available() {
                let name = format!("{backend}, {}, case {case}, {len}", std::any::type_name::<K>());
                assert!(backend.argsort(&keys) == expected, "{name}");
                let mut indices: Vec<usize> = (0..len).collect();
                backend.sort_by_key(&mut indices, |&index| keys[index]);
                assert!(indices == expected, "{name}");
            }
        }
    }
}

#[test]
fn single_keys() {
    macro_rules! integers {
        ($($int:ty),*) => { $(check_keys(|draw| draw() as $int, Ord::cmp);)* };
    }
    integers!(u8, i8, u16, i16, u32, i32, u64, i64, usize, isize);
    check_keys(|draw| u128::from(draw()) << 64 | u128::from(draw()), Ord::cmp);
    check_keys(|draw| i128::from(draw() as i64) << 64 | i128::from(draw()), Ord::cmp);
    check_keys(|draw| f32::from_bits((draw() >> 32) as u32), f32::total_cmp);
    check_keys(|draw| f64::from_bits(draw()), f64::total_cmp);
    check_keys(|draw| draw() % 2 == 0, Ord::cmp);
    check_keys(|draw| char::from_u32(draw() as u32 >> 11).unwrap_or(char::MAX), Ord::cmp);
}

#[test]
fn composed_keys() {
    let maybe = |bits: u64| (!bits.is_multiple_of(3)).then_some(bits);
    check_keys(|draw| maybe(draw()), Ord::cmp);
    check_keys(|draw| Reverse(maybe(draw()).map(|bits| maybe(bits >> 1))), Ord::cmp);
    check_keys(|draw| (draw() as u16, Reverse(draw() as i32)), Ord::cmp);
    check_keys(|draw| (draw() % 2 == 0, Reverse(draw()), (draw() as i8,)), Ord::cmp);
    check_keys(
        |draw| (maybe(draw()), Reverse((draw() as u8, draw())), i128::from(draw() as i64), draw()),
        Ord::cmp,
    );
}

fn check_bytes(keys: &[Vec<u8>]) {
    let expected = stable_order(keys, Ord::cmp);
    for backend in Backend::available() {
        let mut rows: Vec<(usize, &Vec<u8>)> = keys.iter().enumerate().collect();
        backend.sort_by_bytes(&mut rows, |row| row.1);
        assert!(rows.iter().map(|row| row.0).eq(expected.iter().copied()), "{backend}");
    }
}

#[test]
fn byte_strings_with_every_length_of_common_prefix() {
    let rng = &mut Rng::seed_from_u64(2);
    for alphabet in [&[0][..], &[0, 1], &[0, 127, 128, 255], b"etaoinshrdlu"] {
        for (len, longest) in LENGTHS.into_iter().flat_map(|len| [(len, 9), (len, 150)]) {
            // Each key branches off an earlier one.
            let mut keys: Vec<Vec<u8>> = Vec::new();
            for _ in 0..len {
                let mut key = keys.choose(rng).cloned().unwrap_or_default();
                key.truncate(rng.random_range(0..=longest));
                key.resize_with(rng.random_range(0..=longest), || *alphabet.choose(rng).unwrap());
                keys.push(key);
            }
            check_bytes(&keys);
        }
    }
}

/// Each round settles only a few of these keys, so a recursive sort would go thousands deep.
#[test]
fn deep_ties_need_no_stack() {
    let test = || {
        let rng = &mut Rng::seed_from_u64(3);
        let mut stairs: Vec<Vec<u8>> = (0..6000).map(|len| vec![b'a'; len]).collect();
        stairs.shuffle(rng);
        check_bytes(&stairs);
        let last_bit = |index: u8| [vec![0; 200_000], vec![index % 2]].concat();
        check_bytes(&(0..40).map(last_bit).collect::<Vec<_>>());
    };
    assert!(thread::Builder::new().stack_size(96 << 10).spawn(test).unwrap().join().is_ok());
}

struct Counted<'a, const PADDING: usize> {
    id: Box<[u8; 2]>,
    drops: &'a [Cell<u8>],
    _padding: [u8; PADDING],
}

impl<const PADDING: usize> Drop for Counted<'_, PADDING> {
    fn drop(&mut self) {
        self.drops[usize::from(u16::from_le_bytes(*self.id))].update(|count| count + 1);
    }
}

#[test]
fn a_key_that_panics_or_lies_loses_nothing() {
    fn test<const PADDING: usize>(backend: Backend, by_bytes: bool, panic_at: usize) {
        let drops = vec![Cell::new(0); 300];
        let counted = |id: u16| Counted {
            id: id.to_le_bytes().into(),
            drops: &drops,
            _padding: [0; PADDING],
        };
        let mut rows: Vec<_> = (0..300).map(counted).collect();
        let (mut calls, mut rng) = (0, Rng::seed_from_u64(4));
        let mut lie = || {
            calls += 1;
            if calls == panic_at {
                panic::resume_unwind(Box::new(()));
            }
            rng.random_range(0..=2)
        };
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| match by_bytes {
            true => backend.sort_by_bytes(&mut rows, |row| &row.id[lie()..]),
            false => backend.sort_by_key(&mut rows, |_| lie()),
        }));
        assert_eq!((outcome.is_err(), calls), (panic_at <= 300, panic_at.min(300)));
        assert!(drops.iter().all(|count| count.get() == 0));
        drop(rows);
        assert!(drops.iter().all(|count| count.get() == 1));
    }
    for backend in Backend::available() {
        for (by_bytes, panic_at) in [1, 150, 300, 301].map(|at| [(false, at), (true, at)]).concat()
        {
            test::<0>(backend, by_bytes, panic_at);
            test::<200>(backend, by_bytes, panic_at);
        }
    }
}

#[test]
fn large_and_zero_sized_elements() {
    let mut large: Vec<[u32; 1000]> = (0..500).map(|index| [index; 1000]).collect();
    let mut expected = large.clone();
    shell_simd::sort_by_key(&mut large, |row| row[0] * 7919 % 100);
    expected.sort_by_key(|row| row[0] * 7919 % 100);
    assert!(large == expected);

    let mut countdown = 100_u8;
    shell_simd::sort_by_key(&mut [(); 100], |()| {
        countdown -= 1;
        countdown
    });
    assert_eq!(countdown, 0);
}

/// Over 16 MiB, elements are dealt into stretches. The last stretch here is a short one.
#[test]
fn long_slices_of_owning_elements() {
    const LEN: u32 = 150_001;
    let keys: [fn(u32) -> u32; 4] = [
        |id| id.wrapping_mul(0x9E37_79B9),
        |id| id.wrapping_mul(0x9E37_79B9) >> 30,
        |id| LEN - id,
        |id| (id + 1) % LEN,
    ];
    for key in keys {
        let mut rows: Vec<_> = (0..LEN).map(|id| (Box::new(id), [id; 28])).collect();
        let mut expected = rows.clone();
        shell_simd::sort_by_key(&mut rows, |row| key(*row.0));
        expected.sort_by_key(|row| key(*row.0));
        assert!(rows == expected);
    }
}
