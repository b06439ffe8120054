//! The public sorts by key on several threads.

use alloc::vec::Vec;

use rayon::prelude::*;

use super::order::SHARE;
use super::plan::Plan;
use super::reading::Reader;
use super::sort_key::{Private, SortKey, word, word_count};
use super::text_digests::Texts;
use super::{par_permute, sorts};
use crate::cpu::Isa;
use crate::passes::Threads;

pub(crate) fn par_argsort_on<K: SortKey + Sync>(isa: Isa, keys: &[K]) -> Vec<usize> {
    let reader = Reader::indices(isa);
    let plan = if Threads::Pool.count(keys.len()) < 2 {
        reader.slice(keys)
    } else if const { K::__SHAPE.is_text() } {
        rayon::scope(|_| Reader { threads: Threads::Pool, ..reader }.plan(Texts(keys)))
    } else {
        rayon::scope(|_| read(reader, keys.par_iter()))
    };
    plan.into_indices(keys.len())
}

pub(crate) fn par_sort_by_key_on<T: Send, K: SortKey + Send>(
    isa: Isa,
    v: &mut [T],
    key: impl Fn(&T) -> K + Sync,
) {
    if Threads::Pool.count(v.len()) < 2 {
        return sorts::sort_by_key_on(|| isa, v, key);
    }
    // The scope moves the whole sort into the pool, so that no step waits for a sleeping thread.
    rayon::scope(|_| {
        // Through `&mut`, so that the elements need not be `Sync`.
        match read(Reader::moving::<T>(isa), v.par_iter_mut().map(|element| key(element))) {
            Plan::Permute(order) => par_permute::apply(order, v),
            plan => plan.apply(v),
        }
    });
}

fn read<K: SortKey + Send>(reader: Reader, keys: impl IndexedParallelIterator<Item = K>) -> Plan {
    let (reader, keys) = (Reader { threads: Threads::Pool, ..reader }, keys.with_min_len(SHARE));
    if const { word_count::<K>() <= 1 } {
        reader.words(keys.map(|key| word(&key, 0)).collect())
    } else if const { K::__SHAPE.is_text() } {
        let held: Vec<K> = keys.collect();
        reader.lent(held.iter().map(|key| key.__text(Private)).collect())
    } else {
        reader.written(keys.collect::<Vec<K>>().into_iter())
    }
}
