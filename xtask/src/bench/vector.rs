//! `shell-simd` on random input.

use std::any::type_name;
use std::cmp::Ordering;

use anyhow::Result;
use bytemuck::Pod;
use itertools::{Itertools, chain};
use rand::distr::StandardUniform;
use rand::prelude::*;
use rayon::prelude::*;
use shell_report::plot::{self, Series};
use shell_report::table::Table;
use shell_simd::Key;

use super::generic::textbook;
use super::numpy::NumPy;
use super::race::{Rng, Runner, backends, geometric_mean, race, race_for, speedups};
use super::{Headline, by_length, push, push_with_mean};
use crate::generated::Files;

const LENGTHS: [usize; 9] =
    [1000, 3163, 10_000, 31_623, 100_000, 316_227, 1_000_000, 3_162_277, 10_000_000];

pub(super) fn random<T>(len: usize, rng: &mut Rng) -> Vec<T>
where
    StandardUniform: Distribution<T>,
{
    rng.random_iter().take(len).collect()
}

pub(super) fn ours<'a, T: Key>() -> impl Iterator<Item = Runner<'a, T>> {
    backends().map(|backend| Runner::new(backend, move |v| backend.sort(v)))
}

/// A table of speed-ups over the standard sort, with a few rows for each key type.
struct Speedups<'a> {
    lengths: &'a [usize],
    numpy: &'a NumPy,
    table: Table<'static>,
}

impl<'a> Speedups<'a> {
    fn new(lengths: &'a [usize], numpy: &'a NumPy) -> Self {
        let title = "Times as fast as the standard sort, by length:";
        Self { lengths, numpy, table: by_length(title, &["key", "sort"], lengths, &["mean"]) }
    }

    /// Returns the key type, and each sort with its mean.
    fn add<T: Key + Pod>(
        &mut self,
        key: fn(&mut Rng) -> T,
        order: impl Fn(&T, &T) -> Ordering + Copy,
        standard: fn(&mut [T]),
    ) -> (&'static str, Vec<(String, f64)>) {
        // On AVX2, NumPy has vector sorts only from 32 bits on.
        let numpy = self.numpy.runners("sort").filter(|_| size_of::<T>() >= 4);
        let runners = chain!([Runner::new("standard", standard)], ours(), numpy).collect_vec();
        let input = |len, rng: &mut Rng| (0..len).map(|_| key(rng)).collect();
        let rows =
            speedups(self.lengths, input, order, &runners).into_iter().map(|(sort, ratios)| {
                push_with_mean(&mut self.table, &[type_name::<T>(), &sort], &ratios);
                (sort, geometric_mean(&ratios))
            });
        (type_name::<T>(), rows.collect())
    }

    fn add_integers<T: Key + Pod + Ord>(&mut self) -> (&'static str, Vec<(String, f64)>)
    where
        StandardUniform: Distribution<T>,
    {
        self.add(|rng| rng.random(), T::cmp, <[T]>::sort_unstable)
    }
}

pub(super) fn key_types(numpy: &NumPy, headline: &mut Headline) -> Table<'static> {
    let mut speedups = Speedups::new(&LENGTHS, numpy);
    for (key, means) in [
        speedups.add_integers::<u32>(),
        speedups.add(
            |rng| rng.random_range(-1e6..1e6),
            f32::total_cmp,
            |v| {
                v.sort_unstable_by(f32::total_cmp);
            },
        ),
        speedups.add_integers::<u64>(),
        speedups.add(
            |rng| rng.random_range(-1e6..1e6),
            f64::total_cmp,
            |v| {
                v.sort_unstable_by(f64::total_cmp);
            },
        ),
    ] {
        means.iter().for_each(|(sort, mean)| headline.add(&format!("random {key}"), sort, *mean));
    }
    speedups.add_integers::<i32>();
    speedups.add_integers::<i64>();
    speedups.add_integers::<u16>();
    speedups.add_integers::<u8>();
    speedups.table
}

pub(super) fn short(lengths: &[usize], numpy: &NumPy) -> Table<'static> {
    let mut speedups = Speedups::new(lengths, numpy);
    speedups.add_integers::<u32>();
    speedups.table
}

