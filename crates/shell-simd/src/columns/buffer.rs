//! Neighbouring columns are gathered into a band, sorted there, and handed on. A band holds ranks. Its rows are
//! whole vectors, and lie close together whatever the shape of the matrix.

use core::ops::Range;

use fearless_simd::prelude::*;

use super::passes::insertion;
use crate::columns::view::{View, ViewMut};
use crate::cpu::{CACHE_LINE, Plain};
use crate::passes::{Flip, Integer, OverBudget, Row, SLACK, lanes, transpose};

/// Whether a buffer sorts the columns of `keys` faster than taking them one by one, with vectors of `lanes` keys.
pub(super) fn suits<K: Plain>(keys: &View<'_, K>, lanes: usize) -> bool {
    /// A dense column that is taller than this is sorted as fast by itself, which saves transposing it.
    const TALLEST_TRANSPOSED: usize = 400;
    /// The sort of one slice holds up to this many vectors in registers.
    const VECTORS_IN_REGISTERS: usize = 16;
    /// From this height on, a column of 32-bit keys wastes too few of those vectors' lanes to lose against a buffer.
    const NEARLY_FILLS_REGISTERS: usize = 224;
    /// Up to this height, a column costs so little that even one column in a whole vector pays.
    const TALLEST_OF_ANY_WIDTH: usize = 16;

    let height = keys.height();
    if height == 0 {
        return false;
    }
    if keys.has_dense_columns() {
        let fills_registers = size_of::<K>() == size_of::<u32>()
            && (NEARLY_FILLS_REGISTERS..=VECTORS_IN_REGISTERS * lanes).contains(&height);
        height <= TALLEST_TRANSPOSED && !fills_registers && keys.width() >= lanes
    } else {
        let least_width = if height <= TALLEST_OF_ANY_WIDTH { 1 } else { lanes / 2 + 1 };
        keys.width() >= least_width
    }
}

pub(super) struct Buffer<'a, S, K> {
    simd: S,
    flip: Flip<K>,
    height: usize,
    /// The keys in a row, spare lanes included.
    pub(super) pitch: usize,
    pub(super) ranks: &'a mut [K],
    /// Dense columns are copied here, and then transposed. Otherwise it is empty.
    lines: &'a mut [K],
}

impl<'a, S: Simd, K: Integer> Buffer<'a, S, K> {
    /// A band for the columns of `keys`. `room` gives as many keys as it is asked for: under 66 KiB, unless
    /// a cache line of each row is more.
    pub(super) fn new(
        simd: S,
        flip: Flip<K>,
        keys: &View<'_, K>,
        room: impl FnOnce(usize) -> &'a mut [K],
    ) -> Self {
        let (height, rows) = (keys.height(), insertion::room::<S, K>(keys.height()));
        let turned = if keys.has_dense_columns() { height } else { 0 };
        // A band that fits the first-level cache is faster, unless its rows get too short.
        let row_bytes = match rows + turned {
            all @ ..=512 => ((16 << 10) / all).clamp(2 * CACHE_LINE, 2048),
            _ => CACHE_LINE,
        };
        let widest = keys.width().next_multiple_of(lanes::<S, K>());
        let pitch = widest.min((1 << row_bytes.ilog2()) / size_of::<K>());
        let (ranks, lines) =
            room((rows + turned) * pitch + turned.min(1) * SLACK).split_at_mut(rows * pitch);
        Self { simd, flip, height, pitch, ranks, lines }
    }

