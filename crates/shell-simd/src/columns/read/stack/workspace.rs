//! The width of a band, and the memory for working on one.

use alloc::vec::Vec;

use super::group::greatest_value;
use super::in_buffer::GroupBuffer;
use super::middle::MiddleRows;
use crate::columns::view::View;
use crate::cpu::{CACHE_LINE, aligned_zeros, keys_per_line};
use crate::numbers::number::Number;
use crate::passes::Integer;

/// How many cache lines of each row make a band, if the matrix has `matrix_bytes` and the buffer
/// `buffer_height` rows.
fn lines_in_band(matrix_bytes: usize, buffer_height: usize) -> usize {
    /// A larger matrix is unlikely to lie in the last-level cache.
    const CACHED_BYTES: usize = 16 << 20;
    /// Without a buffer, a wide band spreads the cost of setting it up.
    const LINES_FROM_CACHE: usize = 48;
    /// But a wide band writes its results in a burst, during which no frame is fetched from main
    /// memory.
    const LINES_FROM_MEMORY: usize = 12;
    /// With a buffer, wider bands than this gain nothing.
    const MAX_LINES: usize = 11;
    /// The buffer should be about as large as the first-level cache. Rounding may add a line to
    /// each row.
    const BUFFER_BYTES: usize = 40 << 10;

    if buffer_height == 0 {
        return if matrix_bytes <= CACHED_BYTES { LINES_FROM_CACHE } else { LINES_FROM_MEMORY };
    }
    let lines_that_fit = BUFFER_BYTES / CACHE_LINE / buffer_height;
    // Rows of an odd number of lines do not compete for the same places in the cache.
    let odd_lines = lines_that_fit | 1;
    odd_lines.min(MAX_LINES)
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
    /// For a matrix of `T` that is at least `lanes` wide. All memory lies in `heap`.
    #[inline(never)]
    pub(super) fn new<T: Number<Ordered = K>>(
        heap: &'a mut Vec<K>,
        matrix: &View<'_, K>,
        lanes: usize,
        buffer_height: usize,
    ) -> Self {
        /// The lows, the highs, the padding and the balances.
        const SINGLE_ROWS: usize = 4;

        let matrix_bytes = matrix.height().saturating_mul(matrix.width() * size_of::<K>());
        let whole_vectors = matrix.width() - matrix.width() % lanes;
        let width =
            whole_vectors.min(lines_in_band(matrix_bytes, buffer_height) * keys_per_line::<K>());
        let memory = aligned_zeros(heap, (SINGLE_ROWS + buffer_height) * width);
        let (lows, memory) = memory.split_at_mut(width);
        let (highs, memory) = memory.split_at_mut(width);
        let (padding, memory) = memory.split_at_mut(width);
        let (balances, rows) = memory.split_at_mut(width);

        // The padding is loaded like the caller's rows, so it holds unchanged bits.
        padding.fill(T::FLIP.key(greatest_value::<T>()));
        let mut buffer = GroupBuffer { rows, balances };
        buffer.pad::<T>();
        Self { width, padding, buffer, middle_rows: MiddleRows { lows, highs } }
    }
}
