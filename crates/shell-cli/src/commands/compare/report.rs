//! The results of `compare`, as a table and as JSON.

use clap::ValueEnum;
use itertools::Itertools;
use serde_json::{Value, json};
use shell_lab::{Estimate, Sample};
use shell_report::table::Table;

use crate::commands::estimates::{STANDARD_ERROR, estimate_cells, estimate_json, sample_cells};
use crate::made_input::MadeInput;

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub(super) enum CompareMetric {
    #[default]
    Comparisons,
    Shifts,
    Time,
}

impl CompareMetric {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Comparisons => "comparisons",
            Self::Shifts => "shifts",
            Self::Time => "time",
        }
    }

    pub(super) fn count(self) -> Option<shell_lab::Metric> {
        match self {
            Self::Comparisons => Some(shell_lab::Metric::Comparisons),
            Self::Shifts => Some(shell_lab::Metric::Shifts),
            Self::Time => None,
        }
    }
}

pub(super) struct Report {
    pub(super) seed: u64,
    /// `None` for the user's own values.
    pub(super) shape: Option<MadeInput>,
    pub(super) metric: CompareMetric,
    /// For each length, the sequences in the order given.
    pub(super) rounds: Vec<Vec<Outcome>>,
}

pub(super) struct Outcome {
    pub(super) name: String,
    pub(super) len: usize,
    pub(super) gaps: Vec<usize>,
    /// Which bad input it had, if any.
    pub(super) construction: Option<&'static str>,
    pub(super) sample: Sample,
    /// Its count minus that of the first sequence, if it is another and had the same inputs.
    pub(super) difference: Option<Estimate>,
    /// Measured only if time is the metric.
    pub(super) seconds: Option<Estimate>,
}

impl Outcome {
    /// Mean comparisons over log₂(n!), which is 0 below two elements.
    pub(super) fn ratio(&self) -> Option<f64> {
        (self.len > 1).then(|| self.sample.comparisons().mean / shell_lab::log2_factorial(self.len))
    }

    /// In microseconds, if it is a time.
    pub(super) fn cost(&self, metric: CompareMetric) -> f64 {
        match metric.count() {
            Some(count) => self.sample.mean(count).mean,
            None => self.seconds.map_or(f64::NAN, |seconds| seconds.mean * 1e6),
        }
    }
}

impl Report {
    pub(super) fn title(&self) -> String {
        match self.shape {
            Some(MadeInput::Shaped(shape)) if shape.is_random() => {
                format!("{shape} input, seed {}", self.seed)
            }
            Some(MadeInput::Bad) => "a bad input for each sequence".to_owned(),
            Some(shape) => format!("{shape} input"),
            None => "the given input".to_owned(),
        }
    }

    /// The cheapest first.
    pub(super) fn ranked<'a>(&self, round: &'a [Outcome]) -> impl Iterator<Item = &'a Outcome> {
        // The bits of a positive float rise with it.
        round.iter().sorted_by_cached_key(|outcome| outcome.cost(self.metric).to_bits())
    }

    /// The outcomes of each sequence, shortest first.
    pub(super) fn by_sequence(&self) -> impl Iterator<Item = Vec<&Outcome>> {
        let own = |index: usize| self.rounds.iter().map(move |round| &round[index]);
        (0..self.rounds[0].len())
            .map(move |index| own(index).sorted_by_key(|outcome| outcome.len).collect())
    }

    pub(super) fn exponent(&self, outcomes: &[&Outcome]) -> Option<f64> {
        let costs = outcomes.iter().map(|outcome| (outcome.len, outcome.cost(self.metric)));
        shell_lab::growth_exponent(&costs.collect_vec())
    }

    pub(super) fn table(&self) -> Table<'static> {
        let first = &self.rounds[0];
        let is_bad = self.shape == Some(MadeInput::Bad);
        let has_differences = first.iter().any(|outcome| outcome.difference.is_some());
        let columns = [
            (true, &["sequence"][..]),
            (is_bad, &["input", "len"]),
            (!is_bad, &["len", "trials"]),
            (true, &["comparisons", "±", "shifts", "±", "ratio"]),
            (has_differences, &["difference", "±"]),
            (self.metric == CompareMetric::Time, &["microseconds", "±"]),
        ];
        let columns =
            columns.into_iter().filter(|group| group.0).flat_map(|group| group.1).copied();
        let mut table = Table::with_header(1 + usize::from(is_bad), columns);
        table.title = Some(self.title());
        for round in &self.rounds {
            for outcome @ Outcome { name, len, sample, .. } in self.ranked(round) {
                let mut row = match outcome.construction {
                    Some(input) => vec![name.clone(), input.to_owned(), len.to_string()],
                    None => vec![name.clone(), len.to_string(), sample.trials().len().to_string()],
                };
                row.extend(sample_cells(sample));
                row.push(outcome.ratio().map(|ratio| format!("{ratio:.4}")).unwrap_or_default());
                row.extend(outcome.difference.into_iter().flat_map(estimate_cells));
                let times = outcome.seconds.into_iter().flat_map(|time| [time.mean, time.stderr]);
                row.extend(times.map(|seconds| format!("{:.2}", seconds * 1e6)));
                table.push(row);
            }
        }

        let metric = self.metric.name();
        table.notes.push(STANDARD_ERROR.to_owned());
        table.notes.push(
            "Ratio: the comparisons divided by log2(n!). On random input, no sort averages below 1."
                .to_owned(),
        );
        if has_differences {
            table.notes.push(format!(
                "Difference: the {metric} of the row minus those of {}, on the same inputs.",
                first[0].name
            ));
        }
        for outcomes in self.by_sequence() {
            let growth =
                |exponent| format!("Growth of {metric} for {}: n^{exponent:.2}", outcomes[0].name);
            table.notes.extend(self.exponent(&outcomes).map(growth));
        }
        table
    }

    pub(super) fn outcomes(&self) -> impl Iterator<Item = &Outcome> {
        self.rounds.iter().flatten()
    }

    pub(super) fn json(&self) -> Value {
        let results = self.outcomes().map(
            |outcome @ Outcome { name, len, gaps, sample, difference, .. }| {
                json!({
                    "sequence": name, "len": len, "gaps": gaps, "trials": sample.trials().len(),
                    "comparisons": estimate_json(sample.comparisons()),
                    "shifts": estimate_json(sample.shifts()),
                    "ratio": outcome.ratio(),
                    "difference": difference.map(estimate_json),
                    "seconds": outcome.seconds.map(estimate_json),
                    "construction": outcome.construction,
                })
            },
        );
        let mut json = json!({
            "seed": self.seed, "shape": self.shape.map(|shape| shape.to_string()),
            "metric": self.metric.name(), "results": results.collect_vec(),
        });
        if self.rounds.len() > 1 {
            let growth = |own: Vec<&Outcome>| json!({ "sequence": own[0].name, "exponent": self.exponent(&own) });
            json["growth"] = self.by_sequence().map(growth).collect();
        }
        json
    }
}
