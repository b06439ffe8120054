//! The counts of one sequence, trial by trial.

use shell_core::observe::Counts;

use crate::inputs::Draw;
use crate::stats::{Estimate, Metric, Tally};

/// What one sequence cost.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sample {
    trials: Vec<Counts>,
    draw: Option<Draw>,
}

impl Sample {
    pub(crate) fn new(trials: Vec<Counts>, draw: Option<Draw>) -> Self {
        Self { trials, draw }
    }

    /// The counts of each trial. The same index in another sample of the run had the same input.
    #[must_use]
    pub fn trials(&self) -> &[Counts] {
        &self.trials
    }

    /// The mean comparisons.
    #[must_use]
    pub fn comparisons(&self) -> Estimate {
        self.mean(Metric::Comparisons)
    }

    /// The mean shifts.
    #[must_use]
    pub fn shifts(&self) -> Estimate {
        self.mean(Metric::Shifts)
    }

    /// The mean of `metric`.
    #[must_use]
    pub fn mean(&self, metric: Metric) -> Estimate {
        self.estimate(self.values(metric))
    }

    /// Whether both samples had the same random input in each trial.
    #[must_use]
    pub fn is_paired_with(&self, other: &Self) -> bool {
        self.draw.is_some() && self.draw == other.draw && self.trials.len() == other.trials.len()
    }

    /// The mean of this sample minus that of `other`.
    ///
    /// If the two are [paired](Self::is_paired_with), the error is that of the differences trial by
    /// trial. Otherwise every trial of both counts, and their errors combine as independent ones.
    #[must_use]
    pub fn minus(&self, other: &Self, metric: Metric) -> Estimate {
        if self.is_paired_with(other) {
            let pairs = self.values(metric).zip(other.values(metric));
            return self.estimate(pairs.map(|(ours, theirs)| ours - theirs));
        }
        let ours = self.mean(metric);
        let theirs = other.mean(metric);
        Estimate { mean: ours.mean - theirs.mean, stderr: ours.stderr.hypot(theirs.stderr) }
    }

    fn values(&self, metric: Metric) -> impl Iterator<Item = f64> {
        self.trials.iter().map(move |&counts| metric.of(counts) as f64)
    }

    fn estimate(&self, values: impl Iterator<Item = f64>) -> Estimate {
        let mut tally = Tally::default();
        tally.extend(values);
        let estimate = tally.estimate();
        if self.draw.is_some() { estimate } else { Estimate { stderr: 0.0, ..estimate } }
    }
}
