//! The cache: its lines, and asking for them before they are needed.

/// In bytes, on most processors.
pub(crate) const CACHE_LINE: usize = 64;

/// Whether rows this far apart compete for the same few places in the cache, as in an image of width 1024.
pub(crate) fn crowds_the_cache<K>(stride: usize) -> bool {
    (stride * size_of::<K>()).is_multiple_of(8 * CACHE_LINE)
}

/// Starts loading the cache line at `address`, which need not be valid. Does nothing outside x86-64.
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
