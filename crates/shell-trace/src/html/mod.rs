//! Two offline pages: a player that replays the recorded steps, and an exercise that checks a student's
//! rows against the recorded ones. Neither script sorts.

use itertools::Itertools;
use serde::Serialize;

use crate::{Trace, inversions, json};

#[derive(Serialize)]
struct Replay<'a> {
    values: &'a [String],
    ranks: &'a [usize],
    note: String,
    /// The first stands for the input.
    steps: Vec<Step>,
}

/// Gap, from, to, and then the comparisons, shifts and inversions once the step is done.
#[derive(Serialize)]
struct Step(usize, usize, usize, u64, u64, u64);

#[derive(Serialize)]
struct Exercise<'a> {
    values: &'a [String],
    ranks: &'a [usize],
    note: Option<String>,
    /// Each gap, with the elements after its pass.
    passes: Vec<(usize, &'a [usize])>,
}

pub(crate) fn player(trace: &Trace) -> String {
    let mut ranks = trace.ranks.clone();
    let (mut comparisons, mut shifts, mut inversions) = (0, 0, trace.inversions());
    let mut steps = vec![Step(0, 0, 0, comparisons, shifts, inversions)];
    for pass in trace.passes() {
        for step in &pass.insertions {
            for low in step.swaps(pass.gap) {
                inversions = inversions.saturating_sub_signed(inversions::removed_by_swap(
                    &ranks[low..=low + pass.gap],
                ));
                ranks.swap(low, low + pass.gap);
            }
            comparisons += step.comparisons;
            shifts += step.shifts;
            steps.push(Step(pass.gap, step.from, step.to, comparisons, shifts, inversions));
        }
    }
    let note = trace.notes().join(" ");
    let replay = Replay { values: trace.input(), ranks: &trace.ranks, note, steps };
    let parts =
        [include_str!("player.css"), include_str!("player.html"), include_str!("player.js")];
    page("Shellsort, step by step", parts, &replay)
}

pub(crate) fn exercise(trace: &Trace) -> String {
    let passes = trace.passes().iter().map(|pass| (pass.gap, &pass.after[..])).collect();
    let exercise =
        Exercise { values: trace.input(), ranks: &trace.ranks, note: trace.skipped_note(), passes };
    let parts =
        [include_str!("exercise.css"), include_str!("exercise.html"), include_str!("exercise.js")];
    page("Shellsort, an exercise", parts, &exercise)
}

fn page(title: &str, [style, body, script]: [&str; 3], data: &impl Serialize) -> String {
    let data = json::line(data);
    format!(
        include_str!("page.html"),
        title = title,
        style = style,
        body = body,
        data = data,
        script = script
    )
}
