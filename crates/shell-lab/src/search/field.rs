//! Every candidate so far, and what is known of its mean.
//!
//! Trial `t` is the same input for all. So candidates with equally many trials are compared on the
//! same inputs, and a candidate that comes up again goes on where it stopped.

use std::collections::{BTreeMap, HashMap};

use crate::budget::Clock;
use crate::compare::count_trials;
use crate::inputs::Inputs;
use crate::lanes;
use crate::stats::{Metric, Tally};

/// The trials of a first round. Each later round doubles a candidate's.
const FIRST_TRIALS: usize = lanes::MAX_LANES;

/// A candidate drops out when it is this many standard errors behind the best of its valley.
const BEHIND_IN_VALLEY: f64 = 2.0;

/// This far behind the leader, its mean is known well enough.
const BEHIND_LEADER: f64 = 5.0;

/// Gaps up to the length to this power are the small ones that tell valleys apart.
const SMALL_GAP_POWER: f64 = 0.78;

/// What tuning may gain in a new valley, in standard deviations of one trial.
const HOPE: f64 = 0.5;

/// The most sorts between two looks at the budget, and the most elements in them.
const MAX_SORTS_AT_ONCE: usize = 1 << 18;
const MAX_ELEMENTS_AT_ONCE: usize = 1 << 30;

struct Candidate {
    gaps: Vec<usize>,
    valley: usize,
    tally: Tally,
}

impl Candidate {
    /// The mean, moved by some standard errors.
    fn bound(&self, errors: f64) -> f64 {
        let estimate = self.tally.estimate();
        estimate.mean + errors * estimate.stderr
    }

    /// The mean, plus a penalty for knowing little about it.
    fn score(&self) -> f64 {
        if self.tally.count() == 0 { f64::INFINITY } else { self.bound(2.0) }
    }
}

/// The candidates that have the same number of gaps, and the same small ones. Small changes lead
/// from one to another, while a step out of the valley pays only once the large gaps are tuned
/// anew.
struct Valley {
    best: usize,
    /// How many offspring it has had since its last clear gain.
    offspring: usize,
}

pub(super) struct Field<'a> {
    inputs: Inputs,
    metric: Metric,
    clock: &'a Clock<'a>,
    candidates: Vec<Candidate>,
    by_gaps: HashMap<Vec<usize>, usize>,
    valleys: Vec<Valley>,
    by_small_gaps: BTreeMap<(usize, Vec<usize>), usize>,
    /// The candidates that may still be the best of all, best first after a race.
    contenders: Vec<usize>,
    leader: usize,
}

impl<'a> Field<'a> {
    pub(super) fn new(inputs: Inputs, metric: Metric, clock: &'a Clock<'a>) -> Self {
        Self {
            inputs,
            metric,
            clock,
            candidates: Vec::new(),
            by_gaps: HashMap::new(),
            valleys: Vec::new(),
            by_small_gaps: BTreeMap::new(),
            contenders: Vec::new(),
            leader: 0,
        }
    }

    /// The best so far, or before any race the first to enter.
    pub(super) fn leader(&self) -> &[usize] {
        &self.candidates[self.leader].gaps
    }

    pub(super) fn contenders(&self) -> impl ExactSizeIterator<Item = &[usize]> {
        self.contenders.iter().map(|&index| &self.candidates[index].gaps[..])
    }

    /// Enters `gaps` for the next race.
    pub(super) fn enter(&mut self, gaps: Vec<usize>) {
        let index = *self.by_gaps.entry(gaps).or_insert_with_key(|gaps| {
            let index = self.candidates.len();
            let largest_small = (self.inputs.input_len() as f64).powf(SMALL_GAP_POWER) as usize;
            let small = gaps.iter().copied().filter(|&gap| gap <= largest_small).collect();
            // A gap near the length touches few elements, and makes no valley of its own.
            let count = gaps.iter().filter(|&&gap| gap < self.inputs.input_len() / 4 * 3).count();
            let valley = *self.by_small_gaps.entry((count, small)).or_insert_with(|| {
                self.valleys.push(Valley { best: index, offspring: 0 });
                self.valleys.len() - 1
            });
            self.candidates.push(Candidate { gaps: gaps.clone(), valley, tally: Tally::default() });
            index
        });
        self.contenders.push(index);
    }

