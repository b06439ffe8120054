//! The hunt for a costly input: known constructions first, then simulated annealing.

use std::cmp::Reverse;

use rand::prelude::*;
use rayon::prelude::*;
use shell_core::observe::Counts;
use shell_gaps::theory;

use crate::bad_input::{self, ranks, reverse_slices};
use crate::budget::{Budget, Clock, Monitor};
use crate::compare::count;
use crate::error::{self, Error};
use crate::seed::{self, Rng};

/// 10! sorts take a fraction of a second.
const MAX_EXHAUSTIVE_LEN: usize = 10;

/// A single sort of a quadratic input takes seconds at this length.
const MAX_LEN: usize = 100_000;

/// Fixed, not one per thread, so that the result does not depend on the machine.
const CHAINS: usize = 4;

/// The costliest input that [`worst`] found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Worst {
    /// A permutation of `1..=len`.
    pub input: Vec<u32>,
    /// What sorting it costs.
    pub counts: Counts,
    /// Whether no input takes more comparisons: all were tried, or the theory's bound was reached.
    pub exact: bool,
}

/// Looks for the input of `len` elements on which `gaps` make the most comparisons.
///
/// Up to 10 elements it tries every permutation, whatever the budget.
///
/// # Errors
///
/// If `len` is above 100,000.
///
/// # Examples
///
/// ```
/// use shell_lab::{Budget, Monitor};
///
/// let worst = shell_lab::worst(&[1], 6, Budget::Evaluations(1000), 0, &Monitor::new())?;
/// assert!(worst.exact && worst.counts.comparisons == 15);
/// # Ok::<(), shell_lab::Error>(())
/// ```
pub fn worst(
    gaps: &[usize],
    len: usize,
    budget: Budget,
    seed: u64,
    monitor: &Monitor,
) -> Result<Worst, Error> {
    error::check("length", len, 0..=MAX_LEN)?;
    let clock = Clock::start(budget, monitor);
    let gaps: Vec<usize> = theory::running_gaps(gaps.iter().copied(), len).collect();
    if len <= MAX_EXHAUSTIVE_LEN {
        let mut best = CountedInput::new(ranks(len, |index| index), &gaps);
        each_permutation(&mut best.input.clone(), 0, &mut |input| best.consider(input, &gaps));
        return Ok(Worst { input: best.input, counts: best.counts, exact: true });
    }

    let bound =
        theory::analyse(gaps.iter().copied(), len).ok().map(|analysis| analysis.max_comparisons);
    let starts = constructions(&gaps, len, &clock);
    let mut best = starts[0].clone();
    let chain = |index: usize| {
        Chain::new(starts[index % starts.len()].clone(), seed::stream(seed, index as u64))
    };
    let mut chains: Vec<Chain> = (0..CHAINS).map(chain).collect();
    while clock.spent() < 1.0 && Some(best.cost()) != bound {
        let temperature = temperature(clock.spent(), best.cost(), len);
        let steps = (100_000 / best.cost()).max(1) as usize;
        chains.par_iter_mut().for_each(|chain| chain.anneal(&gaps, temperature, steps));
        monitor.record(CHAINS * steps);
        for chain in &chains {
            if chain.best.cost() > best.cost() {
                best = chain.best.clone();
            }
        }
    }
    let exact = Some(best.cost()) == bound;
    Ok(Worst { input: best.input, counts: best.counts, exact })
}

/// Falls over the run, in proportion to the comparisons per element, which is about what a move
/// risks.
fn temperature(spent: f64, cost: u64, len: usize) -> f64 {
    const FIRST: f64 = 0.22;
    const LAST: f64 = 0.03;
    cost as f64 / len as f64 * (FIRST + (LAST - FIRST) * spent)
}

fn each_permutation(keys: &mut [u32], fixed: usize, visit: &mut impl FnMut(&[u32])) {
    if fixed == keys.len() {
        visit(keys);
    }
    for choice in fixed..keys.len() {
        keys.swap(fixed, choice);
        each_permutation(keys, fixed + 1, visit);
        keys.swap(fixed, choice);
    }
}

/// The known constructions, costliest first. The classic ones are tried whatever the budget.
fn constructions(gaps: &[usize], len: usize, clock: &Clock<'_>) -> Vec<CountedInput> {
    let classics = [ranks(len, Reverse), bad_input::interleaved(len), bad_input::hibbard(len)];
    let mut found: Vec<CountedInput> =
        classics.into_par_iter().map(|input| CountedInput::new(input, gaps)).collect();
    clock.monitor.record(found.len());

    for early in bad_input::promising_cuts(len, gaps).take_while(|_| clock.spent() < 1.0) {
        let built = bad_input::sorted_for(len, early);
        clock.monitor.record(built.len());
        found.par_extend(built.into_par_iter().map(|mut bad| {
            bad_input::scramble_until(&mut bad.input, early, || clock.interrupted());
            CountedInput::new(bad.input, gaps)
        }));
        found.sort_by_key(|candidate| Reverse(candidate.cost()));
        found.truncate(CHAINS);
    }
    found.sort_by_key(|candidate| Reverse(candidate.cost()));
    found
}

#[derive(Clone)]
struct CountedInput {
    input: Vec<u32>,
    counts: Counts,
}

impl CountedInput {
    fn new(input: Vec<u32>, gaps: &[usize]) -> Self {
        Self { counts: count(&mut input.clone(), gaps.iter().copied()), input }
    }

    fn cost(&self) -> u64 {
        self.counts.comparisons
    }

    fn consider(&mut self, input: &[u32], gaps: &[usize]) {
        let other = Self::new(input.to_vec(), gaps);
        if other.cost() > self.cost() {
            *self = other;
        }
    }
}

struct Chain {
    current: CountedInput,
    best: CountedInput,
    rng: Rng,
}

impl Chain {
    fn new(start: CountedInput, rng: Rng) -> Self {
        Self { current: start.clone(), best: start, rng }
    }

    fn anneal(&mut self, gaps: &[usize], temperature: f64, steps: usize) {
        for _ in 0..steps {
            let mut input = self.current.input.clone();
            mutate(&mut input, &mut self.rng);
            // The order within the first pass's slices affects no later pass, so make it the
            // costliest.
            shell_core::h_sort(&mut input, gaps[0]);
            reverse_slices(&mut input, gaps[0]);
            let next = CountedInput::new(input, gaps);
            let gain = next.cost() as f64 - self.current.cost() as f64;
            if self.rng.random::<f64>() < (gain / temperature).exp() {
                self.current = next;
                if self.current.cost() > self.best.cost() {
                    self.best = self.current.clone();
                }
            }
        }
    }
}

/// Swaps two values, or gives one a new rank and lets those between close up. Near values are
/// likelier.
fn mutate(input: &mut [u32], rng: &mut Rng) {
    let len = input.len() as u32;
    let distance = (f64::from(len).powf(rng.random()) as u32).clamp(1, len - 1);
    let low = rng.random_range(1..=len - distance);
    let high = low + distance;
    let (from_low, from_high, between) = match rng.random_range(0..3) {
        0 => (high, low, 0),
        1 => (high, high - 1, -1),
        _ => (low + 1, low, 1),
    };
    for key in input.iter_mut().filter(|key| (low..=high).contains(key)) {
        *key = match *key {
            key if key == low => from_low,
            key if key == high => from_high,
            key => key.wrapping_add_signed(between),
        };
    }
}
