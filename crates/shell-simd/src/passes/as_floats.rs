//! 64-bit integers as floats of the same order.

use core::hint::select_unpredictable;

use fearless_simd::Simd;

use super::cheapest_lanes::sign;
use super::flip::Flip;
use super::lane::Integer;
use super::threads::Threads;
use crate::cpu::cast;

/// How many normal floats have one sign. `min` and `max` keep their bits in any floating-point mode.
const NORMALS: u64 = f64::MAX.to_bits() - f64::MIN_POSITIVE.to_bits() + 1;

/// Ranks from here on, one in 1024 of all, have no float of their own.
const FIRST_MISFIT: u64 = 2 * NORMALS;

/// The bits of the normal float that has `rank` others below it.
#[inline(always)]
fn float_of(rank: u64) -> u64 {
    let negative = f64::MIN.to_bits().wrapping_sub(rank);
    let positive = rank.wrapping_sub(NORMALS - f64::MIN_POSITIVE.to_bits());
    select_unpredictable(rank < NORMALS, negative, positive)
}

#[inline(always)]
fn rank_of(float: u64) -> u64 {
    let negative = f64::MIN.to_bits().wrapping_sub(float);
    let positive = float.wrapping_add(NORMALS - f64::MIN_POSITIVE.to_bits());
    select_unpredictable(float.cast_signed() < 0, negative, positive)
}

/// Sorts the keys as floats of the same order. The misfits, which are the greatest keys, move to the
/// end and are sorted by themselves.
#[inline(never)]
pub(super) fn as_f64<S: Simd>(simd: S, v: &mut [u64], flip: u64, threads: Threads) {
    let fitting = simd.vectorize(
        #[inline(always)]
        || to_floats(v, flip),
    );
    let (fits, misfits) = v.split_at_mut(fitting);
    for (floats, first_rank) in [(fits, 0), (misfits, FIRST_MISFIT)] {
        threads.passes::<S, f64>(simd, cast(floats));
        from_floats(simd, floats, first_rank, flip);
    }
}

/// Replaces the keys by floats of the order of their ranks, unless one is a misfit.
pub(crate) fn try_to_floats<S: Simd, K: Integer>(simd: S, flip: Flip<K>, v: &mut [K]) -> bool {
    const CHUNK: usize = 256;
    let rank = move |key: K| flip.key(key).above(K::default()) ^ sign::<K>();
    let done = simd.vectorize(
        #[inline(always)]
        || {
            let mut done = 0;
            for chunk in v.chunks_mut(CHUNK) {
                if !chunk.iter().fold(true, |all, &key| all & (rank(key) < FIRST_MISFIT)) {
                    break;
                }
                chunk.iter_mut().for_each(|key| *key = K::default().plus(float_of(rank(*key))));
                done += chunk.len();
            }
            done
        },
    );
    if done < v.len() {
        back_from_floats(simd, flip, &mut v[..done]);
    }
    done == v.len()
}

pub(crate) fn back_from_floats<S: Simd, K: Integer>(simd: S, flip: Flip<K>, v: &mut [K]) {
    let key = move |float: K| {
        flip.key(K::default().plus(rank_of(float.above(K::default())) ^ sign::<K>()))
    };
    simd.vectorize(
        #[inline(always)]
        move || v.iter_mut().for_each(|float| *float = key(*float)),
    );
}

#[inline(always)]
fn all_fit(keys: &[u64], flip: u64) -> bool {
    keys.iter().fold(true, |all, key| all & (key ^ flip < FIRST_MISFIT))
}

fn from_floats<S: Simd>(simd: S, v: &mut [u64], first_rank: u64, flip: u64) {
    simd.vectorize(
        #[inline(always)]
        move || v.iter_mut().for_each(|float| *float = (rank_of(*float) + first_rank) ^ flip),
    );
}

/// Returns where the misfits start.
#[inline(always)]
fn to_floats(v: &mut [u64], flip: u64) -> usize {
    const CHUNK: usize = 16;
    let (mut end, mut fitting) = (v.len(), v.len());
    while end > 0 {
        if let Some(chunk) = v[..end].last_chunk_mut::<CHUNK>()
            && all_fit(chunk, flip)
        {
            chunk.iter_mut().for_each(|key| *key = float_of(*key ^ flip));
        } else {
            for at in (end.saturating_sub(CHUNK)..end).rev() {
                let rank = v[at] ^ flip;
                let misfit = rank >= FIRST_MISFIT;
                v[at] = v[fitting - 1];
                v[fitting - 1] = float_of(rank - FIRST_MISFIT * u64::from(misfit));
                fitting -= usize::from(misfit);
            }
        }
        end = end.saturating_sub(CHUNK);
    }
    fitting
}
