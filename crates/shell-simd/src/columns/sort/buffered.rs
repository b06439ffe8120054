//! Sorting the columns in a buffer on the call stack, one band at a time.

use fearless_simd::Simd;

use crate::columns::buffer::Buffer;
use crate::columns::view::ViewMut;
use crate::cpu::{CACHE_LINE, Scratch};
use crate::numbers::number::Number;
use crate::passes::{Flip, Integer, OverBudget, Threads, lanes};

/// What a sort of columns takes from the call stack, since it must not allocate.
///
/// A band that is narrower than a cache line would waste part of each line that it fetches. A line
/// for each of 1024 rows, a common height, takes 64 KiB. The other 2 KiB cover the slack that
/// transposing needs.
pub(super) const STACK_BYTES: usize = 66 << 10;

/// The tallest columns whose buffer fits there.
pub(super) const MAX_HEIGHT: usize = STACK_BYTES / CACHE_LINE;

/// Gives each thread an equal share of the columns.
pub(super) fn sort<S: Simd, T: Number>(
    simd: S,
    keys: ViewMut<'_, T>,
    threads: Threads,
) -> Result<(), OverBudget> {
    let len = keys.width() * keys.height();
    let share_width =
        keys.width().div_ceil(threads.count(len)).next_multiple_of(lanes::<S, T::Ordered>());
    let shares = keys.cast().bands(share_width);
    threads.try_for_each(len, shares, |share| sort_share(simd, T::FLIP, share))
}

#[inline(never)]
fn sort_share<S: Simd, K: Integer>(
    simd: S,
    flip: Flip<K>,
    keys: ViewMut<'_, K>,
) -> Result<(), OverBudget> {
    let mut scratch = Scratch::<STACK_BYTES>::new();
    let mut buffer = Buffer::new(simd, flip, &keys.as_view(), |len| scratch.zeros(len));
    for band in keys.aligned_bands(buffer.width) {
        buffer.gather(band.as_view());
        buffer.sort(0..band.height())?;
        buffer.scatter(band);
    }
    Ok(())
}
