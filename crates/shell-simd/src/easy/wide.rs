//! 64-bit keys in cheaper lanes. Each way converts the keys in place, sorts, and converts them back.

use core::hint::select_unpredictable;

use fearless_simd::Simd;

use crate::cast::{Plain, cast};
use crate::vector::Lane;

/// A 64-bit integer.
pub(crate) trait Wide: Lane + Plain + Ord {
    /// XOR with this gives bits that order, as `u64`, like the keys.
    const FLIP: u64;
}

impl Wide for u64 {
    const FLIP: u64 = 0;
}

impl Wide for i64 {
    const FLIP: u64 = 1 << 63;
}

/// The bits of the least key, if no key is 2³² or more above it.
#[inline(always)]
pub(crate) fn least_if_narrow<S: Simd, K: Wide>(simd: S, v: &mut [K]) -> Option<u64> {
    /// Below this, converting costs what the narrower lanes save.
    const FEWEST_KEYS: usize = 128;
    let v: &[u64] = cast(v);
    if v.len() < FEWEST_KEYS
        || (v[0] ^ K::FLIP).abs_diff(v[v.len() / 2] ^ K::FLIP) > u32::MAX.into()
    {
        return None;
    }
    simd.vectorize(
        #[inline(always)]
        || {
            let (mut least, mut greatest) = (u64::MAX, 0);
            for stretch in v.chunks(1024) {
                for &key in stretch {
                    (least, greatest) = (least.min(key ^ K::FLIP), greatest.max(key ^ K::FLIP));
                }
                u32::try_from(greatest - least).ok()?;
            }
            Some(least ^ K::FLIP)
        },
    )
}

/// Sorts the keys as their distances from `least`, which fill the first half of the slice.
#[inline(always)]
pub(crate) fn as_u32<S: Simd, K: Wide>(
    simd: S,
    v: &mut [K],
    least: u64,
    sort: impl Fn(&mut [u32]),
) {
    let v: &mut [u64] = cast(v);
    // The two forms of a stretch overlap, so it passes through a buffer.
    const STRETCH: usize = 256;
    let len = v.len();
    let stretches = (0..len).step_by(STRETCH).map(|start| start..len.min(start + STRETCH));
    let mut buffer = [0; STRETCH];
    simd.vectorize(
        #[inline(always)]
        || {
            for stretch in stretches.clone() {
                for (distance, key) in buffer.iter_mut().zip(&v[stretch.clone()]) {
                    *distance = key.wrapping_sub(least) as u32;
                }
                cast(v)[stretch.clone()].copy_from_slice(&buffer[..stretch.len()]);
            }
        },
    );
    sort(&mut cast(v)[..len]);
    simd.vectorize(
        #[inline(always)]
        || {
            for stretch in stretches.rev() {
                buffer[..stretch.len()].copy_from_slice(&cast(v)[stretch.clone()]);
                for (key, &distance) in v[stretch].iter_mut().zip(&buffer) {
                    *key = least.wrapping_add(distance.into());
                }
            }
        },
    );
}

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
#[inline(always)]
pub(crate) fn as_f64<S: Simd, K: Wide>(simd: S, v: &mut [K], sort: impl Fn(&mut [f64])) {
    let v: &mut [u64] = cast(v);
    let fitting = simd.vectorize(
        #[inline(always)]
        || to_floats::<K>(v),
    );
    let (fits, misfits) = v.split_at_mut(fitting);
    for (floats, first_rank) in [(fits, 0), (misfits, FIRST_MISFIT)] {
        sort(cast(floats));
        simd.vectorize(
            #[inline(always)]
            || {
                for float in floats {
                    *float = (rank_of(*float) + first_rank) ^ K::FLIP;
                }
            },
        );
    }
}

/// Returns where the misfits start.
#[inline(always)]
fn to_floats<K: Wide>(v: &mut [u64]) -> usize {
    const CHUNK: usize = 16;
    let (mut end, mut fitting) = (v.len(), v.len());
    while end > 0 {
        if let Some(chunk) = v[..end].last_chunk_mut::<CHUNK>()
            && chunk.iter().fold(true, |all, key| all & (key ^ K::FLIP < FIRST_MISFIT))
        {
            *chunk = chunk.map(|key| float_of(key ^ K::FLIP));
        } else {
            for at in (end.saturating_sub(CHUNK)..end).rev() {
                let rank = v[at] ^ K::FLIP;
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
