//! Counting many trials at once. Row `i` is a vector with element `i` of each trial, so one
//! textbook insertion on rows is an insertion in every trial.

mod pass;
#[cfg(test)]
mod tests;

use std::env;
use std::sync::LazyLock;

use fearless_simd::Level;
use fearless_simd::prelude::*;
use shell_core::observe::Counts;
use shell_gaps::theory::running_gaps;

pub(crate) use self::pass::MAX_LANES;
use self::pass::{Key, Row, Totals};
use crate::inputs::Inputs;

/// The states that a thread keeps for later sequences that start with the same gaps, the input
/// included.
const MAX_SAVED_STATES: usize = 4;

/// Whether lanes beat the scalar pass. The limit on the length bounds a thread's memory.
pub(crate) fn pay(inputs: &Inputs, trials: usize) -> bool {
    inputs.is_shaped() && trials >= 3 && inputs.input_len() <= 250_000
}

/// One sequence, and where its counts on consecutive trials go.
pub(crate) struct Job<'a> {
    pub(crate) gaps: &'a [usize],
    pub(crate) counts: &'a mut [Counts],
}

/// A vector unit that this CPU has.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Unit {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    Avx512(fearless_simd::x86::Avx512),
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    Avx2(fearless_simd::x86::Avx2),
    #[cfg(target_arch = "aarch64")]
    Neon(fearless_simd::aarch64::Neon),
}

impl Unit {
    /// The fastest, or the one that `SHELL_LAB_BACKEND` names, which is how the benchmark times
    /// each.
    pub(crate) fn best() -> Option<Self> {
        static BEST: LazyLock<Option<Unit>> = LazyLock::new(|| {
            let wanted = env::var("SHELL_LAB_BACKEND").ok();
            let found = Unit::available().find(|unit| wanted.as_ref().is_none_or(|n| n == unit.0));
            found.map(|unit| unit.1)
        });
        *BEST
    }

    /// Fastest first, with their names.
    fn available() -> impl Iterator<Item = (&'static str, Self)> {
        let units: [Option<_>; _] = [
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Level::new().as_avx512().map(|simd| ("avx512", Self::Avx512(simd))),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Level::new().as_avx2().map(|simd| ("avx2", Self::Avx2(simd))),
            #[cfg(target_arch = "aarch64")]
            Level::new().as_neon().map(|simd| ("neon", Self::Neon(simd))),
        ];
        units.into_iter().flatten()
    }

    /// Fills in the counts of `jobs`, which are for the same trials, from `first_trial` on.
    pub(crate) fn count(self, inputs: &Inputs, first_trial: usize, jobs: &mut [Job<'_>]) {
        match self {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx512(simd) => count(simd, inputs, first_trial, jobs),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx2(simd) => count(simd, inputs, first_trial, jobs),
            #[cfg(target_arch = "aarch64")]
            Self::Neon(simd) => count(simd, inputs, first_trial, jobs),
        }
    }
}

fn count<S: Simd>(simd: S, inputs: &Inputs, first_trial: usize, jobs: &mut [Job<'_>]) {
    if u16::try_from(inputs.input_len()).is_ok() {
        count_as::<S, i16>(simd, inputs, first_trial, jobs);
    } else {
        count_as::<S, i32>(simd, inputs, first_trial, jobs);
    }
}

/// A vector of trials after some passes.
struct State<S: Simd, K: Key> {
    rows: Vec<Row<S, K>>,
    passes: usize,
    totals: Totals,
}

impl<S: Simd, K: Key> State<S, K> {
    fn new() -> Self {
        Self { rows: Vec::new(), passes: 0, totals: Totals::default() }
    }

    fn copy_from(&mut self, other: &Self) {
        self.rows.clone_from(&other.rows);
        self.passes = other.passes;
        self.totals = other.totals;
    }
}

fn count_as<S: Simd, K: Key>(simd: S, inputs: &Inputs, first_trial: usize, jobs: &mut [Job<'_>]) {
    let len = inputs.input_len();
    let lanes = Row::<S, K>::LEN;
    let schedules: Vec<Vec<usize>> =
        jobs.iter().map(|job| running_gaps(job.gaps.iter().copied(), len).collect()).collect();
    let shared_with_next: Vec<usize> = (schedules.array_windows())
        .map(|[ours, next]| ours.iter().zip(next).take_while(|(a, b)| a == b).count())
        .chain([0])
        .collect();

    let mut keys = vec![0; len];
    let mut state = State::<S, K>::new();
    let mut saved: [State<S, K>; MAX_SAVED_STATES] = std::array::from_fn(|_| State::new());
    saved[0].rows = vec![Row::<S, K>::splat(simd, K::default()); len];
    let trials = jobs.first().map_or(0, |job| job.counts.len());
    for start in (0..trials).step_by(lanes) {
        let end = trials.min(start + lanes);
        for (lane, trial) in (start..end).enumerate() {
            inputs.fill(first_trial + trial, &mut keys);
            for (row, &key) in saved[0].rows.iter_mut().zip(&keys) {
                row.as_mut_slice()[lane] = K::from_rank(key);
            }
        }
        // `saved[..=top]` are states that this job passes through, the earliest first.
        let mut top = 0;
        for ((job, gaps), &shared) in jobs.iter_mut().zip(&schedules).zip(&shared_with_next) {
            state.copy_from(&saved[top]);
            for &gap in &gaps[state.passes..] {
                pass::h_sort::<S, K>(simd, &mut state.rows, gap, &mut state.totals);
                state.passes += 1;
                if state.passes == shared && top + 1 < MAX_SAVED_STATES {
                    top += 1;
                    saved[top].copy_from(&state);
                }
            }
            for (lane, counts) in job.counts[start..end].iter_mut().enumerate() {
                *counts = state.totals.of(lane);
            }
            while saved[top].passes > shared {
                top -= 1;
            }
        }
    }
}
