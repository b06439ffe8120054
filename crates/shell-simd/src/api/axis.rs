//! The public functions on the lanes of an `ndarray`.

use ndarray::{Array, ArrayRef, Axis, Dimension, RemoveAxis};

use super::key::Key;
use super::quantiles::{Quantiles, map_sorted};
use crate::columns::view::{Grouping, Planes};
use crate::cpu::Isa;
use crate::passes::Threads;

/// Sorts every lane of `array` along `axis`, in the order of [`sort`](crate::sort).
///
/// That order differs from NumPy's for floats: a NaN whose sign bit is set comes first, not last, and x86 makes
/// such a NaN of `0.0 / 0.0`. So for medians call [`median_axis`], which skips every NaN.
///
/// It takes an array or a view of any dimension, order and strides, and touches no element outside it. It needs
/// the stack of [`sort_columns`](crate::sort_columns). If a view has holes, it may copy a few lanes at a time:
/// 64 bytes for each place along the axis.
///
/// # Panics
///
/// If the array has no such axis.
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

/// The [`median`](crate::median) of every lane along `axis`, as an array without that axis.
///
/// It takes an array or a view of any dimension, order and strides. As with `ndarray`'s own methods, the result
/// need not be in standard layout.
///
/// # Panics
///
/// If the array has no such axis.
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
    Quantiles::new(&[0.5]).along(array, axis).remove_axis(axis)
}

/// [`map_sorted_columns`](crate::map_sorted_columns) for the lanes along `axis`, which it visits in no particular
/// order. Array and result are as for [`median_axis`].
///
/// # Panics
///
/// If the array has no such axis.
///
/// ```
/// use ndarray::{Axis, array};
///
/// let marks = array![[7, 10, 8, 2], [5, 5, 9, 6]];
/// let trimmed_sums = shell_simd::map_sorted_axis(&marks, Axis(1), |sorted| sorted[1] + sorted[2]);
/// assert_eq!(trimmed_sums, array![15, 11]);
/// ```
#[track_caller]
pub fn map_sorted_axis<T: Key, D: RemoveAxis, U>(
    array: &ArrayRef<T, D>,
    axis: Axis,
    summary: impl FnMut(&[T]) -> U,
) -> Array<U, D::Smaller> {
    let (planes, order) = Planes::of(array, axis);
    let results = map_sorted(planes.into_views(), order.column_count(), summary);
    order.into_array::<U, D>(results, 1, Grouping::ColumnByColumn).remove_axis(axis)
}

impl Quantiles {
    /// The quantiles of every lane along `axis`, which then has a place for each level. Array and result are as
    /// for [`median_axis`].
    ///
    /// # Panics
    ///
    /// If the array has no such axis.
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
        let results =
            self.of_planes(planes.into_views(), [array.len_of(axis), order.column_count()]);
        order.into_array(results, self.levels.len(), Grouping::RowByRow)
    }
}
