//! Sorting along an axis of an `ndarray`. The array is cut into planes, each a matrix with that axis down it.

use alloc::vec::Vec;
use core::cmp::Reverse;

use ndarray::{ArrayRef, ArrayViewMut2, ArrayViewMutD, Axis, Dimension, Ix2};

use super::key::Key;
use super::matrix::columns::TALLEST_BUFFERED;
use super::matrix::view::View;
use crate::cpu::Isa;
use crate::passes::Threads;

/// Smaller planes are not worth a call each.
const FEWEST_IN_PLANE: usize = 256;

/// How much is copied at a time, unless that is less than [`FEWEST_COPIED`] lanes.
const COPIED_BYTES: usize = 128 << 10;

/// Neighbouring lanes share their cache lines, and this many fill a vector.
const FEWEST_COPIED: usize = 16;

/// Sorts every lane of `array` along `axis`, as NumPy's `sort(axis=…)` does, in the order of
/// [`sort`](crate::sort).
///
/// It takes an array or a view of any dimension, order and strides, and touches no element outside it. If
/// the elements lie side by side along some axis, it usually works in place, as
/// [`sort_columns`](crate::sort_columns) or [`sort_rows`](crate::sort_rows). Otherwise it copies them through a
/// buffer of 128 KiB, or of 16 lanes if that is more.
///
/// # Panics
///
/// If the array has no such axis.
///
/// ```
/// use ndarray::{Axis, array};
///
/// let mut frames = array![[[9_u8, 2]], [[1, 255]], [[5, 3]]];
/// shell_simd::sort_axis(&mut frames, Axis(0));
/// assert_eq!(frames.index_axis(Axis(0), 1), array![[5, 3]]); // The median of each pixel.
/// ```
#[track_caller]
#[expect(clippy::doc_markdown, reason = "NumPy is a name")]
pub fn sort_axis<T: Key, D: Dimension>(array: &mut ArrayRef<T, D>, axis: Axis) {
    let (index, count) = (axis.index(), array.ndim());
    assert!(index < count, "there is no axis {index} in an array of {count} dimensions");
    if !array.is_empty() && array.len_of(axis) > 1 {
        for_each_plane(arranged(array.view_mut().into_dyn(), axis), &mut Vec::new());
    }
}

/// The same lanes, with `axis` last but one. The last axis is the best one to take along with it.
fn arranged<T>(mut array: ArrayViewMutD<'_, T>, axis: Axis) -> ArrayViewMutD<'_, T> {
    array.insert_axis_inplace(Axis(array.ndim()));
    let mut others: Vec<Axis> =
        (0..array.ndim()).map(Axis).filter(|&other| other != axis).collect();
    for &other in &others {
        // The order of the lanes does not matter.
        if array.stride_of(other) < 0 {
            array.invert_axis(other);
        }
    }
    shell_core::sort_by_key(&mut others, |&other| {
        (array.len_of(other) > 1, Reverse(array.stride_of(other)))
    });
    let mut inner = others.len() - 1;
    for outer in (0..inner).rev() {
        if array.len_of(others[outer]) > 1 && !array.merge_axes(others[outer], others[inner]) {
            inner = outer;
        }
    }
    let last = others.len() - 1;
    if array.len_of(others[last]) * array.len_of(axis) < FEWEST_IN_PLANE {
        let longest = (0..=last).max_by_key(|&at| array.len_of(others[at])).unwrap_or(last);
        others.swap(longest, last);
    }
    others.insert(last, axis);
    array.permuted_axes(others.into_iter().map(Axis::index).collect::<Vec<_>>())
}

fn for_each_plane<T: Key>(mut array: ArrayViewMutD<'_, T>, buffer: &mut Vec<T>) {
    match array.view_mut().into_dimensionality::<Ix2>() {
        Ok(plane) => sort_plane(plane, buffer),
        Err(_) => array.outer_iter_mut().for_each(|part| for_each_plane(part, buffer)),
    }
}

/// Sorts each column.
fn sort_plane<T: Key>(mut plane: ArrayViewMut2<'_, T>, buffer: &mut Vec<T>) {
    let (isa, (height, width), stride) = (Isa::best(), plane.dim(), plane.strides()[0]);
    if stride.abs() == 1 {
        if stride < 0 {
            plane.invert_axis(Axis(0));
        }
        View::of_array(plane.view_mut().reversed_axes())
            .into_iter()
            .for_each(|rows| T::sort_rows(isa, rows));
        if stride < 0 {
            plane
                .columns_mut()
                .into_iter()
                .filter_map(|lane| lane.into_slice())
                .for_each(<[T]>::reverse);
        }
    } else if (plane.is_standard_layout()
        || width * size_of::<T>() >= 32 && height <= TALLEST_BUFFERED)
        && let Some(view) = View::of_array(plane.view_mut())
    {
        T::sort_columns(isa, view, &mut [], Threads::One);
    } else {
        let band = (COPIED_BYTES / size_of::<T>() / height).max(FEWEST_COPIED);
        plane.axis_chunks_iter_mut(Axis(1), band).for_each(|band| sort_copy(isa, band, buffer));
    }
}

/// Sorts the columns of a dense copy, which is made in the order that reads the fewest cache lines.
fn sort_copy<T: Key>(isa: Isa, band: ArrayViewMut2<'_, T>, buffer: &mut Vec<T>) {
    let by_rows = band.ncols() >= FEWEST_COPIED && band.strides()[0].abs() > band.strides()[1];
    let mut band = if by_rows { band } else { band.reversed_axes() };
    buffer.resize(band.len(), band[(0, 0)]);
    let width = band.ncols();
    for (row, copy) in band.rows().into_iter().zip(buffer.chunks_mut(width)) {
        ndarray::aview_mut1(copy).assign(&row);
    }
    match by_rows {
        true => T::sort_columns(isa, View::new(buffer, width), &mut [], Threads::One),
        false => T::sort_rows(isa, View::new(buffer, width)),
    }
    for (mut row, copy) in band.rows_mut().into_iter().zip(buffer.chunks(width)) {
        row.assign(&ndarray::aview1(copy));
    }
}
