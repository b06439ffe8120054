//! An `ndarray` as matrices.
//!
//! The values along the chosen axis form a column, and each choice of indices on the other axes
//! gives one such column. A view has only one stride from column to column, so an array may need
//! several views. Each is called a plane.
//!
//! For example, take an array of shape (100, 25, 4) in standard layout. Along axis 0, the other two
//! axes continue each other in memory, so there is one plane of 100 columns, each 100 values tall.
//! Along axis 1 they do not, so there are four planes of 100 columns, each 25 values tall.

use alloc::vec::Vec;
use core::cmp::Reverse;
use core::marker::PhantomData;

use ndarray::{Array, ArrayD, ArrayRef, Axis, Dimension};

use super::rectangle::{MUTABLE, MemoryLayout, Rectangle, SHARED};
use crate::cpu::Plain;

/// A plane with fewer keys is not worth the setting up that each plane costs.
const MIN_KEYS_IN_PLANE: usize = 256;

/// How many steps there are in one direction, and how many keys each step passes.
#[derive(Clone, Copy)]
struct Extent {
    len: usize,
    stride: isize,
}

pub(crate) struct Planes<'a, K, const IS_MUTABLE: bool> {
    first_key: *mut K,
    down: Extent,
    across: Extent,
    /// The directions from plane to plane. The last one changes fastest.
    outer: Vec<Extent>,
    borrow: PhantomData<&'a [K]>,
}

// SAFETY: it stands for references to keys, and `Plain` keys are both `Send` and `Sync`.
unsafe impl<K: Plain, const IS_MUTABLE: bool> Send for Planes<'_, K, IS_MUTABLE> {}

impl<'a, K: Plain> Planes<'a, K, MUTABLE> {
    #[track_caller]
    pub(crate) fn of_mut<D: Dimension>(array: &'a mut ArrayRef<K, D>, axis: Axis) -> Self {
        // SAFETY: the array is borrowed mutably, so no two of its elements share a place.
        let (planes, _) =
            unsafe { Self::new(array.as_mut_ptr(), array.shape(), array.strides(), axis) };
        planes
    }
}

impl<'a, K: Plain> Planes<'a, K, SHARED> {
    #[track_caller]
    pub(crate) fn of<D: Dimension>(array: &'a ArrayRef<K, D>, axis: Axis) -> (Self, ColumnOrder) {
        // SAFETY: the array is borrowed, and these planes only read.
        let (planes, order) =
            unsafe { Self::new(array.as_ptr().cast_mut(), array.shape(), array.strides(), axis) };
        (planes, ColumnOrder { wants_standard_layout: array.is_standard_layout(), ..order })
    }
}

impl<'a, K: Plain, const IS_MUTABLE: bool> Planes<'a, K, IS_MUTABLE> {
    /// Cuts an array into planes. Panics if it has no such axis.
    ///
    /// # Safety
    ///
    /// The first three arguments must describe an array that is borrowed for `'a`. If `IS_MUTABLE`,
    /// that borrow must be exclusive, and no two elements may share a place.
    #[track_caller]
    unsafe fn new(
        first_key: *mut K,
        shape: &[usize],
        strides: &[isize],
        axis: Axis,
    ) -> (Self, ColumnOrder) {
        let axis = axis.index();
        let dimensions = shape.len();
        assert!(
            axis < dimensions,
            "there is no axis {axis} in an array of {dimensions} dimensions"
        );
        let down = Extent { len: shape[axis], stride: strides[axis] };

        // Walking through memory in order is fastest, so the axis with the shortest stride comes
        // last. An axis that never leaves its place says nothing about memory, and comes first.
        let mut other_axes: Vec<usize> = (0..dimensions).filter(|&other| other != axis).collect();
        shell_core::sort_by_key(&mut other_axes, |&other| {
            let moves = shape[other] > 1 && strides[other] != 0;
            (moves, Reverse(strides[other].unsigned_abs()), other)
        });

        // Axes that continue each other in memory count as one direction.
        let continues = |&outer: &usize, &inner: &usize| {
            strides[inner].checked_mul(shape[inner].cast_signed()) == Some(strides[outer])
        };
        let merged = |axes: &[usize]| Extent {
            len: axes.iter().map(|&axis| shape[axis]).product(),
            stride: strides[axes[axes.len() - 1]],
        };
        let mut directions: Vec<&[usize]> = other_axes.chunk_by(continues).collect();

        // The last direction runs across each plane. If that makes tiny planes, the longest
        // direction does instead.
        if directions.last().is_some_and(|last| merged(last).len * down.len < MIN_KEYS_IN_PLANE) {
            shell_core::sort_by_key(&mut directions, |axes| merged(axes).len);
        }

        let axes = directions.concat().into_iter().map(|axis| AxisLen { axis, len: shape[axis] });
        let order = ColumnOrder { axis, other_axes: axes.collect(), wants_standard_layout: false };
        let mut outer: Vec<Extent> = directions.into_iter().map(merged).collect();
        let across = outer.pop().unwrap_or(Extent { len: 1, stride: 1 });
        (Self { first_key, down, across, outer, borrow: PhantomData }, order)
    }

