//! The order of each lane of an `ndarray`.

use alloc::vec::Vec;

use ndarray::{Array, ArrayRef, Axis, Dimension};

use super::key::Key;
use crate::by_key::reading::Reader;
use crate::by_key::short;
use crate::columns::read::copies::lines;
use crate::columns::view::{Grouping, Planes};
use crate::cpu::Isa;

/// [`argsort`](crate::argsort) of every lane along `axis`: the indices that would sort it, and of equal keys the
/// earliest first. NaNs are ordered as by [`sort_axis`](crate::sort_axis). Array and result are as for
/// [`median_axis`](crate::median_axis).
///
/// # Panics
///
/// If the array has no such axis.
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
    let (planes, order) = Planes::of(array, axis);
    let (isa, len) = (Isa::best(), array.len_of(axis));
    let (mut orders, mut words) = (Vec::with_capacity(array.len()), Vec::new());
    let mut add = |lanes: &[T], _| {
        if len > short::LONGEST {
            for lane in lanes.chunks(len) {
                let words = lane.iter().map(|key| key.word()).collect();
                orders.extend(Reader::indices(isa).words(words).into_indices(len));
            }
            return;
        }
        for lanes in lanes.chunks(short::MOST_WORDS / len * len) {
            words.clear();
            words.extend(lanes.iter().map(|key| key.word()));
            short::add_orders(isa, &words, len, len, &mut orders);
        }
    };
    if !array.is_empty() {
        planes.into_views().for_each(|plane| lines(plane, &mut add));
    }
    order.into_array(orders, len, Grouping::ColumnByColumn)
}
