//! The stable sorts that move the elements of a slice.

use crate::by_key::sort_key::SortKey;
use crate::by_key::sorts::{sort_by_bytes_on, sort_by_key_on, sort_stable_on};
use crate::cpu::Isa;

/// Sorts keys, such as strings, tuples, or a type of your own that implements [`SortKey`]. Equal keys
/// keep their order.
///
/// It has the time and memory of [`sort_by_key`], but may ask an element for its `sort_key` many times. If that
/// panics, `v` is unchanged.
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
#[inline]
pub fn sort_by_key<T, K: SortKey, F>(v: &mut [T], key: F)
where
    F: FnMut(&T) -> K,
{
    sort_by_key_on(Isa::best, v, key);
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
#[inline]
pub fn sort_by_bytes<T, F>(v: &mut [T], key: F)
where
    F: FnMut(&T) -> &[u8],
{
    sort_by_bytes_on(Isa::best, v, key);
}
