//! Any summary of each column, by a closure that gets the column's values in order.

use alloc::vec::Vec;

use super::key::Key;
use crate::columns::view::Frames;
use crate::cpu::Isa;

/// Calls `summary` on the values of each column, from the left, and returns what it gives.
///
/// `summary` gets the values in ascending order, and without the NaNs. So it gets an empty slice
/// for a column that holds only NaNs.
///
/// The `frames` are rows, as for [`column_medians`](crate::column_medians). They are only read, so
/// a `summary` that panics leaves them as they were.
///
/// # Panics
///
/// Panics if the rows differ in length.
///
/// # Examples
///
/// ```
/// let frames = [[9.0, f32::NAN, f32::NAN], [1.0, 8.0, f32::NAN], [5.0, 3.0, f32::NAN]];
/// let range = |sorted: &[f32]| Some(sorted.last()? - sorted.first()?);
/// let ranges = shell_simd::map_sorted_columns(&frames, range);
/// assert_eq!(ranges, [Some(8.0), Some(5.0), None]);
/// ```
///
/// A sigma-clipped mean drops the values that lie more than two standard deviations from the
/// median, and repeats that until no value is dropped:
///
/// ```
/// fn clipped_mean(mut sorted: &[f64]) -> f64 {
///     while !sorted.is_empty() {
///         let count = sorted.len() as f64;
///         let mean = sorted.iter().sum::<f64>() / count;
///         let variance = sorted.iter().map(|x| (x - mean).powi(2)).sum::<f64>() / count;
///         let reach = 2.0 * variance.sqrt();
///         let median = sorted[(sorted.len() - 1) / 2].midpoint(sorted[sorted.len() / 2]);
///         let start = sorted.partition_point(|&x| x < median - reach);
///         let end = sorted.partition_point(|&x| x <= median + reach);
///         if end - start == sorted.len() {
///             return mean;
///         }
///         sorted = &sorted[start..end];
///     }
///     f64::NAN
/// }
///
/// let frames = [10.0, 11.0, 9.0, 10.0, 10.0, 250.0, 5000.0].map(|value| [value, f64::NAN]);
/// let means = shell_simd::map_sorted_columns(&frames, clipped_mean);
/// assert!(means[0] == 10.0 && means[1].is_nan());
/// ```
#[track_caller]
pub fn map_sorted_columns<'a, T: Key, R: AsRef<[T]> + ?Sized + 'a, U>(
    frames: impl IntoIterator<Item = &'a R>,
    mut summary: impl FnMut(&[T]) -> U,
) -> Vec<U> {
    let frames = Frames::new(frames);
    let mut results = Vec::with_capacity(frames.view().width());
    T::sorted_columns(Isa::best(), frames.view(), &mut |sorted| results.push(summary(sorted)));
    results
}
