//! Means and their errors, as `compare` and `search` print them.

use serde_json::{Value, json};
use shell_lab::{Estimate, Sample};

/// The note under a table with a column "±".
pub(super) const STANDARD_ERROR: &str = "±: the standard error of the mean to its left.";

/// The standard error is `null` where one random trial leaves it unknown.
pub(super) fn estimate_json(estimate: Estimate) -> Value {
    json!({ "mean": estimate.mean, "stderr": estimate.stderr })
}

/// The comparisons and the shifts, as four cells.
pub(super) fn sample_cells(sample: &Sample) -> impl Iterator<Item = String> {
    [sample.comparisons(), sample.shifts()].into_iter().flat_map(estimate_cells)
}

/// A mean and its standard error, as two cells.
pub(super) fn estimate_cells(estimate: Estimate) -> [String; 2] {
    let stderr =
        if estimate.stderr.is_nan() { "?".to_owned() } else { format!("{:.2}", estimate.stderr) };
    [format!("{:.2}", estimate.mean), stderr]
}
