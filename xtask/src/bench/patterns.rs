//! Input that is not random, as real columns are not.

use rand::prelude::*;
use shell_report::table::Table;

use super::LENGTHS;
use super::contest::{Contest, Outcome};
use super::peers::Number;
use super::race::Rng;
use super::vector::random;

/// Arranges random keys.
pub(super) type Pattern = fn(&mut [u64], &mut Rng);

pub(super) fn arranged(pattern: Pattern, len: usize, rng: &mut Rng) -> Vec<u64> {
    let mut keys = random(len, rng);
    pattern(&mut keys, rng);
    keys
}

pub(super) fn distinct<const COUNT: usize>(v: &mut [u64], rng: &mut Rng) {
    let values: Vec<u64> = random(COUNT, rng);
    v.fill_with(|| values[rng.random_range(..COUNT)]);
}

pub(super) fn ascending(v: &mut [u64], _: &mut Rng) {
    v.sort_unstable();
}

pub(super) fn descending(v: &mut [u64], _: &mut Rng) {
    v.sort_unstable_by(|a, b| b.cmp(a));
}

pub(super) fn appended(v: &mut [u64], _: &mut Rng) {
    let end = v.len() - v.len() / 100;
    v[..end].sort_unstable();
}

pub(super) fn prepended(v: &mut [u64], _: &mut Rng) {
    let start = v.len() / 100;
    v[start..].sort_unstable();
}

pub(super) fn overwritten(v: &mut [u64], rng: &mut Rng) {
    v.sort_unstable();
    (0..v.len() / 100).for_each(|_| v[rng.random_range(..v.len())] = rng.random());
}

pub(super) fn two_runs(v: &mut [u64], _: &mut Rng) {
    v.chunks_mut(v.len().div_ceil(2)).for_each(<[u64]>::sort_unstable);
}

const WIDE: [(&str, Pattern); 13] = [
    ("sorted u64", ascending),
    ("reversed u64", descending),
    ("sorted u64, one appended", |v, _| {
        let end = v.len() - 1;
        v[..end].sort_unstable();
    }),
    ("sorted u64, one prepended", |v, _| v[1..].sort_unstable()),
    ("sorted u64, 1% appended", appended),
    ("sorted u64, 1% overwritten", overwritten),
    ("two sorted runs of u64", two_runs),
    ("u64, 2 distinct values", distinct::<2>),
    ("u64, 20 distinct values", distinct::<20>),
    ("u64, 200 distinct values", distinct::<200>),
    ("u64, 5000 distinct values", distinct::<5000>),
    // A log-uniform draw gives value k a probability of about 1/k.
    ("u64, Zipf", |v, rng| v.fill_with(|| 1e6_f64.powf(rng.random()) as u64)),
    ("u64, span under 2³²", |v, _| v.iter_mut().for_each(|key| *key = (1 << 60) + (*key >> 32))),
];

pub(super) fn all(outcomes: &mut Vec<Outcome>) -> Table<'static> {
    let mut contest = Contest::new(&LENGTHS, outcomes);
    for (work, pattern) in WIDE {
        contest.add(work, |len, rng| arranged(pattern, len, rng), u64::order, u64::field());
    }
    let twenty = |len, rng: &mut Rng| {
        arranged(distinct::<20>, len, rng).into_iter().map(|key| key as u32).collect()
    };
    contest.add("u32, 20 distinct values", twenty, u32::order, u32::field());
    // Like delays in minutes: mostly small, with a long tail.
    let skewed = |len, rng: &mut Rng| {
        (0..len).map(|_| (3000.0 * rng.random::<f64>().powi(4)) as i32 - 60).collect()
    };
    contest.add_at(&LENGTHS[1..], "i32, skewed, span 3000", skewed, i32::order, i32::field());
    contest.table
}
