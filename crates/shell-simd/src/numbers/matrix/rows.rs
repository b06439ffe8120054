//! Sorting every row. Short rows are transposed, some at a time, and sorted as columns.

use fearless_simd::Simd;

use super::buffer::{self, Room};
use super::narrow::turn;
use super::view::View;
use crate::cpu::{Isa, dispatch};
use crate::numbers::number::Number;
use crate::numbers::sort::sort;
use crate::passes::{Flip, Integer, SLACK, Threads, columns, lanes};

/// How much is transposed at a time. Both copies stay in the first-level cache.
const GROUP_BYTES: usize = 8 << 10;

pub(crate) fn sort_rows<T: Number>(isa: Isa, mut keys: View<'_, T>) {
    let done = dispatch!(isa, |simd| as_columns(simd, T::FLIP, keys.reborrow().cast()), 0);
    for row in done..keys.height() {
        sort(isa, keys.row(row), Threads::One);
    }
}

/// Sorts as many of the first rows as it pays for, and returns their number.
#[inline(never)]
fn as_columns<S: Simd, K: Integer>(simd: S, flip: Flip<K>, mut keys: View<'_, K>) -> usize {
    let (width, lanes) = (keys.width(), lanes::<S, K>());
    // On its own, a longer row is as fast. So is one that just fills the 16 registers of `sort`'s last pass.
    let fills_registers = size_of::<K>() == 4 && (224..=16 * lanes).contains(&width);
    if !(2..=400).contains(&width) || fills_registers || keys.height() < lanes {
        return 0;
    }
    let room_for_row = width + columns::room(width);
    let most = ((GROUP_BYTES / width).min(1024) / size_of::<K>() / lanes).max(1) * lanes;
    let (mut room, end) = (Room::new(), keys.height() / lanes * lanes);
    let buffer = room.zeros::<K>(most.min(end) * room_for_row + SLACK);
    for top in (0..end).step_by(most) {
        let mut group = keys.rows(top, most.min(end - top));
        let count = group.height();
        let (turned, lines) = buffer.split_at_mut(count * columns::room(width));
        // Rows that lie next to each other are copied as one.
        let (mut group, pitch) = match group.as_slice() {
            Some(all) => (View::new(all, count * width), count * width),
            None => (group, width),
        };
        buffer::load(simd, flip, group.reborrow(), lines, pitch);
        turn(simd, lines, turned, count, width);
        if columns::sort_padded(simd, turned, count, width).is_err() {
            return top;
        }
        turn(simd, turned, lines, width, count);
        buffer::store(simd, flip, group, lines, pitch);
    }
    end
}
