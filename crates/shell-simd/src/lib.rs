//! A Shellsort that runs its slices in vector lanes: numbers in place, and anything else by key.
//!
//! ```
//! let mut numbers = [3.5, -0.0, f64::NAN, -7.25, 0.0];
//! shell_simd::sort(&mut numbers);
//! assert_eq!(format!("{numbers:?}"), "[-7.25, -0.0, 0.0, 3.5, NaN]");
//! ```
//!
//! The slices of a Shellsort pass are independent, and neighbouring slices lie side by side in
//! memory. So a pass is plain vector loads, `min`, `max` and stores. AVX-512, AVX2, SSE4.2, NEON and
//! WebAssembly's `simd128` are used where they exist, and `shell_core::sort` elsewhere.
//!
//! | You have | Call | Stable | Allocates |
//! |---|---|---|---|
//! | Integers or floats | [`sort`] | Equal keys are identical | No |
//! | Strings, tuples, or other keys | `sort_stable` | Yes | Yes |
//! | Records, and a key for each | `sort_by_key` | Yes | Yes |
//! | Records that hold the text to sort by | `sort_by_bytes` | Yes | Yes |
//! | Records that hold several fields to sort by | `argsort_by_key`, then `permute` | Yes | Yes |
//! | Keys, and want their order | `argsort` | Yes | Yes |
//!
//! # Memory
//!
//! A stable sort of up to 8 elements allocates nothing. A longer one needs 8 bytes for each element,
//! and beside those first its key, then a copy of the element. A key takes:
//!
//! | Key | Bytes |
//! |---|---|
//! | One text, or numbers in any `Option`, `Reverse` or tuple | Its own size; nothing for `argsort` and `sort_stable` |
//! | One text behind a thin pointer, such as `&String` | 16 more |
//! | Numbers in an array, behind a pointer, or from a `sort_key` | 8, 16 or 32, if their bits fit |
//! | Any other | 8, and its encoding, in a `Vec` that may have twice that capacity |
//!
//! In the encoding, a number takes its own size and an `Option` one byte. A text takes its length
//! and one byte, and another for each 0 or 1 in it. On top of all this come at most 40 KiB.
//!
//! # Features
//!
//! - `std` (default): detect the CPU at run time. Without it the crate is `no_std`, and uses what
//!   the target enables at compile time. On x86 that must be a whole level, such as
//!   `-C target-cpu=x86-64-v3`: `+avx2` alone is not enough. WebAssembly needs
//!   `-C target-feature=+simd128`.
//! - `alloc` (part of `std`): the sorts by key.
//! - `rayon`: `par_sort`, `par_sort_by_key` and `par_argsort`.

#![no_std]
#![cfg_attr(
    not(any(
        target_arch = "x86",
        target_arch = "x86_64",
        target_arch = "aarch64",
        all(target_arch = "wasm32", target_feature = "simd128")
    )),
    allow(unused, reason = "without a vector back end, nothing calls the vector passes")
)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod backend;
#[cfg(feature = "alloc")]
#[path = "by_key/sorts.rs"]
mod by_key;
#[path = "cpu/cast.rs"]
mod cast;
#[path = "numbers/sort.rs"]
mod easy;
#[path = "passes/integer.rs"]
mod integer;
#[path = "cpu/isa.rs"]
mod isa;
#[path = "numbers/number.rs"]
mod key;
#[cfg(feature = "rayon")]
#[path = "passes/threads.rs"]
mod parallel;
#[path = "cpu/prefetch.rs"]
mod prefetch;
#[cfg(feature = "alloc")]
#[path = "by_key/sort_key/mod.rs"]
mod sort_key;
#[path = "passes/schedule.rs"]
mod vector;

pub use backend::Backend;
pub use key::Key;
#[cfg(feature = "alloc")]
pub use sort_key::SortKey;

/// Sorts integers in ascending order, and floats in the order of `total_cmp`.
///
/// It takes O(n log² n) time for every input, and O(n) for sorted or reversed input. Nearly sorted
/// input and frequent values take shortcuts. It is not stable, which cannot show: equal keys have equal
/// bits. It allocates nothing, does not recurse, and keeps every bit of every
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

/// [`sort`] on the threads of rayon's current pool. Short input stays on the calling thread, and
/// does not start rayon's global pool.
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
/// It takes O(n log² n) time, and O(n) for sorted input. For numbers and strings it allocates the result and
/// under 8 KiB more; [other keys](crate#memory) are copied. Where `usize` is narrower than 64 bits, it
/// needs another 8 bytes a key.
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

