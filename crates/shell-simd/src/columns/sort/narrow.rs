//! A matrix too narrow to fill the vectors is transposed in place, so that `sort` can take each column.
//!
//! Each block of rows is transposed through the buffer, which leaves a piece of each column. The pieces then
//! change places. The rows that fill no block are added last.

use fearless_simd::Simd;

use crate::columns::buffer::{ROOM_BYTES, Room};
use crate::passes::{Lane, SLACK, transpose};

/// Rearranges the whole rows in `v` so that each column lies in one stretch. A row is shorter than a vector.
#[inline(never)]
pub(super) fn into_columns<S: Simd, K: Lane>(simd: S, v: &mut [K], width: usize) {
    let (height, piece, mut room) = (v.len() / width, piece_len::<K>(width), Room::new());
    let buffer = room.zeros::<K>(v.len().min(piece * width) + SLACK);
    let (blocks, rest) = v.split_at_mut(height / piece * piece * width);
    let done = blocks.len() / width;
    for block in blocks.chunks_exact_mut(piece * width) {
        buffer[..block.len()].copy_from_slice(block);
        transpose(simd, (buffer, width), (block, piece), piece, width);
    }
    transpose_pieces(blocks, piece, width);
    buffer[..rest.len()].copy_from_slice(rest);
    for column in (0..width).rev() {
        v.copy_within(column * done..(column + 1) * done, column * height);
        let tail = v[column * height..][done..height].iter_mut();
        tail.zip(buffer.chunks_exact(width)).for_each(|(key, row)| *key = row[column]);
    }
}

/// The inverse of [`into_columns`].
#[inline(never)]
pub(super) fn into_rows<S: Simd, K: Lane>(simd: S, v: &mut [K], width: usize) {
    let (height, piece, mut room) = (v.len() / width, piece_len::<K>(width), Room::new());
    let buffer = room.zeros::<K>(v.len().min(piece * width) + SLACK);
    let done = height / piece * piece;
    for column in 0..width {
        let tail = v[column * height..][done..height].iter();
        tail.zip(buffer.chunks_exact_mut(width)).for_each(|(key, row)| row[column] = *key);
        v.copy_within(column * height..column * height + done, column * done);
    }
    let (blocks, rest) = v.split_at_mut(done * width);
    rest.copy_from_slice(&buffer[..rest.len()]);
    transpose_pieces(blocks, piece, done / piece);
    for block in blocks.chunks_exact_mut(piece * width) {
        transpose(simd, (block, piece), (buffer, width), width, piece);
        block.copy_from_slice(&buffer[..block.len()]);
    }
}

/// The rows of a block. They fill whole squares of [`transpose`].
fn piece_len<K>(width: usize) -> usize {
    (ROOM_BYTES / 4 / size_of::<K>()) / width / SLACK * SLACK
}

/// Transposes a matrix whose elements are pieces, by following each cycle from its first place.
fn transpose_pieces<K>(v: &mut [K], piece: usize, width: usize) {
    let count = v.len() / piece;
    let height = count / width.max(1);
    let goal = |at: usize| at % width * height + at / width;
    let source = |at: usize| at % height * width + at / height;
    for first in 0..count {
        // Looking both ways bounds the search for all cycles by O(n log n) (Fich, Munro and Poblete, 1995).
        let (mut ahead, mut behind) = (goal(first), source(first));
        while ahead.min(behind) > first {
            (ahead, behind) = (goal(ahead), source(behind));
        }
        let mut at = if ahead.min(behind) == first { goal(first) } else { first };
        while at != first {
            let (front, back) = v.split_at_mut(at * piece);
            front[first * piece..][..piece].swap_with_slice(&mut back[..piece]);
            at = goal(at);
        }
    }
}
