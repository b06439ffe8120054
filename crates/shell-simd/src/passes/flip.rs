//! From the bits of a number to its rank: a signed integer that orders as the number does.

use fearless_simd::prelude::*;

use super::lane::{Integer, Row};

/// The bits to invert, which depend only on the top bit. The same flip leads back. The default changes nothing.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Flip<K> {
    pub(crate) if_clear: K,
    pub(crate) if_set: K,
}

impl<K: Integer> Flip<K> {
    #[inline(always)]
    pub(crate) fn key(self, key: K) -> K {
        key ^ if key < K::default() { self.if_set } else { self.if_clear }
    }

    #[inline(always)]
    pub(crate) fn row<S: Simd>(self, row: Row<S, K>) -> Row<S, K> {
        let simd = row.token();
        let (if_set, if_clear) =
            (Row::<S, K>::splat(simd, self.if_set), Row::<S, K>::splat(simd, self.if_clear));
        let bits = row.simd_lt(K::default()).select(if_set, if_clear);
        Row::<S, K>::from_bytes(row.to_bytes() ^ bits.to_bytes())
    }

    pub(crate) fn all<S: Simd>(self, simd: S, v: &mut [K]) {
        if self != Self::default() {
            simd.vectorize(
                #[inline(always)]
                move || v.iter_mut().for_each(|key| *key = self.key(*key)),
            );
        }
    }
}
