//! Turns the bits of a number into its *ordered bits*: a signed integer that orders as the number
//! does.

use fearless_simd::prelude::*;

use super::lane::{Integer, Row};

/// Which bits of a number to invert. They depend only on its top bit.
///
/// For example, a negative float has all but its top bit inverted, and a positive float none. The
/// same flip turns ordered bits back into the number. The default flip changes nothing.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Flip<K> {
    /// The bits to invert if the top bit is clear.
    pub(crate) if_clear: K,
    /// The bits to invert if the top bit is set.
    pub(crate) if_set: K,
}

impl<K: Integer> Flip<K> {
    /// Flips one key.
    #[inline(always)]
    pub(crate) fn key(self, key: K) -> K {
        let inverted = if key < K::ZERO { self.if_set } else { self.if_clear };
        key ^ inverted
    }

    /// Flips the key in each lane.
    #[inline(always)]
    pub(crate) fn row<S: Simd>(self, row: Row<S, K>) -> Row<S, K> {
        let simd = row.token();
        let if_set = Row::<S, K>::splat(simd, self.if_set);
        let if_clear = Row::<S, K>::splat(simd, self.if_clear);
        let inverted = row.simd_lt(K::ZERO).select(if_set, if_clear);
        Row::<S, K>::from_bytes(row.to_bytes() ^ inverted.to_bytes())
    }

    /// Flips every key of `v`.
    pub(crate) fn all<S: Simd>(self, simd: S, v: &mut [K]) {
        if self != Self::default() {
            simd.vectorize(
                #[inline(always)]
                move || v.iter_mut().for_each(|key| *key = self.key(*key)),
            );
        }
    }
}
