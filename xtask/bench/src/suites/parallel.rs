//! The sorts on two threads.

use anyhow::Result;
use rand::RngExt;
use rayon::prelude::*;
use shell_report::table::Table;
use shell_simd::Quantiles;

use crate::figures::{by_length, push};
use crate::inputs::numbers::random;
use crate::inputs::records::{Record, with_keys};
use crate::race::{Judge, Rng, Runner, race_for};

const LENGTHS: [usize; 3] = [1_000_000, 3_000_000, 10_000_000];

/// Two cores vary far more than one.
const ROUNDS: usize = 31;

/// Adds a row for each runner but the first, with its time over that of the first.
fn add<T: Clone>(
    table: &mut Table<'_>,
    input: impl Fn(usize, &mut Rng) -> Vec<T>,
    judge: &Judge<'_, T>,
    runners: &[Runner<'_, T>],
) {
    let all = Vec::from_iter(runners);
    let times = LENGTHS.map(|len| race_for(ROUNDS, len, |rng| input(len, rng), judge, &all));
    for (index, Runner { name, .. }) in runners.iter().enumerate().skip(1) {
        push(table, &[&runners[0].name, name], times.iter().map(|times| times[index] / times[0]));
    }
}

pub(crate) fn all() -> Result<Table<'static>> {
    // Left alone, a scheduler may wake both threads on one core and leave them there for
    // milliseconds.
    let cores = core_affinity::get_core_ids().unwrap_or_default();
    let pin = move |thread: usize| {
        if let Some(&core) = cores.get(thread) {
            core_affinity::set_for_current(core);
        }
    };
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).start_handler(pin).build()?;
    let mut table = by_length(&["on two threads", "against"], &LENGTHS, &[]);

    let numbers = [
        Runner::new("par_sort of u32", |v| pool.install(|| shell_simd::par_sort(v))),
        Runner::new("ours on one thread", shell_simd::sort),
        Runner::new("rayon's par_sort_unstable", |v| pool.install(|| v.par_sort_unstable())),
    ];
    add(&mut table, random, &Judge::sorted(u32::cmp), &numbers);

    let columns = [
        Runner::new("par_sort_columns, 1000 columns of u32", |v| {
            pool.install(|| shell_simd::par_sort_columns(v, 1000));
        }),
        Runner::new("ours on one thread", |v| shell_simd::sort_columns(v, 1000)),
    ];
    add(&mut table, random, &Judge::all(|v| shell_simd::sort_columns(v, 1000), u32::cmp), &columns);

    let medians = |quantiles: Quantiles| {
        move |v: &mut [f32]| quantiles.of_columns(v.chunks(v.len() / 25)).remove(0)
    };
    let [on_two, on_one] = [Quantiles::new(&[0.5]).parallel(), Quantiles::new(&[0.5])].map(medians);
    let show = |medians: Vec<f32>, v: &mut [f32]| v[..medians.len()].copy_from_slice(&medians);
    let by_sorting = |v: &mut [f32]| {
        let width = v.len() / 25;
        shell_simd::sort_columns(v, width);
        v.copy_within(12 * width..13 * width, 0);
        width
    };
    let stacks = [
        Runner::showing("median of 25 frames of f32", |v| pool.install(|| on_two(v)), show),
        Runner::showing("ours on one thread", on_one, show),
    ];
    add(&mut table, random, &Judge { work: Box::new(by_sorting), order: f32::total_cmp }, &stacks);

    let key = |record: &Record| record.key;
    let by_key = [
        Runner::new("par_sort_by_key of records", |v| {
            pool.install(|| shell_simd::par_sort_by_key(v, key));
        }),
        Runner::new("ours on one thread", |v| shell_simd::sort_by_key(v, key)),
        Runner::new("rayon's par_sort_by_key", |v| pool.install(|| v.par_sort_by_key(key))),
    ];
    add(&mut table, with_keys(random), &Judge::sorted(|a: &Record, b| a.key.cmp(&b.key)), &by_key);

    // What the machine gives two threads that share nothing: no key has to change halves.
    let halves = |len: usize, rng: &mut Rng| {
        (0..len).map(|i| rng.random::<u32>() >> 1 | u32::from(i >= len / 2) << 31).collect()
    };
    let together =
        |v: &mut [u32]| pool.install(|| v.par_chunks_mut(v.len() / 2).for_each(shell_simd::sort));
    let in_turn = |v: &mut [u32]| v.chunks_mut(v.len() / 2).for_each(shell_simd::sort);
    let control = [
        Runner::new("control: two unrelated sorts", together),
        Runner::new("the same, in turn", in_turn),
    ];
    add(&mut table, halves, &Judge::sorted(u32::cmp), &control);
    Ok(table)
}
