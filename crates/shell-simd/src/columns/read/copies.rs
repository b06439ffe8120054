//! Columns that may only be read: their values in order, band by band or one by one.

use alloc::{borrow::ToOwned, vec, vec::Vec};
use core::ops::{Range, RangeInclusive};

use fearless_simd::Simd;

use crate::columns::buffer::Buffer;
use crate::columns::view::{View, ViewMut};
use crate::cpu::{CACHE_LINE, Isa, Plain, dispatch};
use crate::numbers::number::Number;
use crate::numbers::sort::sort;
use crate::passes::{Flip, Integer, Threads};

/// A taller band would leave the second-level cache.
const TALLEST_BAND: usize = 8192;

/// A band whose columns start with their values, in order. Missing values come last.
pub(crate) struct Sorted<'a, K> {
    ranks: &'a [K],
    pitch: usize,
    pub(crate) width: usize,
    /// The fewest and the most values in a column.
    pub(crate) counts: RangeInclusive<usize>,
    /// The number of values in each column. Integers have none, since none is missing.
    each_count: &'a [K],
}

impl<K: Integer> Sorted<'_, K> {
    #[inline(always)]
    pub(crate) fn at(&self, row: usize, column: usize) -> K {
        self.ranks[row * self.pitch + column]
    }

    #[inline(always)]
    pub(crate) fn row(&self, row: usize) -> &[K] {
        &self.ranks[row * self.pitch..][..self.width]
    }

    #[inline(always)]
    pub(crate) fn count(&self, column: usize) -> usize {
        self.each_count.get(column).map_or(*self.counts.end(), |&count| count.into() as usize)
    }
}

/// The rows that must come out right, given [`Sorted::counts`].
type Wanted<'a> = &'a dyn Fn(&RangeInclusive<usize>) -> Range<usize>;

/// Visits the columns from the left for as long as bands suit them. Returns the others.
pub(crate) fn sorted_bands<'a, T: Number>(
    isa: Isa,
    keys: View<'a, T>,
    wanted: Wanted<'_>,
    visit: &mut dyn FnMut(&Sorted<'_, T::Ordered>),
) -> View<'a, T> {
    let (flip, values, ranks) = (
        T::FLIP,
        T::NOT_NAN.map(|range| [*range.start(), *range.end()]),
        keys.as_view().cast::<T::Ordered>(),
    );
    let done = dispatch!(isa, |simd| by_bands(simd, flip, values, ranks, wanted, visit), 0);
    let (_, others) = keys.split_at(done);
    others
}

#[inline(never)]
fn by_bands<S: Simd, K: Integer>(
    simd: S,
    flip: Flip<K>,
    values: Option<[K; 2]>,
    keys: View<'_, K>,
    wanted: Wanted<'_>,
    visit: &mut dyn FnMut(&Sorted<'_, K>),
) -> usize {
    if keys.height() > TALLEST_BAND
        || !crate::columns::buffer::suits(&keys, crate::passes::lanes::<S, K>())
    {
        return 0;
    }
    let (room, mut done) = (&mut Vec::new(), 0);
    let mut band = Buffer::new(simd, flip, &keys, |len| aligned(room, len));
    let mut each_count = vec![K::default(); values.map_or(0, |_| band.pitch)];
    for part in keys.aligned_bands(band.pitch) {
        let (width, mut counts) = (part.width(), part.height()..=part.height());
        band.gather(part);
        if let Some(values) = values {
            band.set_aside(values, &mut each_count);
            let widen = |(fewest, most): (K, K), &count: &K| (fewest.min(count), most.max(count));
            let (fewest, most) = simd.vectorize(
                #[inline(always)]
                || each_count[..width].iter().fold((K::MAX, K::MIN), widen),
            );
            counts = fewest.into() as usize..=most.into() as usize;
        }
        if band.sort(wanted(&counts)).is_err() {
            break;
        }
        let (ranks, pitch) = (&*band.ranks, band.pitch);
        visit(&Sorted { ranks, pitch, width, counts, each_count: &each_count });
        done += width;
    }
    done
}

/// `len` keys that start a cache line.
fn aligned<K: Integer>(room: &mut Vec<K>, len: usize) -> &mut [K] {
    room.resize(len + CACHE_LINE, K::default());
    let start = room.as_ptr().addr().wrapping_neg() % CACHE_LINE / size_of::<K>();
    &mut room[start..][..len]
}

/// Visits several columns at a time, as a slice that holds one after the other, and their number.
pub(crate) fn lines<T: Plain>(keys: View<'_, T>, mut visit: impl FnMut(&[T], usize)) {
    let (height, is_dense) = (keys.height(), keys.has_dense_columns());
    // Neighbouring columns share their cache lines.
    let count = CACHE_LINE.max((16 << 10) / height.max(1)) / size_of::<T>();
    let mut buffer =
        vec![T::default(); if is_dense { 0 } else { count.min(keys.width()) * height }];
    for part in keys.bands(count) {
        let width = part.width();
        if height == 0 {
            visit(&[], width);
        } else if is_dense {
            let lines = part.transposed().joined();
            (0..lines.height()).for_each(|line| visit(lines.row(line), lines.width() / height));
        } else {
            ViewMut::new(&mut buffer, height).transposed().copy_from(&part);
            visit(&buffer[..width * height], width);
        }
    }
}

/// Visits each column as a slice.
pub(crate) fn each_line<T: Plain>(keys: View<'_, T>, mut visit: impl FnMut(&[T])) {
    let height = keys.height();
    lines(keys, |all, count| (0..count).for_each(|line| visit(&all[line * height..][..height])));
}

/// Visits the values of each column, in order.
pub(crate) fn sorted_columns<T: Number>(isa: Isa, keys: View<T>, visit: &mut dyn FnMut(&[T])) {
    let mut column = Vec::with_capacity(keys.height());
    let others = sorted_bands(isa, keys, &|counts| 0..*counts.end(), &mut |band| {
        for x in 0..band.width {
            column.clear();
            column.extend((0..band.count(x)).map(|row| T::from_ordered(band.at(row, x))));
            visit(&column);
        }
    });
    each_line(others, |line| {
        line.clone_into(&mut column);
        sort(isa, &mut column, Threads::One);
        visit(&column[places_of_values(isa, line)]);
    });
}

/// Where the values of `v` that are not missing would lie, if it were sorted.
#[inline]
pub(super) fn places_of_values<T: Number>(isa: Isa, v: &[T]) -> Range<usize> {
    let Some((least, greatest)) = T::NOT_NAN.map(RangeInclusive::into_inner) else {
        return 0..v.len();
    };
    // Counts as wide as the keys fill the vectors best.
    let count = |(below, above): (T::Ordered, T::Ordered), key: &T| {
        (
            below.plus((key.to_ordered() < least).into()),
            above.plus((key.to_ordered() > greatest).into()),
        )
    };
    v.chunks(1 << 14).fold(0..v.len(), |places, chunk| {
        let (below, above) = isa.enable(
            #[inline(always)]
            || chunk.iter().fold(Default::default(), count),
        );
        places.start + below.into() as usize..places.end - above.into() as usize
    })
}
