//! The public functions on numbers, and the types that they take.

use core::fmt::{Debug, Display};

use crate::columns::sort::strategy;
use crate::columns::view::rectangle::View;
#[cfg(feature = "alloc")]
use crate::columns::{read::quantiles::Levels, view::rectangle::Source};
use crate::cpu::{Isa, Plain};
use crate::numbers::number::Number;
use crate::passes::{Integer, Threads};

/// A type that [`sort`] accepts: the integers up to 64 bits, `f32` and `f64`.
///
/// This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "this function takes only integers of up to 64 bits, `f32` and `f64`, not `{Self}`",
    note = "for text, tuples and other keys, call `shell_simd::sort_stable` or `shell_simd::sort_by_key`",
    note = "on several threads, call `shell_simd::par_sort_by_key` or `shell_simd::par_argsort`",
    note = "for only the first few, call `shell_simd::partial_argsort_by_key`"
)]
#[expect(private_bounds, reason = "it seals the trait, and hides its methods from users' own")]
pub trait Key: Copy + Send + Sync + Compiled {
    /// The type of a median or quantile: `f32` for itself and for integers of 8 and 16 bits, and otherwise `f64`.
    type Quantile: Key + Default + PartialOrd + Into<f64> + Debug + Display + 'static;
}

/// The functions for one type of key. They are not generic, so `build.rs` can choose which crate compiles them.
pub(crate) trait Compiled: Plain {
    fn sort(isa: Isa, v: &mut [Self], threads: Threads);

