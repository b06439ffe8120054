//! The sorts on one chosen instruction set.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt;

use crate::integer::Threads;
use crate::isa::{Isa, dispatch};
use crate::key::{self, Key};
#[cfg(feature = "alloc")]
use crate::{SortKey, by_key};
use crate::{easy, vector};

/// An instruction set that this CPU is known to have.
///
/// [`sort`](crate::sort) picks the best. Tests and benchmarks can run the others:
///
/// ```
/// for backend in shell_simd::Backend::available() {
///     let mut numbers = [3_u8, 1, 2];
///     backend.sort(&mut numbers);
///     assert_eq!(numbers, [1, 2, 3], "on {backend}");
/// }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Backend(pub(crate) Isa);

impl Backend {
    /// The fastest back end that this CPU can run.
    #[inline]
    #[must_use]
    pub fn best() -> Self {
        Self::available().next().unwrap_or(Self(Isa::Scalar))
    }

    /// Every back end that this CPU can run, fastest first. The last is always `scalar`.
    #[inline]
    pub fn available() -> impl Iterator<Item = Self> {
        Isa::available().map(Self)
    }

    /// `avx512`, `avx2`, `sse4.2`, `neon`, `simd128` or `scalar`. Later versions may add names.
    #[must_use]
    pub fn name(self) -> &'static str {
        self.0.name()
    }

    /// [`sort`](crate::sort) on this back end.
    #[inline]
    pub fn sort<T: Key>(self, v: &mut [T]) {
        key::sort(self.0, v, Threads::One);
    }

    /// [`par_sort`](crate::par_sort) on this back end. The scalar one uses a single thread.
    #[cfg(feature = "rayon")]
    #[inline]
    pub fn par_sort<T: Key>(self, v: &mut [T]) {
        key::sort(self.0, v, Threads::Pool);
    }

    /// [`argsort`](crate::argsort) on this back end.
    #[cfg(feature = "alloc")]
    #[must_use]
    pub fn argsort<K: SortKey>(self, keys: &[K]) -> Vec<usize> {
        by_key::argsort(self.0, keys)
    }

    /// [`sort_by_key`](crate::sort_by_key) on this back end.
    #[cfg(feature = "alloc")]
    pub fn sort_by_key<T, K: SortKey, F>(self, v: &mut [T], key: F)
    where
        F: FnMut(&T) -> K,
    {
        by_key::sort_by_key(|| self.0, v, key);
    }

    /// [`sort_by_bytes`](crate::sort_by_bytes) on this back end.
    #[cfg(feature = "alloc")]
    pub fn sort_by_bytes<T, F>(self, v: &mut [T], key: F)
    where
        F: FnMut(&T) -> &[u8],
    {
        by_key::sort_by_bytes(|| self.0, v, key);
    }

    /// [`argsort_by_key`](crate::argsort_by_key) on this back end.
    #[cfg(feature = "alloc")]
    #[must_use]
    pub fn argsort_by_key<'a, T, K: SortKey, F>(self, v: &'a [T], key: F) -> Vec<usize>
    where
        F: FnMut(&'a T) -> K,
    {
        by_key::argsort_by_key(self.0, v, key)
    }

    /// [`sort_stable`](crate::sort_stable) on this back end.
    #[cfg(feature = "alloc")]
    pub fn sort_stable<T: SortKey>(self, v: &mut [T]) {
        by_key::sort_stable(|| self.0, v);
    }

    /// [`par_sort_by_key`](crate::par_sort_by_key) on this back end.
    #[cfg(feature = "rayon")]
    pub fn par_sort_by_key<T: Send, K: SortKey + Send, F>(self, v: &mut [T], key: F)
    where
        F: Fn(&T) -> K + Sync,
    {
        by_key::parallel::sort_by_key(self.0, v, key);
    }

    /// [`par_argsort`](crate::par_argsort) on this back end.
    #[cfg(feature = "rayon")]
    #[must_use]
    pub fn par_argsort<K: SortKey + Sync>(self, keys: &[K]) -> Vec<usize> {
        by_key::parallel::argsort(self.0, keys)
    }

    /// The gaps above 1 of the vector passes on `len` keys, largest first, for building bad inputs.
    ///
    /// They are tuning, and may change in any version. The scalar back end has none.
    pub fn vector_gaps<T: Key>(self, len: usize) -> impl Iterator<Item = usize> {
        let gaps: &[usize] =
            dispatch!(self.0, |simd| vector::gaps_for::<_, T::IntegerInThePasses>(simd, len), &[]);
        gaps.iter().rev().copied()
    }

    /// The indices that the search for repeats looks at, for building input that misleads it.
    #[doc(hidden)]
    pub fn sampled_places(len: usize) -> impl Iterator<Item = usize> {
        easy::sample::all_places(len)
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
