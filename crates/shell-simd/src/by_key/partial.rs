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

pub(crate) fn first_indices<K: SortKey>(
    isa: Isa,
    keys: impl ExactSizeIterator<Item = K>,
    k: usize,
) -> Vec<usize> {
    let len = keys.len();
    let k = k.min(len);
    if k == 0 {
        Vec::new()
    } else if const { word_count::<K>() == 1 } && len <= short::LONGEST {
        let (mut room, mut first) =
            (Scratch::<{ 8 * short::LONGEST }>::new(), Vec::with_capacity(k));
        let words = room.zeros(len);
        words.iter_mut().zip(keys).for_each(|(slot, key)| *slot = word(&key, 0));
        short::add_orders(isa, words, len, k, &mut first);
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
