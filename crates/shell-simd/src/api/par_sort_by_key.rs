//! The sorts by key on several threads.

use alloc::vec::Vec;

use crate::by_key::par_sorts::{par_argsort_on, par_sort_by_key_on};
use crate::by_key::sort_key::SortKey;
use crate::cpu::Isa;

/// [`argsort`](crate::argsort) on the threads of rayon's current pool. It is stable too. Short input stays on the
/// calling thread, and does not start rayon's global pool.
///
/// It copies keys of numbers as well, and may hold a reference to each key: see [memory](crate#memory).
///
/// ```
/// let keys: Vec<u32> = (0..500_000).rev().map(|i| i / 2).collect();
/// assert_eq!(shell_simd::par_argsort(&keys)[..3], [499_998, 499_999, 499_996]);
/// ```
#[must_use]
pub fn par_argsort<K: SortKey + Sync>(keys: &[K]) -> Vec<usize> {
    par_argsort_on(Isa::best(), keys)
}

/// [`sort_by_key`](crate::sort_by_key) on the threads of rayon's current pool. It is stable too. Short input stays on the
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
pub fn par_sort_by_key<T: Send, K: SortKey + Send, F>(v: &mut [T], key: F)
where
    F: Fn(&T) -> K + Sync,
{
    par_sort_by_key_on(Isa::best(), v, key);
}
