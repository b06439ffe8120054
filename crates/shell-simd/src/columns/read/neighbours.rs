//! Reading the quantiles off a sorted band.
//!
//! A *level* says which quantile is wanted, such as 0.5 for the median. Its *neighbours* are the
//! two values of a sorted column between which that quantile lies.

use alloc::vec::Vec;
use core::iter::zip;
use core::ops::{Range, RangeInclusive};

use super::arithmetic;
use super::interpolation::{Levels, Place};
use super::results::Results;
use super::sorted_bands::SortedBand;
use super::value::Value;
use crate::cpu::Isa;
use crate::passes::Integer;

/// The rows that hold the neighbours of all `levels`, in columns with these `counts` of values.
pub(super) fn rows_of(levels: Levels<'_>, counts: &RangeInclusive<usize>) -> Range<usize> {
    let first = levels.places(*counts.start()).map(|place| place.lower).min();
    let last = levels.places(*counts.end()).map(|place| place.higher).max();
    match (first, last) {
        (Some(first), Some(last)) => first..last + 1,
        _ => 0..0,
    }
}

/// One level's neighbours in each column of a band, side by side, so that vectors can do the
/// arithmetic.
#[derive(Default)]
pub(super) struct Neighbours<K> {
    lows: Vec<K>,
    highs: Vec<K>,
    weights: Vec<f64>,
    /// The level's place for each count of values, from the band's fewest to its most.
    places: Vec<Place>,
}

impl<K: Integer> Neighbours<K> {
    /// Adds each level's quantile of each column of `band` to that level's row of `results`.
    ///
    /// A column without values needs no care. Its place is row 0, which holds a NaN, so its result
    /// is NaN.
    #[inline(never)]
    pub(super) fn add_quantiles<T: Value<Ordered = K>>(
        &mut self,
        isa: Isa,
        band: &SortedBand<'_, K>,
        levels: Levels<'_>,
        results: &mut [Results<'_, T::Float>],
    ) {
        let has_one_count = band.counts.start() == band.counts.end();
        for (&level, results) in zip(levels.levels, results) {
            let place_among = |count| levels.interpolation.place(level, count);
            if has_one_count {
                // The neighbours are whole rows of the band.
                let Place { lower, higher, weight } = place_among(*band.counts.start());
                let lows = band.row(lower);
                let highs = band.row(higher);
                if lower == higher {
                    arithmetic::add_values(isa, lows, T::from_ordered, results);
                } else if weight == 0.5 {
                    arithmetic::add_means(isa, lows, highs, T::from_ordered, results);
                } else {
                    arithmetic::add_between::<T>(isa, lows, highs, weight, results);
                }
            } else {
                self.pick(band, place_among);
                arithmetic::add_between_each::<T>(
                    isa,
                    &self.lows,
                    &self.highs,
                    &self.weights,
                    results,
                );
            }
        }
    }

    /// Fetches the neighbours column by column, since their rows depend on how many values the
    /// column has.
    fn pick(&mut self, band: &SortedBand<'_, K>, place_among: impl Fn(usize) -> Place) {
        let min_count = *band.counts.start();
        // With few frames, many columns share each count, and a table of places pays. But one
        // column of only NaN makes the range of counts as long as the band is tall.
        self.places.clear();
        if band.counts.end() - min_count < band.width {
            self.places.extend(band.counts.clone().map(&place_among));
        }

        self.lows.resize(band.width, K::ZERO);
        self.highs.resize(band.width, K::ZERO);
        self.weights.resize(band.width, 0.0);
        let columns = zip(zip(&mut self.lows, &mut self.highs), &mut self.weights);
        for (column, ((low, high), weight)) in columns.enumerate() {
            let count = band.count(column);
            let place =
                self.places.get(count - min_count).copied().unwrap_or_else(|| place_among(count));
            *low = band.at(place.lower, column);
            *high = band.at(place.higher, column);
            *weight = place.weight;
        }
    }
}
