//! The textbook pass by swaps, for data that is not a slice.

use crate::schedule;

/// Sorts any collection whose elements have the positions `0..len`, given a way to compare two
/// positions and a way to swap them. The sort follows the [gap contract](crate#gap-contract), and
/// is not stable.
///
/// `less(data, i, j)` says whether the element at `i` belongs before the element at `j`. Both
/// closures get two different positions below `len`. The sort makes the same comparisons as
/// [`sort_with_gaps`](crate::sort_with_gaps), and one swap where that function makes a shift.
///
/// # Examples
///
/// The examples use Ciura's gaps, which suit up to a few thousand elements. The sort skips those
/// that are too large. For any length, `shell-gaps` has `Ciura.gaps(len)`.
///
/// A `VecDeque`, without making it contiguous:
///
/// ```
/// use std::collections::VecDeque;
///
/// const GAPS: [usize; 8] = [701, 301, 132, 57, 23, 10, 4, 1];
///
/// let mut queue = VecDeque::from([3, 1, 2]);
/// queue.push_front(4);
/// shell_core::sort_by_index(&mut queue, 4, GAPS, |q, i, j| q[i] < q[j], VecDeque::swap);
/// assert_eq!(queue, [1, 2, 3, 4]);
/// ```
///
/// Parallel arrays:
///
/// ```
/// const GAPS: [usize; 8] = [701, 301, 132, 57, 23, 10, 4, 1];
///
/// let mut table = ([1973, 1959, 1963], ["Knuth", "Shell", "Hibbard"]);
/// shell_core::sort_by_index(
///     &mut table,
///     3,
///     GAPS,
///     |(years, _), i, j| years[i] < years[j],
///     |(years, names), i, j| {
///         years.swap(i, j);
///         names.swap(i, j);
///     },
/// );
/// assert_eq!(table, ([1959, 1963, 1973], ["Shell", "Hibbard", "Knuth"]));
/// ```
///
/// One column of a row-major matrix:
///
/// ```
/// const GAPS: [usize; 8] = [701, 301, 132, 57, 23, 10, 4, 1];
///
/// let mut matrix = [0, 9, 0, 7, 0, 8];
/// let cell = |row: usize| row * 2 + 1;
/// shell_core::sort_by_index(
///     &mut matrix,
///     3,
///     GAPS,
///     |m, i, j| m[cell(i)] < m[cell(j)],
///     |m, i, j| m.swap(cell(i), cell(j)),
/// );
/// assert_eq!(matrix, [0, 7, 0, 8, 0, 9]);
/// ```
pub fn sort_by_index<D: ?Sized>(
    data: &mut D,
    len: usize,
    gaps: impl IntoIterator<Item = usize>,
    mut less: impl FnMut(&D, usize, usize) -> bool,
    mut swap: impl FnMut(&mut D, usize, usize),
) {
    schedule::for_each_pass(len, gaps, |gap| {
        for mut index in gap..len {
            while index >= gap && less(data, index, index - gap) {
                swap(data, index, index - gap);
                index -= gap;
            }
        }
    });
}
