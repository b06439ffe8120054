//! The stable sorts that move the elements of a slice.
//!
//! A call of [`sort_by_key`] goes to `by_key/sorts.rs`. In that folder, `reading.rs` takes the
//! keys, and `plan.rs` chooses how to sort them. Usually each key and its index are packed into a
//! `u64`, and `order.rs` has the vector sort order those. Then `permute.rs` moves the elements.

use crate::by_key::sort_key::SortKey;
use crate::by_key::sorts::{sort_by_bytes_on, sort_by_key_on, sort_stable_on};
use crate::cpu::Isa;

/// Sorts a slice whose elements are themselves keys: strings, tuples, or a type of your own that
/// implements [`SortKey`]. Equal elements keep their order.
///
/// It takes the same time and memory as [`sort_by_key`], but it may call an element's
/// [`SortKey::sort_key`] many times. If such a call panics, `v` is unchanged.
///
/// # Examples
///
/// ```
/// let mut versions = [("core", 2), ("cli", 10), ("cli", 9)];
/// shell_simd::sort_stable(&mut versions);
/// assert_eq!(versions, [("cli", 9), ("cli", 10), ("core", 2)]);
/// ```
#[inline]
pub fn sort_stable<T: SortKey>(v: &mut [T]) {
    sort_stable_on(Isa::best, v);
}

/// Sorts `v` by the key that the function `key` returns for each element. The sort is stable:
/// elements with equal keys keep their order.
///
/// It calls `key` at most once for each element. If `key` panics, `v` is unchanged. It takes O(n
/// log² n) time, and O(n) for sorted input. It [allocates memory](crate#memory).
///
/// As with the standard `sort_by_key`, the key cannot borrow from its element. To sort by a
/// borrowed key, use [`sort_by_bytes`], [`argsort_by_key`](crate::argsort_by_key) or
/// [`sort_stable`].
///
/// # Examples
///
/// ```
/// use std::cmp::Reverse;
///
/// let mut results = [("Ada", 2024, 71), ("Bo", 2023, 64), ("Cy", 2024, 90)];
/// shell_simd::sort_by_key(&mut results, |&(_, year, score)| (year, Reverse(score)));
/// assert_eq!(results.map(|result| result.0), ["Bo", "Cy", "Ada"]);
/// ```
#[inline]
pub fn sort_by_key<T, K: SortKey, F>(v: &mut [T], key: F)
where
    F: FnMut(&T) -> K,
{
    sort_by_key_on(Isa::best, v, key);
}

/// Sorts `v` by a byte string that is borrowed from each element, such as a name. The strings are
/// compared as `[u8]` and `str` are. Elements with equal keys keep their order.
///
/// This is [`sort_by_key`] with `&[u8]` as the key, and it has the same guarantees. Its time also
/// grows with the number of bytes that must be read to tell the keys apart.
///
/// # Examples
///
/// ```
/// let mut words = ["pear", "fig", "Fig", "figs"].map(String::from);
/// shell_simd::sort_by_bytes(&mut words, |word| word.as_bytes());
/// assert_eq!(words, ["Fig", "fig", "figs", "pear"]);
/// ```
#[inline]
pub fn sort_by_bytes<T, F>(v: &mut [T], key: F)
where
    F: FnMut(&T) -> &[u8],
{
    sort_by_bytes_on(Isa::best, v, key);
}