    /// The best of each of the `count` valleys that promise most, each booked for `offspring`. A
    /// valley that has had few is expected to gain more.
    pub(super) fn promising(&mut self, count: usize, offspring: usize) -> Vec<Vec<usize>> {
        let hope = HOPE * self.deviation();
        let promise = |valley: &Valley| {
            self.candidates[valley.best].bound(0.0)
                - hope / (1.0 + valley.offspring as f64 / 16.0).sqrt()
        };
        let mut ranked: Vec<(f64, usize)> = self.valleys.iter().map(promise).zip(0..).collect();
        if ranked.len() > count {
            ranked.select_nth_unstable_by(count, |a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
            ranked.truncate(count);
        }
        ranked.sort_by_key(|&(_, valley)| valley);
        let book = |(_, valley): (f64, usize)| {
            let valley = &mut self.valleys[valley];
            valley.offspring += offspring;
            self.contenders.push(valley.best);
            self.candidates[valley.best].gaps.clone()
        };
        ranked.into_iter().map(book).collect()
    }

    /// The standard deviation of one trial.
    fn deviation(&self) -> f64 {
        let tally = self.candidates[self.leader].tally;
        tally.estimate().stderr * (tally.count() as f64).sqrt()
    }

    /// Doubles the trials of each contender until it drops out or has `max_trials`, and keeps the
    /// best `places` of them.
    pub(super) fn race(&mut self, max_trials: usize, places: usize) {
        self.contenders.push(self.leader);
        self.contenders.sort_unstable();
        self.contenders.dedup();
        let mut done = 0;
        while done < max_trials.max(FIRST_TRIALS) {
            let round: Vec<usize> = (self.contenders.iter().copied())
                .filter(|&index| self.candidates[index].tally.count() == done)
                .filter(|&index| done == 0 || self.may_win(index, BEHIND_LEADER))
                .collect();
            let end = FIRST_TRIALS.max(2 * done);
            if self.run(&round, done, end).is_none() {
                return;
            }
            self.rank(&round);
            done = end;
        }
        let mut contenders = std::mem::take(&mut self.contenders);
        contenders.retain(|&index| index != self.leader && self.may_win(index, BEHIND_IN_VALLEY));
        contenders.push(self.leader);
        let score = |&index: &usize| self.candidates[index].score();
        contenders.sort_by(|a, b| score(a).total_cmp(&score(b)));
        contenders.truncate(places);
        self.contenders = contenders;
    }

    fn may_win(&self, index: usize, behind_leader: f64) -> bool {
        let candidate = &self.candidates[index];
        let mean = |index: usize| self.candidates[index].bound(0.0);
        candidate.bound(-BEHIND_IN_VALLEY) <= mean(self.valleys[candidate.valley].best)
            && candidate.bound(-behind_leader) <= mean(self.leader)
    }

    /// Gives `round` the trials from `start` to `end`, or returns `None` if the budget runs out
    /// first.
    fn run(&mut self, round: &[usize], start: usize, end: usize) -> Option<()> {
        let sequences: Vec<Vec<usize>> =
            round.iter().map(|&index| self.candidates[index].gaps.clone()).collect();
        let sorts = MAX_SORTS_AT_ONCE.min(MAX_ELEMENTS_AT_ONCE / self.inputs.input_len());
        let Some(step) = sorts.checked_div(round.len()) else { return Some(()) };
        let step = (step + 1).next_multiple_of(2 * lanes::MAX_LANES);
        let mut tallies: Vec<Tally> = round.iter().map(|&i| self.candidates[i].tally).collect();
        for first in (start..end).step_by(step) {
            (self.clock.spent() < 1.0).then_some(())?;
            let trials = first..end.min(first + step);
            let go_on = || !self.clock.interrupted();
            let counts = count_trials(&sequences, &self.inputs, trials, self.clock.monitor, go_on)?;
            for (tally, counts) in tallies.iter_mut().zip(counts) {
                tally.extend(counts.into_iter().map(|counts| self.metric.of(counts) as f64));
            }
        }
        round.iter().zip(tallies).for_each(|(&index, tally)| self.candidates[index].tally = tally);
        Some(())
    }

    /// Finds the leader and the best of each valley anew, after `round` has had more trials.
    fn rank(&mut self, round: &[usize]) {
        if round.is_empty() {
            return;
        }
        for &index in &self.contenders {
            let candidate = &self.candidates[index];
            let score = self.candidates[index].score();
            let valley = &mut self.valleys[candidate.valley];
            let best = &self.candidates[valley.best];
            if score < best.score() {
                if score < best.bound(-2.0) {
                    valley.offspring /= 2;
                }
                valley.best = index;
            }
            if self.candidates[valley.best].score() < self.candidates[self.leader].score() {
                self.leader = valley.best;
            }
        }
    }
}
