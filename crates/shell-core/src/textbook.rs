//! Textbook passes over the caller's gaps.

use core::cmp::Ordering;

use crate::observe;

/// Sorts `v` by one [textbook pass](crate#words) for each gap, in the order given.
///
/// **Give the largest gap first.** The sort ends with the first gap of 1, so a list as books print
/// it, such as `[1, 4, 10, 23]`, gives plain insertion sort. `shell_gaps::GapTable` takes a list in
/// either order. The [gap contract](crate#gap-contract) has the other rules.
///
/// The cost depends on the gaps, and is quadratic for poor ones. [`sort`](crate::sort) picks good
/// gaps for you. Neither sort is stable: a gap above 1 can move an element past an equal one.
///
/// # Examples
///
/// ```
/// let mut v = [5, 1, 4, 2, 3];
/// shell_core::sort_with_gaps(&mut v, [3, 1]);
/// assert_eq!(v, [1, 2, 3, 4, 5]);
/// ```
///
/// If the gaps depend on the length, read the length first, because the call borrows `v` mutably.
/// For a sequence from `shell-gaps`, write `Hibbard.sort(&mut v)`, which does that for you.
///
/// ```
/// let mut v = [5, 1, 4, 2, 3];
/// let len = v.len();
/// shell_core::sort_with_gaps(&mut v, [len / 2, 1]);
/// assert_eq!(v, [1, 2, 3, 4, 5]);
/// ```
pub fn sort_with_gaps<T: Ord>(v: &mut [T], gaps: impl IntoIterator<Item = usize>) {
    sort_with_gaps_by(v, gaps, T::cmp);
}

/// Sorts as [`sort_with_gaps`] does, in the order that `compare` gives.
///
/// # Examples
///
/// ```
/// let mut v = [5, 1, 4, 2, 3];
/// shell_core::sort_with_gaps_by(&mut v, [3, 1], |a, b| b.cmp(a));
/// assert_eq!(v, [5, 4, 3, 2, 1]);
/// ```
pub fn sort_with_gaps_by<T, F>(v: &mut [T], gaps: impl IntoIterator<Item = usize>, compare: F)
where
    F: FnMut(&T, &T) -> Ordering,
{
    observe::sort(v, gaps, compare, &mut ());
}

/// Sorts as [`sort_with_gaps`] does, in the order of each element's key. Each comparison calls
/// `key` twice.
///
/// # Examples
///
/// ```
/// let mut words = ["banana", "fig", "pear"];
/// shell_core::sort_with_gaps_by_key(&mut words, [2, 1], |word| word.len());
/// assert_eq!(words, ["fig", "pear", "banana"]);
/// ```
pub fn sort_with_gaps_by_key<T, K: Ord, F>(
    v: &mut [T],
    gaps: impl IntoIterator<Item = usize>,
    mut key: F,
) where
    F: FnMut(&T) -> K,
{
    sort_with_gaps_by(v, gaps, |a, b| key(a).cmp(&key(b)));
}

/// Runs one textbook pass, which sorts the elements that lie `gap` places apart.
///
/// With a gap of 2, it sorts the elements at the even indices among themselves, and those at the
/// odd indices among themselves. Equal elements keep their order only within one such group. A gap
/// of 0, or of `v.len()` or more, does nothing.
///
/// # Examples
///
/// ```
/// let mut v = [4, 3, 2, 1];
/// shell_core::h_sort(&mut v, 2);
/// assert_eq!(v, [2, 1, 4, 3]);
/// ```
pub fn h_sort<T: Ord>(v: &mut [T], gap: usize) {
    h_sort_by(v, gap, T::cmp);
}

/// Runs one pass as [`h_sort`] does, in the order that `compare` gives.
///
/// # Examples
///
/// ```
/// let mut v = [1, 2, 3, 4];
/// shell_core::h_sort_by(&mut v, 2, |a, b| b.cmp(a));
/// assert_eq!(v, [3, 4, 1, 2]);
/// ```
pub fn h_sort_by<T, F>(v: &mut [T], gap: usize, compare: F)
where
    F: FnMut(&T, &T) -> Ordering,
{
    observe::h_sort(v, gap, compare, &mut ());
}

/// Runs one pass as [`h_sort`] does, in the order of each element's key. Each comparison calls
/// `key` twice.
///
/// # Examples
///
/// ```
/// let mut v = [-4_i32, 3, 2, -1];
/// shell_core::h_sort_by_key(&mut v, 2, |x| x.abs());
/// assert_eq!(v, [2, -1, -4, 3]);
/// ```
pub fn h_sort_by_key<T, K: Ord, F>(v: &mut [T], gap: usize, mut key: F)
where
    F: FnMut(&T) -> K,
{
    h_sort_by(v, gap, |a, b| key(a).cmp(&key(b)));
}

/// Says whether `v[i] <= v[i + gap]` for every such pair of elements. With a gap of 0, the answer
/// is always `true`.
///
/// # Examples
///
/// ```
/// assert!(shell_core::is_h_sorted(&[2, 1, 4, 3], 2));
/// assert!(!shell_core::is_h_sorted(&[2, 1, 4, 3], 1));
/// ```
#[must_use]
pub fn is_h_sorted<T: PartialOrd>(v: &[T], gap: usize) -> bool {
    is_h_sorted_by(v, gap, |earlier, later| earlier <= later)
}

/// Says whether `is_in_order(&v[i], &v[i + gap])` holds for every such pair of elements. With a gap
/// of 0, the answer is always `true`.
///
/// The closure returns a `bool`, like the closure of [`slice::is_sorted_by`].
///
/// # Examples
///
/// ```
/// assert!(shell_core::is_h_sorted_by(&[3, 4, 1, 2], 2, |a, b| a >= b));
/// assert!(!shell_core::is_h_sorted_by(&[1, 2, 1, 3], 2, |a, b| a < b));
/// ```
#[must_use]
pub fn is_h_sorted_by<'a, T, F>(v: &'a [T], gap: usize, mut is_in_order: F) -> bool
where
    F: FnMut(&'a T, &'a T) -> bool,
{
    let mut pairs = v.iter().zip(v.iter().skip(gap));
    gap == 0 || pairs.all(|(earlier, later)| is_in_order(earlier, later))
}

/// Checks as [`is_h_sorted`] does, but compares the elements' keys. A key may borrow from its
/// element.
///
/// # Examples
///
/// ```
/// assert!(shell_core::is_h_sorted_by_key(&[2_i32, -1, -4, 3], 2, |x| x.abs()));
/// ```
#[must_use]
pub fn is_h_sorted_by_key<'a, T, K: PartialOrd, F>(v: &'a [T], gap: usize, mut key: F) -> bool
where
    F: FnMut(&'a T) -> K,
{
    is_h_sorted_by(v, gap, |earlier, later| key(earlier) <= key(later))
}
