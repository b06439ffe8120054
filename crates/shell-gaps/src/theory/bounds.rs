//! Bounds on the work of a pass and of a sort.

use alloc::vec::Vec;

use num_integer::Integer;

use super::coprime::common_factor;
use super::limits::{MAX_LEN, Quantity, TooLarge};
use super::schedule::running_gaps;
use super::sums::Sums;

/// A few seconds. Pratt's gaps at `MAX_LEN`, the costliest of the catalogue, stay below it.
const MAX_STEPS: u64 = 500_000_000;

/// Upper bounds on the work of a sort. [`analyse`] returns them, and they display as a table.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Analysis {
    /// The passes, in the order they run.
    pub passes: Vec<PassBound>,
    /// No input takes more comparisons than this, over all passes.
    pub max_comparisons: u64,
    /// The [`common_factor`] of the gaps that run.
    pub common_factor: Option<usize>,
}

/// Upper bounds on the work of one pass.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct PassBound {
    /// The gap of the pass.
    pub gap: usize,
    /// The largest distance that is not a [sum](super) of the earlier gaps.
    ///
    /// It is `None` in the first pass. It is also `None` if the earlier gaps share a factor, since
    /// infinitely many distances are then not sums.
    pub frobenius: Option<u64>,
    /// No element shifts more others than this in the pass. It is the number of multiples of the
    /// gap that are below the length and are not sums of the earlier gaps.
    pub max_shifts_per_element: usize,
    /// No input takes more shifts than this in the pass.
    pub max_shifts: u64,
    /// No input takes more comparisons than this in the pass.
    pub max_comparisons: u64,
}

/// Computes upper bounds on the work of each pass, in a sort of `len` elements.
///
/// The passes are those that the sort would run, as [`running_gaps`] lists them.
///
/// **Give the largest gap first.** A sort ends with the gap 1, so `[1, 4, 13]` is analysed as plain
/// insertion sort. For a list in any order, pass `GapTable(&list).gaps(len)`.
///
/// # Errors
///
/// Fails if `len` is above [`MAX_LEN`], or if the sum of `gap + len / gap` over the passes is above
/// 5·10⁸.
///
/// # Examples
///
/// ```
/// // Plain insertion sort compares each of the 45 pairs of 10 elements at most once.
/// assert_eq!(shell_gaps::theory::analyse([1], 10)?.max_comparisons, 45);
/// # Ok::<(), shell_gaps::theory::TooLarge>(())
/// ```
pub fn analyse(gaps: impl IntoIterator<Item = usize>, len: usize) -> Result<Analysis, TooLarge> {
    TooLarge::check(Quantity::Length, len as u128, MAX_LEN)?;
    let gaps: Vec<usize> = running_gaps(gaps, len).collect();
    let steps = gaps.iter().map(|&gap| (gap + len / gap) as u128).sum();
    TooLarge::check(Quantity::Work, steps, MAX_STEPS)?;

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
    let mut shifts = 0;
    let mut max_shifts = 0;
    let mut max_comparisons = 0;
    for (row, offset) in (1..).zip((gap..len).step_by(gap)) {
        shifts += usize::from(!sums.contains(offset));
        let elements = gap.min(len - offset) as u64;
        max_shifts += elements * shifts as u64;
        max_comparisons += elements * (shifts + 1).min(row) as u64;
    }
    let frobenius = sums.frobenius();
    PassBound { gap, frobenius, max_shifts_per_element: shifts, max_shifts, max_comparisons }
}

/// Returns the most shifts that one pass with `gap` can make on `len` elements.
///
/// That is also the most comparisons that the pass can make. Reversed input takes exactly this
/// many.
///
/// # Examples
///
/// ```
/// // The gap 5 divides 15 elements into five groups of three, and each group has three pairs.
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

/// Returns the fewest comparisons that a sort of `len` elements can make.
///
/// Sorted input takes exactly this many: `len − gap` in each pass.
///
/// # Examples
///
/// ```
/// assert_eq!(shell_gaps::theory::min_comparisons([5, 3, 1], 12), 7 + 9 + 11);
/// ```
#[must_use]
pub fn min_comparisons(gaps: impl IntoIterator<Item = usize>, len: usize) -> u128 {
    running_gaps(gaps, len).map(|gap| (len - gap) as u128).sum()
}
