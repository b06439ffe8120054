//! The sorts by key, on every back end, against the standard unstable sort.

use itertools::{Itertools, chain};
use rand::prelude::*;
use shell_report::table::Table;
use shell_simd::{Backend, SortKey};

use super::numpy::NumPy;
use super::race::{Rng, Runner, geometric_mean, speedups};
use super::vector::random;
use super::{Headline, by_length, push, text};

/// The mean leaves out the last.
const LENGTHS: [usize; 5] = [1000, 10_000, 100_000, 1_000_000, 10_000_000];

type Rows = Vec<(String, Vec<f64>)>;
type Record<K> = (K, [u64; 3]);

pub(super) fn all(numpy: &NumPy, headline: &mut Headline) -> Table<'static> {
    let title = "Times as fast as the standard unstable sort, by length:";
    let mut table = by_length(title, &["work", "sort"], &LENGTHS[..4], &["mean", "1e7"]);
    let mut add = |work: &str, is_headline: bool, rows: Rows| {
        for (sort, ratios) in rows {
            let mean = geometric_mean(&ratios[..4]);
            push(&mut table, &[work, &sort], ratios[..4].iter().copied().chain([mean, ratios[4]]));
            if is_headline {
                headline.add(work, &sort, mean);
            }
        }
    };
    add("argsort of u64", true, argsort::<u64>(numpy, random));
    add("argsort of u32", false, argsort::<u32>(numpy, random));
    add("32-byte records by a u64", true, records::<u64>(random));
    add("32-byte records by a u32", false, records::<u32>(random));
    add(
        "records, 20 distinct keys",
        false,
        records(|len, rng| {
            let keys: [u64; 20] = rng.random();
            (0..len).map(|_| keys[rng.random_range(..keys.len())]).collect()
        }),
    );
    add("records, already sorted", false, records(|len, _| (0..len as u64).collect()));
    add("strings of two words", true, strings(text::words));
    add("URLs", true, strings(text::url));
    table
}

fn argsort<K: SortKey + Ord + bytemuck::Pod>(
    numpy: &NumPy,
    keys: fn(usize, &mut Rng) -> Vec<K>,
) -> Rows {
    let standard = Runner::of_indices("standard", |keys: &[K]| {
        let mut order = (0..keys.len()).collect_vec();
        order.sort_unstable_by_key(|&index| keys[index]);
        order
    });
    let ours = Backend::available()
        .map(|backend| Runner::of_indices(backend, move |keys| backend.argsort(keys)));
    let runners = chain!([standard], ours, numpy.runners("argsort"));
    speedups(&LENGTHS, keys, K::cmp, &runners.collect_vec())
}

fn records<K: SortKey + Ord + radsort::Key>(keys: fn(usize, &mut Rng) -> Vec<K>) -> Rows {
    let key = |record: &Record<K>| record.0;
    let runners = chain!(
        [Runner::new("standard", move |v: &mut [_]| v.sort_unstable_by_key(key))],
        Backend::available()
            .map(|backend| Runner::new(backend, move |v| backend.sort_by_key(v, key))),
        [
            Runner::new("standard stable", move |v: &mut [_]| v.sort_by_key(key)),
            Runner::new("radsort", move |v| radsort::sort_by_key(v, key)),
        ],
    );
    let input = |len, rng: &mut Rng| keys(len, rng).into_iter().map(|key| (key, [0; 3])).collect();
    speedups(&LENGTHS, input, |a, b| a.0.cmp(&b.0), &runners.collect_vec())
}

fn strings(make: fn(&mut Rng) -> String) -> Rows {
    let ours = |backend: Backend| {
        Runner::new(backend, move |v| backend.sort_by_bytes(v, String::as_bytes))
    };
    let runners = chain!(
        [Runner::new("standard", <[String]>::sort_unstable)],
        Backend::available().map(ours),
        [Runner::new("standard stable", <[String]>::sort)],
    );
    let input = |len, rng: &mut Rng| (0..len).map(|_| make(rng)).collect();
    speedups(&LENGTHS, input, String::cmp, &runners.collect_vec())
}
