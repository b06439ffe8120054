//! The search for cheaper gaps: vary the best of several valleys, and race the offspring on common
//! inputs.
//!
//! Changing the small gaps, or the number of gaps, pays off only after the large gaps are tuned to
//! suit. So the search follows several valleys: families of candidates that differ in those. A
//! candidate drops out of a race when it is clearly behind.

mod field;
mod mutate;

use rand::prelude::*;
use shell_gaps::theory::running_gaps;
use shell_gaps::{CATALOGUE, Ciura, GapSequence};

use self::field::Field;
use crate::budget::{Budget, Clock, Monitor};
use crate::compare;
use crate::error::{self, Error};
use crate::inputs::Inputs;
use crate::sample::Sample;
use crate::seed::{self, Rng};
use crate::shape::Shape;
use crate::stats::Metric;

/// Beyond this a race takes minutes.
const MAX_LEN: usize = 1_000_000;

/// A generation has this many offspring of the contenders, and as many of the promising valleys.
const OFFSPRING: usize = 64;
const VALLEYS: usize = 8;
const CONTENDERS: usize = 24;

/// The share of the budget for generations. The rest goes to telling the contenders apart.
const EXPLORING: f64 = 0.8;

/// The result of [`search`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Found {
    /// The winner, largest gap first.
    pub gaps: Vec<usize>,
    /// Its cost on fresh inputs. Its cost in the races would flatter it, since it was picked for
    /// that.
    pub sample: Sample,
    /// Ciura's gaps on the same fresh inputs.
    pub ciura: Sample,
}

/// Looks for gaps that keep the mean of `metric` low on random permutations of `len` elements.
///
/// It starts from the catalogue. The final measurement, which sorts up to 64 million elements in
/// all, is outside the budget.
///
/// # Errors
///
/// If `len` is not from 2 to 10⁶.
///
/// # Examples
///
/// ```
/// use shell_lab::{Budget, Metric, Monitor};
///
/// let budget = Budget::Evaluations(500_000);
/// let found = shell_lab::search(16, Metric::Comparisons, budget, 0, &Monitor::new())?;
/// assert!(found.sample.comparisons().mean < found.ciura.comparisons().mean);
/// # Ok::<(), shell_lab::Error>(())
/// ```
pub fn search(
    len: usize,
    metric: Metric,
    budget: Budget,
    seed: u64,
    monitor: &Monitor,
) -> Result<Found, Error> {
    search_from(&[], len, metric, budget, seed, monitor)
}

/// [`search`] that starts from the sequences `starts` as well, such as the answer of an earlier
/// search.
///
/// # Errors
///
/// If `len` is not from 2 to 10⁶.
pub fn search_from(
    starts: &[Vec<usize>],
    len: usize,
    metric: Metric,
    budget: Budget,
    seed: u64,
    monitor: &Monitor,
) -> Result<Found, Error> {
    error::check("length", len, 2..=MAX_LEN)?;
    let clock = Clock::start(budget, monitor);
    let rng = &mut seed::stream(seed, 0);
    let mut field = Field::new(Inputs::endless(len, rng.random()), metric, &clock);
    let ciura: Vec<usize> = Ciura.gaps(len).collect();
    let starts = starts.iter().map(|gaps| running_gaps(gaps.iter().copied(), len).collect());
    let catalogue = CATALOGUE.iter().map(|entry| entry.gaps(len).collect());
    starts.chain([ciura.clone()]).chain(catalogue).for_each(|gaps| field.enter(gaps));

    let mut trials = 1;
    field.race(trials, CONTENDERS);
    while clock.spent() < 1.0 {
        let before = clock.evaluations();
        if clock.spent() < EXPLORING || field.contenders().len() < 2 {
            breed(&mut field, len, rng);
            trials = trials.max(max_trials(before));
            field.race(trials, CONTENDERS);
        } else {
            trials *= 2;
            let places = field.contenders().len().div_ceil(2);
            field.race(trials, places);
        }
        // A short input has so few candidates that none may be new.
        if clock.evaluations() == before {
            trials *= 2;
        }
    }

    let gaps = field.leader().to_vec();
    let trials = (32_000_000 / len).clamp(4, 100_000);
    let fresh = Inputs::shaped(Shape::Random, len, trials, rng.random())?;
    let mut samples = compare(&[gaps.clone(), ciura], &fresh, monitor);
    Ok(Found { gaps, ciura: samples.remove(1), sample: samples.remove(0) })
}

/// Differences shrink as the search goes on, and take ever more trials to see. The power is below
/// 1, so that there are ever more generations too.
fn max_trials(evaluations: u64) -> usize {
    ((evaluations as f64).powf(0.75) / 16.0) as usize
}

fn breed(field: &mut Field<'_>, len: usize, rng: &mut Rng) {
    let mut parents: Vec<Vec<usize>> = field.contenders().map(<[usize]>::to_vec).collect();
    let contenders = parents.len();
    parents.extend(field.promising(VALLEYS, OFFSPRING / VALLEYS));
    for turn in 0..OFFSPRING {
        // The better of two random contenders, and the valleys in turn.
        let contender = rng.random_range(0..contenders).min(rng.random_range(0..contenders));
        for parent in [contender, contenders + turn % (parents.len() - contenders)] {
            field.enter(mutate::offspring(&parents[parent], &parents, len, rng));
        }
    }
}
