//! The functions along an axis of an `ndarray`.
//!
//! The values along the axis form a column here. `ndarray` calls that a lane, but in this crate a
//! lane is one element of a vector.

use alloc::vec::Vec;

use ndarray::{Array, ArrayRef, Axis, Dimension, RemoveAxis};

use super::key::Key;
use super::quantiles::Quantiles;
use crate::columns::read::results::collect_row;
use crate::columns::view::{Grouping, Planes};
use crate::cpu::Isa;
use crate::passes::Threads;

/// Sorts `array` along `axis`, in the order of [`sort`](crate::sort).
///
/// For floats, that order differs from NumPy's in two ways. First, −0.0 comes before 0.0, which
/// NumPy takes for equal. Second, a NaN with a minus sign comes first, and not last. On x86,
/// `0.0 / 0.0` makes such a NaN. So do not take medians from the result, but call [`median_axis`].
///
/// It takes an array or a view of any dimension, order and strides, and touches no element outside
/// it. It needs as much stack as [`sort_columns`](crate::sort_columns). For a view with holes, it
/// may allocate 64 bytes for each index along the axis.
///
/// # Panics
///
/// Panics if the array has no such axis.
///
/// # Examples
///
/// ```
/// use ndarray::{Axis, array};
///
/// let mut table = array![[9_u8, 2], [1, 255], [5, 3]];
/// shell_simd::sort_axis(&mut table, Axis(0));
/// assert_eq!(table, array![[1, 2], [5, 3], [9, 255]]);
/// ```
#[track_caller]
pub fn sort_axis<T: Key, D: Dimension>(array: &mut ArrayRef<T, D>, axis: Axis) {
    for plane in Planes::of_mut(array, axis).into_views() {
        T::sort_columns(Isa::best(), plane, &mut [], Threads::One);
    }
}

/// Returns the [`median`](crate::median) along `axis`, as an array without that axis.
///
/// It takes an array or a view of any dimension, order and strides. If the array is in standard
/// layout, so is the result. For some shapes, that takes a second copy of the result for a moment.
///
/// # Panics
///
/// Panics if the array has no such axis.
///
/// # Examples
///
/// ```
/// use ndarray::{Axis, array};
///
/// let stack = array![[[9.0, 2.0]], [[1.0, f64::NAN]], [[5.0, 3.0]]];
/// assert_eq!(shell_simd::median_axis(&stack, Axis(0)), array![[5.0, 2.5]]);
/// ```
#[must_use]
#[track_caller]
pub fn median_axis<T: Key, D: RemoveAxis>(
    array: &ArrayRef<T, D>,
    axis: Axis,
) -> Array<T::Quantile, D::Smaller> {
    let (planes, order) = Planes::of(array, axis);
    let medians = collect_row(order.column_count(), |mut results| {
        for plane in planes.into_views() {
            T::column_medians(Isa::best(), plane, &mut results);
        }
    });
    order.into_array::<_, D>(medians, 1, Grouping::ColumnByColumn).remove_axis(axis)
}

/// Calls `summary` on the values along `axis`, and returns what it gives as an array without that
/// axis.
///
/// As in [`map_sorted_columns`](crate::map_sorted_columns), `summary` gets the values in ascending
/// order and without the NaNs, so its slice may be empty. The calls come in no particular order.
/// The array and the result are as for [`median_axis`].
///
/// # Panics
///
/// Panics if the array has no such axis.
///
/// # Examples
///
/// ```
/// use ndarray::{Axis, array};
///
/// // The sum of each row's best two marks.
/// let marks = array![[7, 10, 8, 2], [5, 5, 9, 6]];
/// let best_two = |sorted: &[i32]| sorted.iter().rev().take(2).sum::<i32>();
/// let sums = shell_simd::map_sorted_axis(&marks, Axis(1), best_two);
/// assert_eq!(sums, array![18, 15]);
/// ```
#[track_caller]
pub fn map_sorted_axis<T: Key, D: RemoveAxis, U>(
    array: &ArrayRef<T, D>,
    axis: Axis,
    mut summary: impl FnMut(&[T]) -> U,
) -> Array<U, D::Smaller> {
    let (planes, order) = Planes::of(array, axis);
    let mut results = Vec::with_capacity(order.column_count());
    for plane in planes.into_views() {
        T::sorted_columns(Isa::best(), plane, &mut |sorted| results.push(summary(sorted)));
    }
    order.into_array::<U, D>(results, 1, Grouping::ColumnByColumn).remove_axis(axis)
}

impl Quantiles {
    /// Returns the quantiles along `axis`. In the result, that axis has one index for each level.
    ///
    /// The array and the layout of the result are as for [`median_axis`].
    ///
    /// # Panics
    ///
    /// Panics if the array has no such axis.
    ///
    /// # Examples
    ///
    /// ```
    /// use ndarray::{Axis, array};
    ///
    /// let runs = array![[3, 1, 2], [10, 50, 20]];
    /// let ends = shell_simd::Quantiles::new(&[0.0, 1.0]).along(&runs, Axis(1));
    /// assert_eq!(ends, array![[1.0, 3.0], [10.0, 50.0]]);
    /// ```
    #[must_use]
    #[track_caller]
    pub fn along<T: Key, D: Dimension>(
        &self,
        array: &ArrayRef<T, D>,
        axis: Axis,
    ) -> Array<T::Quantile, D> {
        let (planes, order) = Planes::of(array, axis);
        let level_count = self.levels.len();
        let width = order.column_count();
        let quantiles = collect_row(level_count.strict_mul(width), |mut results| {
            let rows = (0..level_count).map(|_| results.split_off(width)).collect();
            self.fill(planes.into_views(), array.len_of(axis), width, rows);
        });
        order.into_array(quantiles, level_count, Grouping::RowByRow)
    }
}
