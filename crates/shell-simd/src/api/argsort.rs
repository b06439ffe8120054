//! The indices that would sort a slice.

use alloc::vec::Vec;

use crate::by_key::reading::Reader;
use crate::by_key::sort_key::SortKey;
use crate::cpu::Isa;

/// Returns the indices that would sort `keys`: first the index of the least key, and last that of
/// the greatest. Equal keys keep their order.
///
/// It takes O(n log² n) time, and O(n) for sorted input.
///
/// For numbers and strings, it allocates the result and less than 8 KiB besides. It makes a copy of
/// [other keys](crate#memory). On targets where `usize` is narrower than 64 bits, it needs another
/// 8 bytes for each key.
///
/// # Examples
///
/// ```
/// let names = ["Ada", "Bo", "Cy"];
/// let ages = [36, 7, 36];
/// let order = shell_simd::argsort(&ages);
/// assert_eq!(order, [1, 0, 2]);
/// assert_eq!(names[order[0]], "Bo");
/// ```
#[must_use]
pub fn argsort<K: SortKey>(keys: &[K]) -> Vec<usize> {
    Reader::indices(Isa::best()).slice(keys).into_indices(keys.len())
}

/// Returns the indices that would sort `v` by a key. Elements with equal keys keep their order.
///
/// Unlike in [`sort_by_key`](crate::sort_by_key), the key may borrow from its element. Otherwise
/// the guarantees are the same. To put the elements into the order that was found, pass it to
/// [`permute`](crate::permute).
///
/// # Examples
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
