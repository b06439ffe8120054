//! Reading the quantiles off sorted bands, or selecting them in columns that suit no band.

use alloc::borrow::ToOwned;
use alloc::vec::Vec;
use core::iter::zip;
use core::ops::{Range, RangeInclusive};

use super::interpolation::{Interpolation, Place, between};
use crate::columns::read::copies::{self, Sorted};
use crate::columns::view::View;
use crate::cpu::Isa;
use crate::numbers::number::Number;
use crate::numbers::select::nth::nth;
use crate::numbers::sort::sort;
use crate::passes::{Integer, Threads};

/// For more levels than this, one sort is faster than a selection for each.
const MOST_SELECTED: usize = 3;

/// The quantiles that are asked for.
#[derive(Clone, Copy)]
pub(crate) struct Levels<'a>(pub(crate) &'a [f64], pub(crate) Interpolation);

impl Levels<'_> {
    #[inline]
    fn places(self, count: usize) -> impl Iterator<Item = Place> {
        self.0.iter().map(move |&level| self.1.place(level, count))
    }

    /// The rows that hold their neighbours, in columns with these `counts` of values.
    fn rows(self, counts: &RangeInclusive<usize>) -> Range<usize> {
        let first = self.places(*counts.start()).map(|place| place.neighbours[0]).min();
        let last = self.places(*counts.end()).map(|place| place.neighbours[1]).max();
        first.unwrap_or(0)..last.map_or(0, |last| last + 1)
    }
}

/// Fills a row of `results` for each level, with a quantile for each column. `round` gives it its type.
pub(crate) fn quantiles<T: Number, Q>(
    isa: Isa,
    keys: View<'_, T>,
    levels: Levels<'_>,
    results: &mut [&mut [Q]],
    round: impl Fn(f64) -> Q + Copy,
) {
    let value = move |low: T::Ordered, high: T::Ordered, weight: f64| {
        round(between(T::from_ordered(low).to_f64(), T::from_ordered(high).to_f64(), weight))
    };
    let (mut done, mut neighbours) = (0, Neighbours::default());
    let others = copies::sorted_bands(isa, keys, &|counts| levels.rows(counts), &mut |band| {
        for (&level, results) in levels.0.iter().zip(&mut *results) {
            let (lows, highs, weights) = neighbours.of(band, |count| levels.1.place(level, count));
            let columns = zip(zip(&mut results[done..], weights), zip(lows, highs));
            isa.enable(
                #[inline(always)]
                || columns.for_each(|((result, &w), (&low, &high))| *result = value(low, high, w)),
            );
        }
        done += band.width;
    });
    let mut sorted = Vec::new();
    copies::each_line(others, |line| {
        let values = copies::places_of_values(isa, line);
        if levels.0.len() > MOST_SELECTED {
            line.clone_into(&mut sorted);
            sort(isa, &mut sorted, Threads::One);
        }
        for (place, results) in levels.places(values.len()).zip(&mut *results) {
            let indices = place.neighbours.map(|index| values.start + index);
            let [low, high] = match levels.0.len() {
                _ if values.is_empty() => {
                    results[done] = round(f64::NAN);
                    continue;
                }
                ..=MOST_SELECTED => nth(isa, line, indices),
                _ => indices.map(|index| sorted[index].to_ordered()),
            };
            results[done] = value(low, high, place.weight);
        }
        done += 1;
    });
}

/// One level's lower neighbours, higher neighbours and weights, as vector code can take them.
type Rows<'a, K> = (&'a [K], &'a [K], &'a [f64]);

/// Room for those, and for the level's place among each count of values.
#[derive(Default)]
struct Neighbours<K> {
    places: Vec<Place>,
    lows: Vec<K>,
    highs: Vec<K>,
    weights: Vec<f64>,
}

impl<K: Integer> Neighbours<K> {
    /// A column without values gives its first rank, which is that of a NaN.
    fn of<'a>(&'a mut self, band: &'a Sorted<K>, place: impl Fn(usize) -> Place) -> Rows<'a, K> {
        let Self { places, lows, highs, weights } = self;
        places.clear();
        places.extend(band.counts.clone().map(place));
        if let [Place { neighbours: [low, high], weight }] = places[..] {
            weights.clear();
            weights.resize(band.width, weight);
            return (band.row(low), band.row(high), weights);
        }
        lows.resize(band.width, K::default());
        highs.resize(band.width, K::default());
        weights.resize(band.width, 0.0);
        let columns = zip(zip(&mut *lows, &mut *highs), &mut *weights);
        for (x, ((low, high), weight)) in columns.enumerate() {
            let place = places[band.count(x) - band.counts.start()];
            let [a, b] = place.neighbours;
            (*low, *high, *weight) = (band.at(a, x), band.at(b, x), place.weight);
        }
        (lows, highs, weights)
    }
}
