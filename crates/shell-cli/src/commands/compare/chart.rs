//! The results of `compare` as a picture: bars for one length, and lines for several.

use itertools::Itertools;
use shell_report::plot::{self, Series};

use super::report::{CompareMetric, Outcome, Report};

pub(super) fn svg(report: &Report) -> String {
    let (heading, label) = match report.metric {
        CompareMetric::Comparisons => ("Comparisons", "comparisons / log₂(n!)"),
        CompareMetric::Shifts => ("Shifts", "shifts"),
        CompareMetric::Time => ("Time", "microseconds"),
    };
    let height = |outcome: &Outcome| match report.metric {
        CompareMetric::Comparisons => outcome.ratio(),
        metric => Some(outcome.cost(metric)),
    };
    if let [round] = &report.rounds[..] {
        let bars =
            report.ranked(round).filter_map(|outcome| Some((name(&[outcome]), height(outcome)?)));
        let title = format!("{} elements, {}", round[0].len, report.title());
        return plot::bars(&title, label, &bars.collect_vec());
    }
    let series = report.by_sequence().map(|outcomes| {
        // A line of ratios has another slope than the comparisons themselves.
        let growth =
            report.exponent(&outcomes).filter(|_| report.metric != CompareMetric::Comparisons);
        let growth = growth.map(|exponent| format!(": n^{exponent:.2}")).unwrap_or_default();
        let points =
            outcomes.iter().filter_map(|outcome| Some((outcome.len as f64, height(outcome)?)));
        Series::new(name(&outcomes) + &growth, points)
    });
    plot::lines(&format!("{heading} on {}", report.title()), label, &series.collect_vec())
}

/// The sequence, and its input unless the title names that.
fn name(outcomes: &[&Outcome]) -> String {
    let inputs = outcomes.iter().filter_map(|outcome| outcome.construction).unique().join(" or ");
    let name = &outcomes[0].name;
    if inputs.is_empty() { name.clone() } else { format!("{name} ({inputs} input)") }
}
