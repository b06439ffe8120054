//! Sorts so few keys that setting up a vector would cost more than a network of conditional moves.

use super::network::{Scalar, sort_each_lane};

/// The size of the largest network that [`sort_each_lane`] has.
pub(crate) const MAX_LEN: usize = 16;

/// Sorts at most [`MAX_LEN`] keys.
#[inline(always)]
pub(crate) fn sort<K: Copy + Ord>(v: &mut [K]) {
    macro_rules! by_length {
        ($($len:literal)*) => {
            match v.len() {
                $($len => network::<K, $len>(v),)*
                len => debug_assert!(len < 2),
            }
        };
    }
    by_length!(2 3 4 5 6 7 8 9 10 11 12 13 14 15 16);
}

/// Not inlined, so that a short network does not save the registers that a long one needs.
#[inline(never)]
fn network<K: Copy + Ord, const LEN: usize>(v: &mut [K]) {
    if let Some(keys) = v.first_chunk_mut() {
        sort_each_lane::<Scalar, K, LEN>(keys);
    }
}
