//! Which passes a sort runs, and whether one of them is left too much to do.

use num_integer::Integer;
use shell_core::schedule::{self, ZEROS_AT_THE_END};

/// Returns the gaps of the passes that a sort of `len` elements would run, if it were given `gaps`.
///
/// They follow the [gap contract](shell_core#gap-contract). They keep their order, gaps that do not
/// fit are left out, and the last one is 1.
///
/// # Examples
///
/// ```
/// assert!(shell_gaps::theory::running_gaps([20, 0, 3, 5], 10).eq([3, 5, 1]));
///
/// let thirds = std::iter::successors(Some(2), |gap| Some(gap / 3));
/// assert!(shell_gaps::theory::running_gaps(thirds, 6).eq([2, 1]));
/// ```
pub fn running_gaps(
    gaps: impl IntoIterator<Item = usize>,
    len: usize,
) -> impl Iterator<Item = usize> {
    schedule::running_gaps(gaps, len)
}

/// `gaps`, up to where a sort would take a run of zeros for their end.
pub(super) fn up_to_endless_zeros(
    gaps: impl IntoIterator<Item = usize>,
) -> impl Iterator<Item = usize> {
    gaps.into_iter().scan(0, |zeros, gap| {
        *zeros = if gap == 0 { *zeros + 1 } else { 0 };
        (*zeros < ZEROS_AT_THE_END).then_some(gap)
    })
}

/// A pass that the earlier gaps prepare badly. [`slow_pass`] returns it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct SlowPass {
    /// The gap of the pass.
    pub gap: usize,
    /// On some input, inserting one element takes at least this many shifts in the pass.
    pub shifts: usize,
}

/// Looks for a pass in which inserting one element can take more than 2√`len` shifts, and returns
/// the worst such pass.
///
/// Gaps with such a pass have a slower worst case than Hibbard's or Knuth's. Unlike
/// [`analyse`](super::analyse), this check is immediate at any length. It can miss a slow pass,
/// because it considers only the smallest of the earlier gaps, and the factor that they share.
///
/// # Examples
///
/// ```
/// use shell_gaps::theory::slow_pass;
///
/// assert_eq!(slow_pass([5, 3, 1], 1000).map(|pass| pass.gap), Some(3));
/// assert_eq!(slow_pass([364, 121, 40, 13, 4, 1], 1000), None);
/// ```
pub fn slow_pass(gaps: impl IntoIterator<Item = usize>, len: usize) -> Option<SlowPass> {
    let mut least = len;
    let mut factor = 0;
    let passes = running_gaps(gaps, len).map(|gap| {
        // An offset is no sum of the earlier gaps if it is below them, or lacks their common
        // factor.
        let offsets = (len - 1) / gap;
        let with_factor = offsets.checked_div(factor / gap.gcd(&factor)).unwrap_or(0);
        let shifts = ((least - 1) / gap).max(offsets - with_factor);
        least = least.min(gap);
        factor = gap.gcd(&factor);
        SlowPass { gap, shifts }
    });
    passes.max_by_key(|pass| pass.shifts).filter(|pass| pass.shifts > 2 * len.isqrt())
}
