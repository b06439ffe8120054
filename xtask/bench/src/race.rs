//! The method: every sort gets the same fresh inputs, in turn, and every result is verified.

use std::cmp::Ordering;
use std::hint::black_box;
use std::time::{Duration, Instant};

use itertools::Itertools;
use rand::SeedableRng;
use shell_simd::Backend;

pub(super) type Rng = rand::rngs::Xoshiro256PlusPlus;

/// Short inputs are timed in batches of about this size, which stay in the second-level cache.
const BATCH_BYTES: usize = 1 << 19;

/// Sorts each stretch of some length in a batch, and says how long that took.
type Timer<'a, T> = dyn Fn(&mut [T], usize) -> Duration + 'a;

pub(super) struct Runner<'a, T> {
    pub(super) name: String,
    pub(super) timer: Box<Timer<'a, T>>,
}

impl<'a, T> Runner<'a, T> {
    pub(super) fn new(name: impl ToString, sort: impl Fn(&mut [T]) + 'a) -> Self {
        let timer = move |batch: &mut [T], len| {
            let started = Instant::now();
            batch.chunks_mut(len).for_each(|v| sort(black_box(v)));
            started.elapsed()
        };
        Self { name: name.to_string(), timer: Box::new(timer) }
    }

    /// Only `work` is timed. `show` puts its result at the front of the slice, for the
    /// verification.
    pub(super) fn showing<R>(
        name: impl ToString,
        work: impl Fn(&mut [T]) -> R + 'a,
        show: impl Fn(R, &mut [T]) + 'a,
    ) -> Self {
        let timer = move |batch: &mut [T], len| {
            let mut results = Vec::with_capacity(batch.len() / len);
            let started = Instant::now();
            results.extend(batch.chunks_mut(len).map(|v| work(black_box(v))));
            let elapsed = started.elapsed();
            results.into_iter().zip(batch.chunks_mut(len)).for_each(|(result, v)| show(result, v));
            elapsed
        };
        Self { name: name.to_string(), timer: Box::new(timer) }
    }

    /// For work that finds the order, or its start.
    pub(super) fn of_indices(name: impl ToString, order: impl Fn(&[T]) -> Vec<usize> + 'a) -> Self
    where
        T: Clone,
    {
        let apply = |order: Vec<usize>, v: &mut [T]| {
            let sorted = order.iter().map(|&index| v[index].clone()).collect_vec();
            v[..sorted.len()].clone_from_slice(&sorted);
        };
        Self::showing(name, move |v| order(v), apply)
    }
}

/// What every runner must leave.
pub(super) struct Judge<'a, T> {
    /// Does the work in a plain way, and returns how many elements at the front are the result.
    pub(super) work: Box<Work<'a, T>>,
    pub(super) order: fn(&T, &T) -> Ordering,
}

type Work<'a, T> = dyn Fn(&mut [T]) -> usize + 'a;

impl<'a, T: 'a> Judge<'a, T> {
    /// For work whose result is the whole slice.
    pub(super) fn all(work: impl Fn(&mut [T]) + 'a, order: fn(&T, &T) -> Ordering) -> Self {
        Self { work: Box::new(move |v| (work(v), v.len()).1), order }
    }

    pub(super) fn sorted(order: fn(&T, &T) -> Ordering) -> Self {
        Self::all(move |v| v.sort_unstable_by(order), order)
    }
}

/// The vector back ends, or the scalar one if there is none.
pub(super) fn backends() -> impl Iterator<Item = Backend> {
    Backend::available().take(Backend::available().count().max(2) - 1)
}

/// The vector back end that most other processors get, if this one has a better.
pub(super) fn second_backend() -> Option<Backend> {
    backends().nth(1)
}

/// The median nanoseconds per element of each of `runners`, on inputs of `len` elements.
pub(super) fn race<T: Clone>(
    len: usize,
    input: impl FnMut(&mut Rng) -> Vec<T>,
    judge: &Judge<'_, T>,
    runners: &[&Runner<'_, T>],
) -> Vec<f64> {
    let rounds = match len {
        ..200_000 => 21,
        200_000..2_000_000 => 7,
        _ => 3,
    };
    race_for(rounds, len, input, judge, runners)
}

pub(super) fn race_for<T: Clone>(
    rounds: usize,
    len: usize,
    mut input: impl FnMut(&mut Rng) -> Vec<T>,
    judge: &Judge<'_, T>,
    runners: &[&Runner<'_, T>],
) -> Vec<f64> {
    let rng = &mut Rng::seed_from_u64(len as u64);
    let inputs = (BATCH_BYTES / size_of::<T>() / len).max(1);
    let mut times = vec![Vec::new(); runners.len()];
    for round in 0..rounds {
        let batch: Vec<T> = (0..inputs).flat_map(|_| input(rng)).collect();
        let mut expected = batch.clone();
        let expected = expected.chunks_mut(len).map(|v| ((judge.work)(v), &*v)).collect_vec();
        // Rotating the turns spreads any drift of the machine over all sorts.
        for turn in (0..runners.len()).map(|index| (index + round) % runners.len()) {
            // A new copy, since the last turn has shuffled what the elements point to.
            let Runner { name, timer } = runners[turn];
            let mut work = batch.clone();
            times[turn].push(timer(&mut work, len).as_secs_f64() * 1e9 / batch.len() as f64);
            let is_right = work.chunks(len).zip(&expected).all(|(v, (count, expected))| {
                v.iter().zip(&expected[..*count]).all(|(a, b)| (judge.order)(a, b).is_eq())
            });
            assert!(is_right, "{name} is wrong at {len}");
        }
    }
    times.into_iter().map(median).collect()
}

pub(super) fn median(mut values: Vec<f64>) -> f64 {
    let middle = values.len() / 2;
    *values.select_nth_unstable_by(middle, f64::total_cmp).1
}

pub(super) fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[should_panic = "idle is wrong at 3"]
    fn a_wrong_result_stops_the_race() {
        let idle = Runner::new("idle", |_: &mut [u8]| {});
        race_for(1, 3, |_| vec![3, 1, 2], &Judge::sorted(u8::cmp), &[&idle]);
    }
}
