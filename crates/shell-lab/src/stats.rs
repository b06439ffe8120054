//! Means and their errors.

use std::f64::consts::{LN_2, TAU};

use shell_core::observe::Counts;

/// Which count to look at.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Metric {
    /// Calls of the comparator.
    #[default]
    Comparisons,
    /// Moves of the form `a[j] = a[j - h]`.
    Shifts,
}

impl Metric {
    pub(crate) fn of(self, counts: Counts) -> u64 {
        match self {
            Self::Comparisons => counts.comparisons,
            Self::Shifts => counts.shifts,
        }
    }
}

/// A mean over trials.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The mean.
    pub mean: f64,
    /// Its standard error: 0 for a fixed input, and NaN for a single random one.
    pub stderr: f64,
}

/// A running mean and variance, by Welford's method.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Tally {
    count: f64,
    sum: f64,
    squared_deviations: f64,
}

impl Tally {
    pub(crate) fn count(self) -> usize {
        self.count as usize
    }

    pub(crate) fn estimate(self) -> Estimate {
        let stderr = (self.squared_deviations / (self.count - 1.0) / self.count).sqrt();
        Estimate { mean: self.sum / self.count, stderr }
    }
}

impl Extend<f64> for Tally {
    fn extend<I: IntoIterator<Item = f64>>(&mut self, values: I) {
        for value in values {
            let mean_before = if self.count == 0.0 { value } else { self.sum / self.count };
            self.count += 1.0;
            self.sum += value;
            self.squared_deviations += (value - mean_before) * (value - self.sum / self.count);
        }
    }
}

/// log₂(n!): no comparison sort makes fewer comparisons on average over all permutations.
///
/// # Examples
///
/// ```
/// assert_eq!(shell_lab::log2_factorial(1000).round(), 8529.0);
/// ```
#[must_use]
pub fn log2_factorial(n: usize) -> f64 {
    if n < 256 {
        return (2..=n).map(|k| (k as f64).log2()).fold(0.0, |sum, term| sum + term);
    }
    // Stirling's series. The next term is below 2·10⁻¹⁰.
    let n = n as f64;
    (n * n.ln() - n + (TAU * n).ln() / 2.0 + 1.0 / (12.0 * n)) / LN_2
}

/// The e for which n^e fits the costs best: the least-squares slope on logarithmic axes.
///
/// `None` without two different lengths, or if a length or a cost is 0.
///
/// # Examples
///
/// ```
/// let exponent = shell_lab::growth_exponent(&[(10, 300.0), (100, 30_000.0)]).unwrap();
/// assert!((exponent - 2.0).abs() < 1e-9);
/// ```
#[must_use]
pub fn growth_exponent(costs: &[(usize, f64)]) -> Option<f64> {
    let points = || costs.iter().map(|&(len, cost)| ((len as f64).ln(), cost.ln()));
    let middle = points().map(|(x, _)| x).sum::<f64>() / costs.len() as f64;
    let rise: f64 = points().map(|(x, y)| (x - middle) * y).sum();
    let run: f64 = points().map(|(x, _)| (x - middle).powi(2)).sum();
    Some(rise / run)
        .filter(|slope| slope.is_finite() && costs.iter().any(|cost| cost.0 != costs[0].0))
}
