//! Getting each column as a slice, for the work that takes the columns one by one.

use alloc::vec;

use crate::columns::view::{View, ViewMut};
use crate::cpu::{CACHE_LINE, Plain, keys_per_line};

/// How much is copied at a time, if the columns are short. It fits the first-level cache.
const BATCH_BYTES: usize = 16 << 10;

/// Visits the columns from the left, several at a time. In each view that `visit` gets, a row is a
/// column of `keys`, and is dense. The columns are copied only if they are not dense already.
///
/// `keys` must have at least one row.
pub(crate) fn for_each_batch<T: Plain>(keys: View<'_, T>, mut visit: impl FnMut(View<'_, T>)) {
    let height = keys.height();
    // Neighbouring columns share their cache lines, so a batch is at least one line wide.
    let batch_width = keys_per_line::<T>().max(BATCH_BYTES / size_of::<T>() / height);
    if keys.has_dense_columns() {
        for band in keys.bands(batch_width) {
            visit(band.transposed());
        }
        return;
    }
    let stride = uncrowded_stride::<T>(height);
    let mut buffer = vec![T::default(); batch_width.min(keys.width()) * stride];
    for band in keys.bands(batch_width) {
        let rows = ViewMut::new(&mut buffer[..band.width() * stride], stride);
        let (mut copies, _padding) = rows.split_at(height);
        copies.reborrow().transposed().copy_from(&band);
        visit(copies.as_view());
    }
}

/// How far apart the copies of columns start.
///
/// Copying one row writes to every copy. If long copies lay a power of two apart, or nearly so, all
/// those writes would compete for one place in the cache. An odd number of cache lines spreads them
/// over all places.
fn uncrowded_stride<T>(height: usize) -> usize {
    /// Shorter copies fit the first-level cache together, however they lie.
    const MIN_PADDED_BYTES: usize = 4 * CACHE_LINE;

    if height * size_of::<T>() < MIN_PADDED_BYTES {
        return height;
    }
    let lines = height.div_ceil(keys_per_line::<T>());
    let odd_lines = lines | 1;
    odd_lines * keys_per_line::<T>()
}

/// Visits each column as a slice, from the left.
pub(super) fn for_each_column<T: Plain>(keys: View<'_, T>, mut visit: impl FnMut(&[T])) {
    if keys.height() == 0 {
        for _ in 0..keys.width() {
            visit(&[]);
        }
        return;
    }
    for_each_batch(keys, |columns| {
        (0..columns.height()).for_each(|column| visit(columns.row(column)));
    });
}
