//! Sorting every column in place: which way suits which shape.

use fearless_simd::Simd;

use super::{narrow, pratt};
use crate::columns::buffer::{Band, ROOM_BYTES, Room};
use crate::columns::passes::insertion;
use crate::columns::view::rectangle::View;
use crate::cpu::{CACHE_LINE, Isa, cast, dispatch};
use crate::numbers::number::Number;
use crate::numbers::sort::sort;
use crate::passes::{Flip, Integer, OverBudget, Threads, lanes};

/// The tallest columns whose band fits the stack.
const TALLEST_BAND: usize = ROOM_BYTES / CACHE_LINE;

/// Sorts each column of `keys`. The keys of `last_row` belong to the first columns.
pub(crate) fn sort_columns<T: Number>(
    isa: Isa,
    mut keys: View<'_, T>,
    last_row: &mut [T],
    threads: Threads,
) {
    if keys.height() < 2
        || dispatch!(isa, |simd| in_lanes(isa, simd, keys.reborrow(), threads), false)
    {
        // Sorted.
    } else if keys.has_dense_columns() {
        let mut lines = keys.reborrow().transposed();
        (0..lines.height()).for_each(|line| sort(isa, lines.rows_mut::<1>(line)[0], threads));
    } else if keys.is_flat() {
        isa.enable(
            #[inline(always)]
            || pratt::sort(T::FLIP, keys.reborrow().cast()),
        );
    } else {
        #[cfg(feature = "ndarray")]
        through_copies(isa, keys.reborrow());
    }
    if !last_row.is_empty() {
        pratt::insert(T::FLIP, keys.cast(), cast(last_row));
    }
}

/// Returns `false` if the shape suits no way here, or if the keys defeat the gaps.
fn in_lanes<S: Simd, T: Number>(isa: Isa, simd: S, mut keys: View<T>, threads: Threads) -> bool {
    let (width, height, lanes) = (keys.width(), keys.height(), lanes::<S, T::Ordered>());
    if Band::<S, T::Ordered>::suits(&keys.read().cast(), TALLEST_BAND) {
        let share = width.div_ceil(threads.count(width * height)).next_multiple_of(lanes);
        let sort = |keys| by_bands(simd, T::FLIP, keys);
        return threads.try_for_each(width * height, keys.cast().bands(share), sort).is_ok();
    }
    let Some(v) = keys.as_slice().filter(|_| width > 1) else { return false };
    if width >= lanes {
        return insertion::sort(simd, T::FLIP, cast(v), width, 0..height, threads).is_ok();
    }
    narrow::into_columns::<S, T::Ordered>(simd, cast(v), width);
    threads.for_each(v.len(), v.chunks_mut(height), |column| sort(isa, column, threads));
    narrow::into_rows::<S, T::Ordered>(simd, cast(v), width);
    true
}

#[inline(never)]
fn by_bands<S: Simd, K: Integer>(simd: S, flip: Flip<K>, keys: View<K>) -> Result<(), OverBudget> {
    let room = &mut Room::new();
    let mut band = Band::new(simd, flip, &keys.read(), |len| room.zeros(len));
    for part in keys.aligned_bands(band.pitch) {
        band.gather(part.read());
        band.sort(0..part.height())?;
        band.scatter(part);
    }
    Ok(())
}

/// For a view with holes, which only an `ndarray` has: sorts flat copies of a few columns.
#[cfg(feature = "ndarray")]
fn through_copies<T: Number>(isa: Isa, keys: View<'_, T>) {
    let mut buffer = alloc::vec::Vec::new();
    for mut part in keys.bands(CACHE_LINE / size_of::<T>()) {
        buffer.resize(part.width() * part.height(), T::default());
        let mut copy = View::new(&mut buffer, part.width());
        copy.assign(&part.read());
        sort_columns(isa, copy.reborrow(), &mut [], Threads::One);
        part.assign(&copy.read());
    }
}
