//! `--shape bad`, with notes wherever the input is not as bad as its name suggests.

use anyhow::Result;
use itertools::Itertools;
use shell_gaps::theory;
use shell_lab::bad_input::{self, Construction};
use shell_lab::{Counts, Metric, Shape};

use crate::console;
use crate::gap_choice::GapChoice;

/// The known costly input for `choice`. A note says if it is no worse than random input by
/// `metric`.
pub(crate) fn input(choice: &GapChoice, len: usize, metric: Metric) -> Result<Construction> {
    /// The limit of `shellsort worst`.
    const MAX_SEARCH_LEN: usize = 100_000;

    let gaps = choice.affordable(len)?;
    let bad = bad_input::for_gaps(len, &gaps)?;
    // With two elements or fewer, every input takes the same comparisons.
    if len <= 2 {
        return Ok(bad);
    }
    let (unit, count): (&str, fn(Counts) -> u64) = match metric {
        Metric::Shifts => ("shifts", |counts| counts.shifts),
        _ => ("comparisons", |counts| counts.comparisons),
    };
    let cost_of = |mut input: Vec<u32>| count(shell_lab::count(&mut input, gaps.iter().copied()));
    let cost = cost_of(bad.input.clone());
    let usual_cost = mean_on_random_input(len, cost_of)?;
    if cost as f64 <= usual_cost {
        console::note(format_args!(
            "no bad input is known for {choice} on {len} elements: this one takes {cost} {unit}, \
             and random input takes about {usual_cost:.1}; \
             to search for a bad one: shellsort worst {} --len {}",
            choice.as_argument(),
            len.min(MAX_SEARCH_LEN)
        ));
    }
    Ok(bad)
}

fn mean_on_random_input(len: usize, cost_of: impl Fn(Vec<u32>) -> u64) -> Result<f64> {
    /// Sorting this many elements takes a moment. Longer inputs vary less, so they need fewer
    /// trials.
    const ELEMENTS: usize = 100_000;

    let trials = ELEMENTS.div_ceil(len) as u64;
    let mut total = 0;
    for seed in 0..trials {
        total += cost_of(Shape::Random.generate(len, seed)?);
    }
    Ok(total as f64 / trials as f64)
}

/// Notes if `choice` is quadratic at some lengths, but not at all of the given `lengths`.
pub(crate) fn note_missed_lengths(choice: &GapChoice, lengths: &[usize]) {
    /// Shorter arrays have so few gaps that these often share a factor by chance.
    const MIN_SUGGESTED_LEN: usize = 16;
    /// A quadratic sort of this many elements takes about a second.
    const MAX_SUGGESTED_LEN: usize = 1 << 16;

    let is_missed =
        |&len: &usize| choice.running(len).is_ok_and(|gaps| theory::common_factor(gaps).is_none());
    let missed = lengths.iter().copied().filter(is_missed).unique().collect_vec();
    if missed.is_empty() {
        return;
    }
    let near = |&len: &usize| {
        let at_or_above = choice.quadratic_length(len.clamp(MIN_SUGGESTED_LEN, MAX_SUGGESTED_LEN));
        at_or_above.or_else(|| choice.quadratic_length(MIN_SUGGESTED_LEN))
    };
    let suggested = lengths.iter().filter_map(near).map(|found| found.len).unique().collect_vec();
    if suggested.is_empty() {
        return;
    }
    let are_powers_of_two = suggested.iter().all(|len| len.is_power_of_two());
    console::note(format_args!(
        "--len {} misses the worst case of {choice}: its quadratic input needs a length at which \
         all gaps above 1 share a factor{}; try --len {}",
        missed.iter().format(","),
        if are_powers_of_two { ", such as a power of two" } else { "" },
        suggested.iter().format(",")
    ));
}
