//! 64-bit keys as 32-bit distances.

use fearless_simd::Simd;

use super::threads::Threads;
use crate::cpu::cast;

/// Sorts keys that are under 2³² above `least` as their distances, which fill half of the slice.
#[inline(never)]
#[expect(clippy::redundant_locals, reason = "a copy of `least`, which no store can change")]
pub(crate) fn sort_narrow<S: Simd>(simd: S, v: &mut [u64], least: u64, threads: Threads) {
    // The two forms of a stretch overlap, so it passes through a buffer.
    const STRETCH: usize = 256;
    let len = v.len();
    let stretches = (0..len).step_by(STRETCH).map(|start| start..len.min(start + STRETCH));
    let mut buffer = [0; STRETCH];
    simd.vectorize(
        #[inline(always)]
        || {
            let least = least;
            for stretch in stretches.clone() {
                for (distance, key) in buffer.iter_mut().zip(&v[stretch.clone()]) {
                    *distance = key.wrapping_sub(least) as u32;
                }
                cast(v)[stretch.clone()].copy_from_slice(&buffer[..stretch.len()]);
            }
        },
    );
    threads.passes::<S, u32>(simd, &mut cast(v)[..len]);
    simd.vectorize(
        #[inline(always)]
        || {
            let least = least;
            for stretch in stretches.rev() {
                buffer[..stretch.len()].copy_from_slice(&cast(v)[stretch.clone()]);
                for (key, &distance) in v[stretch].iter_mut().zip(&buffer) {
                    *key = least.wrapping_add(distance.into());
                }
            }
        },
    );
}
