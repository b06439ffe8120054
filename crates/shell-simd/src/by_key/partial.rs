//! Finding the first `k` indices of a stable order, without sorting all the keys.
//!
//! A sorted sample suggests a *limit*: a key that probably comes just after the first `k`. One scan
//! collects the *candidates*, the keys up to that limit, and only they are sorted.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::reading::Reader;
use super::short;
use super::sort_key::{Private, SortKey, word, word_count};
use crate::cpu::{Isa, Scratch};
use crate::numbers::number::Number;
use crate::numbers::select::limits::Sample;
use crate::numbers::select::scan::{Bound, Hits, SCAN_LEN};

/// Returns the indices of the `k` least keys, in their stable order.
pub(crate) fn first_indices<K: SortKey>(
    isa: Isa,
    keys: impl ExactSizeIterator<Item = K>,
    k: usize,
) -> Vec<usize> {
    let k = k.min(keys.len());
    if k == 0 {
        Vec::new()
    } else if const { word_count::<K>() == 1 } && keys.len() <= short::MAX_LIST_LEN {
        first_of_short_list(isa, keys, k)
    } else if const { matches!(K::__SHAPE.bits(), Some(..=32)) } {
        // A vector holds twice as many keys of 32 bits.
        let numbers: Vec<u32> = keys.map(|key| (word(&key, 0) >> u32::BITS) as u32).collect();
        first_of_numbers(isa, &numbers, k)
    } else if const { word_count::<K>() == 1 } {
        let numbers: Vec<u64> = keys.map(|key| word(&key, 0)).collect();
        first_of_numbers(isa, &numbers, k)
    } else {
        first_of_any_keys(isa, &keys.collect::<Vec<K>>(), k)
    }
}

/// A short list of one-word keys is sorted whole, on the stack.
#[inline(always)]
fn first_of_short_list<K: SortKey>(
    isa: Isa,
    keys: impl ExactSizeIterator<Item = K>,
    k: usize,
) -> Vec<usize> {
    let mut buffer = Scratch::<{ size_of::<u64>() * short::MAX_LIST_LEN }>::new();
    let mut indices = Vec::with_capacity(k);
    let words = buffer.zeros(keys.len());
    for (slot, key) in words.iter_mut().zip(keys) {
        *slot = word(&key, 0);
    }
    short::argsort_lists(isa, words, words.len(), k, &mut indices);
    indices
}

/// Finds the candidates with a vector scan.
fn first_of_numbers<K: Number + SortKey>(isa: Isa, keys: &[K], k: usize) -> Vec<usize> {
    sort_candidates(isa, keys, k, |limit_index| {
        let limit = keys[limit_index].to_ordered();
        let mut candidates = Vec::new();
        // In a stable order, a key that equals the limit comes before it only if it lies before it.
        let front = (0..limit_index + 1, Bound::UpTo(limit));
        let back = (limit_index + 1..keys.len(), Bound::Below(limit));
        for (part, bound) in [front, back] {
            for start in part.clone().step_by(SCAN_LEN) {
                let hits = Hits::of(isa, &keys[start..part.end], bound);
                hits.for_each(|at| candidates.push(start + at));
            }
        }
        candidates
    })
}

/// Finds the candidates by comparing each key with the limit.
#[inline(always)]
fn first_of_any_keys<K: SortKey>(isa: Isa, keys: &[K], k: usize) -> Vec<usize> {
    sort_candidates(isa, keys, k, |limit_index| {
        let is_candidate = |&index: &usize| {
            let by_key = keys[index].__compare(&keys[limit_index], Private);
            by_key.then(index.cmp(&limit_index)) != Ordering::Greater
        };
        (0..keys.len()).filter(is_candidate).collect()
    })
}

/// Tries a close limit, then a wide one, and sorts all the keys if neither lets `k` candidates
/// through.
///
/// `candidates_up_to` takes the index of a limit. It returns, in ascending order, that index and
/// those of all the keys that the stable order puts before it.
fn sort_candidates<K: SortKey>(
    isa: Isa,
    keys: &[K],
    k: usize,
    candidates_up_to: impl Fn(usize) -> Vec<usize>,
) -> Vec<usize> {
    let first_by_key = |indices: Vec<usize>, count: usize| -> Vec<usize> {
        let plan = Reader::indices(isa).each(indices.iter().map(|&index| &keys[index]));
        let order = plan.into_indices(indices.len());
        order.iter().take(count).map(|&at| indices[at]).collect()
    };
    if let Some(sample) = Sample::for_first(keys.len(), k) {
        let sorted_sample = first_by_key(sample.indices().collect(), usize::MAX);
        let upper_limits = sample.limits.into_iter().filter_map(|pair| pair.high);
        for place in upper_limits {
            let candidates = candidates_up_to(sorted_sample[place]);
            if candidates.len() >= k {
                return first_by_key(candidates, k);
            }
        }
    }
    first_by_key((0..keys.len()).collect(), k)
}
