//! The sorts by key on several threads.

use alloc::vec::Vec;

use crate::by_key::par_sorts::{par_argsort_on, par_sort_by_key_on};
use crate::by_key::sort_key::SortKey;
use crate::cpu::Isa;

/// Returns the indices that would sort `keys`, using the threads of rayon's current pool. As in
/// [`argsort`](crate::argsort), equal keys keep their order.
///
/// Short input is sorted on the calling thread, and does not start rayon's global pool.
///
/// It needs more [memory](crate#memory) than `argsort`: it copies the keys even if they are
/// numbers, and it may hold a reference to each key.
///
/// # Examples
///
/// ```
/// let keys: Vec<u32> = (0..500_000).rev().map(|i| i / 2).collect();
/// assert_eq!(shell_simd::par_argsort(&keys)[..3], [499_998, 499_999, 499_996]);
/// ```
#[must_use]
pub fn par_argsort<K: SortKey + Sync>(keys: &[K]) -> Vec<usize> {
    par_argsort_on(Isa::best(), keys)
}

/// Sorts `v` by a key, using the threads of rayon's current pool. As in
/// [`sort_by_key`](crate::sort_by_key), elements with equal keys keep their order.
///
/// Short input is sorted on the calling thread, and does not start rayon's global pool.
///
/// In addition to the [memory](crate#memory) of `sort_by_key`, it holds every key that `key`
/// returned. If the key is a text, it needs another 16 bytes for each.
///
/// # Examples
///
/// ```
/// let mut rows: Vec<(u64, &str)> = (0..500_000).map(|i| (i * 7 % 500_000, "row")).collect();
/// shell_simd::par_sort_by_key(&mut rows, |row| row.0);
/// assert!(rows.iter().map(|row| row.0).eq(0..500_000));
/// ```
pub fn par_sort_by_key<T: Send, K: SortKey + Send, F>(v: &mut [T], key: F)
where
    F: Fn(&T) -> K + Sync,
{
    par_sort_by_key_on(Isa::best(), v, key);
}
