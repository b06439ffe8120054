//! Turning lines of keys into columns, and back.

use fearless_simd::prelude::*;

use super::lane::{Lane, Row};

/// [`transpose`] may touch this many keys after the end of a line.
pub(crate) const SLACK: usize = 16;

/// The work is done in squares of 128-bit vectors, since a shuffle across the halves of a wider one is slow.
type Part<S, K> = <Row<S, K> as SimdBase<S>>::Block;

/// [`transpose_inline`] for callers that have no vector code of their own.
#[inline(never)]
pub(crate) fn transpose<S: Simd, K: Lane>(
    simd: S,
    from: (&[K], usize),
    to: (&mut [K], usize),
    lines: usize,
    len: usize,
) {
    simd.vectorize(
        #[inline(always)]
        move || transpose_inline(simd, from, to, lines, len),
    );
}

/// Copies key `j` of line `i` of `from` to place `i` of line `j` of `to`. `from` has `lines` lines of `len`
/// keys. Each slice comes with the distance between the starts of its lines.
///
/// Unless `len` fills whole squares, `from` needs [`SLACK`] after its last line. The same holds for `lines` and
/// `to`, where what lies between the lines may be overwritten too.
#[inline(always)]
pub(super) fn transpose_inline<S: Simd, K: Lane>(
    simd: S,
    (from, from_pitch): (&[K], usize),
    (to, to_pitch): (&mut [K], usize),
    lines: usize,
    len: usize,
) {
    let side = Part::<S, K>::LEN;
    let reach = |count: usize, pitch: usize, len: usize| {
        count.checked_sub(1)?.checked_mul(pitch)?.checked_add(len.checked_next_multiple_of(side)?)
    };
    assert!(reach(lines, from_pitch, len).is_some_and(|reach| reach <= from.len()));
    assert!(reach(len, to_pitch, lines).is_some_and(|reach| reach <= to.len()));
    let starts = |count: usize| (0..count.div_ceil(side)).map(|square| square * side);
    let goal = |top: usize, left: usize| move |j: usize| (left + j) * to_pitch + top;
    // The outer loop takes the side that may be ragged, which keeps its tests out of the inner one.
    if lines.is_multiple_of(side) {
        for left in starts(len) {
            for top in starts(lines) {
                let source = |i: usize| (top + i) * from_pitch + left;
                // SAFETY: both reaches were checked, and the square has only lines that exist.
                unsafe { square(simd, from, source, to, goal(top, left), len - left) };
            }
        }
    } else {
        // In this order, what a square writes past the end of a line is overwritten by a later one.
        for top in starts(lines).rev() {
            for left in starts(len) {
                let source = |i: usize| (top + i).min(lines - 1) * from_pitch + left;
                // SAFETY: the same, since the last line stands in for those that do not exist.
                unsafe { square(simd, from, source, to, goal(top, left), len - left) };
            }
        }
    }
}

/// Transposes the parts at `source(0)`, `source(1)`, … and writes up to `count` to `goal(0)`, `goal(1)`, ….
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
    goal: impl Fn(usize) -> usize,
    count: usize,
) {
    let side = Part::<S, K>::LEN;
    let mut parts = [Part::<S, K>::splat(simd, K::MAX); SLACK];
    for (i, part) in parts[..side].iter_mut().enumerate() {
        // SAFETY: the caller vouches for it.
        *part = Part::<S, K>::from_slice(simd, unsafe {
            from.get_unchecked(source(i)..source(i) + side)
        });
    }
    for _ in 0..side.ilog2() {
        let before = parts;
        for i in 0..side / 2 {
            (parts[2 * i], parts[2 * i + 1]) = before[i].interleave(before[side / 2 + i]);
        }
    }
    for (j, part) in parts[..side].iter().enumerate() {
        if j < count {
            // SAFETY: the caller vouches for it.
            part.store_slice(unsafe { to.get_unchecked_mut(goal(j)..goal(j) + side) });
        }
    }
}
