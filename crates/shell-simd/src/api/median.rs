//! The median of one slice, and of each column.

use alloc::vec::Vec;

use super::key::Key;
use crate::columns::read::results::collect_row;
use crate::columns::view::Frames;
use crate::cpu::Isa;

/// Returns the median of the values.
///
/// NaN counts as a missing value and is skipped. If every value is NaN, or there are no values, the result is NaN.
///
/// The median of an even number of values is the exact mean of the middle two, rounded once. For floats, it equals
/// NumPy's `nanmedian` bit for bit, except in two cases: this mean never overflows, and the median of −∞ and ∞ is 0.
///
/// The slice is only read. A long slice is partly copied, as [`nth`](crate::nth) describes.
///
/// # Examples
///
/// ```
/// assert_eq!(shell_simd::median(&[7_u8, 1, 4, 2]), 3.0);
/// assert_eq!(shell_simd::median(&[2.0, f64::NAN, 1.0, 9.0]), 2.0);
/// ```
#[inline]
#[must_use]
pub fn median<T: Key>(v: &[T]) -> T::Quantile {
    T::median(v)
}

/// Returns the [`median`] of each column.
///
/// Each of the `frames` is one row, such as all pixels of one picture. The rows may lie anywhere in memory, so a
/// `&Vec<Vec<T>>` will do, and so will `v.chunks(width)`. They are only read. [`Quantiles`](crate::Quantiles) states
/// the time and the memory, and can use several threads.
///
/// # Panics
///
/// Panics if the rows differ in length.
///
/// # Examples
///
/// ```
/// let frames = vec![vec![9_u16, 2], vec![1, 800], vec![5, 3]];
/// assert_eq!(shell_simd::column_medians(&frames), [5.0, 3.0]);
/// assert_eq!(shell_simd::column_medians([9, 2, 1, 8].chunks(2)), [5.0, 5.0]);
/// ```
#[must_use]
#[track_caller]
pub fn column_medians<'a, T: Key, R: AsRef<[T]> + ?Sized + 'a>(
    frames: impl IntoIterator<Item = &'a R>,
) -> Vec<T::Quantile> {
    let frames = Frames::new(frames);
    let keys = frames.view();
    collect_row(keys.width(), |mut results| T::column_medians(Isa::best(), keys, &mut results))
}
