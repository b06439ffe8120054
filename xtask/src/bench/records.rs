//! Records and indices by a number, against the standard stable sort.

use std::cmp::Ordering;

use itertools::Itertools;
use rand::RngExt;
use shell_report::table::Table;
use shell_simd::Backend;
use voracious_radix_sort::{RadixSort, Radixable};

use super::contest::{Contest, Field, Outcome};
use super::patterns::{self, Pattern};
use super::race::{Rng, Runner};
use super::{LENGTHS, vector};

/// A key, and `N` more fields of its size.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) struct Record<K = u64, const N: usize = 3> {
    pub(super) key: K,
    rest: [K; N],
}

macro_rules! radixable {
    ($($key:ty),*) => {$(
        impl<const N: usize> Radixable<$key> for Record<$key, N> {
            type Key = $key;

            fn key(&self) -> $key {
                self.key
            }
        }
    )*};
}
radixable!(u32, u64);

fn with_keys<K: Copy + Default, const N: usize>(keys: Vec<K>) -> Vec<Record<K, N>> {
    keys.into_iter().map(|key| Record { key, rest: [K::default(); N] }).collect()
}

pub(super) fn random(len: usize, rng: &mut Rng) -> Vec<Record> {
    with_keys(vector::random(len, rng))
}

pub(super) fn order<K: Ord, const N: usize>(a: &Record<K, N>, b: &Record<K, N>) -> Ordering {
    a.key.cmp(&b.key)
}

pub(super) fn field<K, const N: usize>() -> Field<'static, Record<K, N>>
where
    K: Ord
        + shell_simd::SortKey
        + radsort::Key
        + brainsort::Key
        + voracious_radix_sort::RadixKey
        + 'static,
    Record<K, N>: Radixable<K>,
{
    let key = |record: &Record<K, N>| record.key;
    Field {
        standard: Runner::new("stable sort", move |v: &mut [_]| v.sort_by_key(key)),
        ours: vec![Runner::new("ours", move |v| shell_simd::sort_by_key(v, key))],
        peers: vec![
            Runner::new("sort_unstable", move |v: &mut [_]| v.sort_unstable_by_key(key)),
            Runner::new("brainsort", move |v| brainsort::sort_by_key(v, key)),
            Runner::new("radsort", move |v| radsort::sort_by_key(v, key)),
            Runner::new("voracious", <[Record<K, N>]>::voracious_stable_sort),
        ],
    }
}

pub(super) fn all(outcomes: &mut Vec<Outcome>) -> Table<'static> {
    let mut contest = Contest::new(&LENGTHS, outcomes);
    let mut on_every_backend = field();
    on_every_backend.ours.extend(Backend::available().skip(1).map(|backend| {
        Runner::new(backend, move |v| backend.sort_by_key(v, |record: &Record| record.key))
    }));
    contest.add("records by a u64", random, order, on_every_backend);
    let narrow = |len, rng: &mut Rng| with_keys::<u32, 7>(vector::random(len, rng));
    contest.add("records by a u32", narrow, order, field());

    let arrangements: [(&str, Pattern); 7] = [
        ("records, 20 distinct keys", patterns::distinct::<20>),
        ("sorted records", patterns::ascending),
        ("reversed records", patterns::descending),
        ("sorted records, 1% appended", patterns::appended),
        ("sorted records, 1% prepended", patterns::prepended),
        ("sorted records, 1% overwritten", patterns::overwritten),
        ("two sorted runs of records", patterns::two_runs),
    ];
    for (work, pattern) in arrangements {
        let input = |len, rng: &mut Rng| with_keys::<_, 3>(patterns::arranged(pattern, len, rng));
        contest.add(work, input, order, field());
    }
    contest.add("argsort of u64", vector::random, u64::cmp, argsorts());
    contest.table
}

pub(super) fn add_large(contest: &mut Contest<'_>) {
    contest.add("millions of records", random, order, field());
    let classes = |len, rng: &mut Rng| {
        let keys: [u32; 256] = rng.random();
        with_keys::<_, 2>((0..len).map(|_| keys[rng.random_range(..keys.len())]).collect())
    };
    contest.add("millions of 12-byte records, 256 keys", classes, order, field());
}

fn argsorts() -> Field<'static, u64> {
    let by = |name, sort: fn(&mut [usize], &[u64])| {
        Runner::of_indices(name, move |keys| {
            let mut order = (0..keys.len()).collect_vec();
            sort(&mut order, keys);
            order
        })
    };
    let peers = [
        by("sort_unstable", |order, keys| order.sort_unstable_by_key(|&index| keys[index])),
        by("brainsort", |order, keys| brainsort::sort_by_key(order, |&index| keys[index])),
    ];
    Field {
        standard: by("stable sort", |order, keys| order.sort_by_key(|&index| keys[index])),
        ours: vec![Runner::of_indices("ours", shell_simd::argsort)],
        peers: peers.into(),
    }
}
