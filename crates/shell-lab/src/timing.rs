//! Wall-clock time of the textbook passes.

use std::hint::black_box;
use std::time::Instant;

use crate::inputs::Inputs;
use crate::stats::{Estimate, Tally};

/// One timing of a fixed input would say nothing about the noise.
const MIN_RUNS: usize = 5;

/// The seconds that `shell_core::sort_with_gaps` takes for one of `inputs`, on this thread.
///
/// Unlike a count, it differs from run to run. A short fixed input is learnt by the branch
/// predictor, and so looks faster than it is.
#[must_use]
pub fn time(gaps: &[usize], inputs: &Inputs) -> Estimate {
    let mut keys = vec![0; inputs.input_len()];
    let mut run = |trial: usize| {
        inputs.fill(trial % inputs.trials(), &mut keys);
        let started = Instant::now();
        shell_core::sort_with_gaps(black_box(&mut keys), gaps.iter().copied());
        started.elapsed().as_secs_f64()
    };
    // This one pays for the page faults.
    run(0);
    let mut tally = Tally::default();
    tally.extend((1..=inputs.trials().max(MIN_RUNS)).map(run));
    tally.estimate()
}
