//! The first few indices in the order of a key.

use alloc::vec::Vec;

use crate::by_key::partial;
use crate::by_key::sort_key::SortKey;
use crate::cpu::Isa;

/// Returns the indices of the `k` elements with the least keys, in the order of their keys. Among
/// equal keys, the earliest comes first. If `v` has fewer than `k` elements, it returns all their
/// indices.
///
/// The result is the start of what [`argsort_by_key`](crate::argsort_by_key) returns. On random
/// input, this function is no slower than that one. If the keys are sorted, reversed or all equal,
/// a large `k` can take more than twice as long.
///
/// It calls `key` at most once for each element, and holds all the keys in memory.
///
/// # Examples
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