    pub(crate) fn into_views(self) -> impl Iterator<Item = Rectangle<'a, K, IS_MUTABLE>> + Send {
        let plane_count = self.outer.iter().map(|extent| extent.len).product();
        (0..plane_count).map(move |number| {
            // SAFETY: the array is borrowed, as `new` demands. Each number comes only once, and
            // gives other indices on the outer axes, and so another part of the array.
            unsafe {
                Rectangle::from_raw(self.layout_of_plane(number), self.down.len, self.across.len)
            }
        })
    }

    /// The digits of `number` are the indices in the outer directions.
    fn layout_of_plane(&self, mut number: usize) -> MemoryLayout<'a> {
        let mut offset = 0;
        for extent in self.outer.iter().rev() {
            offset += (number % extent.len).cast_signed() * extent.stride;
            number /= extent.len;
        }
        let first = self.first_key.wrapping_offset(offset).cast();
        MemoryLayout::Strided { first, down: self.down.stride, across: self.across.stride }
    }
}

#[derive(Clone, Copy)]
struct AxisLen {
    axis: usize,
    len: usize,
}

/// The order in which the planes hold the columns. It turns a plain list of results back into an
/// array.
pub(crate) struct ColumnOrder {
    axis: usize,
    /// From column to column, the index on the last of these axes changes fastest.
    other_axes: Vec<AxisLen>,
    /// An array in standard layout gets results in standard layout, as it does from the methods of
    /// `ndarray`.
    wants_standard_layout: bool,
}

/// How a plain list holds several results for each column.
pub(crate) enum Grouping {
    /// All results of the first column, then all of the second column, and so on.
    ColumnByColumn,
    /// The first result of every column, then the second result of every column, and so on.
    RowByRow,
}

impl ColumnOrder {
    pub(crate) fn column_count(&self) -> usize {
        self.other_axes.iter().map(|other| other.len).product()
    }

    /// Makes [`ColumnOrder::into_array`] keep the results where they lie.
    pub(crate) fn in_any_layout(self) -> Self {
        Self { wants_standard_layout: false, ..self }
    }

    /// The array in which each column is replaced by its `results_per_column` results.
    pub(crate) fn into_array<U, D: Dimension>(
        self,
        results: Vec<U>,
        results_per_column: usize,
        grouping: Grouping,
    ) -> Array<U, D> {
        let result_axis = AxisLen { axis: self.axis, len: results_per_column };
        let mut listed_axes = self.other_axes;
        match grouping {
            Grouping::ColumnByColumn => listed_axes.push(result_axis),
            Grouping::RowByRow => listed_axes.insert(0, result_axis),
        }
        let listed_shape: Vec<usize> = listed_axes.iter().map(|listed| listed.len).collect();
        let mut permutation: Vec<usize> = (0..listed_axes.len()).collect();
        shell_core::sort_by_key(&mut permutation, |&place| listed_axes[place].axis);
        let array: Array<U, D> = ArrayD::from_shape_vec(listed_shape, results)
            .and_then(|array| array.permuted_axes(permutation).into_dimensionality())
            .expect("each column has its results, and each axis is listed");
        if self.wants_standard_layout && !array.is_standard_layout() {
            into_standard_layout(array)
        } else {
            array
        }
    }
}

/// The method of `ndarray` for this would clone the elements, and a closure's results need not be
/// `Clone`.
fn into_standard_layout<U, D: Dimension>(array: Array<U, D>) -> Array<U, D> {
    let shape = array.raw_dim();
    Array::from_shape_vec(shape, array.into_iter().collect()).expect("the shape has not changed")
}
