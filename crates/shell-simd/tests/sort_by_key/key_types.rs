//! Every type of key sorts in the order of its `Ord`.

use std::cmp::{Ordering, Reverse};
use std::net::IpAddr;
use std::num::NonZero;
use std::time::Duration;

use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus as Rng;
use shell_simd::{Backend, SortKey};

use crate::{LENGTHS, awkward_text, stable_order};

/// Multiplying by this spreads small numbers over all 64 bits.
const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;

/// The ends of the unsigned and the signed integers, and the bits of the infinite floats.
const EXTREMES: [u64; 7] =
    [0, 1, u64::MAX, u64::MAX >> 1, 1 << 63, f64::INFINITY.to_bits(), f64::NEG_INFINITY.to_bits()];

/// Ways to draw the bits of a key.
const DRAWS: [fn(&mut Rng) -> u64; 8] = [
    |rng| rng.random(),
    // All keys are equal.
    |_| 7,
    // Twenty values that lie far apart.
    |rng| rng.random_range(0..20_u64).wrapping_mul(GOLDEN_RATIO),
    // The two greatest values.
    |rng| u64::MAX - rng.random_range(0..2),
    // Small values with a rare outlier, so that the first digests tie.
    |rng| if rng.random_ratio(1, 500) { u64::MAX } else { rng.random_range(0..3000) },
    // Values of every magnitude.
    |rng| rng.random::<u64>() >> rng.random_range(0..64),
    // Values that differ only in a few bits at the top, in the middle and at the bottom.
    |rng| rng.random::<u64>() & 0xC000_0003_0000_0003,
    |rng| *EXTREMES.choose(rng).unwrap(),
];

/// Returns fresh bits at each call.
type Draw<'a> = &'a mut dyn FnMut() -> u64;

