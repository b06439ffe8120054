//! Input that is not random: what real columns hold, and what is built to hurt.

use std::any::type_name;

use bytemuck::Pod;
use itertools::{Itertools, chain};
use rand::prelude::*;
use shell_lab::bad_input;
use shell_report::table::Table;
use shell_simd::{Backend, Key};

use super::numpy::NumPy;
use super::race::{Rng, Runner, backends, geometric_mean, race, speedups};
use super::vector::{ours, random};
use super::{Headline, by_length, push};

/// Random keys, then arranged. Their low halves are the same pattern in 32 bits.
type Pattern = fn(&mut [u64], &mut Rng);

const TWENTY: &str = "20 distinct values";

const PATTERNS: [(&str, Pattern); 12] = [
    ("2 distinct values", distinct::<2>),
    ("4 distinct values", distinct::<4>),
    (TWENTY, distinct::<20>),
    ("200 distinct values", distinct::<200>),
    ("5000 distinct values", distinct::<5000>),
    ("95% one value", |v, rng| {
        let usual = rng.random();
        v.iter_mut().filter(|_| rng.random_bool(0.95)).for_each(|key| *key = usual);
    }),
    // A log-uniform draw gives value k a probability of about 1/k.
    ("Zipf", |v, rng| v.fill_with(|| 1e6_f64.powf(rng.random()) as u64)),
    ("span under 2³²", |v, _| v.iter_mut().for_each(|key| *key = (1 << 60) + (*key >> 32))),
    ("95% sorted, random tail", |v, _| ascend(v.len() / 20 * 19, v)),
    ("ascending", |v, _| ascend(v.len(), v)),
    ("descending", |v, _| {
        ascend(v.len(), v);
        v.reverse();
    }),
    ("organ pipe", |v, _| {
        let (rising, falling) = v.split_at_mut(v.len() / 2);
        ascend(rising.len(), rising);
        ascend(falling.len(), falling);
        falling.reverse();
    }),
];

fn distinct<const COUNT: usize>(v: &mut [u64], rng: &mut Rng) {
    let values: Vec<u64> = random(COUNT, rng);
    v.fill_with(|| values[rng.random_range(..COUNT)]);
}

/// Makes the first `count` keys rise in both halves. None tie, or the standard sort would miss a
/// descending run.
fn ascend(count: usize, v: &mut [u64]) {
    let step = u64::from(u32::MAX) / count as u64;
    for (key, rank) in v[..count].iter_mut().zip(0..) {
        *key = (rank * step + *key % step) * (1 << 32 | 1);
    }
}

pub(super) fn common<T: Key + Ord + Pod + radsort::Key>(
    narrow: fn(u64) -> T,
    numpy: &NumPy,
    headline: &mut Headline,
) -> Table<'static> {
    let runners = chain!(
        [Runner::new("standard", <[T]>::sort_unstable)],
        ours(),
        numpy.runners("sort"),
        [Runner::new("radsort", radsort::sort)]
    );
    let (runners, key) = (runners.collect_vec(), type_name::<T>());
    let names = runners[1..].iter().map(|runner| runner.name.clone());
    let mut table = Table::with_header(1, chain!([key.to_owned()], names));
    table.title = Some("Times as fast as the standard sort:".to_owned());
    for (name, arrange) in PATTERNS {
        let input = |len, rng: &mut Rng| {
            let mut keys = random(len, rng);
            arrange(&mut keys, rng);
            keys.into_iter().map(narrow).collect()
        };
        let rows = speedups(&[10_000, 1_000_000], input, T::cmp, &runners);
        push(&mut table, &[name], rows.iter().map(|(_, ratios)| geometric_mean(ratios)));
        for (sort, ratios) in rows.iter().filter(|_| (key, name) == ("u32", TWENTY)) {
            headline.add(&format!("{key}, {name}"), sort, geometric_mean(ratios));
        }
    }
    table
}

pub(super) fn hostile() -> Table<'static> {
    let lengths = [1000, 10_000, 100_000, 1_000_000];
    let title = "Time over that of random input, by length:";
    let mut table = by_length(title, &["input", "back end"], &lengths, &[]);
    for backend in Backend::available() {
        let slowest = |len| {
            let slowdown = |keys: Vec<u32>| slowdown(backend, len, |_| keys.clone());
            bad_inputs(backend, len).map(slowdown).fold(0.0, f64::max)
        };
        push(
            &mut table,
            &["the slowest bad u32 for the gaps", backend.name()],
            lengths.map(slowest),
        );
    }
    let misleading: [(&str, Pattern); 3] = [
        ("u64, repeats only where sampled", |v, _| {
            Backend::sampled_places(v.len()).for_each(|place| v[place] = place as u64 % 20);
        }),
        ("u64, narrow but for the last", |v, _| {
            v.iter_mut().rev().skip(1).for_each(|key| *key >>= 32);
        }),
        ("u64, near both extremes", |v, _| {
            v.iter_mut().for_each(|key| *key = (key.cast_signed() >> 24).cast_unsigned());
        }),
    ];
    for ((name, arrange), backend) in
        misleading.into_iter().cartesian_product(backends().collect_vec())
    {
        let slowdown = |len| {
            slowdown(backend, len, |rng| {
                let mut keys = random(len, rng);
                arrange(&mut keys, rng);
                keys
            })
        };
        push(&mut table, &[name, backend.name()], lengths.map(slowdown));
    }
    table
}

/// The time on `input` over the time on random keys.
fn slowdown<T: Key + Ord>(backend: Backend, len: usize, input: impl Fn(&mut Rng) -> Vec<T>) -> f64
where
    rand::distr::StandardUniform: Distribution<T>,
{
    let runner = [Runner::new(backend, |v| backend.sort(v))];
    race(len, input, T::cmp, &runner)[0] / race(len, |rng| random(len, rng), T::cmp, &runner)[0]
}

/// Both constructions, sorted for the first few gaps of `backend`, for every meaning of "few".
fn bad_inputs(backend: Backend, len: usize) -> impl Iterator<Item = Vec<u32>> {
    let gaps = backend.vector_gaps::<u32>(len).collect_vec();
    let built = (1..=gaps.len()).flat_map(move |count| {
        let early = &gaps[..count];
        [bad_input::pratt(len, early), bad_input::zero_one(len, early)].map(|mut keys| {
            bad_input::scramble(&mut keys, early);
            keys
        })
    });
    built.chain([bad_input::interleaved(len), bad_input::hibbard(len)])
}
