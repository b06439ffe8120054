//! The quantiles of one column that lies in a slice.

use alloc::borrow::ToOwned;
use alloc::vec::Vec;
use core::ops::Range;

use super::interpolation::{Levels, Place};
use super::value::{Float, Value, between};
use crate::cpu::{Isa, Scratch};
use crate::numbers::number::Number;
use crate::numbers::select::limits::MIN_LEN_FOR_SAMPLE;
use crate::numbers::select::nth::nth;
use crate::numbers::sort::sort;
use crate::passes::{Integer, Threads, tiny};

/// For more levels than this, one sort is faster than a selection for each level.
const MAX_SELECTED_LEVELS: usize = 3;

enum SliceMethod {
    /// Too few keys to take a sample from: sort a copy on the stack.
    SortWithoutHeap,
    /// Few levels: select the neighbours of each, which copies only a part of the column.
    Select,
    /// Many levels: sort a copy on the heap.
    SortOnHeap,
}

impl SliceMethod {
    #[inline]
    fn choose(len: usize, levels: Levels<'_>) -> Self {
        if len < MIN_LEN_FOR_SAMPLE {
            Self::SortWithoutHeap
        } else if levels.levels.len() <= MAX_SELECTED_LEVELS {
            Self::Select
        } else {
            Self::SortOnHeap
        }
    }
}

/// The median of `column`. A handful of values takes less time than finding the instruction set and
/// the place of a level, so it has a way of its own.
#[inline]
pub(crate) fn median<T: Value>(column: &[T]) -> T::Float {
    if column.len() > tiny::MAX_LEN {
        let mut median = T::Float::NAN;
        quantiles(Isa::best(), column, Levels::MEDIAN, &mut |found| median = found);
        return median;
    }
    let mut values = [T::Ordered::ZERO; tiny::MAX_LEN];
    let mut count = 0;
    for &key in column {
        // A NaN is overwritten by the next key, which takes no branch.
        values[count] = key.to_ordered();
        count += usize::from(!key.is_nan());
    }
    if count == 0 {
        return T::Float::NAN;
    }
    tiny::sort(&mut values[..count]);
    T::mean(T::from_ordered(values[(count - 1) / 2]), T::from_ordered(values[count / 2]))
}

/// Calls `found` with the quantile of each level, in the order of `levels`.
#[inline(never)]
pub(crate) fn quantiles<T: Value>(
    isa: Isa,
    column: &[T],
    levels: Levels<'_>,
    found: &mut dyn FnMut(T::Float),
) {
    let mut scratch = Scratch::<{ MIN_LEN_FOR_SAMPLE * size_of::<u64>() }>::new();
    let mut heap = Vec::new();
    let copy = match SliceMethod::choose(column.len(), levels) {
        SliceMethod::SortWithoutHeap => {
            let copy = scratch.zeros(column.len());
            copy.copy_from_slice(column);
            copy
        }
        SliceMethod::SortOnHeap => {
            column.clone_into(&mut heap);
            &mut heap[..]
        }
        SliceMethod::Select => {
            select(isa, column, levels, found);
            return;
        }
    };
    let values = sorted_values(isa, copy);
    for Place { lower, higher, weight } in levels.places(values.len()) {
        let has_values = !values.is_empty();
        found(if has_values {
            between(values[lower], values[higher], weight)
        } else {
            T::Float::NAN
        });
    }
}

/// Sorts `keys`, and returns those that are not NaN.
#[inline]
pub(super) fn sorted_values<T: Number>(isa: Isa, keys: &mut [T]) -> &[T] {
    sort(isa, keys, Threads::One);
    // Negative NaNs come first, and positive ones last.
    let start = keys.iter().take_while(|key| key.is_nan()).count();
    let trailing = keys[start..].iter().rev().take_while(|key| key.is_nan()).count();
    &keys[start..keys.len() - trailing]
}

#[inline(never)]
fn select<T: Value>(isa: Isa, column: &[T], levels: Levels<'_>, found: &mut dyn FnMut(T::Float)) {
    let values = places_of_values(isa, column);
    for Place { lower, higher, weight } in levels.places(values.len()) {
        if values.is_empty() {
            found(T::Float::NAN);
        } else {
            let places = [values.start + lower, values.start + higher];
            let [low, high] = nth(isa, column, places).map(T::from_ordered);
            found(between(low, high, weight));
        }
    }
}

/// Where the keys that are not NaN would lie, if `column` were sorted.
fn places_of_values<T: Number>(isa: Isa, column: &[T]) -> Range<usize> {
    /// The counters are as wide as the keys, since that fills the vectors best. No chunk can
    /// overflow them.
    const CHUNK_LEN: usize = 1 << 14;

    let mut places = 0..column.len();
    let Some(not_nan) = T::NOT_NAN else { return places };
    let (least, greatest) = not_nan.into_inner();
    for chunk in column.chunks(CHUNK_LEN) {
        let (below, above) = isa.enable(
            #[inline(always)]
            || {
                let mut below = T::Ordered::ZERO;
                let mut above = T::Ordered::ZERO;
                for key in chunk {
                    below = below.plus(u64::from(key.to_ordered() < least));
                    above = above.plus(u64::from(key.to_ordered() > greatest));
                }
                (below, above)
            },
        );
        places.start += below.as_u64() as usize;
        places.end -= above.as_u64() as usize;
    }
    places
}
