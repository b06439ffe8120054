//! The sentences below a table or a picture.

use itertools::Itertools;

use crate::options::Options;
use crate::trace::Trace;

/// Sentences on the direction of the sort and on the skipped gaps. They give away no answer.
pub(crate) fn on_setup(trace: &Trace, options: Options) -> Vec<String> {
    let mut notes = Vec::new();
    if trace.is_descending {
        let inversions =
            if options.hides_counts { "" } else { ", so an inversion has the smaller value first" };
        notes.push(format!("The sort runs from greatest to least{inversions}."));
    }
    if !trace.skipped.is_empty() {
        let gaps = trace.skipped.iter().join(", ");
        let len = trace.values.len();
        notes.push(format!("Skipped {gaps}: no two of {len} values lie that far apart."));
    }
    notes
}

/// The notes on the setup, and sentences on where the trace stopped and on equal values.
pub(crate) fn all(trace: &Trace, options: Options) -> Vec<String> {
    let mut notes = on_setup(trace, options);
    if let Some(all) = &trace.all_gaps {
        let state = if trace.inversions_left() == 0 { "sorted" } else { "not sorted yet" };
        let done = trace.passes.len();
        notes.push(format!("After pass {done} of {}, the array is {state}.", all.len()));
    }
    if trace.has_letters {
        notes.push(match trace.swapped_tie() {
            Some(pair) => {
                let [first, second] = pair.map(|element| &trace.values[element]);
                format!("Equal values changed their order: {first} is before {second}.")
            }
            None if trace.ranks.iter().all_unique() => "No two values are equal.".to_owned(),
            None => "Equal values kept their order.".to_owned(),
        });
    }
    notes
}
