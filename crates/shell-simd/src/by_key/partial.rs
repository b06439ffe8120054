//! The first few indices in the order of a key.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::reading::Reader;
use super::short;
use super::sort_key::{Private, SortKey, word, word_count};
use crate::cpu::{Isa, Scratch};
use crate::numbers::number::Number;
use crate::numbers::select::limits::Sample;
use crate::numbers::select::scan::{BLOCK, Bound, Hits};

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
    let (isa, keys) = (Isa::best(), v.iter().map(key));
    let k = k.min(v.len());
    if k == 0 {
        Vec::new()
    } else if const { word_count::<K>() == 1 } && v.len() <= short::LONGEST {
        let (mut room, mut first) =
            (Scratch::<{ 8 * short::LONGEST }>::new(), Vec::with_capacity(k));
        let words = room.zeros(v.len());
        words.iter_mut().zip(keys).for_each(|(slot, key)| *slot = word(&key, 0));
        short::add_orders(isa, words, v.len(), k, &mut first);
        first
    } else if const { matches!(K::__SHAPE.bits(), Some(..=32)) } {
        first_numbers(isa, &keys.map(|key| (word(&key, 0) >> 32) as u32).collect::<Vec<_>>(), k)
    } else if const { word_count::<K>() == 1 } {
        first_numbers(isa, &keys.map(|key| word(&key, 0)).collect::<Vec<_>>(), k)
    } else {
        let keys: Vec<K> = keys.collect();
        first(isa, &keys, k, |limit| {
            let order =
                |index: usize| keys[index].__compare(&keys[limit], Private).then(index.cmp(&limit));
            (0..keys.len()).filter(|&index| order(index) != Ordering::Greater).collect()
        })
    }
}

fn first_numbers<K: Number + SortKey>(isa: Isa, keys: &[K], k: usize) -> Vec<usize> {
    first(isa, keys, k, |limit| {
        let (mut kept, rank) = (Vec::new(), keys[limit].to_ordered());
        for (part, bound) in
            [(0..limit + 1, Bound::UpTo(rank)), (limit + 1..keys.len(), Bound::Below(rank))]
        {
            for start in part.clone().step_by(BLOCK) {
                let hits = Hits::of(isa, &keys[start..part.end], bound);
                hits.for_each(|at| kept.push(start + at));
            }
        }
        kept
    })
}

/// `up_to` lists the indices that the stable order does not put after a given one.
fn first<K: SortKey>(
    isa: Isa,
    keys: &[K],
    k: usize,
    up_to: impl Fn(usize) -> Vec<usize>,
) -> Vec<usize> {
    let sorted = |indices: Vec<usize>, count: usize| -> Vec<usize> {
        let plan = Reader::indices(isa).each(indices.iter().map(|&index| &keys[index]));
        plan.into_indices(indices.len()).iter().take(count).map(|&at| indices[at]).collect()
    };
    if let Some(sample) = Sample::for_first(keys.len(), k) {
        let in_order = sorted(sample.indices().collect(), usize::MAX);
        let limits = sample.limits.into_iter().filter_map(|[_, high]| high);
        if let Some(kept) = limits.map(|at| up_to(in_order[at])).find(|kept| kept.len() >= k) {
            return sorted(kept, k);
        }
    }
    sorted((0..keys.len()).collect(), k)
}
