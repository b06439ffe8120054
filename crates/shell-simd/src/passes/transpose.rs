//! Copies a matrix so that its rows become columns.

use fearless_simd::prelude::*;

use super::lane::{Lane, Row};

/// The work is done in squares of 128-bit vectors, since a shuffle across the halves of a wider one
/// is slow. A part is one row of such a square.
type Part<S, K> = <Row<S, K> as SimdBase<S>>::Block;

/// The side of the largest square, which is that of 8-bit keys.
const MAX_SIDE: usize = 16;

/// [`transpose`] reads and writes whole squares, so it may touch this many keys after the end of a
/// row.
pub(crate) const SLACK: usize = MAX_SIDE;

/// The memory of a matrix whose row `i` starts at `keys[i * stride]`.
pub(crate) struct Strided<Keys> {
    pub(crate) keys: Keys,
    pub(crate) stride: usize,
}

/// [`transpose_inline`] for callers that have no vector code of their own.
#[inline(never)]
pub(crate) fn transpose<S: Simd, K: Lane>(
    simd: S,
    from: Strided<&[K]>,
    to: Strided<&mut [K]>,
    height: usize,
    width: usize,
) {
    simd.vectorize(
        #[inline(always)]
        move || transpose_inline(simd, from, to, height, width),
    );
}

/// Copies key `j` of row `i` of `from` to key `i` of row `j` of `to`. `from` has `height` rows of
/// `width` keys.
///
/// Unless `width` fills whole squares, `from` needs [`SLACK`] after its last row. The same holds
/// for `height` and `to`, where what lies between the rows may be overwritten too.
#[inline(always)]
pub(super) fn transpose_inline<S: Simd, K: Lane>(
    simd: S,
    from: Strided<&[K]>,
    to: Strided<&mut [K]>,
    height: usize,
    width: usize,
) {
    let Strided { keys: from, stride: from_stride } = from;
    let Strided { keys: to, stride: to_stride } = to;
    let side = Part::<S, K>::LEN;
    assert!(reach(height, width, from_stride, side).is_some_and(|reach| reach <= from.len()));
    assert!(reach(width, height, to_stride, side).is_some_and(|reach| reach <= to.len()));

    let square_starts = |len: usize| (0..len.div_ceil(side)).map(|square| square * side);
    // Where column `j` of the square with this top left corner goes.
    let target = |top: usize, left: usize| move |j: usize| (left + j) * to_stride + top;
    // The outer loop takes the side that may be ragged, which keeps its tests out of the inner one.
    if height.is_multiple_of(side) {
        for left in square_starts(width) {
            for top in square_starts(height) {
                let source = |i: usize| (top + i) * from_stride + left;
                // SAFETY: both reaches were checked, and the square has only rows that exist.
                unsafe { square(simd, from, source, to, target(top, left), width - left) };
            }
        }
    } else {
        // In this order, what a square writes past the end of a row is overwritten by a later one.
        for top in square_starts(height).rev() {
            for left in square_starts(width) {
                let source = |i: usize| (top + i).min(height - 1) * from_stride + left;
                // SAFETY: both reaches were checked, and the last row stands in for those that do
                // not exist.
                unsafe { square(simd, from, source, to, target(top, left), width - left) };
            }
        }
    }
}

/// How many keys of a slice the squares that cover a matrix reach over. It is `None` if the matrix
/// has no rows, or if the number overflows.
#[inline(always)]
fn reach(height: usize, width: usize, stride: usize, side: usize) -> Option<usize> {
    let last_row_start = height.checked_sub(1)?.checked_mul(stride)?;
    let padded_width = width.checked_next_multiple_of(side)?;
    last_row_start.checked_add(padded_width)
}

/// Transposes the square whose rows start at `source(0)`, `source(1)`, …. It writes at most `count`
/// of the resulting rows, to `target(0)`, `target(1)`, ….
///
/// # Safety
///
/// Each part that is read or written must lie within its slice.
#[inline(always)]
unsafe fn square<S: Simd, K: Lane>(
    simd: S,
    from: &[K],
    source: impl Fn(usize) -> usize,
    to: &mut [K],
    target: impl Fn(usize) -> usize,
    count: usize,
) {
    let side = Part::<S, K>::LEN;
    let mut parts = [Part::<S, K>::splat(simd, K::MAX); MAX_SIDE];
    for (i, part) in parts[..side].iter_mut().enumerate() {
        // SAFETY: the caller vouches that this part lies within the slice.
        *part = Part::<S, K>::from_slice(simd, unsafe {
            from.get_unchecked(source(i)..source(i) + side)
        });
    }
    // Interleaving the upper rows with the lower ones, log₂(side) times over, transposes a square.
    for _ in 0..side.ilog2() {
        let before = parts;
        for i in 0..side / 2 {
            (parts[2 * i], parts[2 * i + 1]) = before[i].interleave(before[side / 2 + i]);
        }
    }
    for (j, part) in parts[..side].iter().enumerate() {
        if j < count {
            // SAFETY: the caller vouches that this part lies within the slice.
            part.store_slice(unsafe { to.get_unchecked_mut(target(j)..target(j) + side) });
        }
    }
}
