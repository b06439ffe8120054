//! Plans for keys of any type, which are first copied into one of a few forms. The common forms are
//! compiled once, here, and not for every type of key.
//!
//! Each method owns its copy, so the keys are freed before the elements are copied.

use alloc::vec::Vec;

use super::numbers::Numbers;
use super::order::{Digests, Order};
use super::plan::{Goal, Plan};
use super::text::{Encoded, Texts};
use crate::integer::Threads;
use crate::isa::Isa;
use crate::sort_key::sink::{Encoder, Window};
use crate::sort_key::{SortKey, word, word_count};

#[derive(Clone, Copy)]
pub(super) struct Planner(pub(super) Isa, pub(super) Goal, pub(super) Threads);

#[expect(clippy::needless_pass_by_value, reason = "it frees the keys")]
impl Planner {
    /// Reads each key once, so one that changes its mind cannot confuse the sort.
    pub(super) fn written<K: SortKey>(self, keys: impl ExactSizeIterator<Item = K>) -> Plan {
        if const { word_count::<K>() <= 1 } {
            self.words(keys.map(|key| word(&key, 0)).collect())
        } else if const { word_count::<K>() <= 2 } {
            let keys: Vec<(u64, u64)> = keys.map(|key| Window::read(&key, 0).into()).collect();
            self.plan(Numbers(&keys))
        } else if const { word_count::<K>() <= 4 } {
            let keys: Vec<(u64, u64, u64, u64)> =
                keys.map(|key| Window::read(&key, 0).into()).collect();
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

    pub(super) fn words(self, keys: Vec<u64>) -> Plan {
        self.plan(Numbers(&keys))
    }

    pub(super) fn lent(self, keys: Vec<&[u8]>) -> Plan {
        self.plan(Texts(keys.as_slice()))
    }

    /// Key `i` lies from `bounds[i]` to `bounds[i + 1]`.
    fn encoded(self, bytes: Vec<u8>, bounds: Vec<usize>) -> Plan {
        self.plan(Texts(Encoded { bytes: &bytes, bounds: &bounds }))
    }

    fn plan(self, keys: impl Digests + Sync) -> Plan {
        let Self(isa, goal, threads) = self;
        Plan::of(isa, keys, goal, |isa, keys| match threads {
            Threads::One => Order::of(isa, keys),
            #[cfg(feature = "rayon")]
            Threads::Pool => Order::on_threads(isa, keys),
        })
    }
}
