//! The way in: runs the passes on the type of lane that compares the keys most cheaply.
//!
//! That is the keys' own type, unless the CPU has no vector `min` for it.

use fearless_simd::Simd;

use super::as_floats;
use super::lane::{Integer, vector_bits};
use super::threads::Threads;
use crate::cpu::cast;

/// Sorts `v` with the vector passes.
#[inline(always)]
pub(crate) fn sort<S: Simd, K: Integer>(simd: S, v: &mut [K], threads: Threads) {
    if const { has_min::<S, K>() } {
        threads.passes(simd, v);
    } else {
        as_floats::sort(simd, cast(v), as_floats::sign_bit::<K>(), threads);
    }
}

/// Whether one instruction takes the `min` of two vectors of `K`. For 64-bit integers, only 512-bit
/// vectors have such an instruction.
pub(crate) const fn has_min<S: Simd, K: Integer>() -> bool {
    size_of::<K>() < size_of::<u64>() || vector_bits::<S>() == 512
}
