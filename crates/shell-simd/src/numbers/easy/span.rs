//! Keys that lie close together: a counter for every value from the least to the greatest.

use fearless_simd::Simd;

use crate::passes::Integer;

/// They take half of the stack that `sort` may use.
pub(crate) const COUNTERS: usize = 4096;

/// A counter has 32 bits.
pub(crate) const MOST_KEYS: u64 = u32::MAX as u64;

/// Sorts keys that are at most `span` above `least`. Not inlined, so that only this path has the
/// counters on its stack.
#[inline(never)]
pub(crate) fn sort<S: Simd, K: Integer>(simd: S, v: &mut [K], least: K, span: usize) {
    /// Most counts are below this, so writing this many copies regardless saves a misprediction.
    const COPIES: usize = 16;
    let mut counts = [0_u32; COUNTERS];
    for key in &*v {
        counts[key.above(least) as usize % COUNTERS] += 1;
    }
    simd.vectorize(
        #[inline(always)]
        || {
            let mut at = 0;
            for (&count, distance) in counts[..=span].iter().zip(0..) {
                let (value, end) = (least.plus(distance), at + count as usize);
                match v[at..].first_chunk_mut::<COPIES>() {
                    Some(copies) if count as usize <= COPIES => *copies = [value; COPIES],
                    _ => v[at..end].fill(value),
                }
                at = end;
            }
        },
    );
}
