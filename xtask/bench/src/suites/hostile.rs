//! Input that is built against the gaps, or to mislead the survey.

use itertools::Itertools;
use shell_lab::bad_input;
use shell_report::table::Table;
use shell_simd::Backend;

use crate::figures::{LENGTHS, by_length, push};
use crate::inputs::numbers::{Number, Pattern, arranged, random};
use crate::race::{Judge, Rng, Runner, median, race_for};

const MISLEADING: [(&str, Pattern); 7] = [
    ("u64, sorted until the last tenth", |v, _| {
        let end = v.len() / 10 * 9;
        v[..end].sort_unstable();
    }),
    ("u64, sorted only at the places that we sample", |v, _| {
        let len = v.len();
        let step = u64::MAX / v.len() as u64;
        let places = Backend::sampled_places(len).chain(len / 2..len / 2 + 8);
        places.for_each(|place| v[place] = place as u64 * step);
    }),
    ("u64 that cycle through 8 ranges of values", periodic::<8>),
    ("u64 that cycle through 16 ranges of values", periodic::<16>),
    ("u64, with equal values only at the places that we sample", |v, _| {
        Backend::sampled_places(v.len()).for_each(|place| v[place] = place as u64 % 20);
    }),
    ("u64, all below 2³² except the last", |v, _| {
        v.iter_mut().rev().skip(1).for_each(|key| *key >>= 32);
    }),
    ("u64, each near 0 or near the greatest u64", |v, _| {
        v.iter_mut().for_each(|key| *key = (key.cast_signed() >> 24).cast_unsigned());
    }),
];

/// Each place in the period has a range of values to itself.
fn periodic<const PERIOD: u64>(v: &mut [u64], _: &mut Rng) {
    (0..PERIOD).cycle().zip(v).for_each(|(place, key)| *key = place << 58 | *key >> 6);
}

pub(crate) fn all() -> Table<'static> {
    let mut table = by_length(&["input"], &LENGTHS, &[]);
    let slowest =
        |len| bad_inputs(len).map(|keys| slowdown(len, |_| keys.clone())).fold(0.0, f64::max);
    push(
        &mut table,
        &["u32, the slowest of the inputs built against our gaps"],
        LENGTHS.map(slowest),
    );
    for (name, pattern) in MISLEADING {
        push(
            &mut table,
            &[name],
            LENGTHS.map(|len| slowdown(len, |rng| arranged(pattern)(len, rng))),
        );
    }
    table
}

/// The time on `input` over the time on random keys, taken in turns.
fn slowdown<T: Number>(len: usize, input: impl Fn(&mut Rng) -> Vec<T>) -> f64 {
    let ours = Runner::new("ours", shell_simd::sort);
    let judge = Judge::sorted(T::order);
    let time = |input: &dyn Fn(&mut Rng) -> Vec<T>| race_for(3, len, input, &judge, &[&ours])[0];
    median((0..3).map(|_| time(&input) / time(&|rng| random(len, rng))).collect())
}

/// Both constructions, sorted for the first few of our gaps, for every meaning of "few".
fn bad_inputs(len: usize) -> impl Iterator<Item = Vec<u32>> {
    let gaps = Backend::best().vector_gaps::<u32>(len).collect_vec();
    let built = (1..=gaps.len()).flat_map(move |count| {
        let early = &gaps[..count];
        [bad_input::pratt(len, early), bad_input::zero_one(len, early)].map(|mut keys| {
            bad_input::scramble(&mut keys, early);
            keys
        })
    });
    built.chain([bad_input::interleaved(len), bad_input::hibbard(len)])
}
