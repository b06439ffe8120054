//! Sorting every column: which way suits which shape.

use fearless_simd::Simd;

use super::buffer::{self, Room};
use super::view::View;
use super::{narrow, pratt};
use crate::cpu::{CACHE_LINE, Isa, cast, dispatch};
use crate::numbers::number::Number;
use crate::numbers::sort::sort;
use crate::passes::{Flip, Integer, OverBudget, Threads, columns, lanes};

/// The tallest columns that fit the buffer. Taller ones are slow unless the matrix is one slice.
pub(crate) const TALLEST_BUFFERED: usize = buffer::BYTES / CACHE_LINE;

/// Up to here, setting up the buffer takes longer than the sort.
const FEW_KEYS: usize = 128;

/// Sorts each column of `keys`. The keys of `last_row` belong to the first columns.
pub(crate) fn sort_columns<T: Number>(
    isa: Isa,
    mut keys: View<'_, T>,
    last_row: &mut [T],
    threads: Threads,
) {
    let (width, height) = (keys.width(), keys.height());
    if height < 2 {
        // A single row is sorted.
    } else if width == 1
        && let Some(column) = keys.as_slice()
    {
        sort(isa, column, threads);
    } else if width < 8 && width * height <= FEW_KEYS {
        one_by_one(isa, keys.reborrow());
    } else if !dispatch!(isa, |simd| in_vectors(isa, simd, keys.reborrow(), threads).is_ok(), false)
    {
        isa.enable(
            #[inline(always)]
            || pratt::sort(T::FLIP, keys.reborrow().cast()),
        );
    }
    if !last_row.is_empty() {
        pratt::insert(T::FLIP, keys.cast(), cast(last_row));
    }
}

fn one_by_one<T: Number>(isa: Isa, mut keys: View<'_, T>) {
    let copy = &mut [keys.row(0)[0]; FEW_KEYS][..keys.height()];
    for column in 0..keys.width() {
        copy.iter_mut().enumerate().for_each(|(row, key)| *key = keys.row(row)[column]);
        sort(isa, copy, Threads::One);
        copy.iter().enumerate().for_each(|(row, key)| keys.row(row)[column] = *key);
    }
}

fn in_vectors<S: Simd, T: Number>(
    isa: Isa,
    simd: S,
    mut keys: View<'_, T>,
    threads: Threads,
) -> Result<(), OverBudget> {
    let (width, height, lanes) = (keys.width(), keys.height(), lanes::<S, T::Rank>());
    let is_narrow = match height {
        ..=16 => false,
        17..=TALLEST_BUFFERED => width <= lanes / 2,
        _ => width < lanes,
    };
    match keys.as_slice() {
        Some(v) if is_narrow => {
            narrow::into_columns::<S, T::Rank>(simd, cast(v), width);
            let outcome = threads.try_for_each(v.len(), v.chunks_mut(height), |column| {
                sort(isa, column, threads);
                Ok(())
            });
            narrow::into_rows::<S, T::Rank>(simd, cast(v), width);
            outcome
        }
        _ if height <= TALLEST_BUFFERED => {
            let share = width.div_ceil(threads.count(width * height)).next_multiple_of(lanes);
            threads.try_for_each(width * height, keys.cast().bands(share), |keys| {
                by_bands(simd, T::FLIP, keys)
            })
        }
        Some(v) => columns::sort(simd, T::FLIP, cast(v), width, threads),
        None => Err(OverBudget),
    }
}

/// Sorts as many columns at a time as fit the buffer.
#[inline(never)]
fn by_bands<S: Simd, K: Integer>(
    simd: S,
    flip: Flip<K>,
    keys: View<'_, K>,
) -> Result<(), OverBudget> {
    let (lanes, height) = (lanes::<S, K>(), keys.height());
    let rows = columns::room(height);
    // A band that fits the first-level cache is faster, unless its rows get too short.
    let bytes = ((16 << 10) / rows).clamp(512, 2048).min(buffer::BYTES / rows);
    let band = ((1 << bytes.ilog2()) / size_of::<K>()).min(keys.width().next_multiple_of(lanes));
    let mut room = Room::new();
    let buffer = room.zeros::<K>(rows * band);
    let cut = keys.first_cut();
    for mut band in keys.split_at(cut).into_iter().flat_map(|part| part.bands(band)) {
        let pitch = band.width().next_multiple_of(lanes);
        let buffer = &mut buffer[..rows * pitch];
        buffer::load(simd, flip, band.reborrow(), buffer, pitch);
        columns::sort_padded(simd, buffer, pitch, height)?;
        buffer::store(simd, flip, band, buffer, pitch);
    }
    Ok(())
}
