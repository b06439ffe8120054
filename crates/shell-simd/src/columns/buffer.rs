//! A buffer in which a band of neighbouring columns is sorted.
//!
//! The passes want rows that are whole vectors and lie close together. The caller's matrix may have
//! any shape. So a band is *gathered* into this buffer and sorted here. Then it is either
//! *scattered* back, or only read. The buffer holds ordered bits, so it serves every type of key.

use core::iter;
use core::ops::Range;

use fearless_simd::prelude::*;

use super::passes::{halving, insertion};
use super::view::{View, ViewMut};
use crate::cpu::{CACHE_LINE, Plain, keys_per_line};
use crate::passes::{Flip, Integer, OverBudget, Row, SLACK, Strided, Threads, lanes, transpose};

/// Whether a buffer sorts the columns of `keys` faster than taking them one by one, with vectors of
/// `lanes` keys.
pub(super) fn suits<K: Plain>(keys: &View<'_, K>, lanes: usize) -> bool {
    /// A dense column that is taller than this is sorted as fast by itself, which saves transposing
    /// it.
    const MAX_TRANSPOSED_HEIGHT: usize = 400;
    /// The sort of one slice holds up to this many vectors in registers.
    const VECTORS_IN_REGISTERS: usize = 16;
    /// From this height on, a column of 32-bit keys wastes too few of those vectors' lanes to lose
    /// against a buffer.
    const NEARLY_FILLS_REGISTERS: usize = 224;
    /// Up to this height, a column costs so little that even one column in a whole vector pays.
    const MAX_HEIGHT_FOR_ANY_WIDTH: usize = 16;

    let height = keys.height();
    if height == 0 {
        return false;
    }
    if keys.has_dense_columns() {
        let fills_registers = size_of::<K>() == size_of::<u32>()
            && (NEARLY_FILLS_REGISTERS..=VECTORS_IN_REGISTERS * lanes).contains(&height);
        height <= MAX_TRANSPOSED_HEIGHT && !fills_registers && keys.width() >= lanes
    } else {
        let min_width = if height <= MAX_HEIGHT_FOR_ANY_WIDTH { 1 } else { lanes / 2 + 1 };
        keys.width() >= min_width
    }
}

/// The bytes in each of the `row_count` rows of a buffer. It is a power of two, and so a whole
/// number of vectors.
fn row_bytes(row_count: usize) -> usize {
    /// A buffer of this size leaves half of a small first-level cache for the keys that are on
    /// their way in.
    const BEST_BYTES: usize = 16 << 10;
    /// Each row of a band costs a loop and a fetch from afar. Rows shorter than this lose more by
    /// that than they gain from the cache.
    const MIN_ROW_BYTES: usize = 2 * CACHE_LINE;
    /// Longer rows save nothing more.
    const MAX_ROW_BYTES: usize = 2048;
    /// More rows of `MIN_ROW_BYTES` bytes would exceed 64 KiB, so taller buffers are only one cache
    /// line wide.
    const MAX_WIDE_ROWS: usize = 512;

    if row_count > MAX_WIDE_ROWS {
        return CACHE_LINE;
    }
    let bytes = (BEST_BYTES / row_count).clamp(MIN_ROW_BYTES, MAX_ROW_BYTES);
    1 << bytes.ilog2()
}

pub(super) struct Buffer<'a, S, K> {
    simd: S,
    flip: Flip<K>,
    /// The keys in each column.
    height: usize,
    /// The keys in each row of the buffer. A band may be narrower, and then leaves the last columns
    /// unused.
    pub(super) width: usize,
    /// Row after row. There may be rows of padding below the `height` rows of keys.
    pub(super) rows: &'a mut [K],
    /// Dense columns pass through here, one after the other, to be transposed. For other views it
    /// is empty.
    dense_columns: &'a mut [K],
}

impl<'a, S: Simd, K: Integer> Buffer<'a, S, K> {
    /// A buffer for the bands of `keys`.
    ///
    /// `allocate` must return as many keys as it is asked for. They take under 66 KiB, or a cache
    /// line for each row if that is more.
    pub(super) fn new(
        simd: S,
        flip: Flip<K>,
        keys: &View<'_, K>,
        allocate: impl FnOnce(usize) -> &'a mut [K],
    ) -> Self {
        let height = keys.height();
        let padded_height = if height <= halving::max_height::<S, K>() {
            halving::padded_height(height)
        } else {
            height
        };
        let is_transposed = keys.has_dense_columns();
        let row_count = if is_transposed { padded_height + height } else { padded_height };
        let max_useful_width = keys.width().next_multiple_of(lanes::<S, K>());
        let width = max_useful_width.min(row_bytes(row_count) / size_of::<K>());
        let slack = if is_transposed { SLACK } else { 0 };
        let (rows, dense_columns) =
            allocate(row_count * width + slack).split_at_mut(padded_height * width);
        Self { simd, flip, height, width, rows, dense_columns }
    }

