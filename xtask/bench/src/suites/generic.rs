//! `shell-core`, against the loop that one would write by hand.

use std::hint::black_box;
use std::{array, mem};

use itertools::Itertools;
use rand::distr::Alphanumeric;
use rand::prelude::*;
use shell_gaps::{CATALOGUE, Ciura, GapSequence, Pratt, Shellsort};
use shell_report::table::{self, Table};

use crate::figures::{by_length, push_with_mean};
use crate::inputs::each;
use crate::peers::{textbook, textbook_moving, textbook_with_gaps};
use crate::race::{Judge, Rng, Runner, race};

type SortFn<'a, T> = &'a dyn Fn(&mut [T]);

const LENGTHS: [usize; 3] = [1000, 10_000, 100_000];
const SHORT_LENGTHS: [usize; 6] = [8, 16, 32, 100, 1000, 10_000];

const PLAIN_LOOP: &str = "a plain loop";

/// Adds a row for each rival, with its time over that of `ours`.
fn rows<T: Ord + Clone>(
    table: &mut Table<'_>,
    lengths: &[usize],
    [name, element]: [&str; 2],
    make: fn(&mut Rng) -> T,
    ours: SortFn<'_, T>,
    rivals: &[(&str, SortFn<'_, T>)],
) {
    let all = [(name, ours)].into_iter().chain(rivals.iter().copied());
    let runners: Vec<_> = all.map(|(name, sort)| Runner::new(name, sort)).collect();
    let judge = Judge::sorted(T::cmp);
    let runners = Vec::from_iter(&runners);
    let times = lengths
        .iter()
        .map(|&len| race(len, |rng| each(make)(len, rng), &judge, &runners))
        .collect_vec();
    for (index, rival) in runners.iter().enumerate().skip(1) {
        let ratios = times.iter().map(|times| times[index] / times[0]).collect_vec();
        push_with_mean(table, &[name, element, &rival.name], &ratios);
    }
}

fn word(rng: &mut Rng) -> String {
    rng.sample_iter(Alphanumeric).take(12).map(char::from).collect()
}

pub(crate) fn all() -> Table<'static> {
    let mut table = by_length(&["ours", "element", "against"], &LENGTHS, &["mean"]);
    let number = |rng: &mut Rng| rng.random::<u64>();
    let plain = [
        ("textbook", &textbook as SortFn<'_, u64>),
        ("tiny_sort", &tiny_sort::unstable::sort),
        ("sort_unstable", &<[u64]>::sort_unstable),
    ];
    rows(&mut table, &LENGTHS, ["sort", "u64"], number, &shell_core::sort, &plain);

    rows(
        &mut table,
        &LENGTHS,
        ["sort_by_key", "(u64, u64)"],
        |rng| rng.random::<(u64, u64)>(),
        &|v| shell_core::sort_by_key(v, |pair: &(u64, u64)| pair.0),
        &[("sort_unstable_by_key", &|v| v.sort_unstable_by_key(|pair| pair.0))],
    );

    let rivals = [
        ("textbook", &(|v: &mut [String]| textbook_moving(v, mem::take)) as SortFn<'_, _>),
        ("sort_unstable", &<[String]>::sort_unstable),
    ];
    rows(&mut table, &LENGTHS, ["sort", "String"], word, &shell_core::sort, &rivals);

    let record = |rng: &mut Rng| (rng.random::<u64>(), [0_u64; 127]);
    rows(
        &mut table,
        &LENGTHS,
        ["sort", "struct of 1 KiB"],
        record,
        &shell_core::sort,
        &[("textbook", &textbook), ("sort_unstable", &<[_]>::sort_unstable)],
    );

    rows(
        &mut table,
        &LENGTHS,
        ["compact::sort", "u64"],
        number,
        &shell_core::compact::sort,
        &plain[..2],
    );
    rows(
        &mut table,
        &LENGTHS,
        ["sort_with_gaps", "u64"],
        number,
        &|v| shell_core::sort_with_gaps(v, Ciura.gaps(v.len())),
        &plain[..1],
    );
    let counting = |v: &mut [u32]| _ = black_box(shell_lab::count(v, Ciura.gaps(v.len())));
    rows(
        &mut table,
        &LENGTHS,
        ["shell_lab::count", "u32"],
        |rng| rng.random(),
        &counting,
        &[("textbook", &textbook)],
    );
    table
}

/// From 8 elements on, where the work around the passes counts too.
pub(crate) fn short() -> Table<'static> {
    let new_table = || by_length(&["ours", "element", "against"], &SHORT_LENGTHS, &["mean"]);
    let mut table = new_table();
    let number = |rng: &mut Rng| rng.random::<u32>();
    let rivals =
        [("textbook", &textbook as SortFn<'_, u32>), ("sort_unstable", &<[u32]>::sort_unstable)];
    rows(&mut table, &SHORT_LENGTHS, ["sort", "u32"], number, &shell_core::sort, &rivals);
    rows(
        &mut table,
        &SHORT_LENGTHS,
        ["sort", "String"],
        word,
        &shell_core::sort,
        &[("tiny_sort", &tiny_sort::unstable::sort), ("sort_unstable", &<[String]>::sort_unstable)],
    );
    rows(
        &mut table,
        &SHORT_LENGTHS,
        ["compact::sort", "u32"],
        number,
        &shell_core::compact::sort,
        &[("tiny_sort", &tiny_sort::unstable::sort)],
    );

    push_with_mean(&mut table, &["Ciura.sort", "u32", PLAIN_LOOP], &against_plain_loop(&Ciura));
    push_with_mean(&mut table, &["Pratt.sort", "u32", PLAIN_LOOP], &against_plain_loop(&Pratt));

    let mut every_sequence = new_table();
    let mut worst = [f64::INFINITY; SHORT_LENGTHS.len()];
    for entry in CATALOGUE {
        let ratios = against_plain_loop(entry);
        push_with_mean(&mut every_sequence, &[entry.name, "u32", PLAIN_LOOP], &ratios);
        worst = array::from_fn(|index| worst[index].min(ratios[index]));
    }
    println!("\n{}", table::text(&[every_sequence], None, false));
    push_with_mean(&mut table, &["the worst sequence at each length", "u32", PLAIN_LOOP], &worst);
    table
}

/// How many times as fast `sequence` sorts as a loop that is handed the same gaps, ready made.
fn against_plain_loop(sequence: &impl GapSequence) -> [f64; SHORT_LENGTHS.len()] {
    SHORT_LENGTHS.map(|len| {
        let gaps = sequence.gaps(len).collect_vec();
        let ours = Runner::new("ours", |v: &mut [u32]| sequence.sort(v));
        let plain = Runner::new(PLAIN_LOOP, |v: &mut [u32]| {
            textbook_with_gaps(v, gaps.iter().copied(), |slot| *slot)
        });
        let input = |rng: &mut Rng| each(|rng| rng.random())(len, rng);
        let times = race(len, input, &Judge::sorted(u32::cmp), &[&ours, &plain]);
        times[1] / times[0]
    })
}
