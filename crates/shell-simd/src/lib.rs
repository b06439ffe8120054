//! A Shellsort that runs its slices in vector lanes: numbers in place, and anything else by key.
//!
//! ```
//! let mut numbers = [3.5, -0.0, f64::NAN, -7.25, 0.0];
//! shell_simd::sort(&mut numbers);
//! assert_eq!(format!("{numbers:?}"), "[-7.25, -0.0, 0.0, 3.5, NaN]");
//! ```
//!
//! The slices of a Shellsort pass are independent, and neighbouring slices lie side by side in
//! memory. So a pass is plain vector loads, `min`, `max` and stores. AVX-512, AVX2 and NEON are
//! used where the CPU has them, and `shell_core::sort` elsewhere.
//!
//! | You have | Call | Stable | Allocates |
//! |---|---|---|---|
//! | Integers or floats | [`sort`] | Equal keys are identical | No |
//! | Records with a key of numbers | `sort_by_key` | Yes | Yes |
//! | Text, or records with a key of text | `sort_by_bytes` | Yes | Yes |
//! | Keys, and want their order | `argsort` | Yes | Yes |
//!
//! # Features
//!
//! - `std` (default): detect the CPU at run time. Without it the crate is `no_std`, and uses what
//!   the target enables at compile time. On x86 that must be a whole level, such as
//!   `-C target-cpu=x86-64-v3`: `+avx2` alone gives the scalar sort.
//! - `alloc` (part of `std`): the sorts by key.
//! - `rayon`: `par_sort`.

#![no_std]
#![cfg_attr(
    not(any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64")),
    allow(unused, reason = "without a vector back end, nothing calls the vector passes")
)]

#[cfg(feature = "alloc")]
extern crate alloc;

mod backend;
#[cfg(feature = "alloc")]
mod by_key;
mod cast;
mod easy;
mod isa;
mod kernel;
mod key;
#[cfg(feature = "rayon")]
mod parallel;
mod prefetch;
mod vector;

pub use backend::Backend;
#[cfg(feature = "alloc")]
pub use by_key::SortKey;
pub use key::Key;

/// Sorts integers in ascending order, and floats in the order of `total_cmp`.
///
/// It takes O(n log² n) time for every input, and O(n) for sorted or reversed input. Frequent values
/// are counted instead of sorted. It allocates nothing, does not recurse, and keeps every bit of every
/// key, NaN payloads included. Its stack stays under 32 KiB in an optimised build, and
/// under 512 KiB at opt-level 0.
///
/// ```
/// let mut numbers: Vec<u32> = (0..1000).map(|i| i * 7 % 1000).collect();
/// shell_simd::sort(&mut numbers);
/// assert!(numbers.into_iter().eq(0..1000));
/// ```
#[inline]
pub fn sort<T: Key>(v: &mut [T]) {
    Backend::best().sort(v);
}

/// [`sort`] on the threads of rayon's current pool. Short inputs stay on the calling thread.
///
/// ```
/// let mut numbers: Vec<i64> = (0..500_000).map(|i| i * 7 % 500_000).collect();
/// shell_simd::par_sort(&mut numbers);
/// assert!(numbers.into_iter().eq(0..500_000));
/// ```
#[cfg(feature = "rayon")]
#[inline]
pub fn par_sort<T: Key>(v: &mut [T]) {
    Backend::best().par_sort(v);
}

/// The indices of `keys` in ascending order of their keys. Equal keys keep their order.
///
/// It takes O(n log² n) time, and O(n) for sorted input. It allocates the result and under 8 KiB more;
/// where `usize` is narrower than 64 bits, another 8 bytes a key.
///
/// ```
/// let (names, ages) = (["Ada", "Bo", "Cy"], [36, 7, 36]);
/// let order = shell_simd::argsort(&ages);
/// assert_eq!(order, [1, 0, 2]);
/// assert_eq!(names[order[0]], "Bo");
/// ```
#[cfg(feature = "alloc")]
#[must_use]
pub fn argsort<K: SortKey>(keys: &[K]) -> alloc::vec::Vec<usize> {
    Backend::best().argsort(keys)
}

/// Sorts `v` by a key, which is computed once for each element. Equal keys keep their order.
///
/// It takes O(n log² n) time, and O(n) for sorted input. For each element it allocates at most
/// 8 bytes and the larger of a key and an element. If `key` panics, `v` is unchanged.
///
/// ```
/// use std::cmp::Reverse;
///
/// let mut results = [("Ada", 2024, 71), ("Bo", 2023, 64), ("Cy", 2024, 90)];
/// shell_simd::sort_by_key(&mut results, |&(_, year, score)| (year, Reverse(score)));
/// assert_eq!(results.map(|result| result.0), ["Bo", "Cy", "Ada"]);
/// ```
#[cfg(feature = "alloc")]
pub fn sort_by_key<T, K: SortKey, F>(v: &mut [T], key: F)
where
    F: FnMut(&T) -> K,
{
    Backend::best().sort_by_key(v, key);
}

/// Sorts `v` by bytes that each element lends, in the order of `[u8]` and `str`. Equal keys keep
/// their order.
///
/// It is [`sort_by_key`] with `&[u8]` as the key, and has the same guarantees. The time also grows
/// with the bytes that it takes to tell the keys apart.
///
/// ```
/// let mut words = ["pear", "fig", "Fig", "figs"].map(String::from);
/// shell_simd::sort_by_bytes(&mut words, |word| word.as_bytes());
/// assert_eq!(words, ["Fig", "fig", "figs", "pear"]);
/// ```
#[cfg(feature = "alloc")]
pub fn sort_by_bytes<T, F>(v: &mut [T], key: F)
where
    F: FnMut(&T) -> &[u8],
{
    Backend::best().sort_by_bytes(v, key);
}
