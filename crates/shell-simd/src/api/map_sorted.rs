//! Any summary of each column, by a closure that gets the column's values in order.

use alloc::vec::Vec;

use super::key::Key;
use crate::columns::view::Frames;
use crate::cpu::Isa;

/// Calls `summary` on the values of each column, from the left, and returns what it gives.
///
/// `summary` gets the values in ascending order, and without the NaNs. So it gets an empty slice for a column that
/// holds only NaNs.
///
/// The `frames` are rows, as for [`column_medians`](crate::column_medians). They are only read, so a `summary` that
/// panics leaves them as they were.
///
/// # Panics
///
/// Panics if the rows differ in length.
///
/// # Examples
///
/// ```
/// let frames = [[9.0, f32::NAN, f32::NAN], [1.0, 8.0, f32::NAN], [5.0, 3.0, f32::NAN]];
/// let ranges = shell_simd::map_sorted_columns(&frames, |sorted| Some(sorted.last()? - sorted.first()?));
/// assert_eq!(ranges, [Some(8.0), Some(5.0), None]);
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
