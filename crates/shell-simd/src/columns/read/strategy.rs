//! Which way of reading the columns suits which shape.

use alloc::borrow::ToOwned;
use alloc::vec::Vec;
use core::slice;

use super::interpolation::Levels;
use super::neighbours::{self, Neighbours};
use super::results::Results;
use super::value::Value;
use super::{copies, one_column, sorted_bands, stack};
use crate::columns::view::View;
use crate::cpu::Isa;
use crate::numbers::number::Number;

/// A method may stop before the last column. The next one in this list then takes the remaining
/// columns.
#[derive(Clone, Copy, Debug, PartialEq)]
enum QuantileMethod {
    /// Short columns with dense rows: run networks on the caller's rows. For quantiles other than
    /// the median, this stops at the first NaN.
    Stack,
    /// Most other shapes: sort a copy of each band, and read the wanted rows. This stops if the
    /// keys defeat the gaps, which means that a pass runs over its budget of work.
    SortedBands,
    /// Too narrow to fill a vector, very tall, or no vectors: take each column as a slice.
    OneByOne,
}

impl QuantileMethod {
    /// `suits_stack` differs between medians and other quantiles, which need more passes.
    fn choose<T: Number>(
        isa: Isa,
        keys: &View<'_, T>,
        suits_stack: fn(&View<'_, T>, usize) -> bool,
    ) -> Self {
        match isa.lanes::<T>() {
            Some(lanes) if suits_stack(keys, lanes) => Self::Stack,
            Some(lanes) if sorted_bands::suits(keys, lanes) => Self::SortedBands,
            _ => Self::OneByOne,
        }
    }
}

/// Adds the median of each column to `results`.
pub(crate) fn medians<T: Value>(isa: Isa, keys: View<'_, T>, results: &mut Results<'_, T::Float>) {
    let levels = Levels::MEDIAN;
    match QuantileMethod::choose(isa, &keys, stack::medians::suits) {
        QuantileMethod::Stack => stack::medians::find(isa, keys, results),
        QuantileMethod::SortedBands => {
            quantiles_by_bands(isa, keys, levels, slice::from_mut(results));
        }
        QuantileMethod::OneByOne => {
            quantiles_one_by_one(isa, keys, levels, slice::from_mut(results));
        }
    }
}

/// Adds each level's quantile of each column to that level's row of `results`.
pub(crate) fn quantiles<T: Value>(
    isa: Isa,
    keys: View<'_, T>,
    levels: Levels<'_>,
    results: &mut [Results<'_, T::Float>],
) {
    if levels.is_median() {
        medians(isa, keys, &mut results[0]);
        return;
    }
    match QuantileMethod::choose(isa, &keys, stack::sorted::suits) {
        QuantileMethod::Stack => {
            let mut neighbours = Neighbours::default();
            let left_over = stack::sorted::for_each(isa, keys, &mut |band| {
                neighbours.add_quantiles::<T>(isa, band, levels, results);
            });
            drop(neighbours);
            quantiles_by_bands(isa, left_over, levels, results);
        }
        QuantileMethod::SortedBands => quantiles_by_bands(isa, keys, levels, results),
        QuantileMethod::OneByOne => quantiles_one_by_one(isa, keys, levels, results),
    }
}

fn quantiles_by_bands<T: Value>(
    isa: Isa,
    keys: View<'_, T>,
    levels: Levels<'_>,
    results: &mut [Results<'_, T::Float>],
) {
    if keys.width() == 0 {
        return;
    }
    let mut neighbours = Neighbours::default();
    let wanted = &|counts: &_| neighbours::rows_of(levels, counts);
    let left_over = sorted_bands::for_each(isa, keys, wanted, &mut |band| {
        neighbours.add_quantiles::<T>(isa, band, levels, results);
    });
    quantiles_one_by_one(isa, left_over, levels, results);
}

fn quantiles_one_by_one<T: Value>(
    isa: Isa,
    keys: View<'_, T>,
    levels: Levels<'_>,
    results: &mut [Results<'_, T::Float>],
) {
    copies::for_each_column(keys, |column| {
        let mut level = 0;
        one_column::quantiles(isa, column, levels, &mut |quantile| {
            results[level].push(quantile);
            level += 1;
        });
    });
}

/// Visits each column from the left, with its values in order and without its NaNs.
pub(crate) fn sorted_columns<T: Number>(isa: Isa, keys: View<'_, T>, visit: &mut dyn FnMut(&[T])) {
    let mut values = Vec::with_capacity(keys.height());
    // Taking each column out of its band costs more than reading the caller's rows directly would
    // save.
    let never_a_stack = |_: &View<'_, T>, _| false;
    let left_over =
        if QuantileMethod::choose(isa, &keys, never_a_stack) == QuantileMethod::SortedBands {
            sorted_bands::for_each(isa, keys, &|counts| 0..*counts.end(), &mut |band| {
                for column in 0..band.width {
                    values.clear();
                    values.extend(
                        (0..band.count(column)).map(|row| T::from_ordered(band.at(row, column))),
                    );
                    visit(&values);
                }
            })
        } else {
            keys
        };
    copies::for_each_column(left_over, |column| {
        column.clone_into(&mut values);
        visit(one_column::sorted_values(isa, &mut values));
    });
}

#[cfg(test)]
mod tests {
    use super::super::results::collect_row;
    use super::*;
    use crate::columns::passes::insertion;

    /// With gap 1 alone, falling columns would take quadratic time.
    #[test]
    fn keys_that_defeat_the_gaps_are_taken_one_by_one() {
        let height = 2001;
        let width = 40;
        let falling: Vec<i32> = (0..height * width).rev().collect();
        let middle_row = falling.chunks(width as usize).nth(1000).unwrap();
        let keys = || View::new(&falling, width as usize);
        for isa in Isa::available().filter(|isa| isa.lanes::<i32>().is_some()) {
            insertion::with_only_gap_one(|| {
                assert_eq!(
                    QuantileMethod::choose(isa, &keys(), stack::medians::suits),
                    QuantileMethod::SortedBands
                );
                let left_over = sorted_bands::for_each(isa, keys(), &|_| 0..1, &mut |_| {});
                assert_eq!(left_over.width(), keys().width());

                let found =
                    collect_row(middle_row.len(), |mut results| medians(isa, keys(), &mut results));
                assert!(found.into_iter().eq(middle_row.iter().map(|&key| f64::from(key))));
            });
        }
    }
}
