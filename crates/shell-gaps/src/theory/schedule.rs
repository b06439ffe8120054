//! Which passes a sort runs, and whether one of them is left too much to do.

use num_integer::Integer;

/// The gaps that run on `len` elements, by `shell-core`'s gap contract: in the order given, without
/// those that do not fit, and ending with the first 1, which is added if need be. 64 zeros in a row
/// count as their end.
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
    up_to_endless_zeros(gaps)
        .take_while(|&gap| gap != 1)
        .chain([1])
        .filter(move |gap| (1..len).contains(gap))
}

/// `gaps` up to 64 zeros in a row.
pub(super) fn up_to_endless_zeros(
    gaps: impl IntoIterator<Item = usize>,
) -> impl Iterator<Item = usize> {
    gaps.into_iter().scan(0, |zeros, gap| {
        *zeros = if gap == 0 { *zeros + 1 } else { 0 };
        (*zeros < 64).then_some(gap)
    })
}

/// A pass that the earlier gaps prepare badly, from [`slow_pass`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SlowPass {
    /// Its gap.
    pub gap: usize,
    /// One element can shift at least this often in it.
    pub shifts: usize,
}

/// The pass in which an element can shift most often, if that is more than 2√`len` times.
///
/// Such gaps are slower in the worst case than Hibbard's or Knuth's. Unlike [`analyse`](super::analyse)
/// this is immediate at any length, but it looks only at the least earlier gap and at their common factor.
///
/// ```
/// use shell_gaps::theory::slow_pass;
///
/// assert_eq!(slow_pass([5, 3, 1], 1000).map(|pass| pass.gap), Some(3));
/// assert_eq!(slow_pass([364, 121, 40, 13, 4, 1], 1000), None);
/// ```
pub fn slow_pass(gaps: impl IntoIterator<Item = usize>, len: usize) -> Option<SlowPass> {
    let (mut least, mut factor) = (len, 0);
    let passes = running_gaps(gaps, len).map(|gap| {
        // An offset is no sum of the earlier gaps if it is below them, or lacks their common factor.
        let offsets = (len - 1) / gap;
        let with_factor = offsets.checked_div(factor / gap.gcd(&factor)).unwrap_or(0);
        let shifts = ((least - 1) / gap).max(offsets - with_factor);
        (least, factor) = (least.min(gap), gap.gcd(&factor));
        SlowPass { gap, shifts }
    });
    passes.max_by_key(|pass| pass.shifts).filter(|pass| pass.shifts > 2 * len.isqrt())
}
