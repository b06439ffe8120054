//! The width of a band, and the memory for working on one.

use alloc::vec::Vec;

use super::in_buffer::GroupBuffer;
use super::middle::MiddleRows;
use crate::cpu::{CACHE_LINE, aligned_zeros, keys_per_line};
use crate::numbers::number::Number;
use crate::passes::Integer;

/// How many cache lines of each row make a band, if the buffer has `buffer_height` rows.
fn lines_in_band(buffer_height: usize) -> usize {
    /// Without a buffer, a wide band spreads the cost of setting it up. A wider one would write its results in bursts,
    /// during which no frame is fetched.
    const LINES_WITHOUT_BUFFER: usize = 24;
    /// With a buffer, wider bands than this gain nothing.
    const MOST_LINES: usize = 11;
    /// The buffer should be about as large as the first-level cache. Rounding may add a line to each row.
    const BUFFER_BYTES: usize = 40 << 10;

    if buffer_height == 0 {
        return LINES_WITHOUT_BUFFER;
    }
    let lines_that_fit = BUFFER_BYTES / CACHE_LINE / buffer_height;
    // Rows of an odd number of lines do not compete for the same places in the cache.
    let odd_lines = lines_that_fit | 1;
    odd_lines.min(MOST_LINES)
}

pub(super) struct Workspace<'a, K> {
    /// The columns in each band. They fill whole vectors.
    pub(super) width: usize,
    /// See [`Band::padding`](super::group::Band::padding).
    pub(super) padding: &'a [K],
    pub(super) buffer: GroupBuffer<'a, K>,
    pub(super) middle_rows: MiddleRows<'a, K>,
}

impl<'a, K: Integer> Workspace<'a, K> {
    /// For a matrix of `T` that is `matrix_width` wide, which is at least `lanes`. All memory lies in `heap`.
    #[inline(never)]
    pub(super) fn new<T: Number<Ordered = K>>(
        heap: &'a mut Vec<K>,
        matrix_width: usize,
        lanes: usize,
        buffer_height: usize,
    ) -> Self {
        /// The lows, the highs, the padding and the balances.
        const SINGLE_ROWS: usize = 4;

        let whole_vectors = matrix_width - matrix_width % lanes;
        let width = whole_vectors.min(lines_in_band(buffer_height) * keys_per_line::<K>());
        let memory = aligned_zeros(heap, (SINGLE_ROWS + buffer_height) * width);
        let (lows, memory) = memory.split_at_mut(width);
        let (highs, memory) = memory.split_at_mut(width);
        let (padding, memory) = memory.split_at_mut(width);
        let (balances, rows) = memory.split_at_mut(width);

        let greatest_value = T::NOT_NAN.map_or(K::MAX, |not_nan| *not_nan.end());
        // The padding is loaded like the caller's rows, so it holds unchanged bits. The buffer holds ordered bits.
        padding.fill(T::FLIP.key(greatest_value));
        rows.fill(greatest_value);
        Self {
            width,
            padding,
            buffer: GroupBuffer { rows, balances },
            middle_rows: MiddleRows { lows, highs },
        }
    }
}
