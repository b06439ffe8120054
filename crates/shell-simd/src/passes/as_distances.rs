//! Sorts 64-bit keys that lie close together as 32-bit distances from the least key. A vector holds
//! twice as many of those. The distances are kept in the first half of the array itself:
//!
//! ```text
//! keys       [   1007    |   1000    |   1042    |   1003    ]
//! distances  [  7  |  0  | 42  |  3  |        unused         ]
//! ```

use fearless_simd::Simd;

use super::threads::Threads;
use crate::cpu::cast;

/// The keys that are converted at a time. Their distances may overlap them in memory, so they pass
/// through a buffer. A longer chunk has less overhead per key, but takes more stack.
const CHUNK_LEN: usize = 256;

/// Sorts keys that are all less than 2³² above `least`.
#[inline(never)]
#[expect(clippy::redundant_locals, reason = "a copy of `least`, which no store can change")]
pub(crate) fn sort_narrow<S: Simd>(simd: S, v: &mut [u64], least: u64, threads: Threads) {
    let len = v.len();
    let chunks = (0..len).step_by(CHUNK_LEN).map(|start| start..len.min(start + CHUNK_LEN));
    let mut buffer = [0; CHUNK_LEN];
    simd.vectorize(
        #[inline(always)]
        || {
            let least = least;
            for chunk in chunks.clone() {
                for (distance, key) in buffer.iter_mut().zip(&v[chunk.clone()]) {
                    *distance = key.wrapping_sub(least) as u32;
                }
                cast(v)[chunk.clone()].copy_from_slice(&buffer[..chunk.len()]);
            }
        },
    );
    threads.passes::<S, u32>(simd, &mut cast(v)[..len]);
    simd.vectorize(
        #[inline(always)]
        || {
            let least = least;
            // From the end, so that no key overwrites a distance that has yet to be read.
            for chunk in chunks.rev() {
                buffer[..chunk.len()].copy_from_slice(&cast(v)[chunk.clone()]);
                for (key, &distance) in v[chunk].iter_mut().zip(&buffer) {
                    *key = least.wrapping_add(distance.into());
                }
            }
        },
    );
}
