//! Inputs that each take a path of their own: runs, ties, long prefixes, and very large or very
//! short lists.

use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus as Rng;
use shell_simd::Backend;

use crate::{LENGTHS, stable_order};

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
    use std::cmp::Reverse;

    use shell_simd::SortKey;

    use crate::awkward_text;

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

/// The first digests of a short list have 23 bits. These keys make them tie, some of them in two
/// rounds.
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
