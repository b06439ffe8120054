//! The indices that would sort an `ndarray` along an axis.

use alloc::vec::Vec;

use ndarray::{Array, ArrayRef, Axis, Dimension};

use super::key::Key;
use crate::by_key::reading::Reader;
use crate::by_key::short;
use crate::columns::read::copies;
use crate::columns::view::{Grouping, Planes, View};
use crate::cpu::Isa;

/// Returns the indices that would sort `array` along `axis`, in an array of the same shape.
///
/// The values along the axis form a column, and each column gets its own
/// [`argsort`](crate::argsort). Among equal keys, the earliest comes first. Zeros and NaNs are
/// ordered as in [`sort_axis`](crate::sort_axis).
///
/// It takes an array or a view of any dimension, order and strides. The result need not be in
/// standard layout, because rearranging it would take longer than the sort. Call
/// `as_standard_layout` if you need that.
///
/// # Panics
///
/// If the array has no such axis.
///
/// # Examples
///
/// ```
/// use ndarray::{Axis, array};
///
/// let scores = array![[0.7, 0.1, 0.7], [0.3, 0.2, 0.1]];
/// assert_eq!(shell_simd::argsort_axis(&scores, Axis(1)), array![[1, 0, 2], [2, 1, 0]]);
/// ```
#[must_use]
#[track_caller]
pub fn argsort_axis<T: Key, D: Dimension>(array: &ArrayRef<T, D>, axis: Axis) -> Array<usize, D> {
    let (planes, plane_order) = Planes::of(array, axis);
    let isa = Isa::best();
    let height = array.len_of(axis);
    let mut indices = Vec::with_capacity(array.len());
    let mut words = Vec::new();

    // Each row of `batch` is one column of the array.
    let mut argsort_batch = |batch: View<'_, T>| {
        if height <= short::MAX_LIST_LEN {
            let columns_per_call = short::MAX_BATCH_LEN / height;
            for part in batch.transposed().bands(columns_per_call) {
                let part = part.transposed().joined();
                words.clear();
                for row in 0..part.height() {
                    words.extend(part.row(row).iter().map(|key| key.word()));
                }
                short::argsort_lists(isa, &words, height, height, &mut indices);
            }
        } else {
            for row in 0..batch.height() {
                let words = batch.row(row).iter().map(|key| key.word()).collect();
                let plan = Reader::indices(isa).words(words);
                indices.extend(plan.into_indices(height));
            }
        }
    };
    if !array.is_empty() {
        for plane in planes.into_views() {
            copies::for_each_batch(plane, &mut argsort_batch);
        }
    }
    plane_order.in_any_layout().into_array(indices, height, Grouping::ColumnByColumn)
}