pub(super) fn peers(files: &mut Files) -> Table<'static> {
    let peers = [
        Runner::new("shell_simd::sort", shell_simd::sort),
        Runner::new("radsort (allocates)", radsort::sort),
        Runner::new("djbsort", |v| djbsort::sort(v, djbsort::Order::Asc)),
        Runner::new("sort_unstable", <[u32]>::sort_unstable),
        Runner::new("shell_core::sort", shell_core::sort),
        Runner::new("tiny_sort's heapsort", tiny_sort::unstable::sort),
        Runner::new("textbook Shellsort", textbook),
    ];
    let lengths = LENGTHS.into_iter().step_by(2).collect_vec();
    let times = lengths.iter().map(|&len| race(len, |rng| random(len, rng), u32::cmp, &peers));
    let times = times.collect_vec();
    let mut table = by_length("Nanoseconds per element, by length:", &["sort"], &lengths, &[]);
    let mut series = Vec::new();
    for (index, Runner { name, .. }) in peers.iter().enumerate() {
        let own = times.iter().map(|times| times[index]);
        push(&mut table, &[name], own.clone());
        series.push(Series::new(name, lengths.iter().map(|&len| len as f64).zip(own)));
    }
    let chart = plot::lines("Random u32: lower is faster", "nanoseconds per element", &series);
    files.picture("speed", &chart);
    table
}

pub(super) fn parallel() -> Result<Table<'static>> {
    /// Two cores vary far more than one.
    const ROUNDS: usize = 41;
    // Left alone, a scheduler may wake both threads on one core and leave them there for milliseconds.
    let cores = core_affinity::get_core_ids().unwrap_or_default();
    let pin = move |thread: usize| {
        if let Some(&core) = cores.get(thread) {
            core_affinity::set_for_current(core);
        }
    };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).start_handler(pin).build()?;
    let lengths = [1_000_000, 3_162_277, 10_000_000];
    let mut table =
        by_length("Times as fast, by length:", &["on two threads", "against"], &lengths, &[]);

    let runners = [
        Runner::new("par_sort", |v| pool.install(|| shell_simd::par_sort(v))),
        Runner::new("sort on one thread", shell_simd::sort),
        Runner::new("par_sort_unstable", |v| pool.install(|| v.par_sort_unstable())),
    ];
    let times =
        lengths.map(|len| race_for(ROUNDS, len, |rng| random(len, rng), u32::cmp, &runners));
    for (index, Runner { name, .. }) in runners.iter().enumerate().skip(1) {
        push(&mut table, &["par_sort", name], times.iter().map(|times| times[index] / times[0]));
    }

    // What the machine gives two threads that share nothing: no key has to change halves.
    let control = |len: usize| {
        let half = len.div_ceil(2);
        let input = |rng: &mut Rng| {
            (0..len).map(|i| rng.random::<u32>() >> 1 | u32::from(i >= half) << 31).collect()
        };
        let together =
            |v: &mut [u32]| pool.install(|| v.par_chunks_mut(half).for_each(shell_simd::sort));
        let in_turn = |v: &mut [u32]| v.chunks_mut(half).for_each(shell_simd::sort);
        let runners = [Runner::new("together", together), Runner::new("in turn", in_turn)];
        let times = race_for(ROUNDS, len, input, u32::cmp, &runners);
        times[1] / times[0]
    };
    push(&mut table, &["control: two unrelated sorts", "the same, in turn"], lengths.map(control));
    Ok(table)
}

pub(super) fn large() -> Table<'static> {
    let lengths = [10_000_000, 100_000_000];
    let runners = [
        Runner::new("shell_simd::sort", shell_simd::sort),
        Runner::new("sort_unstable", <[u32]>::sort_unstable),
    ];
    let [short, long] = lengths.map(|len| race(len, |rng| random(len, rng), u32::cmp, &runners));
    let mut table =
        by_length("Nanoseconds per element, by length:", &["sort"], &lengths, &["growth"]);
    for (index, Runner { name, .. }) in runners.iter().enumerate() {
        push(&mut table, &[name], [short[index], long[index], long[index] / short[index]]);
    }
    table
}
