//! The sorts by key on every back end, against the standard stable sort.

#![cfg(feature = "alloc")]

use std::cmp::{Ordering, Reverse};
use std::net::IpAddr;
use std::num::NonZero;
use std::time::Duration;

use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus as Rng;
use shell_simd::{Backend, SortKey};

/// They lie on both sides of the limits of a handful (8 and 20), and of entries of 32 bits (8192).
const LENGTHS: [usize; 15] = [0, 1, 2, 3, 5, 8, 9, 16, 17, 20, 21, 200, 1000, 8193, 20_000];

/// Not generic, so that the standard sort is compiled once, and not for each type of key.
fn order_of(len: usize, order: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..len).collect();
    indices.sort_by(|&a, &b| order(a, b));
    indices
}

fn stable_order<K>(keys: &[K], order: fn(&K, &K) -> Ordering) -> Vec<usize> {
    order_of(keys.len(), &|a, b| order(&keys[a], &keys[b]))
}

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

/// Checks every sort by key on the keys that `make` builds from drawn bits. `order` is their expected order.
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

/// Short, often a prefix of another, and made of the bytes that an encoding has to escape.
fn awkward_text(bits: u64) -> Vec<u8> {
    const BYTES: [u8; 5] = [0, 1, 2, 254, 255];
    let len = ((bits >> 61) ^ bits) % 4;
    let byte = |at: u64| BYTES[(bits >> (8 * at)) as usize % BYTES.len()];
    (1..=len).map(byte).collect()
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

/// How random keys are put partly in order, on the two sides of a cut.
#[derive(Clone, Copy, Debug)]
enum Arrangement {
    Random,
    FrontRises,
    BackRises,
    BothRise,
    RandomReversed,
    BackFalls,
}

impl Arrangement {
    const ALL: [Self; 6] = [
        Self::Random,
        Self::FrontRises,
        Self::BackRises,
        Self::BothRise,
        Self::RandomReversed,
        Self::BackFalls,
    ];

    fn apply(self, keys: &mut [u32], cut: usize) {
        match self {
            Self::Random => {}
            Self::FrontRises => keys[..cut].sort(),
            Self::BackRises => keys[cut..].sort(),
            Self::BothRise => {
                keys[..cut].sort();
                keys[cut..].sort();
            }
            Self::RandomReversed => keys.reverse(),
            Self::BackFalls => {
                keys[..cut].sort();
                keys.reverse();
            }
        }
    }
}

/// Each arrangement takes another plan. The keys repeat, so a plan that is not stable shows.
#[test]
fn runs_at_either_end_and_few_values() {
    fn check(keys: &[u32], name: &str) {
        let expected = stable_order(keys, Ord::cmp);
        let mut rows: Vec<_> = (0..keys.len()).map(Box::new).collect();
        shell_simd::sort_by_key(&mut rows, |index| keys[**index]);
        assert!(rows.iter().map(|index| **index).eq(expected.iter().copied()), "{name}");
        let mut rows: Vec<_> = keys.iter().map(|key| key.to_be_bytes()).zip(0..).collect();
        shell_simd::sort_by_bytes(&mut rows, |row| &row.0);
        assert!(rows.iter().map(|row| row.1).eq(expected), "{name}");
    }

    let rng = &mut Rng::seed_from_u64(5);
    for (len, values) in
        [(9, 4), (64, 1000), (65, 9), (1001, 300), (30_000, 200), (30_000, 1 << 30)]
    {
        for from_end in [0, 1, 2, len / 100, len / 17, len / 4, len / 3, len / 2] {
            for cut in [from_end, len - from_end] {
                for arrangement in Arrangement::ALL {
                    let mut keys: Vec<u32> = (0..len).map(|_| rng.random_range(..values)).collect();
                    arrangement.apply(&mut keys, cut);
                    check(&keys, &format!("{len} {cut} {arrangement:?}"));
                }
            }
        }
    }
}

#[cfg(feature = "rayon")]
#[test]
fn parallel_sorts_by_key_on_any_number_of_threads() {
    fn test<K: SortKey + Ord + Send + Sync>(key: fn(u64) -> K) {
        for (threads, len) in [(2, 1000), (2, 131_073), (3, 200_002), (7, 460_001)] {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let draws = Rng::seed_from_u64(6).random_iter().take(len).collect::<Vec<u64>>();
            let keys: Vec<K> = draws.iter().copied().map(key).collect();
            let expected = stable_order(&keys, Ord::cmp);
            assert!(pool.install(|| shell_simd::par_argsort(&keys)) == expected);
            // A `Cell` may be sent but not shared.
            let mut rows: Vec<_> = (0..len).map(|index| std::cell::Cell::new([index; 5])).collect();
            pool.install(|| shell_simd::par_sort_by_key(&mut rows, |row| key(draws[row.get()[0]])));
            assert!(rows.iter().map(|row| row.get()[4]).eq(expected));
        }
    }
    test(|bits| bits);
    test(|bits| bits % 100);
    test(|bits| (bits % 5000) << 50 | bits >> 61);
    test(|bits| (bits % 3, bits >> 50));
    test(|bits| (bits % 100_000).to_string());
    test(|bits| (Reverse(awkward_text(bits)), bits as u8));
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
        for (len, longest) in
            LENGTHS.into_iter().flat_map(|len| [(len, 9), (len, 150), (len.min(1000), 700)])
        {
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
#[cfg(not(target_family = "wasm"))]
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
    let thread = std::thread::Builder::new().stack_size(96 << 10).spawn(test).unwrap();
    assert!(thread.join().is_ok());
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

/// Over 16 MiB, elements are dealt into buckets. The last bucket here is a short one.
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

/// The first digests of a short list have 23 bits. These keys make them tie, some of them in two rounds.
#[test]
fn short_lists_with_outliers_and_clusters() {
    /// Each takes a key's index in its list.
    const KEYS: [fn(&mut Rng, usize) -> u64; 6] = [
        // One outlier above the other keys, one below, and both.
        |rng, index| if index == 1 { u64::MAX } else { rng.random_range(0..100_000) },
        |rng, index| if index == 1 { 0 } else { u64::MAX - rng.random_range(0..100_000) },
        |rng, index| match index {
            0 => u64::MAX,
            1 => 0,
            _ => (1 << 63) + rng.random_range(0..50),
        },
        // Clusters within clusters, with equal keys in the innermost.
        |rng, _| rng.random::<u64>() & 0xC000_0180_0000_0003,
        // Keys of every magnitude.
        |rng, _| rng.random::<u64>() >> rng.random_range(0..64),
        // Ties that hold only equal keys.
        |rng, _| *[1, 1 << 62, u64::MAX].choose(rng).unwrap(),
    ];
    const LISTS: usize = 11;

    let rng = &mut Rng::seed_from_u64(7);
    for (case, key) in KEYS.iter().enumerate() {
        for len in [1, 2, 3, 8, 17, 100, 511, 512, 513] {
            let keys: Vec<u64> = (0..LISTS * len).map(|at| key(rng, at % len)).collect();
            let expected: Vec<_> =
                keys.chunks(len).map(|list| stable_order(list, Ord::cmp)).collect();
            for (list, expected) in keys.chunks(len).zip(&expected) {
                for k in [1, len / 3, len - 1, len] {
                    let first = shell_simd::partial_argsort_by_key(list, k, |&key| key);
                    assert!(first == expected[..k], "case {case}, {k} of {len}");
                }
            }
            #[cfg(feature = "ndarray")]
            {
                let table = ndarray::Array::from_shape_vec([LISTS, len], keys).unwrap();
                let orders = shell_simd::argsort_axis(&table, ndarray::Axis(1));
                assert!(orders.iter().eq(expected.iter().flatten()), "case {case}, {len}");
            }
        }
    }
}
