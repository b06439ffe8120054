//! Turns 64-bit integers into floats of the same order, and back. Without AVX-512, a CPU has a
//! vector `min` for `f64` but none for 64-bit integers.
//!
//! A key's *ordinal* is how many values of its type lie below it: 0 for `i64::MIN`, 1 for the next,
//! and so on. The key becomes the normal float that has as many normal floats below it. There are
//! slightly too few of those, so the greatest keys get none. We call them *misfits*.
//!
//! ```text
//! ordinal   0         …  NORMALS - 1     NORMALS        …  FIRST_MISFIT - 1   FIRST_MISFIT …
//! float     f64::MIN  …  -MIN_POSITIVE   MIN_POSITIVE   …  f64::MAX           none
//! ```
//!
//! There is one mapping, [`float_of`] with its inverse [`ordinal_of`]. Two loops apply it, because
//! their callers must treat misfits differently:
//!
//! - [`sort`] has one array, in which any key may move anywhere. It moves the misfits to the end
//!   and sorts them apart, so it never fails.
//! - [`try_to_floats`] serves a matrix, in which each key must stay in its column. At the first
//!   misfit it undoes its work, and the caller sorts integers instead.

use core::hint::select_unpredictable;

use fearless_simd::Simd;

use super::flip::Flip;
use super::lane::Integer;
use super::threads::Threads;
use crate::cpu::cast;

/// How many normal floats are positive. As many are negative. We use only normal floats, because
/// `min` and `max` keep their bits in any floating-point mode.
const NORMALS: u64 = f64::MAX.to_bits() - f64::MIN_POSITIVE.to_bits() + 1;

/// The ordinals from here on, which are one in 1024 of all, have no float of their own.
const FIRST_MISFIT: u64 = 2 * NORMALS;

/// How far the ordinal of a positive float lies above its bits.
const POSITIVE_OFFSET: u64 = NORMALS - f64::MIN_POSITIVE.to_bits();

/// The bits of the normal float that has `ordinal` others below it.
#[inline(always)]
fn float_of(ordinal: u64) -> u64 {
    // As negative floats rise, their bits fall.
    let negative = f64::MIN.to_bits().wrapping_sub(ordinal);
    let positive = ordinal.wrapping_sub(POSITIVE_OFFSET);
    select_unpredictable(ordinal < NORMALS, negative, positive)
}

/// The inverse of [`float_of`].
#[inline(always)]
fn ordinal_of(float: u64) -> u64 {
    let negative = f64::MIN.to_bits().wrapping_sub(float);
    let positive = float.wrapping_add(POSITIVE_OFFSET);
    select_unpredictable(float.cast_signed() < 0, negative, positive)
}

/// The top bit for `i64`, and 0 for `u64`. XOR with it turns a key into its ordinal, and back.
#[inline(always)]
pub(super) fn sign_bit<K: Integer>() -> u64 {
    !K::MAX.as_u64()
}

/// Sorts `v`, which holds the bits of keys that have the given [`sign_bit`].
#[inline(never)]
pub(super) fn sort<S: Simd>(simd: S, v: &mut [u64], sign_bit: u64, threads: Threads) {
    let misfits_start = simd.vectorize(
        #[inline(always)]
        || to_floats_with_misfits_last(v, sign_bit),
    );
    let (fitting, misfits) = v.split_at_mut(misfits_start);
    for (floats, first_ordinal) in [(fitting, 0), (misfits, FIRST_MISFIT)] {
        threads.passes::<S, f64>(simd, cast(floats));
        restore_keys(simd, floats, first_ordinal, sign_bit);
    }
}

/// Turns every key into a float, moves the misfits to the end, and returns where they start. A
/// misfit gets the float for its distance from [`FIRST_MISFIT`], so the misfits are in order among
/// themselves.
#[inline(always)]
fn to_floats_with_misfits_last(v: &mut [u64], sign_bit: u64) -> usize {
    /// A chunk with no misfit is converted by vectors, and any other key by key. One random key in
    /// 1024 is a misfit, so a chunk must be short for most to have none.
    const CHUNK_LEN: usize = 16;

    // The keys from `end` on are converted.
    let mut end = v.len();
    let mut misfits_start = v.len();
    while end > 0 {
        if let Some(chunk) = v[..end].last_chunk_mut::<CHUNK_LEN>()
            && all_fit(chunk, |key| key ^ sign_bit)
        {
            chunk.iter_mut().for_each(|key| *key = float_of(*key ^ sign_bit));
        } else {
            for at in (end.saturating_sub(CHUNK_LEN)..end).rev() {
                let ordinal = v[at] ^ sign_bit;
                let is_misfit = ordinal >= FIRST_MISFIT;
                let first_ordinal = FIRST_MISFIT * u64::from(is_misfit);
                // To save a branch, every key is swapped to just before the misfits. Only a misfit
                // then becomes one of them.
                v[at] = v[misfits_start - 1];
                v[misfits_start - 1] = float_of(ordinal - first_ordinal);
                misfits_start -= usize::from(is_misfit);
            }
        }
        end = end.saturating_sub(CHUNK_LEN);
    }
    misfits_start
}

/// Turns floats back into keys. The least float stands for `first_ordinal`.
fn restore_keys<S: Simd>(simd: S, v: &mut [u64], first_ordinal: u64, sign_bit: u64) {
    simd.vectorize(
        #[inline(always)]
        move || {
            for float in v {
                *float = (ordinal_of(*float) + first_ordinal) ^ sign_bit;
            }
        },
    );
}

/// Replaces each key by a float, in the order of the keys' ordered bits, which `flip` gives. If a
/// key is a misfit, it leaves `v` as it was and returns `false`.
pub(crate) fn try_to_floats<S: Simd, K: Integer>(simd: S, flip: Flip<K>, v: &mut [K]) -> bool {
    /// A chunk is read twice, to test it and to convert it, so it should stay in the first-level
    /// cache.
    const CHUNK_LEN: usize = 256;

    let ordinal = move |key: K| flip.key(key).as_u64() ^ sign_bit::<K>();
    let converted = simd.vectorize(
        #[inline(always)]
        || {
            let mut converted = 0;
            for chunk in v.chunks_mut(CHUNK_LEN) {
                if !all_fit(chunk, ordinal) {
                    break;
                }
                chunk.iter_mut().for_each(|key| *key = K::from_u64(float_of(ordinal(*key))));
                converted += chunk.len();
            }
            converted
        },
    );
    if converted < v.len() {
        back_from_floats(simd, flip, &mut v[..converted]);
        return false;
    }
    true
}

/// Undoes [`try_to_floats`].
pub(crate) fn back_from_floats<S: Simd, K: Integer>(simd: S, flip: Flip<K>, v: &mut [K]) {
    simd.vectorize(
        #[inline(always)]
        move || {
            for float in v {
                let ordered_bits = K::from_u64(ordinal_of(float.as_u64()) ^ sign_bit::<K>());
                *float = flip.key(ordered_bits);
            }
        },
    );
}

/// Whether none of `keys` is a misfit. The loop has no early exit, so that it becomes vector code.
#[inline(always)]
fn all_fit<K: Copy>(keys: &[K], ordinal: impl Fn(K) -> u64) -> bool {
    keys.iter().fold(true, |all, &key| all & (ordinal(key) < FIRST_MISFIT))
}