    /// Fills the first columns. The spare ones keep what they had.
    #[inline(never)]
    pub(super) fn gather(&mut self, keys: View<'_, K>) {
        let Self { simd, flip, height, pitch, .. } = *self;
        let width = keys.width();
        let (keys, to, step) = if keys.has_dense_columns() {
            (keys.transposed().joined(), &mut *self.lines, height)
        } else if keys.has_dense_rows() {
            (keys, &mut *self.ranks, pitch)
        } else {
            ViewMut::new(&mut self.ranks[..height * pitch], pitch).copy_from(&keys);
            return flip.all(simd, self.ranks);
        };
        simd.vectorize(
            #[inline(always)]
            move || {
                let (len, line) = (keys.width(), CACHE_LINE / size_of::<K>());
                for row in 0..keys.height() {
                    // The next band: the hardware does not foresee a walk down columns.
                    (len..2 * len).step_by(line).for_each(|at| keys.prefetch(row, at + line - 1));
                    copy(simd, flip, keys.row(row), &mut to[row * step..]);
                }
            },
        );
        if !self.lines.is_empty() {
            transpose(simd, (self.lines, height), (self.ranks, pitch), width, height);
        }
    }

    /// Only the `wanted` rows need to come out right.
    pub(super) fn sort(&mut self, wanted: Range<usize>) -> Result<(), OverBudget> {
        insertion::sort_padded(self.simd, self.ranks, self.pitch, self.height, wanted)
    }

    /// The inverse of [`Buffer::gather`].
    #[inline(never)]
    pub(super) fn scatter(&mut self, mut keys: ViewMut<'_, K>) {
        let Self { simd, flip, height, pitch, .. } = *self;
        let (mut keys, from, step) = if keys.has_dense_columns() {
            transpose(simd, (self.ranks, pitch), (self.lines, height), height, keys.width());
            (keys.transposed().joined(), &*self.lines, height)
        } else if keys.has_dense_rows() {
            (keys, &*self.ranks, pitch)
        } else {
            flip.all(simd, self.ranks);
            return keys.copy_from(&View::new(&self.ranks[..height * pitch], pitch));
        };
        simd.vectorize(
            #[inline(always)]
            move || {
                for row in 0..keys.height() {
                    let to = keys.row_mut(row);
                    copy(simd, flip, &from[row * step..][..to.len()], to);
                }
            },
        );
    }

    /// Makes each rank outside `least..=greatest` the greatest of all, and counts the others in each column.
    #[inline(never)]
    pub(super) fn set_aside(&mut self, [least, greatest]: [K; 2], counts: &mut [K]) {
        let Self { simd, height, pitch, .. } = *self;
        let (rows, lanes) = (&mut self.ranks[..height * pitch], lanes::<S, K>());
        simd.vectorize(
            #[inline(always)]
            move || {
                let splat = |key: K| Row::<S, K>::splat(simd, key);
                let (zero, minus_one) = (K::default(), K::MINUS_ONE);
                for (strip, counts) in counts.chunks_exact_mut(lanes).enumerate() {
                    let mut count = splat(zero.plus(height as u64));
                    for row in rows.chunks_exact_mut(pitch) {
                        let row = &mut row[strip * lanes..][..lanes];
                        let ranks = Row::<S, K>::from_slice(simd, row);
                        let outside = ranks.simd_lt(least) | ranks.simd_gt(greatest);
                        count += outside.select(splat(minus_one), splat(zero));
                        outside.select(splat(K::MAX), ranks).store_slice(row);
                    }
                    count.store_slice(counts);
                }
            },
        );
    }
}

/// Copies all of `from` to the start of `to`, from keys to ranks or back.
#[inline(always)]
fn copy<S: Simd, K: Integer>(simd: S, flip: Flip<K>, from: &[K], to: &mut [K]) {
    let (lanes, to) = (lanes::<S, K>(), &mut to[..from.len()]);
    let Some(last) = from.len().checked_sub(lanes) else {
        return to.iter_mut().zip(from).for_each(|(to, &from)| *to = flip.key(from));
    };
    for (from, to) in from[..from.len() - 1].chunks_exact(lanes).zip(to.chunks_exact_mut(lanes)) {
        flip.row::<S>(Row::<S, K>::from_slice(simd, from)).store_slice(to);
    }
    // The last vector may overlap the one before.
    flip.row::<S>(Row::<S, K>::from_slice(simd, &from[last..])).store_slice(&mut to[last..]);
}