/// Sorts `v` by a key, which is computed at most once for each element. It is stable: equal keys keep
/// their order.
///
/// It takes O(n log² n) time, and O(n) for sorted input. It [allocates](crate#memory). If `key`
/// panics, `v` is unchanged.
///
/// As with the standard `sort_by_key`, the key cannot borrow from its element. For that, there are
/// [`sort_by_bytes`], [`argsort_by_key`] and [`sort_stable`].
///
/// ```
/// use std::cmp::Reverse;
///
/// let mut results = [("Ada", 2024, 71), ("Bo", 2023, 64), ("Cy", 2024, 90)];
/// shell_simd::sort_by_key(&mut results, |&(_, year, score)| (year, Reverse(score)));
/// assert_eq!(results.map(|result| result.0), ["Bo", "Cy", "Ada"]);
/// ```
#[cfg(feature = "alloc")]
#[inline]
pub fn sort_by_key<T, K: SortKey, F>(v: &mut [T], key: F)
where
    F: FnMut(&T) -> K,
{
    by_key::sort_by_key(|| Backend::best().0, v, key);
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
#[inline]
pub fn sort_by_bytes<T, F>(v: &mut [T], key: F)
where
    F: FnMut(&T) -> &[u8],
{
    by_key::sort_by_bytes(|| Backend::best().0, v, key);
}

/// Sorts keys, such as strings, tuples, or a type of your own that implements [`SortKey`]. Equal keys
/// keep their order.
///
/// It has the guarantees of [`sort_by_key`].
///
/// ```
/// let mut versions = [("core", 2), ("cli", 10), ("cli", 9)];
/// shell_simd::sort_stable(&mut versions);
/// assert_eq!(versions, [("cli", 9), ("cli", 10), ("core", 2)]);
/// ```
#[cfg(feature = "alloc")]
#[inline]
pub fn sort_stable<T: SortKey>(v: &mut [T]) {
    by_key::sort_stable(|| Backend::best().0, v);
}

/// The indices of `v` in ascending order of a key, which may borrow from its element. Equal keys keep
/// their order.
///
/// It has the guarantees of [`sort_by_key`]. [`permute`] puts the elements into that order.
///
/// ```
/// use std::cmp::Reverse;
///
/// let mut rows = [("Oslo", 3), ("Lima", 5), ("Oslo", 8)].map(|(city, n)| (city.to_owned(), n));
/// let order = shell_simd::argsort_by_key(&rows, |row| (&row.0, Reverse(row.1)));
/// shell_simd::permute(&mut rows, &order);
/// assert_eq!(rows.map(|row| row.1), [5, 8, 3]);
/// ```
#[cfg(feature = "alloc")]
#[must_use]
pub fn argsort_by_key<'a, T, K: SortKey, F>(v: &'a [T], key: F) -> alloc::vec::Vec<usize>
where
    F: FnMut(&'a T) -> K,
{
    Backend::best().argsort_by_key(v, key)
}

/// Moves the element at `order[i]` to place `i`, for every `i`.
///
/// It takes O(n) time. For each element it allocates 8 bytes and at most a copy of the element.
///
/// # Panics
///
/// If `order` does not hold each index of `v` exactly once. `v` is then unchanged.
///
/// ```
/// let (mut years, mut names) = ([1973, 1959, 1963], ["Knuth", "Shell", "Hibbard"]);
/// let order = shell_simd::argsort(&years);
/// shell_simd::permute(&mut years, &order);
/// shell_simd::permute(&mut names, &order);
/// assert_eq!((years[0], names[0]), (1959, "Shell"));
/// ```
#[cfg(feature = "alloc")]
#[track_caller]
pub fn permute<T>(v: &mut [T], order: &[usize]) {
    by_key::permute::checked(v, order);
}

/// [`sort_by_key`] on the threads of rayon's current pool. It is stable too. Short input stays on the
/// calling thread, and does not start rayon's global pool.
///
/// Beside the [memory](crate#memory) of `sort_by_key`, it holds every key that `key` returned, and
/// 16 bytes more for a text.
///
/// ```
/// let mut rows: Vec<(u64, &str)> = (0..500_000).map(|i| (i * 7 % 500_000, "row")).collect();
/// shell_simd::par_sort_by_key(&mut rows, |row| row.0);
/// assert!(rows.iter().map(|row| row.0).eq(0..500_000));
/// ```
#[cfg(feature = "rayon")]
pub fn par_sort_by_key<T: Send, K: SortKey + Send, F>(v: &mut [T], key: F)
where
    F: Fn(&T) -> K + Sync,
{
    Backend::best().par_sort_by_key(v, key);
}

/// [`argsort`] on the threads of rayon's current pool. It is stable too. Short input stays on the
/// calling thread, and does not start rayon's global pool.
///
/// It copies keys of numbers as well, and may hold a reference to each key: see [memory](crate#memory).
///
/// ```
/// let keys: Vec<u32> = (0..500_000).rev().map(|i| i / 2).collect();
/// assert_eq!(shell_simd::par_argsort(&keys)[..3], [499_998, 499_999, 499_996]);
/// ```
#[cfg(feature = "rayon")]
#[must_use]
pub fn par_argsort<K: SortKey + Sync>(keys: &[K]) -> alloc::vec::Vec<usize> {
    Backend::best().par_argsort(keys)
}
