//! The median of one slice, and of each column.
//!
//! A call of [`column_medians`] goes through these files:
//!
//! 1. `columns/view/frames.rs` takes the address of each frame, and `cpu/isa.rs` finds the best
//!    instruction set.
//! 2. `compiled.rs` forwards the call for that type of number.
//! 3. `columns/read/strategy.rs` chooses a method by the matrix's shape. Up to 256 frames usually
//!    go to the folder `columns/read/stack`, as follows.
//! 4. There, `medians.rs` cuts the matrix into bands of neighbouring columns. It first assumes that
//!    a band has no NaN, and does the band again if a NaN turns up.
//! 5. `in_registers.rs` takes a band of up to 33 frames. `in_buffer.rs` takes taller bands, with
//!    the passes of `columns/passes/halving.rs`.
//! 6. Both use the files beside them. `group.rs` loads vectors from the frames, `balance.rs`
//!    replaces any NaNs, and `form.rs` usually converts the values to integers that sort in the
//!    same order.
//! 7. `passes/network.rs` sorts each column's even rows and odd rows separately. It calls the
//!    vector `min` and `max` of the crate `fearless_simd`.
//! 8. `columns/read/stack/middle.rs` finds the middle of those two halves, and
//!    `columns/read/arithmetic.rs` turns it into the median.
//!
//! Taller matrices, of up to 8,192 frames, usually go to `columns/read/sorted_bands.rs`. It copies
//! each band, and `columns/passes/insertion.rs` runs the passes of `passes/gap_pass.rs` on the
//! copy.

use alloc::vec::Vec;

use super::key::Key;
use crate::columns::read::results::collect_row;
use crate::columns::view::Frames;
use crate::cpu::Isa;

/// Returns the median of the values.
///
/// NaN counts as a missing value and is skipped. If every value is NaN, or there are no values, the
/// result is NaN.
///
/// The median of an even number of values is the exact mean of the middle two, rounded once. For
/// floats, it equals NumPy's `nanmedian` bit for bit, except in two cases: this mean never
/// overflows, and the median of −∞ and ∞ is 0.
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
/// Each of the `frames` is one row, such as all pixels of one picture. The rows may lie anywhere in
/// memory, so a `&Vec<Vec<T>>` will do, and so will `v.chunks(width)`. They are only read.
/// [`Quantiles`](crate::Quantiles) states the time and the memory, and can use several threads.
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
///
/// This function also gives a moving median. For a window of three values, take three frames that
/// start at indices 0, 1 and 2 of the data. Each column is then one window. This sorts every window
/// anew, so for a window of several hundred values it is faster to keep one window sorted.
///
/// ```
/// /// The result is empty if `values` is shorter than the window.
/// fn moving_median(values: &[f32], window: usize) -> Vec<f32> {
///     match values.len().checked_sub(window) {
///         Some(steps) => shell_simd::column_medians(values.windows(steps + 1)),
///         None => Vec::new(),
///     }
/// }
///
/// assert_eq!(moving_median(&[5.0, 1.0, 90.0, 3.0, 4.0, 2.0], 3), [5.0, 3.0, 4.0, 3.0]);
/// assert_eq!(moving_median(&[5.0, 1.0], 3), []);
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