    fn sort_columns(isa: Isa, keys: View<'_, Self>, last_row: &mut [Self], threads: Threads);

    fn partial_sort(isa: Isa, v: &mut [Self], k: usize);

    #[cfg(feature = "alloc")]
    fn nth(isa: Isa, v: &[Self], index: usize) -> Self;

    #[cfg(feature = "alloc")]
    fn sorted_columns(isa: Isa, keys: Source<'_, Self>, visit: &mut dyn FnMut(&[Self]));

    #[cfg(feature = "alloc")]
    fn quantiles(
        isa: Isa,
        keys: Source<'_, Self>,
        levels: Levels<'_>,
        results: &mut [&mut [<Self as Key>::Quantile]],
    ) where
        Self: Key;

    /// An integer that orders as the key does.
    fn word(self) -> u64;
}

macro_rules! keys {
    ($($key:ty),* => $quantile:ty) => {$(
        impl Key for $key {
            type Quantile = $quantile;
        }

        impl Compiled for $key {
            #[cfg_attr(any(test, not(precompiled)), inline)]
            fn sort(isa: Isa, v: &mut [Self], threads: Threads) {
                crate::numbers::sort::sort(isa, v, threads);
            }

            #[cfg_attr(any(test, not(precompiled)), inline)]
            fn sort_columns(isa: Isa, keys: View<'_, Self>, last_row: &mut [Self], threads: Threads) {
                strategy::sort_columns(isa, keys, last_row, threads);
            }

            #[cfg_attr(any(test, not(precompiled)), inline)]
            fn partial_sort(isa: Isa, v: &mut [Self], k: usize) {
                crate::numbers::select::least::partial_sort(isa, v, k);
            }

            #[cfg(feature = "alloc")]
            #[cfg_attr(any(test, not(precompiled)), inline)]
            fn nth(isa: Isa, v: &[Self], index: usize) -> Self {
                Number::from_ordered(crate::numbers::select::nth::nth(isa, v, [index; 2])[0])
            }

            #[cfg(feature = "alloc")]
            #[cfg_attr(any(test, not(precompiled)), inline)]
            fn sorted_columns(isa: Isa, keys: Source<'_, Self>, visit: &mut dyn FnMut(&[Self])) {
                crate::columns::read::copies::sorted_columns(isa, keys, visit);
            }

            #[cfg(feature = "alloc")]
            #[cfg_attr(any(test, not(precompiled)), inline)]
            fn quantiles(isa: Isa, keys: Source<'_, Self>, levels: Levels<'_>, results: &mut [&mut [$quantile]]) {
                crate::columns::read::quantiles::quantiles(isa, keys, levels, results, |value| value as $quantile);
            }

            #[inline(always)]
            fn word(self) -> u64 {
                self.to_ordered().above(Integer::MIN)
            }
        }
    )*};
}

keys!(i8, u8, i16, u16, f32 => f32);
keys!(i32, u32, i64, u64, isize, usize, f64 => f64);

/// Sorts integers in ascending order, and floats in the order of `total_cmp`.
///
/// It takes O(n log² n) time for every input, and O(n) for sorted or reversed input. Nearly sorted
/// input and frequent values take shortcuts. It is not stable, which cannot show: equal keys have equal
/// bits. It allocates nothing, does not recurse, and keeps every bit of every
/// key, NaN payloads included. Its stack stays under 32 KiB in an optimised build, and
/// under 512 KiB at opt-level 0.
///
/// ```
/// let mut numbers: Vec<u32> = (0..1000).map(|i| i * 7 % 1000).collect();
/// shell_simd::sort(&mut numbers);
/// assert!(numbers.into_iter().eq(0..1000));
/// ```
#[inline]
pub fn sort<T: Key>(v: &mut [T]) {
    T::sort(Isa::best(), v, Threads::One);
}

/// [`sort`] on the threads of rayon's current pool. Short input stays on the calling thread, and
/// does not start rayon's global pool.
///
/// ```
/// let mut numbers: Vec<i64> = (0..500_000).map(|i| i * 7 % 500_000).collect();
/// shell_simd::par_sort(&mut numbers);
/// assert!(numbers.into_iter().eq(0..500_000));
/// ```
#[cfg(feature = "rayon")]
#[inline]
pub fn par_sort<T: Key>(v: &mut [T]) {
    T::sort(Isa::best(), v, Threads::Pool);
}

/// Puts the least `k` keys at the front, in the order of [`sort`]. The others follow in no particular order.
/// A `k` past the end means all.
///
/// It drops the keys that cannot be wanted, and sorts the rest. On random input that is no slower than [`sort`].
/// On sorted, reversed or equal keys, which `sort` only reads, a large `k` can take six times as long. It
/// allocates nothing, keeps every bit of every key, and needs 16 KiB more stack than [`sort`].
///
/// ```
/// let mut times = [9.58, 9.95, 9.63, 10.02, 9.69];
/// shell_simd::partial_sort(&mut times, 2);
/// assert_eq!(times[..2], [9.58, 9.63]);
/// ```
#[inline]
pub fn partial_sort<T: Key>(v: &mut [T], k: usize) {
    T::partial_sort(Isa::best(), v, k);
}

/// The key that [`sort`] would put at `index`. It does not change `v`.
///
/// It copies the keys near that place, which for a median are 0.4 of 1000 keys, 0.3 of 10,000, and about a tenth
/// of a long slice. Input that misleads its sample costs up to 1.7 copies of `v`, and about a [`sort`].
///
/// # Panics
///
/// If `index` is past the end.
///
/// ```
/// let ages = [36, 7, 81, 24, 52];
/// assert_eq!(shell_simd::nth(&ages, ages.len() / 2), 36);
/// ```
#[cfg(feature = "alloc")]
#[inline]
#[must_use]
#[track_caller]
pub fn nth<T: Key>(v: &[T], index: usize) -> T {
    assert!(index < v.len(), "there is no index {index} in a slice of {} keys", v.len());
    T::nth(Isa::best(), v, index)
}

/// Sorts every column of a matrix that is stored row by row, in the order of [`sort`]. The last row may be
/// short. This is one pass of a Shellsort, and gives what `shell_core::h_sort(v, width)` gives.
///
/// For columns of m keys it takes O(log² m) time a key, on any input. It allocates nothing, keeps every bit
/// of every key, and needs under 80 KiB of stack in an optimised build, and under 512 KiB at opt-level 0.
///
/// # Panics
///
/// If `width` is 0.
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

/// [`sort_columns`] on the threads of rayon's current pool. Short input stays on the calling thread, and
/// does not start rayon's global pool.
///
/// # Panics
///
/// If `width` is 0.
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

/// [`sort`] on each of `v.chunks_mut(width)`, but faster for short rows. It has the guarantees of
/// [`sort_columns`].
///
/// # Panics
///
/// If `width` is 0.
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
pub(crate) fn sort_columns_on<T: Key>(isa: Isa, v: &mut [T], width: usize, threads: Threads) {
    let (keys, last_row) = matrix(v, width);
    T::sort_columns(isa, keys, last_row, threads);
}

#[track_caller]
pub(crate) fn sort_rows_on<T: Key>(isa: Isa, v: &mut [T], width: usize) {
    let (keys, last_row) = matrix(v, width);
    T::sort_columns(isa, keys.transposed(), &mut [], Threads::One);
    T::sort(isa, last_row, Threads::One);
}

/// The whole rows, and the short one after them.
#[track_caller]
fn matrix<T: Key>(v: &mut [T], width: usize) -> (View<'_, T>, &mut [T]) {
    assert!(width > 0, "the width of a matrix must not be 0");
    let (rows, last_row) = v.split_at_mut(v.len() - v.len() % width);
    (View::new(rows, width), last_row)
}
