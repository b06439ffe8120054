//! The tables of the benchmark.

use itertools::Itertools;
use shell_report::table::Table;

use super::race::geometric_mean;

pub(super) const LENGTHS: [usize; 4] = [1000, 10_000, 100_000, 1_000_000];

/// A table with the columns `labels`, one for each of `lengths`, and then `extra`.
pub(super) fn by_length(labels: &[&str], lengths: &[usize], extra: &[&str]) -> Table<'static> {
    let owned = |names: &[&str]| names.iter().map(|&name| name.to_owned()).collect_vec();
    Table::with_header(
        labels.len(),
        [owned(labels), lengths.iter().copied().map(length).collect(), owned(extra)].concat(),
    )
}

/// A round length such as 30,000 is written as 3e4.
pub(super) fn length(len: usize) -> String {
    match len.ilog10() {
        zeros @ 3.. if len.is_multiple_of(10_usize.pow(zeros)) => {
            format!("{}e{zeros}", len / 10_usize.pow(zeros))
        }
        _ => len.to_string(),
    }
}

pub(super) fn figure(x: f64) -> String {
    format!("{x:.0$}", if x < 10.0 { 2 } else { 1 })
}

pub(super) fn push(table: &mut Table<'_>, labels: &[&str], figures: impl IntoIterator<Item = f64>) {
    table.push(labels.iter().map(|&label| label.to_owned()).chain(figures.into_iter().map(figure)));
}

/// Adds a row of ratios that ends in their geometric mean.
pub(super) fn push_with_mean(table: &mut Table<'_>, labels: &[&str], ratios: &[f64]) {
    push(table, labels, ratios.iter().copied().chain([geometric_mean(ratios)]));
}
