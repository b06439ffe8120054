//! Several sequences on the same inputs.

use std::ops::Range;

use rayon::prelude::*;
use shell_core::observe;
use shell_core::observe::Counts;

use crate::budget::Monitor;
use crate::inputs::Inputs;
use crate::lanes::{self, Job, Unit};
use crate::sample::Sample;

/// Sorts `v` by textbook passes, and returns the work.
///
/// Give the largest gap first, as for [`compare`].
///
/// # Examples
///
/// ```
/// let counts = shell_lab::count(&mut [4, 3, 2, 1], [2, 1]);
/// assert_eq!((counts.comparisons, counts.shifts), (6, 4));
/// ```
pub fn count<T: Ord>(v: &mut [T], gaps: impl IntoIterator<Item = usize>) -> Counts {
    let mut counts = Counts::default();
    observe::sort(v, gaps, T::cmp, &mut counts);
    counts
}

/// Runs each list of gaps on each input, and returns a sample per list.
///
/// **Give the largest gap first.** A sort ends with the gap 1, so `[1, 4, 13]` is counted as plain
/// insertion sort. For a list in any order, pass `GapTable(&list).gaps(len).collect()`, with the
/// [`GapTable`](shell_gaps::GapTable) of `shell-gaps`.
///
/// Up to 250,000 elements, trials are counted side by side in vector lanes, and a thread holds at
/// most 324 bytes per element. Above that it holds 4. `monitor` counts the sorts; it cannot stop
/// them.
pub fn compare(sequences: &[Vec<usize>], inputs: &Inputs, monitor: &Monitor) -> Vec<Sample> {
    let counts = count_trials(sequences, inputs, 0..inputs.trials(), monitor, || true);
    counts.into_iter().flatten().map(|trials| Sample::new(trials, inputs.draw())).collect()
}

/// The counts of each sequence on `trials`, or `None` as soon as `go_on` says no.
pub(crate) fn count_trials(
    sequences: &[Vec<usize>],
    inputs: &Inputs,
    trials: Range<usize>,
    monitor: &Monitor,
    go_on: impl Fn() -> bool + Sync,
) -> Option<Vec<Vec<Counts>>> {
    let len = inputs.input_len();
    let unit = Unit::best().filter(|_| lanes::pay(inputs, trials.len()));
    // A task is a batch of trials for a group of sequences. It is enough work to make its
    // allocations negligible, and in lanes its sequences share the cost of making the inputs.
    let (batch_len, group_len) = match unit {
        Some(_) => (lanes::MAX_LANES * (512 / len.max(1)).max(1), 64),
        None => ((4096 / len.max(1)).max(1), 1),
    };
    let mut counts = vec![vec![Counts::default(); trials.len()]; sequences.len()];
    let mut jobs: Vec<_> = sequences.iter().zip(&mut counts).collect();
    // Sequences that start alike become neighbours, and share those passes.
    jobs.sort_by_key(|job| job.0);

    jobs.par_chunks_mut(group_len).try_for_each(|group| {
        let mut batches: Vec<(usize, Vec<Job<'_>>)> =
            trials.clone().step_by(batch_len).map(|first| (first, Vec::new())).collect();
        for (gaps, counts) in group {
            for ((_, batch), counts) in batches.iter_mut().zip(counts.chunks_mut(batch_len)) {
                batch.push(Job { gaps, counts });
            }
        }
        batches.into_par_iter().try_for_each(|(first, mut batch)| {
            go_on().then(|| {
                match unit {
                    Some(unit) => unit.count(inputs, first, &mut batch),
                    None => count_one_by_one(inputs, first, &mut batch),
                }
                monitor.record(batch.iter().map(|job| job.counts.len()).sum());
            })
        })
    })?;
    Some(counts)
}

fn count_one_by_one(inputs: &Inputs, first_trial: usize, jobs: &mut [Job<'_>]) {
    let mut keys = vec![0; inputs.input_len()];
    for job in jobs {
        for (trial, counts) in (first_trial..).zip(&mut *job.counts) {
            inputs.fill(trial, &mut keys);
            *counts = count(&mut keys, job.gaps.iter().copied());
        }
    }
}
