//! Textbook passes over the caller's gaps.

use core::cmp::Ordering;

use crate::observe;

/// Sorts `v` by one textbook pass for each gap, under the [gap contract](crate#gap-contract).
/// It is not stable: a gap above 1 can move an element past its equal.
///
/// The cost depends on the gaps, and is quadratic for poor ones. [`sort`](crate::sort) picks its own.
///
/// ```
/// let mut v = [5, 1, 4, 2, 3];
/// shell_core::sort_with_gaps(&mut v, [3, 1]);
/// assert_eq!(v, [1, 2, 3, 4, 5]);
/// ```
pub fn sort_with_gaps<T: Ord>(v: &mut [T], gaps: impl IntoIterator<Item = usize>) {
    sort_with_gaps_by(v, gaps, T::cmp);
}

/// [`sort_with_gaps`] with a comparator. It is not stable.
pub fn sort_with_gaps_by<T, F>(v: &mut [T], gaps: impl IntoIterator<Item = usize>, compare: F)
where
    F: FnMut(&T, &T) -> Ordering,
{
    observe::sort(v, gaps, compare, &mut ());
}

/// One textbook pass: sorts each slice `v[r]`, `v[r + gap]`, `v[r + 2 * gap]`, … by insertion.
///
/// A gap of 0, or of the length or more, does nothing. It is stable only within each slice.
///
/// ```
/// let mut v = [4, 3, 2, 1];
/// shell_core::h_sort(&mut v, 2);
/// assert_eq!(v, [2, 1, 4, 3]);
/// ```
pub fn h_sort<T: Ord>(v: &mut [T], gap: usize) {
    h_sort_by(v, gap, T::cmp);
}

/// [`h_sort`] with a comparator. It is stable only within each slice.
pub fn h_sort_by<T, F>(v: &mut [T], gap: usize, compare: F)
where
    F: FnMut(&T, &T) -> Ordering,
{
    observe::h_sort(v, gap, compare, &mut ());
}

/// Whether `v[i] <= v[i + gap]` wherever both exist. Every array is 0-sorted.
///
/// ```
/// assert!(shell_core::is_h_sorted(&[2, 1, 4, 3], 2));
/// assert!(!shell_core::is_h_sorted(&[2, 1, 4, 3], 1));
/// ```
#[must_use]
pub fn is_h_sorted<T: PartialOrd>(v: &[T], gap: usize) -> bool {
    gap == 0 || v.iter().zip(v.iter().skip(gap)).all(|(earlier, later)| earlier <= later)
}
