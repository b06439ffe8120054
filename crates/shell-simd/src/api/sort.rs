//! Sorting one slice of numbers.
//!
//! `compiled.rs` forwards a call of [`sort`] to `numbers/sort.rs`. That looks for a shortcut, and
//! otherwise hands the slice to the layer `passes`. There `schedule.rs` picks the gaps, and
//! `gap_pass.rs` runs each pass.

use super::key::Key;
use crate::cpu::Isa;
use crate::passes::Threads;

/// Sorts integers in ascending order, and floats in the order of `total_cmp`.
///
/// It takes O(n log² n) time for every input, and O(n) time for sorted or reversed input. Nearly
/// sorted input and frequent values take shortcuts. Every bit of every key is kept, including the
/// payload of a NaN. The sort is not stable, but that cannot show, since equal keys have equal
/// bits.
///
/// It allocates nothing and does not recurse. It needs under 32 KiB of stack in an optimised build,
/// and under 512 KiB at opt-level 0.
///
/// # Examples
///
/// ```
/// let mut numbers: Vec<u32> = (0..1000).map(|i| i * 7 % 1000).collect();
/// shell_simd::sort(&mut numbers);
/// assert!(numbers.into_iter().eq(0..1000));
/// ```
#[inline]
pub fn sort<T: Key>(v: &mut [T]) {
    T::sort(Isa::best(), v, Threads::One);
}

/// Does what [`sort`] does, on the threads of rayon's current pool.
///
/// Short input stays on the calling thread, and does not start rayon's global pool.
///
/// # Examples
///
/// ```
/// let mut numbers: Vec<i64> = (0..500_000).map(|i| i * 7 % 500_000).collect();
/// shell_simd::par_sort(&mut numbers);
/// assert!(numbers.into_iter().eq(0..500_000));
/// ```
#[cfg(feature = "rayon")]
#[inline]
pub fn par_sort<T: Key>(v: &mut [T]) {
    T::sort(Isa::best(), v, Threads::Pool);
}
