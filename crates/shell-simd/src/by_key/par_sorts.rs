//! The sorts by key on several threads. Input that is too short for two threads goes the usual way.

use alloc::vec::Vec;

use rayon::prelude::*;

use super::order::SHARE_LEN;
use super::plan::Plan;
use super::reading::Reader;
use super::sort_key::{Private, SortKey, word, word_count};
use super::text_digests::Texts;
use super::{par_permute, sorts};
use crate::cpu::Isa;
use crate::passes::Threads;

pub(crate) fn par_argsort_on<K: SortKey + Sync>(isa: Isa, keys: &[K]) -> Vec<usize> {
    let reader = Reader::indices(isa);
    // A scope moves the whole sort into the pool, so that no step waits for a sleeping thread.
    let plan = if Threads::Pool.count(keys.len()) <= 1 {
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
    if Threads::Pool.count(v.len()) <= 1 {
        sorts::sort_by_key_on(|| isa, v, key);
        return;
    }
    // A scope moves the whole sort into the pool, so that no step waits for a sleeping thread.
    rayon::scope(|_| {
        // The threads reach the elements through `&mut`, so that those need not be `Sync`.
        let keys = v.par_iter_mut().map(|element| key(element));
        let plan = read(Reader::moving::<T>(isa), keys);
        match plan {
            Plan::Permute(order) => par_permute::apply(order, v),
            plan => plan.apply(v),
        }
    });
}

/// Collects the keys on several threads, and makes a plan from them.
fn read<K: SortKey + Send>(reader: Reader, keys: impl IndexedParallelIterator<Item = K>) -> Plan {
    let reader = Reader { threads: Threads::Pool, ..reader };
    let keys = keys.with_min_len(SHARE_LEN);
    if const { word_count::<K>() <= 1 } {
        reader.words(keys.map(|key| word(&key, 0)).collect())
    } else if const { K::__SHAPE.is_text() } {
        let held: Vec<K> = keys.collect();
        reader.texts(held.iter().map(|key| key.__text(Private)).collect())
    } else {
        reader.copied(keys.collect::<Vec<K>>().into_iter())
    }
}
