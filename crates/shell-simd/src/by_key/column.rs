//! Keys of any type, copied into one of a few forms. The sorts of those forms are compiled once,
//! here, and not for every type of key.

use alloc::vec::Vec;

use super::numbers::Numbers;
use super::order::{Digests, Order};
use super::plan::{Goal, Plan};
use super::text::{Encoded, Texts};
use crate::integer::Threads;
use crate::isa::Isa;
use crate::sort_key::sink::{Encoder, Window};
use crate::sort_key::{SortKey, word, word_count};

pub(super) enum Column<'a> {
    OneWord(Vec<u64>),
    TwoWords(Vec<(u64, u64)>),
    FourWords(Vec<(u64, u64, u64, u64)>),
    Lent(Vec<&'a [u8]>),
    /// Key `i` lies from `bounds[i]` to `bounds[i + 1]`.
    Encoded {
        bytes: Vec<u8>,
        bounds: Vec<usize>,
    },
}

impl Column<'_> {
    /// Reads each key once, so one that changes its mind cannot confuse the sort.
    pub(super) fn written<K: SortKey>(keys: impl ExactSizeIterator<Item = K>) -> Self {
        if const { word_count::<K>() <= 1 } {
            Self::OneWord(keys.map(|key| word(&key, 0)).collect())
        } else if const { word_count::<K>() <= 2 } {
            Self::TwoWords(keys.map(|key| Window::read(&key, 0).into()).collect())
        } else if const { word_count::<K>() <= 4 } {
            Self::FourWords(keys.map(|key| Window::read(&key, 0).into()).collect())
        } else {
            let mut encoder = Encoder::default();
            let mut bounds = Vec::with_capacity(keys.len() + 1);
            bounds.push(0);
            bounds.extend(keys.map(|key| {
                key.__write(&mut encoder);
                encoder.bytes.len()
            }));
            Self::Encoded { bytes: encoder.bytes, bounds }
        }
    }

    /// It takes `self`, so the keys are freed before the elements are copied.
    pub(super) fn plan(self, isa: Isa, goal: Goal, threads: Threads) -> Plan {
        fn plan(isa: Isa, keys: impl Digests + Sync, goal: Goal, threads: Threads) -> Plan {
            Plan::of(isa, keys, goal, |isa, keys| match threads {
                Threads::One => Order::of(isa, keys),
                #[cfg(feature = "rayon")]
                Threads::Pool => Order::on_threads(isa, keys),
            })
        }
        match &self {
            Self::OneWord(keys) => plan(isa, Numbers(keys), goal, threads),
            Self::TwoWords(keys) => plan(isa, Numbers(keys), goal, threads),
            Self::FourWords(keys) => plan(isa, Numbers(keys), goal, threads),
            Self::Lent(keys) => plan(isa, Texts(keys.as_slice()), goal, threads),
            Self::Encoded { bytes, bounds } => {
                plan(isa, Texts(Encoded { bytes, bounds }), goal, threads)
            }
        }
    }
}
