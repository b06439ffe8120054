//! Sorted copies of the columns, one band at a time, with the NaNs set aside.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::{Range, RangeInclusive};

use fearless_simd::prelude::*;

use crate::columns::buffer::{self, Buffer};
use crate::columns::view::View;
use crate::cpu::{Isa, aligned_zeros, dispatch};
use crate::numbers::number::Number;
use crate::passes::{Flip, Integer, Row, lanes};

/// A band of ordered bits. Each column starts with its values, in order, and ends with its NaNs.
///
/// If only some [`WantedRows`] were asked for, only those rows are sure to follow this order.
pub(crate) struct SortedBand<'a, K> {
    rows: &'a [K],
    stride: usize,
    pub(super) width: usize,
    /// The fewest and the most values that a column has.
    pub(super) counts: RangeInclusive<usize>,
    /// How many values each column has. It is empty if the band is known to have no NaN.
    count_of_column: &'a [K],
}

impl<'a, K: Integer> SortedBand<'a, K> {
    pub(super) fn without_nans(rows: &'a [K], width: usize) -> Self {
        let height = rows.len() / width;
        Self { rows, stride: width, width, counts: height..=height, count_of_column: &[] }
    }

    #[inline(always)]
    pub(super) fn at(&self, row: usize, column: usize) -> K {
        self.rows[row * self.stride + column]
    }

    #[inline(always)]
    pub(super) fn row(&self, row: usize) -> &[K] {
        &self.rows[row * self.stride..][..self.width]
    }

    /// How many values `column` has.
    #[inline(always)]
    pub(super) fn count(&self, column: usize) -> usize {
        match self.count_of_column.get(column) {
            Some(count) => count.as_u64() as usize,
            None => *self.counts.end(),
        }
    }
}

/// Given [`SortedBand::counts`], it returns the rows that must hold what a full sort would put
/// there.
pub(super) type WantedRows<'a> = &'a dyn Fn(&RangeInclusive<usize>) -> Range<usize>;

/// Whether sorted bands are faster than taking the columns one by one, with vectors of `lanes`
/// keys.
pub(super) fn suits<T: Number>(keys: &View<'_, T>, lanes: usize) -> bool {
    /// The buffer for taller columns would leave the second-level cache.
    const MAX_HEIGHT: usize = 8192;

    keys.height() <= MAX_HEIGHT && buffer::suits(keys, lanes)
}

/// Visits the bands of `keys` from the left. The CPU must have vectors.
///
/// If the keys of some band defeat the gaps, it stops there. It returns the columns that it has not
/// visited.
pub(super) fn for_each<'a, T: Number>(
    isa: Isa,
    keys: View<'a, T>,
    wanted: WantedRows<'_>,
    visit: &mut dyn FnMut(&SortedBand<'_, T::Ordered>),
) -> View<'a, T> {
    let bits = keys.as_view().cast::<T::Ordered>();
    let visited =
        dispatch!(isa, |simd| sort_and_visit(simd, T::FLIP, T::NOT_NAN, bits, wanted, visit));
    let (_, not_visited) = keys.split_at(visited);
    not_visited
}

/// Returns how many columns it has visited.
///
/// `sort/buffered.rs` has a similar loop, which writes each band back. That loop must not allocate,
/// so it cannot take columns as tall as this one can.
#[inline(never)]
fn sort_and_visit<S: Simd, K: Integer>(
    simd: S,
    flip: Flip<K>,
    not_nan: Option<RangeInclusive<K>>,
    keys: View<'_, K>,
    wanted: WantedRows<'_>,
    visit: &mut dyn FnMut(&SortedBand<'_, K>),
) -> usize {
    let height = keys.height();
    let mut heap = Vec::new();
    let mut buffer = Buffer::new(simd, flip, &keys, |len| aligned_zeros(&mut heap, len));
    let stride = buffer.width;
    let mut count_of_column = if not_nan.is_some() { vec![K::ZERO; stride] } else { Vec::new() };

    let mut visited = 0;
    for band in keys.aligned_bands(stride) {
        let width = band.width();
        buffer.gather(band);
        let counts = match &not_nan {
            Some(not_nan) => {
                set_nans_aside(
                    simd,
                    &mut buffer.rows[..height * stride],
                    not_nan,
                    &mut count_of_column,
                );
                range_of_counts(simd, &count_of_column[..width])
            }
            None => height..=height,
        };
        let outcome = buffer.sort(wanted(&counts));
        if outcome.is_err() {
            break;
        }
        visit(&SortedBand {
            rows: buffer.rows,
            stride,
            width,
            counts,
            count_of_column: &count_of_column,
        });
        visited += width;
    }
    visited
}

/// Replaces each NaN by the greatest ordered bits, which sort last and still stand for a NaN.
/// Counts the other keys of each column in `counts`, which is as wide as a row.
#[inline(never)]
fn set_nans_aside<S: Simd, K: Integer>(
    simd: S,
    rows: &mut [K],
    not_nan: &RangeInclusive<K>,
    counts: &mut [K],
) {
    let lanes = lanes::<S, K>();
    let width = counts.len();
    let height = K::from_u64((rows.len() / width) as u64);
    let (least, greatest) = not_nan.clone().into_inner();
    simd.vectorize(
        #[inline(always)]
        move || {
            let zero = Row::<S, K>::splat(simd, K::ZERO);
            let minus_one = Row::<S, K>::splat(simd, K::MINUS_ONE);
            let last_of_all = Row::<S, K>::splat(simd, K::MAX);
            for (strip, counts) in counts.chunks_exact_mut(lanes).enumerate() {
                let mut count = Row::<S, K>::splat(simd, height);
                for row in rows.chunks_exact_mut(width) {
                    let place = &mut row[strip * lanes..][..lanes];
                    let keys = Row::<S, K>::from_slice(simd, place);
                    let is_nan = keys.simd_lt(least) | keys.simd_gt(greatest);
                    count += is_nan.select(minus_one, zero);
                    is_nan.select(last_of_all, keys).store_slice(place);
                }
                count.store_slice(counts);
            }
        },
    );
}

fn range_of_counts<S: Simd, K: Integer>(simd: S, counts: &[K]) -> RangeInclusive<usize> {
    simd.vectorize(
        #[inline(always)]
        || {
            let mut min_count = K::MAX;
            let mut max_count = K::MIN;
            for &count in counts {
                min_count = min_count.min(count);
                max_count = max_count.max(count);
            }
            min_count.as_u64() as usize..=max_count.as_u64() as usize
        },
    )
}
