//! Watch the textbook passes at work.
//!
//! [`sort_with_gaps`](crate::sort_with_gaps) is this module's [`sort`] with the observer `()`, which
//! compiles to nothing. Counts and traces therefore describe the very code that sorts.
//!
//! ```
//! use shell_core::observe::{self, Counts};
//!
//! let mut v = [62, 83, 18, 53, 7, 17, 95, 86, 47, 69, 25, 28];
//! let mut counts = Counts::default();
//! observe::sort(&mut v, [5, 3, 1], Ord::cmp, &mut counts);
//! assert_eq!((counts.comparisons, counts.shifts), (37, 15));
//! ```

use core::cmp::Ordering;
use core::convert::Infallible;

pub use crate::observer::Observer;
use crate::{insertion, schedule};

/// An [`Observer`] that adds up the work.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Counts {
    /// Calls of the comparator.
    pub comparisons: u64,
    /// Moves of the form `a[j] = a[j - h]`.
    pub shifts: u64,
}

impl<T> Observer<T> for Counts {
    #[inline]
    fn compared(&mut self) {
        self.comparisons += 1;
    }

    #[inline]
    fn shifted(&mut self) {
        self.shifts += 1;
    }
}

/// Runs textbook passes under the [gap contract](crate#gap-contract), and reports to `observer`.
/// It is not stable.
#[inline]
pub fn sort<T>(
    v: &mut [T],
    gaps: impl IntoIterator<Item = usize>,
    mut compare: impl FnMut(&T, &T) -> Ordering,
    observer: &mut impl Observer<T>,
) {
    schedule::for_each_pass(v.len(), gaps, |gap| h_sort(v, gap, &mut compare, observer));
}

/// Runs one textbook pass and reports to `observer`. A gap of 0, or of the length or more, is skipped.
/// It is stable only within each slice.
#[inline]
pub fn h_sort<T>(
    v: &mut [T],
    gap: usize,
    mut compare: impl FnMut(&T, &T) -> Ordering,
    observer: &mut impl Observer<T>,
) {
    if (1..v.len()).contains(&gap) {
        let mut is_less = |a: &T, b: &T| Ok::<_, Infallible>(compare(a, b).is_lt());
        let Ok(()) = insertion::pass(v, gap, &mut is_less, observer);
        observer.pass_finished(gap, v);
    }
}
