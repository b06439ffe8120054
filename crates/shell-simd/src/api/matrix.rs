//! Sorting the columns or the rows of a matrix that lies in one slice.

use super::key::Key;
use crate::columns::view::ViewMut;
use crate::cpu::Isa;
use crate::passes::Threads;

/// Sorts every column of a matrix that is stored row by row, in the order of [`sort`](crate::sort).
///
/// The last row may be short. This is one pass of a Shellsort, so it gives the same result as
/// `shell_core::h_sort(v, width)`.
///
/// For columns of m keys it takes O(log² m) time for each key, on any input. It allocates nothing,
/// and keeps every bit of every key. It needs under 80 KiB of stack in an optimised build, and
/// under 512 KiB at opt-level 0.
///
/// # Panics
///
/// Panics if `width` is 0.
///
/// # Examples
///
/// ```
/// let mut matrix = [
///     7, 2, 9,
///     1, 8, 3,
///     4, 5,
/// ];
/// shell_simd::sort_columns(&mut matrix, 3);
/// assert_eq!(matrix, [
///     1, 2, 3,
///     4, 5, 9,
///     7, 8,
/// ]);
/// ```
#[inline]
#[track_caller]
pub fn sort_columns<T: Key>(v: &mut [T], width: usize) {
    sort_columns_on(Isa::best(), v, width, Threads::One);
}

/// Does what [`sort_columns`] does, on the threads of rayon's current pool.
///
/// Short input stays on the calling thread, and does not start rayon's global pool.
///
/// # Panics
///
/// Panics if `width` is 0.
///
/// # Examples
///
/// ```
/// let mut matrix: Vec<u32> = (0..500_000).rev().collect();
/// shell_simd::par_sort_columns(&mut matrix, 1000);
/// assert_eq!(matrix[..2], [999, 998]);
/// ```
#[cfg(feature = "rayon")]
#[inline]
#[track_caller]
pub fn par_sort_columns<T: Key>(v: &mut [T], width: usize) {
    sort_columns_on(Isa::best(), v, width, Threads::Pool);
}

/// Sorts every row of a matrix that is stored row by row.
///
/// The result is that of calling [`sort`](crate::sort) on each of `v.chunks_mut(width)`, but short
/// rows are sorted faster. Its time, memory and stack are those of [`sort_columns`].
///
/// # Panics
///
/// Panics if `width` is 0.
///
/// # Examples
///
/// ```
/// let mut matrix = [7, 2, 9, 1, 8, 3, 5, 4];
/// shell_simd::sort_rows(&mut matrix, 3);
/// assert_eq!(matrix, [2, 7, 9, 1, 3, 8, 4, 5]);
/// ```
#[inline]
#[track_caller]
pub fn sort_rows<T: Key>(v: &mut [T], width: usize) {
    sort_rows_on(Isa::best(), v, width);
}

#[track_caller]
pub(super) fn sort_columns_on<T: Key>(isa: Isa, v: &mut [T], width: usize, threads: Threads) {
    check_width(width);
    let (whole_rows, short_row) = v.split_at_mut(v.len() - v.len() % width);
    T::sort_columns(isa, ViewMut::new(whole_rows, width), short_row, threads);
}

#[track_caller]
pub(super) fn sort_rows_on<T: Key>(isa: Isa, v: &mut [T], width: usize) {
    check_width(width);
    T::sort_rows(isa, v, width);
}

#[inline]
#[track_caller]
fn check_width(width: usize) {
    assert!(width > 0, "the width of a matrix must not be 0");
}
