//! A trace as JSON. The keys are a stable interface.

use serde::Serialize;
use shell_report::escape;

use crate::format::View;
use crate::trace::{Pass, Trace};

#[derive(Serialize)]
struct TraceJson<'a> {
    gaps: Vec<usize>,
    skipped_gaps: &'a [usize],
    input: &'a [String],
    comparisons: u64,
    shifts: u64,
    inversions: u64,
    sorted: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    descending: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    ties_kept_order: Option<bool>,
    passes: Vec<PassJson<'a>>,
}

#[derive(Serialize)]
struct PassJson<'a> {
    gap: usize,
    after: Vec<&'a str>,
    comparisons: u64,
    shifts: u64,
    inversions: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    slices: Option<Vec<SliceJson<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    steps: Option<Vec<StepJson<'a>>>,
}

#[derive(Serialize)]
struct SliceJson<'a> {
    before: Vec<&'a str>,
    after: Vec<&'a str>,
}

#[derive(Serialize)]
struct StepJson<'a> {
    value: &'a str,
    from: usize,
    to: usize,
    comparisons: u64,
    shifts: u64,
}

pub(crate) fn render(trace: &Trace, view: View) -> String {
    line(&TraceJson {
        gaps: trace.gaps(),
        skipped_gaps: trace.skipped_gaps(),
        input: trace.input(),
        comparisons: trace.comparisons(),
        shifts: trace.shifts(),
        inversions: trace.inversions(),
        sorted: trace.inversions_left() == 0,
        descending: trace.is_descending.then_some(true),
        ties_kept_order: trace.has_letters.then(|| trace.swapped_tie().is_none()),
        passes: trace
            .passes_from()
            .map(|(before, pass)| pass_json(trace, before, pass, view))
            .collect(),
    })
}

fn pass_json<'a>(trace: &'a Trace, before: &[usize], pass: &Pass, view: View) -> PassJson<'a> {
    let value = |&element: &usize| trace.input()[element].as_str();
    let slice = |first: usize| {
        let values = |order: &[usize]| order[first..].iter().step_by(pass.gap).map(value).collect();
        SliceJson { before: values(before), after: values(&pass.after) }
    };
    // An insertion disturbs nothing to its right, so `before` still says what the next one lifts.
    let steps = pass.insertions.iter().map(|step| StepJson {
        value: value(&before[step.from]),
        from: step.from,
        to: step.to,
        comparisons: step.comparisons,
        shifts: step.shifts,
    });
    PassJson {
        gap: pass.gap,
        after: pass.after.iter().map(value).collect(),
        comparisons: pass.comparisons,
        shifts: pass.shifts,
        inversions: pass.inversions,
        slices: (view == View::Slices).then(|| (0..pass.gap).map(slice).collect()),
        steps: (view == View::Steps).then(|| steps.collect()),
    }
}

pub(crate) fn line(value: &impl Serialize) -> String {
    let json =
        serde_json::to_string(value).expect("structs of numbers and strings always serialise");
    escape::json(&json).into_owned() + "\n"
}
