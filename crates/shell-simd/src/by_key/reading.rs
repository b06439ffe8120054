//! Reading keys of any type into one of a few forms, from which a plan is made.
//!
//! | Keys | Form |
//! |---|---|
//! | Numbers that lie in the key itself, or a text such as `String` | The keys as they are |
//! | A text behind a thin pointer, such as `&String` | A `&[u8]` for each |
//! | Other keys of a fixed length, up to four words | A copy of one, two or four words |
//! | Any other | A copy as encoded bytes |
//!
//! The type of key decides, in an `if const`, so that only the form that it needs is compiled. A
//! method that copies keys owns the copy, and frees it before the elements are copied.

use alloc::vec::Vec;

use super::digests::Digests;
use super::number_digests::Numbers;
use super::order::Order;
use super::permute::MAX_COPIED_SIZE;
use super::plan::{Copying, Plan};
use super::sort_key::sink::Encoder;
use super::sort_key::{Private, Shape, SortKey, word, word_count, words};
use super::text_digests::{Encoded, Texts};
use crate::cpu::Isa;
use crate::passes::Threads;

/// Reads keys and makes a [`Plan`] from them. Its fields are the settings of the sort.
#[derive(Clone, Copy)]
pub(crate) struct Reader {
    pub(super) isa: Isa,
    pub(super) copying: Copying,
    pub(super) threads: Threads,
}

#[expect(clippy::needless_pass_by_value, reason = "it frees the keys")]
impl Reader {
    /// A reader for a sort that only returns indices.
    pub(crate) fn indices(isa: Isa) -> Self {
        Self { isa, copying: Copying::Forbidden, threads: Threads::One }
    }

    /// A reader for a sort that moves elements of type `T`.
    pub(super) fn moving<T>(isa: Isa) -> Self {
        let copying =
            if size_of::<T>() <= MAX_COPIED_SIZE { Copying::Allowed } else { Copying::Forbidden };
        Self { copying, ..Self::indices(isa) }
    }

    /// Makes a plan for keys that are computed one by one.
    #[inline(never)]
    pub(crate) fn each<K: SortKey>(self, keys: impl ExactSizeIterator<Item = K>) -> Plan {
        if const { matches!(K::__SHAPE, Shape::Numbers(..=64)) } {
            // Reading waits for memory, so it costs nothing to notice on the way whether the keys
            // are sorted.
            let mut previous = 0;
            let mut any_falls = false;
            let note_fall = |key: K| {
                let current = word(&key, 0);
                any_falls |= current < previous;
                previous = current;
                key
            };
            let keys: Vec<K> = keys.map(note_fall).collect();
            if any_falls { self.slice(&keys) } else { Plan::Keep }
        } else if const { matches!(K::__SHAPE, Shape::Numbers(_) | Shape::Text) } {
            self.slice(&keys.collect::<Vec<K>>())
        } else {
            self.copied(keys)
        }
    }

    /// Makes a plan for keys that lie in a slice.
    #[inline(never)]
    pub(crate) fn slice<K: SortKey>(self, keys: &[K]) -> Plan {
        if const { matches!(K::__SHAPE, Shape::Numbers(_)) } {
            Plan::choose(self.isa, Numbers(keys), self.copying, Order::of)
        } else if const { K::__SHAPE.is_text() && size_of::<K>() > size_of::<usize>() } {
            Plan::choose(self.isa, Texts(keys), self.copying, Order::of)
        } else if const { K::__SHAPE.is_text() } {
            // A key such as `&String` would cost a second cache miss in every round.
            self.texts(keys.iter().map(|key| key.__text(Private)).collect())
        } else {
            self.copied(keys.iter())
        }
    }

    /// Makes a plan from a copy of the keys' bits. It reads each key once, so a key that gives
    /// different answers cannot confuse the sort.
    pub(super) fn copied<K: SortKey>(self, keys: impl ExactSizeIterator<Item = K>) -> Plan {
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
            // Each key ends where the next one starts.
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
    pub(super) fn texts(self, keys: Vec<&[u8]>) -> Plan {
        self.plan(Texts(keys.as_slice()))
    }

    #[cfg_attr(any(test, not(precompiled)), inline)]
    fn encoded(self, bytes: Vec<u8>, bounds: Vec<usize>) -> Plan {
        self.plan(Texts(Encoded { bytes: &bytes, bounds: &bounds }))
    }

    /// Makes a plan for keys that several threads may read.
    pub(super) fn plan(self, keys: impl Digests + Sync) -> Plan {
        let Self { isa, copying, threads } = self;
        Plan::choose(isa, keys, copying, |isa, keys| match threads {
            Threads::One => Order::of(isa, keys),
            #[cfg(feature = "rayon")]
            Threads::Pool => Order::on_threads(isa, keys),
        })
    }
}
