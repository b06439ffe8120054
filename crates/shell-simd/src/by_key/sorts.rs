//! The public sorts by key. Most sorts are short, so those that move elements ask for the CPU's
//! instruction set only once they need it.

use alloc::vec::Vec;

use super::handful::Handful;
use super::reading::Reader;
use super::sort_key::{Private, Shape, SortKey, is_less, word};
use crate::compiled::Compiled;
use crate::cpu::Isa;
use crate::passes::Threads;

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
#[must_use]
pub fn argsort<K: SortKey>(keys: &[K]) -> Vec<usize> {
    Reader::indices(Isa::best()).slice(keys).into_indices(keys.len())
}

/// The indices of `v` in ascending order of a key, which may borrow from its element. Equal keys keep
/// their order.
///
/// It has the guarantees of [`sort_by_key`]. [`permute`](crate::permute) puts the elements into that order.
///
/// ```
/// use std::cmp::Reverse;
///
/// let mut rows = [("Oslo", 3), ("Lima", 5), ("Oslo", 8)].map(|(city, n)| (city.to_owned(), n));
/// let order = shell_simd::argsort_by_key(&rows, |row| (&row.0, Reverse(row.1)));
/// shell_simd::permute(&mut rows, &order);
/// assert_eq!(rows.map(|row| row.1), [5, 8, 3]);
/// ```
#[must_use]
pub fn argsort_by_key<'a, T, K: SortKey, F>(v: &'a [T], key: F) -> Vec<usize>
where
    F: FnMut(&'a T) -> K,
{
    Reader::indices(Isa::best()).each(v.iter().map(key)).into_indices(v.len())
}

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

#[inline]
pub(crate) fn sort_stable_on<T: SortKey>(isa: impl FnOnce() -> Isa, v: &mut [T]) {
    if Handful::suits::<&T>(v.len()) {
        Handful::of(v.iter()).apply(v);
    } else if !v.is_sorted_by(|a, b| !is_less(b, a, 0)) {
        if const { matches!(T::__SHAPE, Shape::Numbers(..=64)) }
            && T::__read(&mut 0, Private).is_some()
        {
            sort_as_words(isa(), v);
        } else {
            Reader::moving::<T>(isa()).slice(v).apply(v);
        }
    }
}

/// For keys such as `(u32, u32)`, which are nothing but their bits. They need no index.
#[inline(never)]
fn sort_as_words<T: SortKey>(isa: Isa, v: &mut [T]) {
    // Small numbers take the shortcuts for a narrow range.
    let unused = 64 - T::__SHAPE.bits().unwrap_or(0) as u32;
    let mut words: Vec<u64> = v.iter().map(|key| word(key, 0).unbounded_shr(unused)).collect();
    u64::sort(isa, &mut words, Threads::One);
    for (key, word) in v.iter_mut().zip(words) {
        if let Some(sorted) = T::__read(&mut word.unbounded_shl(unused), Private) {
            *key = sorted;
        }
    }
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

#[inline]
pub(crate) fn sort_by_key_on<T, K: SortKey>(
    isa: impl FnOnce() -> Isa,
    v: &mut [T],
    key: impl FnMut(&T) -> K,
) {
    if Handful::suits::<K>(v.len()) {
        Handful::of(v.iter().map(key)).apply(v);
    } else if Handful::suits_words::<K>(v.len()) {
        if let Some(goals) = Handful::of_words(v.iter().map(key)) {
            goals.apply(v);
        }
    } else {
        Reader::moving::<T>(isa()).each(v.iter().map(key)).apply(v);
    }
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

#[inline]
pub(crate) fn sort_by_bytes_on<T>(
    isa: impl FnOnce() -> Isa,
    v: &mut [T],
    key: impl FnMut(&T) -> &[u8],
) {
    if Handful::suits::<&[u8]>(v.len()) {
        Handful::of(v.iter().map(key)).apply(v);
    } else {
        Reader::moving::<T>(isa()).lent(v.iter().map(key).collect()).apply(v);
    }
}
