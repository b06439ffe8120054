//! Which way of sorting the columns suits which shape.

use super::{buffered, narrow, pratt};
use crate::columns::buffer;
use crate::columns::passes::insertion;
use crate::columns::view::{View, ViewMut};
use crate::cpu::{Isa, cast, dispatch};
use crate::numbers::number::Number;
use crate::numbers::sort::sort;
use crate::passes::{OverBudget, Threads};

#[derive(Clone, Copy, Debug, PartialEq)]
enum ColumnSort {
    /// Most shapes: copy a band of columns to a buffer, sort them there, and copy them back.
    Buffered,
    /// Too tall for the buffer: run the passes on the matrix itself.
    InPlace,
    /// Too narrow to fill a vector: transpose the matrix, sort each column as a slice, and
    /// transpose it back.
    Transposed,
    /// Each column is a slice already: give it to the sort of one slice.
    OneByOne,
    /// No vectors, or keys that defeat the usual gaps: exchange whole rows, with Pratt's gaps.
    Pratt,
    /// A view with holes, which only an `ndarray` can have: sort flat copies of a few columns.
    FlatCopies,
}

impl ColumnSort {
    fn choose<T: Number>(isa: Isa, keys: &View<'_, T>) -> Self {
        let Some(lanes) = isa.lanes::<T>() else { return Self::guaranteed(keys) };
        if keys.height() <= buffered::MAX_HEIGHT && buffer::suits(keys, lanes) {
            Self::Buffered
        } else if keys.is_flat() && keys.width() >= lanes {
            Self::InPlace
        } else if keys.is_flat() && keys.width() > 1 {
            Self::Transposed
        } else {
            Self::guaranteed(keys)
        }
    }

    /// Chooses among the methods that need no vectors and never give up.
    fn guaranteed<T: Number>(keys: &View<'_, T>) -> Self {
        if keys.has_dense_columns() {
            Self::OneByOne
        } else if keys.is_flat() {
            Self::Pratt
        } else {
            Self::FlatCopies
        }
    }

    /// Fails if the keys defeat the gaps. Each key is then still in its own column.
    fn run<T: Number>(
        self,
        isa: Isa,
        mut keys: ViewMut<'_, T>,
        threads: Threads,
    ) -> Result<(), OverBudget> {
        let width = keys.width();
        match self {
            Self::Buffered => return dispatch!(isa, |simd| buffered::sort(simd, keys, threads)),
            Self::InPlace => {
                let all_rows = 0..keys.height();
                let bits: &mut [T::Ordered] = cast(keys.as_flat_mut());
                return dispatch!(isa, |simd| insertion::sort(
                    simd,
                    T::FLIP,
                    bits,
                    width,
                    all_rows,
                    threads
                ));
            }
            Self::Transposed => {
                dispatch!(isa, |simd| narrow::sort(isa, simd, keys.as_flat_mut(), width, threads));
            }
            Self::OneByOne => {
                let mut columns = keys.transposed();
                for column in 0..width {
                    sort(isa, columns.row_mut(column), threads);
                }
            }
            Self::Pratt => isa.enable(
                #[inline(always)]
                || pratt::sort(T::FLIP, keys.cast()),
            ),
            Self::FlatCopies => sort_flat_copies(isa, keys),
        }
        Ok(())
    }
}

/// Sorts each column of `keys`. The keys of `short_row` form one more row, below the first columns.
pub(crate) fn sort_columns<T: Number>(
    isa: Isa,
    mut keys: ViewMut<'_, T>,
    short_row: &mut [T],
    threads: Threads,
) {
    if keys.height() >= 2 {
        let method = ColumnSort::choose(isa, &keys.as_view());
        let outcome = method.run(isa, keys.reborrow(), threads);
        if let Err(OverBudget) = outcome {
            let fallback = ColumnSort::guaranteed(&keys.as_view());
            let outcome = fallback.run(isa, keys.reborrow(), threads);
            debug_assert!(outcome.is_ok());
        }
    }
    if !short_row.is_empty() {
        pratt::insert_row(T::FLIP, keys.cast(), cast(short_row));
    }
}

#[cfg(feature = "ndarray")]
fn sort_flat_copies<T: Number>(isa: Isa, keys: ViewMut<'_, T>) {
    let mut buffer = alloc::vec::Vec::new();
    for mut band in keys.bands(crate::cpu::keys_per_line::<T>()) {
        buffer.resize(band.width() * band.height(), T::default());
        let mut copy = ViewMut::new(&mut buffer, band.width());
        copy.copy_from(&band.as_view());
        sort_columns(isa, copy.reborrow(), &mut [], Threads::One);
        band.copy_from(&copy.as_view());
    }
}

#[cfg(not(feature = "ndarray"))]
fn sort_flat_copies<T: Number>(_: Isa, _: ViewMut<'_, T>) {
    unreachable!("a view of a slice has no holes");
}

#[cfg(test)]
mod tests {
    extern crate std;

    use std::vec::Vec;

    use super::*;

    /// With gap 1 alone, falling columns would take quadratic time.
    #[test]
    fn keys_that_defeat_the_gaps_are_handed_over_to_pratts_gaps() {
        for isa in Isa::available().filter(|isa| isa.lanes::<i32>().is_some()) {
            for (height, expected) in [(1000, ColumnSort::Buffered), (3000, ColumnSort::InPlace)] {
                let width = 20;
                let len = (height * width) as i32;
                let falling: Vec<i32> = (0..len).rev().collect();
                let mut sorted = falling.clone();
                shell_core::h_sort(&mut sorted, width);

                insertion::with_only_gap_one(|| {
                    let mut v = falling.clone();
                    let keys = ViewMut::new(&mut v, width);
                    assert_eq!(ColumnSort::choose(isa, &keys.as_view()), expected);
                    assert_eq!(ColumnSort::guaranteed(&keys.as_view()), ColumnSort::Pratt);
                    assert!(expected.run(isa, keys, Threads::One).is_err());
                    assert!(v != sorted);

                    let mut v = falling.clone();
                    sort_columns(isa, ViewMut::new(&mut v, width), &mut [], Threads::One);
                    assert!(v == sorted);
                });
            }
        }
    }
}
