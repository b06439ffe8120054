//! Watch the textbook passes at work.
//!
//! [`sort_with_gaps`](crate::sort_with_gaps) is this module's [`sort`] with the observer `()`,
//! which compiles to nothing. Counts and traces therefore describe the very code that sorts.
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

use crate::{insertion, schedule};

/// Receives the events of textbook passes. Every method does nothing by default.
///
/// # Examples
///
/// ```
/// use shell_core::observe::{self, Observer};
///
/// /// Keeps a copy of the array after each pass.
/// struct Rows(Vec<Vec<i32>>);
///
/// impl Observer<i32> for Rows {
///     fn pass_finished(&mut self, _gap: usize, after: &[i32]) {
///         self.0.push(after.to_vec());
///     }
/// }
///
/// let mut rows = Rows(Vec::new());
/// observe::sort(&mut [4, 3, 2, 1], [2, 1], Ord::cmp, &mut rows);
/// assert_eq!(rows.0, [[2, 1, 4, 3], [1, 2, 3, 4]]);
/// ```
#[expect(unused_variables, reason = "the names document the events")]
pub trait Observer<T> {
    /// The comparator is about to be called.
    fn compared(&mut self) {}

    /// An element moved up by one gap, to make way for the element that is being inserted. Lifting
    /// that element and putting it down are not shifts.
    fn shifted(&mut self) {}

    /// The element that stood at index `from` was inserted at index `to`. If it was in place
    /// already, the two indices are equal.
    fn inserted(&mut self, from: usize, to: usize) {}

    /// The pass with `gap` is over, and left the array as `after`.
    fn pass_finished(&mut self, gap: usize, after: &[T]) {}
}

impl<T> Observer<T> for () {}

/// An [`Observer`] that counts the comparisons and the shifts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Counts {
    /// How often the comparator was called.
    pub comparisons: u64,
    /// How often an element moved up to make way for another: `v[j] = v[j - gap]`.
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

/// Sorts as [`sort_with_gaps_by`](crate::sort_with_gaps_by) does, and reports each event to
/// `observer`.
///
/// # Examples
///
/// The observer may be chosen at run time:
///
/// ```
/// use shell_core::observe::{self, Counts, Observer};
///
/// let mut counts = Counts::default();
/// let observer: &mut dyn Observer<i32> = &mut counts;
/// observe::sort(&mut [4, 3, 2, 1], [2, 1], Ord::cmp, observer);
/// assert_eq!((counts.comparisons, counts.shifts), (6, 4));
/// ```
#[inline]
pub fn sort<T>(
    v: &mut [T],
    gaps: impl IntoIterator<Item = usize>,
    mut compare: impl FnMut(&T, &T) -> Ordering,
    observer: &mut (impl Observer<T> + ?Sized),
) {
    schedule::for_each_pass(v.len(), gaps, |gap| h_sort(v, gap, &mut compare, observer));
}

/// Runs one pass as [`h_sort_by`](crate::h_sort_by) does, and reports each event to `observer`.
///
/// A gap of 0, or of `v.len()` or more, does nothing and reports nothing.
///
/// # Examples
///
/// ```
/// use shell_core::observe::{self, Counts};
///
/// let mut counts = Counts::default();
/// observe::h_sort(&mut [4, 3, 2, 1], 2, Ord::cmp, &mut counts);
/// assert_eq!((counts.comparisons, counts.shifts), (2, 2));
/// ```
#[inline]
pub fn h_sort<T>(
    v: &mut [T],
    gap: usize,
    mut compare: impl FnMut(&T, &T) -> Ordering,
    observer: &mut (impl Observer<T> + ?Sized),
) {
    if (1..v.len()).contains(&gap) {
        let mut is_less = |a: &T, b: &T| Ok::<_, Infallible>(compare(a, b).is_lt());
        let Ok(()) = insertion::pass(v, gap, &mut is_less, observer);
        observer.pass_finished(gap, v);
    }
}
