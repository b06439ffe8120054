//! Whether the first row of a table names its columns.

use itertools::Itertools;

use super::candidate::Candidate;
use crate::number::{is_missing, is_wordy, looks_numeric};
use crate::split::Row;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Header {
    /// By a flag, or by a column's name.
    Given(bool),
    /// A name stands above numbers or dates.
    Certain,
    /// Nothing tells the first row from the others, but tables of text mostly have one.
    Likely,
    /// Either reading is as good.
    Undecided,
    Unlikely,
    /// Numbers stand above numbers, or dates above dates.
    Absent,
}

impl Header {
    pub(super) fn is_header(self) -> bool {
        matches!(self, Self::Given(true) | Self::Certain | Self::Likely)
    }
}

pub(super) fn judge(table: &Candidate<'_>) -> Header {
    let head = |column: usize| table.head().get(column);
    let columns_of = |test| (0..table.width()).filter(move |&at| table.is_mostly(at, test));
    let is_code = |cell: &str| !is_wordy(cell);
    let [numeric, coded] = [looks_numeric, is_code].map(|test| columns_of(test).collect_vec());
    let has_name = |columns: &[usize], test: fn(&str) -> bool| {
        columns.iter().any(|&column| !is_missing(head(column)) && !test(head(column)))
    };
    if table.has_row_names || table.has_rule || has_name(&numeric, looks_numeric) {
        Header::Certain
    } else if numeric == [0] && head(0).is_empty() {
        // pandas leaves its index unnamed.
        Header::Likely
    } else if !numeric.is_empty() {
        judge_numbers(table, &numeric)
    } else if has_name(&coded, is_code) {
        Header::Certain
    } else if !coded.is_empty() {
        Header::Absent
    } else if table.width() == 1 || table.body().is_empty() {
        Header::Unlikely
    } else {
        Header::Likely
    }
}

/// Columns may be named by years or by a count, such as `2019,2020` or `0,1,2`, or by any scale.
fn judge_numbers(table: &Candidate<'_>, numeric: &[usize]) -> Header {
    let whole = |cell: &str| cell.parse::<i32>().ok().map(i64::from);
    let is_year = |cell: &str| whole(cell).is_some_and(|year| (1800..2200).contains(&year));
    let head = table.head();
    let named = numeric.iter().copied().filter(|&at| !head.get(at).is_empty()).collect_vec();
    let is_even = |cells: Vec<&str>| {
        let numbers: Option<Vec<i64>> = cells.into_iter().map(whole).collect();
        let steps = numbers.iter().flatten().tuple_windows().map(|(a, b)| b - a);
        steps.dedup().exactly_one().is_ok_and(|step| step != 0)
    };
    let counts = |row: &Row<'_>| is_even(named.iter().map(|&column| row.get(column)).collect());
    let counts_alone = counts(head) && !table.body().iter().any(counts);
    let are_years = !named.is_empty() && named.iter().all(|&column| is_year(head.get(column)));
    let is_year_column = |&column: &usize| match named.len() {
        1 => table.column(column).any(is_year),
        _ => table.is_mostly(column, is_year),
    };
    let has_label = named.len() < head.cells.len();

    let numbers = named.iter().filter_map(|&at| head.get(at).parse::<f64>().ok()).collect_vec();
    let is_scale = numbers.len() > 2
        && (numbers.is_sorted_by(|a, b| a < b) || numbers.is_sorted_by(|a, b| a > b));
    let is_lower = |cell: &str| cell.starts_with(char::is_lowercase);
    let has_rows = table.body().len() > 1;
    let stands_out = |at| is_lower(head.get(at)) && has_rows && !table.column(at).any(is_lower);

    if are_years && table.width() > 1 && !named.iter().any(is_year_column) {
        let is_like_year = |cell: &str| whole(cell).is_some_and(|n| (1000..3000).contains(&n));
        let blends_in = named.len() == 1 && table.is_mostly(named[0], is_like_year);
        if blends_in { Header::Unlikely } else { Header::Undecided }
    } else if counts_alone && (named.len() > 2 || are_years) {
        if has_label || head.get(0) == "0" { Header::Undecided } else { Header::Unlikely }
    } else if has_label && (is_scale || (0..table.width()).any(stands_out))
        || named.len() == 2 && named.iter().map(|&column| head.get(column)).eq(["0", "1"])
    {
        Header::Unlikely
    } else {
        Header::Absent
    }
}
