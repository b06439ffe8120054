//! The results of `compare` as CSV.

use std::io::{self, BufWriter, Write};

use itertools::Itertools;
use shell_lab::Estimate;
use shell_report::escape;

use super::report::{CompareMetric, Outcome, Report};

/// Prints a row for each sequence and length.
pub(super) fn print_means(report: &Report) -> io::Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    let counts = "comparisons_mean,comparisons_stderr,shifts_mean,shifts_stderr";
    // Programs rely on the usual columns, so these come only when asked for.
    let times =
        if report.metric == CompareMetric::Time { ",seconds_mean,seconds_stderr" } else { "" };
    writeln!(out, "sequence,len,gaps,trials,{counts},ratio{times}")?;
    for outcome @ Outcome { name, len, gaps, sample, .. } in report.outcomes() {
        let both = |estimate: Estimate| [estimate.mean, estimate.stderr];
        let numbers = [sample.comparisons(), sample.shifts()]
            .into_iter()
            .flat_map(both)
            .chain([outcome.ratio().unwrap_or(f64::NAN)])
            .chain(outcome.seconds.into_iter().flat_map(both))
            .map(|x| if x.is_nan() { String::new() } else { x.to_string() })
            .join(",");
        let gaps = gaps.iter().format(" ");
        writeln!(out, "{},{len},{gaps},{},{numbers}", cell(name), sample.trials().len())?;
    }
    out.flush()
}

/// Prints a row for each sort.
pub(super) fn print_trials(report: &Report) -> io::Result<()> {
    let mut out = BufWriter::new(io::stdout().lock());
    writeln!(out, "sequence,len,trial,comparisons,shifts")?;
    for Outcome { name, len, sample, .. } in report.outcomes() {
        let name = cell(name);
        for (trial, counts) in (1..).zip(sample.trials()) {
            writeln!(out, "{name},{len},{trial},{},{}", counts.comparisons, counts.shifts)?;
        }
    }
    out.flush()
}

/// A label as a cell that stays text. A spreadsheet would run one such as `-1+2^k` as a formula.
fn cell(label: &str) -> String {
    let guard = if label.starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    let text = format!("{guard}{}", escape::terminal(label));
    if text.contains([',', ';', '"']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}
