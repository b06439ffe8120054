//! `shell-core`, against the loop that one would write by hand.

use std::hint::black_box;
use std::mem;

use rand::distr::Alphanumeric;
use rand::prelude::*;
use shell_gaps::{Ciura, GapSequence};
use shell_report::table::Table;

use crate::figures::{by_length, push_with_mean};
use crate::inputs::each;
use crate::peers::{textbook, textbook_moving};
use crate::race::{Judge, Rng, Runner, race};

type SortFn<'a, T> = &'a dyn Fn(&mut [T]);

const LENGTHS: [usize; 3] = [1000, 10_000, 100_000];

/// Adds a row for each rival, with its time over that of `ours`.
fn rows<T: Ord + Clone>(
    table: &mut Table<'_>,
    [name, element]: [&str; 2],
    make: fn(&mut Rng) -> T,
    ours: SortFn<'_, T>,
    rivals: &[(&str, SortFn<'_, T>)],
) {
    let all = [(name, ours)].into_iter().chain(rivals.iter().copied());
    let runners: Vec<_> = all.map(|(name, sort)| Runner::new(name, sort)).collect();
    let judge = Judge::sorted(T::cmp);
    let runners = Vec::from_iter(&runners);
    let times = LENGTHS.map(|len| race(len, |rng| each(make)(len, rng), &judge, &runners));
    for (index, rival) in runners.iter().enumerate().skip(1) {
        let ratios = times.each_ref().map(|times| times[index] / times[0]);
        push_with_mean(table, &[name, element, &rival.name], &ratios);
    }
}

pub(crate) fn all() -> Table<'static> {
    let mut table = by_length(&["ours", "element", "against"], &LENGTHS, &["mean"]);
    let number = |rng: &mut Rng| rng.random::<u64>();
    let plain = [
        ("textbook", &textbook as SortFn<'_, u64>),
        ("tiny_sort", &tiny_sort::unstable::sort),
        ("sort_unstable", &<[u64]>::sort_unstable),
    ];
    rows(&mut table, ["sort", "u64"], number, &shell_core::sort, &plain);

    rows(
        &mut table,
        ["sort_by_key", "(u64, u64)"],
        |rng| rng.random::<(u64, u64)>(),
        &|v| shell_core::sort_by_key(v, |pair: &(u64, u64)| pair.0),
        &[("sort_unstable_by_key", &|v| v.sort_unstable_by_key(|pair| pair.0))],
    );

    let word =
        |rng: &mut Rng| rng.sample_iter(Alphanumeric).take(12).map(char::from).collect::<String>();
    let rivals = [
        ("textbook", &(|v: &mut [String]| textbook_moving(v, mem::take)) as SortFn<'_, _>),
        ("sort_unstable", &<[String]>::sort_unstable),
    ];
    rows(&mut table, ["sort", "String"], word, &shell_core::sort, &rivals);

    let record = |rng: &mut Rng| (rng.random::<u64>(), [0_u64; 127]);
    rows(
        &mut table,
        ["sort", "struct of 1 KiB"],
        record,
        &shell_core::sort,
        &[("textbook", &textbook), ("sort_unstable", &<[_]>::sort_unstable)],
    );

    rows(&mut table, ["compact::sort", "u64"], number, &shell_core::compact::sort, &plain[..2]);
    rows(
        &mut table,
        ["sort_with_gaps", "u64"],
        number,
        &|v| shell_core::sort_with_gaps(v, Ciura.gaps(v.len())),
        &plain[..1],
    );
    let counting = |v: &mut [u32]| _ = black_box(shell_lab::count(v, Ciura.gaps(v.len())));
    rows(
        &mut table,
        ["shell_lab::count", "u32"],
        |rng| rng.random(),
        &counting,
        &[("textbook", &textbook)],
    );
    table
}
