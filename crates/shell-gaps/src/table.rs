//! A sequence from a fixed list.

use crate::sequence::GapSequence;

/// A sequence that is given by a list of gaps, in any order.
///
/// A sort uses the gaps that are below the length of the array, largest first, each once. A 0 is
/// ignored, and a missing 1 is added. So a list can be copied from a book, which prints the
/// smallest gap first.
///
/// # Examples
///
/// ```
/// use shell_gaps::{GapSequence, GapTable, Shellsort};
///
/// const GAPS: GapTable = GapTable(&[1, 4, 10, 23]);
/// assert!(GAPS.gaps(20).eq([10, 4, 1]));
///
/// let mut v = [62, 83, 18, 53, 7];
/// GAPS.sort(&mut v);
/// assert_eq!(v, [7, 18, 53, 62, 83]);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct GapTable<'a>(pub &'a [usize]);

impl GapSequence for GapTable<'_> {
    fn next_gap(&self, _len: usize, previous: usize) -> usize {
        self.0.iter().copied().filter(|&gap| gap < previous).fold(1, usize::max)
    }
}
