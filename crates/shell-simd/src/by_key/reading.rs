//! Reading keys of any type into one of a few forms, from which a plan is made.
//!
//! A method that copies keys owns the copy, so they are freed before the elements are copied.

use alloc::vec::Vec;
use core::mem;

use super::digests::Digests;
use super::number_digests::Numbers;
use super::order::Order;
use super::permute::LARGEST_COPIED;
use super::plan::Plan;
use super::sort_key::sink::Encoder;
use super::sort_key::{Private, Shape, SortKey, word, word_count, words};
use super::text_digests::{Encoded, Texts};
use crate::cpu::Isa;
use crate::passes::Threads;

#[derive(Clone, Copy)]
pub(crate) struct Reader {
    pub(super) isa: Isa,
    pub(super) may_copy: bool,
    pub(super) threads: Threads,
}

#[expect(clippy::needless_pass_by_value, reason = "it frees the keys")]
impl Reader {
    pub(crate) fn indices(isa: Isa) -> Self {
        Self { isa, may_copy: false, threads: Threads::One }
    }

    pub(super) fn moving<T>(isa: Isa) -> Self {
        Self { may_copy: size_of::<T>() <= LARGEST_COPIED, ..Self::indices(isa) }
    }

    /// For keys that are made one by one.
    #[inline(never)]
    pub(crate) fn each<K: SortKey>(self, keys: impl ExactSizeIterator<Item = K>) -> Plan {
        if const { matches!(K::__SHAPE, Shape::Numbers(..=64)) } {
            // Reading waits for memory, so telling sorted keys on the way is free.
            let (mut before, mut falls) = (0, false);
            let mut note =
                |key: &K| falls |= word(key, 0) < mem::replace(&mut before, word(key, 0));
            let keys: Vec<K> = keys.map(|key| (note(&key), key).1).collect();
            if falls { self.slice(&keys) } else { Plan::Keep }
        } else if const { matches!(K::__SHAPE, Shape::Numbers(_) | Shape::Text) } {
            self.slice(&keys.collect::<Vec<K>>())
        } else {
            self.written(keys)
        }
    }

    /// For keys that lie in a slice.
    #[inline(never)]
    pub(crate) fn slice<K: SortKey>(self, keys: &[K]) -> Plan {
        if const { matches!(K::__SHAPE, Shape::Numbers(_)) } {
            Plan::of(self.isa, Numbers(keys), self.may_copy, Order::of)
        } else if const { K::__SHAPE.is_text() && size_of::<K>() > size_of::<usize>() } {
            Plan::of(self.isa, Texts(keys), self.may_copy, Order::of)
        } else if const { K::__SHAPE.is_text() } {
            // A key such as `&String` would cost a second cache miss in every round.
            self.lent(keys.iter().map(|key| key.__text(Private)).collect())
        } else {
            self.written(keys.iter())
        }
    }

    /// Reads each key once, so one that changes its mind cannot confuse the sort.
    pub(super) fn written<K: SortKey>(self, keys: impl ExactSizeIterator<Item = K>) -> Plan {
        if const { word_count::<K>() <= 1 } {
            self.words(keys.map(|key| word(&key, 0)).collect())
        } else if const { word_count::<K>() <= 2 } {
            let keys: Vec<(u64, u64)> = keys.map(|key| words(&key, 0).into()).collect();
            self.plan(Numbers(&keys))
        } else if const { word_count::<K>() <= 4 } {
            let keys: Vec<(u64, u64, u64, u64)> = keys.map(|key| words(&key, 0).into()).collect();
            self.plan(Numbers(&keys))
        } else {
            let mut encoder = Encoder::default();
            let mut bounds = Vec::with_capacity(keys.len() + 1);
            bounds.push(0);
            bounds.extend(keys.map(|key| {
                key.__write(&mut encoder);
                encoder.bytes.len()
            }));
            self.encoded(encoder.bytes, bounds)
        }
    }

    #[cfg_attr(any(test, not(precompiled)), inline)]
    pub(crate) fn words(self, keys: Vec<u64>) -> Plan {
        self.plan(Numbers(&keys))
    }

    #[cfg_attr(any(test, not(precompiled)), inline)]
    pub(super) fn lent(self, keys: Vec<&[u8]>) -> Plan {
        self.plan(Texts(keys.as_slice()))
    }

    #[cfg_attr(any(test, not(precompiled)), inline)]
    fn encoded(self, bytes: Vec<u8>, bounds: Vec<usize>) -> Plan {
        self.plan(Texts(Encoded { bytes: &bytes, bounds: &bounds }))
    }

    pub(super) fn plan(self, keys: impl Digests + Sync) -> Plan {
        let Self { isa, may_copy, threads } = self;
        Plan::of(isa, keys, may_copy, |isa, keys| match threads {
            Threads::One => Order::of(isa, keys),
            #[cfg(feature = "rayon")]
            Threads::Pool => Order::on_threads(isa, keys),
        })
    }
}