/// Calls `check` with each length and each way to draw, and a name for that case.
fn for_each_case(check: &dyn Fn(usize, Draw<'_>, &str)) {
    let rng = &mut Rng::seed_from_u64(1);
    for (case, draw) in DRAWS.iter().enumerate() {
        for len in LENGTHS {
            check(len, &mut || draw(rng), &format!("case {case}, {len}"));
        }
    }
}

/// Checks every sort by key on the keys that `make` builds from drawn bits. `order` is their
/// expected order.
fn check_keys<K: SortKey + Clone>(make: impl Fn(Draw<'_>) -> K, order: fn(&K, &K) -> Ordering) {
    for_each_case(&|len, draw, case| {
        let keys: Vec<K> = (0..len).map(|_| make(draw)).collect();
        let expected = stable_order(&keys, order);
        for backend in backends() {
            let name = format!("{backend}, {}, {case}", std::any::type_name::<K>());
            assert!(backend.argsort(&keys) == expected, "{name}");
            let mut indices: Vec<usize> = (0..len).collect();
            backend.sort_by_key(&mut indices, |&index| keys[index].clone());
            assert!(indices == expected, "{name}");
            if len <= 1000 {
                assert!(backend.argsort_by_key(&keys, |key| key) == expected, "{name}");
                let mut sorted = keys.clone();
                backend.sort_stable(&mut sorted);
                let mut permuted = keys.clone();
                shell_simd::permute(&mut permuted, &expected);
                let is_in_place = |(key, &index): (&K, &usize)| order(key, &keys[index]).is_eq();
                assert!(sorted.iter().zip(&expected).all(is_in_place), "{name}");
                assert!(permuted.iter().zip(&expected).all(is_in_place), "{name}");
            }
        }
    });
}

#[inline(never)]
fn backends() -> Vec<Backend> {
    Backend::available().collect()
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
    check_keys(
        |draw| Reverse((Reverse(draw() as i8), draw() as u32, (draw() as i16, draw() as u8))),
        Ord::cmp,
    );
    check_keys(|draw| (draw() % 2 == 0, Reverse(draw()), (draw() as i8,)), Ord::cmp);
    check_keys(
        |draw| (maybe(draw()), Reverse((draw() as u8, draw())), i128::from(draw() as i64), draw()),
        Ord::cmp,
    );
}

#[test]
fn times_arrays_and_pointers() {
    let duration = |bits: u64| Duration::new(bits >> 3, (bits % 8) as u32 * 142_857_142);
    check_keys(|draw| duration(draw()), Ord::cmp);
    check_keys(|draw| NonZero::new(draw() as i32), Ord::cmp);
    check_keys(|draw| [0_u8; 0].map(|_| draw()), Ord::cmp);
    check_keys(|draw| [(); 3].map(|()| Reverse(draw() as i16)), Ord::cmp);
    check_keys(|draw| Box::new([draw(), draw()]), Ord::cmp);
    check_keys(|draw| [(); 3].map(|()| draw().checked_sub(1)), Ord::cmp);
    check_keys(|draw| Reverse([(); 5].map(|()| draw().checked_sub(1))), Ord::cmp);
    check_keys(|draw| (draw() as u8, 'x', draw(), true, draw() as i64, draw() as u16), Ord::cmp);
    #[cfg(feature = "std")]
    check_keys(
        |draw| match draw() {
            bits if bits % 2 == 0 => std::time::UNIX_EPOCH + duration(bits >> 30),
            bits => std::time::UNIX_EPOCH
                .checked_sub(duration(bits >> 30))
                .unwrap_or(std::time::UNIX_EPOCH),
        },
        Ord::cmp,
    );
}

#[test]
fn keys_with_text() {
    let maybe = |bits: u64| (!bits.is_multiple_of(3)).then(|| awkward_text(bits));
    let long = |bits: u64| [vec![b'a'; bits as usize % 19], awkward_text(bits)].concat();
    check_keys(|draw| awkward_text(draw()), Ord::cmp);
    check_keys(|draw| Reverse(long(draw())), Ord::cmp);
    check_keys(|draw| (awkward_text(draw()), long(draw()), draw() as u8), Ord::cmp);
    check_keys(|draw| (Reverse(maybe(draw())), maybe(draw()).map(Reverse), draw() as i8), Ord::cmp);
    check_keys(
        |draw| Reverse((draw() % 2 == 0, [(); 2].map(|()| Reverse(awkward_text(draw()))), 'é')),
        Ord::cmp,
    );
    check_keys(|draw| std::borrow::Cow::<str>::Owned((draw() % 1000).to_string()), Ord::cmp);
}

#[test]
fn slices_addresses_and_long_tuples() {
    let short =
        |bits: u64| awkward_text(bits).into_iter().map(|byte| byte as i8).collect::<Vec<_>>();
    check_keys(
        |draw| (Reverse(short(draw())), short(draw()).into_boxed_slice(), draw() as u8),
        Ord::cmp,
    );
    check_keys(|draw| (0..draw() % 3).map(|_| awkward_text(draw())).collect::<Vec<_>>(), Ord::cmp);
    check_keys(|draw| ((), vec![(); draw() as usize % 4]), Ord::cmp);
    check_keys(|draw| Reverse([(); 19].map(|()| (draw() % 2) as u8)), Ord::cmp);
    let address = |bits: u64| match bits % 2 {
        0 => IpAddr::V4(((bits >> 8) as u32).into()),
        _ => IpAddr::V6((u128::from(bits) << (bits % 64)).into()),
    };
    check_keys(|draw| (address(draw()), draw() as u8), Ord::cmp);
    check_keys(
        |draw| (0_u8, (), 1_u8, 'x', 2_u8, "", 3_u8, true, 4_u8, 5_u8, draw() as i8, draw()),
        Ord::cmp,
    );
}

#[cfg(feature = "std")]
#[test]
fn paths_order_by_their_components() {
    use std::ffi::CString;
    use std::path::PathBuf;

    let mut paths = ["lib.rs", "lib-x/b.rs", "lib/a.rs"]
        .map(PathBuf::from)
        .into_iter()
        .cycle()
        .take(30)
        .collect::<Vec<_>>();
    shell_simd::sort_stable(&mut paths);
    paths.dedup();
    assert_eq!(paths, ["lib/a.rs", "lib-x/b.rs", "lib.rs"].map(PathBuf::from));

    let text = |bits: u64| -> String {
        const PARTS: [&str; 8] = ["/", "/", ".", "..", "a", "-", "\0", "\u{1}"];
        let part_count = ((bits >> 61) ^ bits) % 7;
        let part = |at: u64| PARTS[(bits >> (3 * at)) as usize % PARTS.len()];
        (1..=part_count).map(part).collect()
    };
    check_keys(|draw| PathBuf::from(text(draw())), Ord::cmp);
    check_keys(|draw| (Reverse(PathBuf::from(text(draw()))), draw() as u8), Ord::cmp);
    check_keys(
        |draw| (std::ffi::OsString::from(text(draw())), CString::new(text(draw())).ok()),
        Ord::cmp,
    );
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct List(u8, Option<Box<List>>);

impl SortKey for List {
    fn sort_key(&self) -> impl SortKey {
        (self.0, self.1.as_slice())
    }
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Version {
    Named(String),
    Numbered(u8, u8),
}

impl SortKey for Version {
    fn sort_key(&self) -> impl SortKey {
        match self {
            Self::Named(name) => (None, Some(name)),
            Self::Numbered(major, minor) => (Some([major, minor]), None),
        }
    }
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Id(i64);

impl SortKey for Id {
    fn sort_key(&self) -> impl SortKey {
        self.0
    }
}

#[test]
fn types_of_the_users_own() {
    let version = |bits: u64| match bits % 2 {
        0 => Version::Named((bits % 50).to_string()),
        _ => Version::Numbered((bits >> 8) as u8, (bits >> 1) as u8),
    };
    check_keys(|draw| Reverse(version(draw())), Ord::cmp);
    let list = |bits: u64| {
        awkward_text(bits).into_iter().fold(None, |rest, byte| Some(Box::new(List(byte, rest))))
    };
    check_keys(|draw| list(draw()), Ord::cmp);
    check_keys(|draw| (Id(draw() as i64), draw() as u8), Ord::cmp);
}

/// The traits of a key must not make a user's own items ambiguous, whatever those are called.
#[test]
fn private_items_leave_a_users_names_alone() {
    trait Mine {
        const BITS: u32 = 3;
        type Bits;
        type Float;
        fn median(&self) -> u32 {
            6
        }
        fn rank(&self) -> u32 {
            4
        }
        fn window(&self) -> u32 {
            5
        }
    }
    impl Mine for u8 {
        type Bits = u32;
        type Float = f32;
    }
    fn sum<T: shell_simd::Key + SortKey + Mine>(key: T, _: T::Bits, _: T::Float) -> u32 {
        T::BITS + key.rank() + key.window() + T::median(&key)
    }
    assert_eq!(sum(0_u8, 0, 0.0), 18);
}
