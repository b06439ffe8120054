//! The first few indices in the order of a key.

use alloc::vec::Vec;

use crate::by_key::partial;
use crate::by_key::sort_key::SortKey;
use crate::cpu::Isa;

/// The first `k` indices of [`argsort_by_key`](crate::argsort_by_key): those of the least keys, in order, and
/// of equal keys the earliest. A `k` past the end means all.
///
/// It calls `key` at most once for each element, and holds every key. On random input it is no slower than
/// `argsort_by_key`. On sorted, reversed or equal keys, a large `k` can take over twice as long.
///
/// ```
/// use std::cmp::Reverse;
///
/// let scores = [0.2, 0.9, 0.4, 0.9, 0.7];
/// let best = shell_simd::partial_argsort_by_key(&scores, 3, |&score| Reverse(score));
/// assert_eq!(best, [1, 3, 4]);
/// ```
#[must_use]
pub fn partial_argsort_by_key<'a, T, K: SortKey, F>(v: &'a [T], k: usize, key: F) -> Vec<usize>
where
    F: FnMut(&'a T) -> K,
{
    partial::first_indices(Isa::best(), v.iter().map(key), k)
}
