//! The cache: its lines, and asking for them before they are needed.

/// The bytes in a cache line, on most processors.
pub(crate) const CACHE_LINE: usize = 64;

/// How many keys fill a cache line.
pub(crate) const fn keys_per_line<K>() -> usize {
    CACHE_LINE / size_of::<K>()
}

/// How many keys lie between `address` and the start of the next cache line. That is 0 if a line
/// starts there.
#[inline]
pub(crate) fn keys_to_next_line<K>(address: *const K) -> usize {
    let bytes_into_line = address.addr() % CACHE_LINE;
    (CACHE_LINE - bytes_into_line) % CACHE_LINE / size_of::<K>()
}

/// Whether rows that lie `stride` keys apart compete for the same few places in the cache, as they
/// do in an image of width 1024.
pub(crate) fn crowds_the_cache<K>(stride: usize) -> bool {
    /// An address picks its place in the cache by its low bits. So rows that lie a multiple of
    /// eight lines apart can use at most an eighth of the cache.
    const CROWDING_BYTES: usize = 8 * CACHE_LINE;

    // Dividing the constant cannot overflow. Multiplying the stride could: on an axis of length 1,
    // `ndarray` allows any stride.
    stride.is_multiple_of(CROWDING_BYTES / size_of::<K>())
}

/// Starts loading the cache line at `address`, which need not be valid. Does nothing outside
/// x86-64.
#[inline(always)]
pub(crate) fn prefetch<T>(address: *const T) {
    #[cfg(target_arch = "x86_64")]
    {
        use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        // SAFETY: x86-64 always has SSE, and a prefetch neither faults nor reads.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(address.cast()) };
    }
    #[cfg(not(target_arch = "x86_64"))]
    let _ = address;
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_stride_can_be_judged() {
        assert!(crowds_the_cache::<f32>(1024));
        assert!(!crowds_the_cache::<f32>(1000));
        assert!(crowds_the_cache::<u64>(1 << (usize::BITS - 2)));
        assert!(!crowds_the_cache::<u64>(usize::MAX));
    }
}
