//! `shell_simd::sort` on random input.

use std::any::type_name;

use itertools::Itertools;
use shell_report::plot::{self, Series};
use shell_report::table::Table;

use super::contest::{Contest, Field, Outcome};
use super::generic::textbook;
use super::peers::Number;
use super::race::{Rng, Runner, backends, race};
use super::{LENGTHS, records};

pub(super) fn random<T: Number>(len: usize, rng: &mut Rng) -> Vec<T> {
    (0..len).map(|_| T::random(rng)).collect()
}

/// The field, with our narrower back ends too.
fn on_every_backend<T: Number>() -> Field<'static, T> {
    let mut field = T::field();
    field
        .ours
        .extend(backends().skip(1).map(|backend| Runner::new(backend, move |v| backend.sort(v))));
    field
}

pub(super) fn key_types(outcomes: &mut Vec<Outcome>) -> Table<'static> {
    fn add<T: Number>(contest: &mut Contest<'_>, field: Field<'_, T>) {
        let lengths = [1000, 3163, 10_000, 31_623, 100_000, 316_227, 1_000_000];
        contest.add_at(&lengths, &format!("random {}", type_name::<T>()), random, T::order, field);
    }
    let mut contest = Contest::new(&LENGTHS, outcomes);
    add::<u32>(&mut contest, on_every_backend());
    add::<u64>(&mut contest, on_every_backend());
    add(&mut contest, f64::field());
    add(&mut contest, f32::field());
    add(&mut contest, i32::field());
    add(&mut contest, u16::field());
    contest.table
}

pub(super) fn short(outcomes: &mut Vec<Outcome>) -> Table<'static> {
    let mut contest = Contest::new(&[2, 4, 8, 16, 32, 64, 65, 100, 128, 181, 256], outcomes);
    let (few, more) = ([4, 6, 8, 12, 16, 23, 32, 47, 64], [65, 80, 100, 128, 150, 181, 220, 256]);
    contest.add_at(
        &[2, 3, 4, 5, 6, 7, 8],
        "2 to 8 records",
        records::random,
        records::order,
        records::field(),
    );
    contest.add_at(
        &few[3..],
        "12 to 64 records",
        records::random,
        records::order,
        records::field(),
    );
    contest.add_at(&few, "4 to 64 u32", random, u32::order, u32::field());
    contest.add_at(&few, "4 to 64 u64", random, u64::order, u64::field());
    contest.add_at(&more, "65 to 256 u64", random, u64::order, u64::field());
    contest.shows_peer = true;
    contest.add_at(&more, "65 to 256 u32", random, u32::order, u32::field());
    contest.table
}

pub(super) fn large(outcomes: &mut Vec<Outcome>) -> Table<'static> {
    let mut contest = Contest::new(&[3_000_000, 10_000_000], outcomes);
    contest.add("millions of u32", random, u32::order, u32::field());
    contest.add("millions of u64", random, u64::order, u64::field());
    contest.add("millions of f64", random, f64::order, f64::field());
    records::add_large(&mut contest);
    contest.table
}

pub(super) fn chart() -> String {
    let sorts = [
        Runner::new("shell_simd::sort", shell_simd::sort),
        #[cfg(vqsort)]
        Runner::new("vqsort", vqsort_rs::sort),
        Runner::new("radsort (allocates)", radsort::sort),
        Runner::new("sort_unstable", <[u32]>::sort_unstable),
        Runner::new("shell_core::sort", shell_core::sort),
        Runner::new("tiny_sort's heapsort", tiny_sort::unstable::sort),
        Runner::new("textbook Shellsort", textbook),
    ];
    let lengths = [1000, 10_000, 100_000, 1_000_000, 10_000_000];
    let times = lengths.map(|len| race(len, |rng| random(len, rng), u32::cmp, &sorts));
    let series = sorts.iter().enumerate().map(|(index, Runner { name, .. })| {
        Series::new(
            name,
            lengths.iter().zip(&times).map(|(&len, times)| (len as f64, times[index])),
        )
    });
    plot::lines("Random u32: lower is faster", "nanoseconds per element", &series.collect_vec())
}
