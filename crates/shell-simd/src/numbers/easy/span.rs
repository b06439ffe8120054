//! A counting sort for keys that lie close together. It has a counter for every value from the
//! least to the greatest.

use fearless_simd::Simd;

use crate::passes::Integer;

/// The counters take half of the stack that a sort may use.
pub(crate) const COUNTERS: usize = 4096;

/// With more keys, a counter of 32 bits could overflow.
pub(crate) const MAX_LEN: u64 = u32::MAX as u64;

/// Sorts keys that are at most `span` above `least`. Not inlined, so that only this path has the
/// counters on its stack.
#[inline(never)]
pub(crate) fn sort<S: Simd, K: Integer>(simd: S, v: &mut [K], least: K, span: usize) {
    /// Most counts are below this. Always writing this many copies saves a misprediction, and the
    /// next value overwrites those that are too many.
    const COPIES: usize = 16;
    let mut counts = [0_u32; COUNTERS];
    for key in &*v {
        // The remainder changes nothing, but saves the bounds check.
        counts[key.above(least) as usize % COUNTERS] += 1;
    }
    simd.vectorize(
        #[inline(always)]
        || {
            let mut at = 0;
            for (&count, distance) in counts[..=span].iter().zip(0..) {
                let value = least.plus(distance);
                let end = at + count as usize;
                match v[at..].first_chunk_mut::<COPIES>() {
                    Some(copies) if count as usize <= COPIES => *copies = [value; COPIES],
                    _ => v[at..end].fill(value),
                }
                at = end;
            }
        },
    );
}
