//! Sorting the columns of a matrix whose rows are too short to fill a vector.
//!
//! The matrix is transposed in place, so that each column becomes a slice for the ordinary sort.
//! Only a small buffer is at hand, so that takes three steps. Here they are for the columns a and
//! b, with blocks of two rows:
//!
//! ```text
//! a1 b1 a2 b2 | a3 b3 a4 b4 | a5 b5    the matrix: two blocks, and a spare row
//! a1 a2 b1 b2 | a3 a4 b3 b4 | a5 b5    1. each block is transposed, leaving a piece of each column
//! a1 a2 a3 a4 | b1 b2 b3 b4 | a5 b5    2. the pieces change places
//! a1 a2 a3 a4 a5 | b1 b2 b3 b4 b5      3. the columns move apart, and take in the spare rows
//! ```

use core::iter;

use fearless_simd::Simd;

use super::buffered::STACK_BYTES;
use crate::cpu::{Isa, Scratch, cast};
use crate::numbers::number::Number;
use crate::numbers::sort;
use crate::passes::{Lane, SLACK, Strided, Threads, transpose};

/// A block and its copy in the buffer both stay in the first-level cache.
const BLOCK_BYTES: usize = STACK_BYTES / 4;

/// Sorts each column of the whole rows in `v`.
pub(super) fn sort<S: Simd, T: Number>(
    isa: Isa,
    simd: S,
    v: &mut [T],
    width: usize,
    threads: Threads,
) {
    let len = v.len();
    into_columns::<S, T::Ordered>(simd, cast(v), width);
    threads.for_each(len, v.chunks_mut(len / width), |column| sort::sort(isa, column, threads));
    into_rows::<S, T::Ordered>(simd, cast(v), width);
}

/// How a matrix is cut into blocks.
struct Blocks {
    /// The height of the whole matrix.
    height: usize,
    /// The rows in a block, which is also the length of a piece.
    block_height: usize,
    /// The keys in a block.
    block_len: usize,
    /// The rows in all blocks together. The rows after them are the spare ones.
    covered_rows: usize,
}

impl Blocks {
    fn of<K>(v: &[K], width: usize) -> Self {
        let height = v.len() / width;
        let rows_that_fit = BLOCK_BYTES / size_of::<K>() / width;
        // With a multiple of its slack, `transpose` touches nothing outside the block.
        let block_height = rows_that_fit - rows_that_fit % SLACK;
        let covered_rows = height - height % block_height;
        Self { height, block_height, block_len: block_height * width, covered_rows }
    }
}

/// Rearranges `v` so that it holds column after column.
#[inline(never)]
fn into_columns<S: Simd, K: Lane>(simd: S, v: &mut [K], width: usize) {
    let Blocks { height, block_height, block_len, covered_rows } = Blocks::of(v, width);
    let mut scratch = Scratch::<STACK_BYTES>::new();
    let buffer = scratch.zeros::<K>(v.len().min(block_len) + SLACK);
    let (blocks, spare_rows) = v.split_at_mut(covered_rows * width);

    for block in blocks.chunks_exact_mut(block_len) {
        buffer[..block_len].copy_from_slice(block);
        let from = Strided { keys: &*buffer, stride: width };
        let to = Strided { keys: &mut *block, stride: block_height };
        transpose(simd, from, to, block_height, width);
    }

    transpose_pieces(blocks, block_height, width);

    buffer[..spare_rows.len()].copy_from_slice(spare_rows);
    for column in (0..width).rev() {
        v.copy_within(column * covered_rows..(column + 1) * covered_rows, column * height);
        let end_of_column = &mut v[column * height..][covered_rows..height];
        for (key, spare_row) in iter::zip(end_of_column, buffer.chunks_exact(width)) {
            *key = spare_row[column];
        }
    }
}

/// Undoes the three steps of [`into_columns`], the last one first.
#[inline(never)]
fn into_rows<S: Simd, K: Lane>(simd: S, v: &mut [K], width: usize) {
    let Blocks { height, block_height, block_len, covered_rows } = Blocks::of(v, width);
    let mut scratch = Scratch::<STACK_BYTES>::new();
    let buffer = scratch.zeros::<K>(v.len().min(block_len) + SLACK);

    for column in 0..width {
        let end_of_column = &v[column * height..][covered_rows..height];
        for (key, spare_row) in iter::zip(end_of_column, buffer.chunks_exact_mut(width)) {
            spare_row[column] = *key;
        }
        v.copy_within(column * height..column * height + covered_rows, column * covered_rows);
    }
    let (blocks, spare_rows) = v.split_at_mut(covered_rows * width);
    spare_rows.copy_from_slice(&buffer[..spare_rows.len()]);

    transpose_pieces(blocks, block_height, covered_rows / block_height);

    for block in blocks.chunks_exact_mut(block_len) {
        let from = Strided { keys: &*block, stride: block_height };
        let to = Strided { keys: &mut *buffer, stride: width };
        transpose(simd, from, to, width, block_height);
        block.copy_from_slice(&buffer[..block_len]);
    }
}

/// Transposes, in place, a matrix whose elements are pieces of `piece_len` keys. It is `width`
/// pieces wide.
///
/// Each piece has a goal, the piece there has another goal, and so on round a cycle. Each cycle is
/// turned once, when the loop comes to its first place.
fn transpose_pieces<K>(v: &mut [K], piece_len: usize, width: usize) {
    if v.is_empty() {
        return;
    }
    let piece_count = v.len() / piece_len;
    let height = piece_count / width;
    let goal_of = |place: usize| place % width * height + place / width;
    let source_of = |place: usize| place % height * width + place / height;

    // Looking both ways bounds the search in all cycles by O(n log n) (Fich, Munro and Poblete,
    // 1995).
    let is_first_of_its_cycle = |place: usize| {
        let mut ahead = goal_of(place);
        let mut behind = source_of(place);
        while ahead > place && behind > place {
            ahead = goal_of(ahead);
            behind = source_of(behind);
        }
        ahead.min(behind) == place
    };

    for first in (0..piece_count).filter(|&place| is_first_of_its_cycle(place)) {
        let mut place = goal_of(first);
        while place != first {
            let (front, back) = v.split_at_mut(place * piece_len);
            front[first * piece_len..][..piece_len].swap_with_slice(&mut back[..piece_len]);
            place = goal_of(place);
        }
    }
}
