//! Short columns are sorted as ranks, in a buffer on the stack. There the rows are whole vectors, and lie
//! close together whatever the width of the matrix.

use fearless_simd::prelude::*;

use super::view::View;
use crate::cpu::{CACHE_LINE, Scratch};
use crate::passes::{Flip, Integer, Row, lanes};

/// A cache line for each of 1024 rows, and some slack. Thinner bands waste half of what they fetch.
pub(super) const BYTES: usize = 66 << 10;

pub(super) type Room = Scratch<BYTES>;

/// Copies `keys` into rows of `pitch` ranks.
#[inline(never)]
pub(super) fn load<S: Simd, K: Integer>(
    simd: S,
    flip: Flip<K>,
    mut keys: View<'_, K>,
    rows: &mut [K],
    pitch: usize,
) {
    simd.vectorize(
        #[inline(always)]
        move || {
            let (width, lanes) = (keys.width(), lanes::<S, K>());
            for (index, row) in rows.chunks_exact_mut(pitch).take(keys.height()).enumerate() {
                if width < pitch {
                    // Whatever the spare lanes held would be sorted too.
                    row[pitch - lanes..].fill(K::default());
                }
                copy(simd, flip, keys.row(index), row);
            }
        },
    );
}

/// The inverse of [`load`].
#[inline(never)]
pub(super) fn store<S: Simd, K: Integer>(
    simd: S,
    flip: Flip<K>,
    mut keys: View<'_, K>,
    rows: &[K],
    pitch: usize,
) {
    simd.vectorize(
        #[inline(always)]
        move || {
            let (width, line) = (keys.width(), CACHE_LINE / size_of::<K>());
            for (index, row) in rows.chunks_exact(pitch).take(keys.height()).enumerate() {
                // The next band: the hardware does not foresee a walk down columns.
                (width + line - 1..2 * width + line - 1)
                    .step_by(line)
                    .for_each(|at| keys.prefetch(index, at));
                copy(simd, flip, &row[..width], keys.row(index));
            }
        },
    );
}

/// Copies all of `from` to the start of `to`, from keys to ranks or back.
#[inline(always)]
pub(super) fn copy<S: Simd, K: Integer>(simd: S, flip: Flip<K>, from: &[K], to: &mut [K]) {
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
