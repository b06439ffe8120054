//! Bounds on the work of a pass and of a sort.

use alloc::vec::Vec;

use num_integer::Integer;

use super::coprime::common_factor;
use super::limits::{MAX_LEN, TooLarge};
use super::schedule::running_gaps;
use super::sums::Sums;

/// A few seconds. Pratt's gaps at `MAX_LEN`, the costliest of the catalogue, stay below it.
const MAX_STEPS: u64 = 500_000_000;

/// What the theory says of a sort, from [`analyse`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Analysis {
    /// The passes, in the order they run.
    pub passes: Vec<PassBound>,
    /// No input takes more comparisons.
    pub max_comparisons: u64,
    /// The [`common_factor`] of the gaps that run.
    pub common_factor: Option<usize>,
}

/// What the theory says of one pass.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PassBound {
    /// The gap.
    pub gap: usize,
    /// The largest offset that is no sum of the earlier gaps. `None` if there is no earlier gap, or
    /// they have a common factor.
    pub frobenius: Option<u64>,
    /// The number of multiples of the gap, below the length, that are no such sum.
    pub max_shifts_per_element: usize,
    /// No input takes more shifts in this pass.
    pub max_shifts: u64,
    /// No input takes more comparisons in this pass.
    pub max_comparisons: u64,
}

/// Bounds each pass of a sort of `len` elements.
///
/// Gaps are read as the sort reads them: those that do not fit are skipped, and the last pass has gap 1.
///
/// # Errors
///
/// If `len` is above [`MAX_LEN`], or the sum of `gap + len / gap` over the passes is above 5·10⁸.
pub fn analyse(gaps: impl IntoIterator<Item = usize>, len: usize) -> Result<Analysis, TooLarge> {
    TooLarge::check("the length", len as u128, MAX_LEN)?;
    let gaps: Vec<usize> = running_gaps(gaps, len).collect();
    let steps = gaps.iter().map(|&gap| (gap + len / gap) as u128).sum();
    TooLarge::check("the sum of gap + length/gap over the passes", steps, MAX_STEPS)?;

    let mut sums = Sums::default();
    let bound_next = |gap| {
        let bound = bound_pass(&sums, gap, len);
        sums.add(gap);
        bound
    };
    let passes: Vec<PassBound> = gaps.iter().copied().map(bound_next).collect();
    Ok(Analysis {
        max_comparisons: passes.iter().map(|pass| pass.max_comparisons).sum(),
        common_factor: common_factor(gaps),
        passes,
    })
}

/// An element with `row` others before it in its slice can be out of order only with those whose
/// distance is no sum. It compares once more than it shifts, unless it reaches the start.
fn bound_pass(sums: &Sums, gap: usize, len: usize) -> PassBound {
    let (mut shifts, mut max_shifts, mut max_comparisons) = (0, 0, 0);
    for (row, offset) in (1..).zip((gap..len).step_by(gap)) {
        shifts += usize::from(!sums.contains(offset));
        let elements = gap.min(len - offset) as u64;
        max_shifts += elements * shifts as u64;
        max_comparisons += elements * (shifts + 1).min(row) as u64;
    }
    let frobenius = sums.frobenius();
    PassBound { gap, frobenius, max_shifts_per_element: shifts, max_shifts, max_comparisons }
}

/// The exact maximum of the shifts, and of the comparisons, in one pass. Reversed input reaches it.
///
/// ```
/// // Five slices of three elements, each with three pairs.
/// assert_eq!(shell_gaps::theory::max_pass_shifts(5, 15), 15);
/// ```
#[must_use]
pub fn max_pass_shifts(gap: usize, len: usize) -> u128 {
    if gap == 0 {
        return 0;
    }
    let (rows, longer_slices) = (len as u128).div_rem(&(gap as u128));
    gap as u128 * (rows * rows.saturating_sub(1) / 2) + longer_slices * rows
}

/// The comparisons on sorted input, which is the best case: `len − gap` for each pass.
///
/// ```
/// assert_eq!(shell_gaps::theory::min_comparisons([5, 3, 1], 12), 7 + 9 + 11);
/// ```
#[must_use]
pub fn min_comparisons(gaps: impl IntoIterator<Item = usize>, len: usize) -> u128 {
    running_gaps(gaps, len).map(|gap| (len - gap) as u128).sum()
}