    /// Copies `band` into the first columns, as ordered bits. The unused columns may then hold
    /// anything.
    #[inline(never)]
    pub(super) fn gather(&mut self, band: View<'_, K>) {
        let Self { simd, flip, height, width, .. } = *self;
        if band.has_dense_columns() {
            let band_width = band.width();
            read_rows(simd, flip, band.transposed().joined(), self.dense_columns, height);
            let from = Strided { keys: &*self.dense_columns, stride: height };
            let to = Strided { keys: &mut *self.rows, stride: width };
            transpose(simd, from, to, band_width, height);
        } else if band.has_dense_rows() {
            read_rows(simd, flip, band, self.rows, width);
        } else {
            ViewMut::new(&mut self.rows[..height * width], width).copy_from(&band);
            flip.all(simd, self.rows);
        }
    }

    /// Sorts each column, unless the keys defeat the gaps. Only the `wanted` rows need to come out
    /// right.
    pub(super) fn sort(&mut self, wanted: Range<usize>) -> Result<(), OverBudget> {
        let Self { simd, height, width, .. } = *self;
        if height > halving::max_height::<S, K>() {
            return insertion::sort(simd, Flip::default(), self.rows, width, wanted, Threads::One);
        }
        self.rows[height * width..].fill(K::MAX);
        halving::sort(simd, self.rows, width);
        Ok(())
    }

    /// Copies the first columns back to `band`. This is the inverse of [`Buffer::gather`].
    #[inline(never)]
    pub(super) fn scatter(&mut self, mut band: ViewMut<'_, K>) {
        let Self { simd, flip, height, width, .. } = *self;
        if band.has_dense_columns() {
            let from = Strided { keys: &*self.rows, stride: width };
            let to = Strided { keys: &mut *self.dense_columns, stride: height };
            transpose(simd, from, to, height, band.width());
            write_rows(simd, flip, self.dense_columns, height, band.transposed().joined());
        } else if band.has_dense_rows() {
            write_rows(simd, flip, self.rows, width, band);
        } else {
            flip.all(simd, self.rows);
            band.copy_from(&View::new(&self.rows[..height * width], width));
        }
    }
}

/// Copies and flips the dense rows of `from`. Their copies start `stride` keys apart in `to`.
#[inline(never)]
fn read_rows<S: Simd, K: Integer>(
    simd: S,
    flip: Flip<K>,
    from: View<'_, K>,
    to: &mut [K],
    stride: usize,
) {
    simd.vectorize(
        #[inline(always)]
        move || {
            let width = from.width();
            for row in 0..from.height() {
                // The hardware does not foresee a walk down columns, so ask for this row of the
                // next band. The last key of each line's worth also reaches the band's last line if
                // the band is not aligned.
                for start in (width..2 * width).step_by(keys_per_line::<K>()) {
                    from.prefetch(row, start + keys_per_line::<K>() - 1);
                }
                copy_flipped(simd, flip, from.row(row), &mut to[row * stride..][..width]);
            }
        },
    );
}

/// The inverse of [`read_rows`].
#[inline(never)]
fn write_rows<S: Simd, K: Integer>(
    simd: S,
    flip: Flip<K>,
    from: &[K],
    stride: usize,
    mut to: ViewMut<'_, K>,
) {
    simd.vectorize(
        #[inline(always)]
        move || {
            let width = to.width();
            for row in 0..to.height() {
                copy_flipped(simd, flip, &from[row * stride..][..width], to.row_mut(row));
            }
        },
    );
}

/// Copies between two slices of one length. The flip turns keys into ordered bits, and ordered bits
/// into keys.
#[inline(always)]
fn copy_flipped<S: Simd, K: Integer>(simd: S, flip: Flip<K>, from: &[K], to: &mut [K]) {
    let lanes = lanes::<S, K>();
    let Some(last_start) = from.len().checked_sub(lanes) else {
        iter::zip(to, from).for_each(|(to, &from)| *to = flip.key(from));
        return;
    };
    let all_but_last = from[..from.len() - 1].chunks_exact(lanes);
    for (from, to) in all_but_last.zip(to.chunks_exact_mut(lanes)) {
        flip.row::<S>(Row::<S, K>::from_slice(simd, from)).store_slice(to);
    }
    // The last vector ends with the slice, so it may overlap the vector before it.
    let last = Row::<S, K>::from_slice(simd, &from[last_start..]);
    flip.row::<S>(last).store_slice(&mut to[last_start..]);
}
