//! The way in: the passes in the cheapest lanes that hold the keys. 64-bit keys are converted in place,
//! sorted, and converted back.

use fearless_simd::Simd;

use super::as_floats::as_f64;
use super::lane::{Integer, lanes};
use super::threads::Threads;
use crate::cpu::cast;

#[inline(always)]
pub(crate) fn sort<S: Simd, K: Integer>(simd: S, v: &mut [K], threads: Threads) {
    if const { has_min::<S, K>() } {
        threads.passes(simd, v);
    } else {
        as_f64(simd, cast(v), sign::<K>(), threads);
    }
}

/// Only 512-bit vectors have `min` for 64-bit integers.
pub(crate) const fn has_min<S: Simd, K: Integer>() -> bool {
    size_of::<K>() < 8 || lanes::<S, K>() == 8
}

/// XOR with this gives bits that order, as `u64`, like the keys.
#[inline(always)]
pub(super) fn sign<K: Integer>() -> u64 {
    !(K::MAX.into() as u64)
}
