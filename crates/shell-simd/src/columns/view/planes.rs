//! An `ndarray` cut into planes: matrices whose columns are its lanes along one axis.

use alloc::vec::Vec;
use core::cmp::Reverse;

use ndarray::{Array, ArrayD, ArrayRef, Axis, Dimension};

use super::rectangle::{Extent, Origin, View};
use crate::cpu::Plain;

/// Smaller planes are not worth a call each.
const FEWEST_IN_PLANE: usize = 256;

pub(crate) struct Planes<'a, K, const WRITES: bool> {
    first: View<'a, K, WRITES>,
    /// Where the other planes lie, slowest direction first.
    outer: Vec<Extent>,
}

/// The order in which the planes hold the lanes: the other axes with their lengths, slowest first.
pub(crate) struct LaneOrder(Vec<(usize, usize)>);

/// How a list holds lanes of some length along an axis: every lane's first result first, or lane after lane.
pub(crate) enum Lanes {
    Interleaved(Axis, usize),
    Whole(Axis, usize),
}

impl<'a, K: Plain> Planes<'a, K, true> {
    #[track_caller]
    pub(crate) fn of_mut<D: Dimension>(array: &'a mut ArrayRef<K, D>, axis: Axis) -> Self {
        // SAFETY: the array is borrowed mutably, so no two of its elements share a place.
        unsafe { Self::new(array.as_mut_ptr(), array.shape(), array.strides(), axis).0 }
    }
}

impl<'a, K: Plain> Planes<'a, K, false> {
    #[track_caller]
    pub(crate) fn of<D: Dimension>(array: &'a ArrayRef<K, D>, axis: Axis) -> (Self, LaneOrder) {
        // SAFETY: the array is borrowed, and a `Source` only reads.
        unsafe { Self::new(array.as_ptr().cast_mut(), array.shape(), array.strides(), axis) }
    }
}

impl<'a, K: Plain, const WRITES: bool> Planes<'a, K, WRITES> {
    /// # Safety
    ///
    /// The first three arguments describe an array that is borrowed as the views need it.
    #[track_caller]
    unsafe fn new(
        first: *mut K,
        shape: &[usize],
        strides: &[isize],
        Axis(axis): Axis,
    ) -> (Self, LaneOrder) {
        let count = shape.len();
        assert!(axis < count, "there is no axis {axis} in an array of {count} dimensions");
        let extent = |axis: usize| Extent { len: shape[axis], stride: strides[axis] };
        let mut others: Vec<usize> = (0..count).filter(|&other| other != axis).collect();
        shell_core::sort_by_key(&mut others, |&other| {
            (shape[other] > 1 && strides[other] != 0, Reverse(strides[other].unsigned_abs()), other)
        });
        // Axes that continue each other in memory count as one.
        let continues = |&outer: &usize, &inner: &usize| {
            strides[inner].checked_mul(shape[inner].cast_signed()) == Some(strides[outer])
        };
        let merged = |axes: &[usize]| Extent {
            len: axes.iter().map(|&axis| shape[axis]).product(),
            stride: strides[axes[axes.len() - 1]],
        };
        let mut groups: Vec<&[usize]> = others.chunk_by(continues).collect();
        if groups.last().is_some_and(|last| merged(last).len * shape[axis] < FEWEST_IN_PLANE) {
            shell_core::sort_by_key(&mut groups, |group| merged(group).len);
        }
        let order = groups.concat().into_iter().map(|axis| (axis, shape[axis])).collect();
        let mut outer: Vec<Extent> = groups.into_iter().map(merged).collect();
        let across = outer.pop().unwrap_or(Extent { len: 1, stride: 1 });
        // SAFETY: these are elements of the array, or else an outer axis is empty, and no plane is handed out.
        let first = unsafe { View::from_raw(Origin::Key(first.cast()), extent(axis), across) };
        (Self { first, outer }, LaneOrder(order))
    }

    pub(crate) fn into_iter(self) -> impl Iterator<Item = View<'a, K, WRITES>> + Send {
        (0..self.outer.iter().map(|extent| extent.len).product()).map(move |mut number: usize| {
            let mut offset = 0;
            for extent in self.outer.iter().rev() {
                offset += (number % extent.len).cast_signed() * extent.stride;
                number /= extent.len;
            }
            // SAFETY: each number gives other indices on the outer axes, and so another part of the array.
            unsafe { self.first.moved(offset) }
        })
    }
}

impl LaneOrder {
    pub(crate) fn lane_count(&self) -> usize {
        self.0.iter().map(|&(_, len)| len).product()
    }

    /// The array of `results`, which follow this order.
    pub(crate) fn array<U, D: Dimension>(mut self, results: Vec<U>, lanes: Lanes) -> Array<U, D> {
        match lanes {
            Lanes::Interleaved(Axis(axis), len) => self.0.insert(0, (axis, len)),
            Lanes::Whole(Axis(axis), len) => self.0.push((axis, len)),
        }
        let shape: Vec<usize> = self.0.iter().map(|&(_, len)| len).collect();
        let mut places: Vec<usize> = (0..shape.len()).collect();
        shell_core::sort_by_key(&mut places, |&place| self.0[place].0);
        ArrayD::from_shape_vec(shape, results)
            .and_then(|array| array.permuted_axes(places).into_dimensionality())
            .expect("each lane has its results, and each axis is listed")
    }
}
