//! The sorts on one chosen instruction set.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt;

use super::key::Key;
use super::matrix;
#[cfg(feature = "alloc")]
use crate::api::quantiles::Quantiles;
#[cfg(feature = "rayon")]
use crate::by_key::par_sorts;
#[cfg(feature = "alloc")]
use crate::by_key::{reading::Reader, sort_key::SortKey, sorts};
use crate::cpu::{Isa, dispatch};
use crate::numbers::sample;
use crate::numbers::select::limits::Sample;
use crate::passes::{Threads, gaps_for};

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
pub struct Backend(Isa);

impl Backend {
    /// The fastest back end that this CPU can run.
    #[inline]
    #[must_use]
    pub fn best() -> Self {
        Self(Isa::best())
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
        T::sort(self.0, v, Threads::One);
    }

    /// [`par_sort`](crate::par_sort) on this back end. The scalar one uses a single thread.
    #[cfg(feature = "rayon")]
    #[inline]
    pub fn par_sort<T: Key>(self, v: &mut [T]) {
        T::sort(self.0, v, Threads::Pool);
    }

    /// [`argsort`](crate::argsort) on this back end.
    #[cfg(feature = "alloc")]
    #[must_use]
    pub fn argsort<K: SortKey>(self, keys: &[K]) -> Vec<usize> {
        Reader::indices(self.0).slice(keys).into_indices(keys.len())
    }

    /// [`sort_by_key`](crate::sort_by_key) on this back end.
    #[cfg(feature = "alloc")]
    pub fn sort_by_key<T, K: SortKey, F>(self, v: &mut [T], key: F)
    where
        F: FnMut(&T) -> K,
    {
        sorts::sort_by_key_on(|| self.0, v, key);
    }

    /// [`sort_by_bytes`](crate::sort_by_bytes) on this back end.
    #[cfg(feature = "alloc")]
    pub fn sort_by_bytes<T, F>(self, v: &mut [T], key: F)
    where
        F: FnMut(&T) -> &[u8],
    {
        sorts::sort_by_bytes_on(|| self.0, v, key);
    }

    /// [`argsort_by_key`](crate::argsort_by_key) on this back end.
    #[cfg(feature = "alloc")]
    #[must_use]
    pub fn argsort_by_key<'a, T, K: SortKey, F>(self, v: &'a [T], key: F) -> Vec<usize>
    where
        F: FnMut(&'a T) -> K,
    {
        Reader::indices(self.0).each(v.iter().map(key)).into_indices(v.len())
    }

    /// [`sort_stable`](crate::sort_stable) on this back end.
    #[cfg(feature = "alloc")]
    pub fn sort_stable<T: SortKey>(self, v: &mut [T]) {
        sorts::sort_stable_on(|| self.0, v);
    }

    /// [`par_sort_by_key`](crate::par_sort_by_key) on this back end.
    #[cfg(feature = "rayon")]
    pub fn par_sort_by_key<T: Send, K: SortKey + Send, F>(self, v: &mut [T], key: F)
    where
        F: Fn(&T) -> K + Sync,
    {
        par_sorts::par_sort_by_key_on(self.0, v, key);
    }

    /// [`par_argsort`](crate::par_argsort) on this back end.
    #[cfg(feature = "rayon")]
    #[must_use]
    pub fn par_argsort<K: SortKey + Sync>(self, keys: &[K]) -> Vec<usize> {
        par_sorts::par_argsort_on(self.0, keys)
    }

    /// [`sort_columns`](crate::sort_columns) on this back end, for the tests and the benchmark.
    #[doc(hidden)]
    pub fn sort_columns<T: Key>(self, v: &mut [T], width: usize) {
        matrix::sort_columns_on(self.0, v, width, Threads::One);
    }

    /// [`sort_rows`](crate::sort_rows), likewise.
    #[doc(hidden)]
    pub fn sort_rows<T: Key>(self, v: &mut [T], width: usize) {
        matrix::sort_rows_on(self.0, v, width);
    }

    /// [`partial_sort`](crate::partial_sort), likewise.
    #[doc(hidden)]
    pub fn partial_sort<T: Key>(self, v: &mut [T], k: usize) {
        T::partial_sort(self.0, v, k);
    }

    /// [`nth`](crate::nth), likewise.
    #[cfg(feature = "alloc")]
    #[doc(hidden)]
    pub fn nth<T: Key>(self, v: &[T], index: usize) -> T {
        T::nth(self.0, v, index)
    }

    /// The gaps above 1 of the vector passes on `len` keys, largest first, for building bad inputs.
    ///
    /// They are tuning, and may change in any version. The scalar back end has none.
    pub fn vector_gaps<T: Key>(self, len: usize) -> impl Iterator<Item = usize> {
        let gaps = dispatch!(self.0, |simd| gaps_for(simd, len, size_of::<T>()), &[]);
        gaps.iter().rev().copied()
    }

    /// The indices that the search for repeats looks at, for building input that misleads it.
    #[doc(hidden)]
    pub fn sampled_places(len: usize) -> impl Iterator<Item = usize> {
        sample::all_places(len)
    }

    /// The same for a selection of the key at `place`.
    #[doc(hidden)]
    pub fn selection_sample(len: usize, place: usize) -> impl Iterator<Item = usize> {
        Sample::new(len, place).indices()
    }
}

#[cfg(feature = "alloc")]
impl Quantiles {
    /// On this back end, for the tests and the benchmark.
    #[doc(hidden)]
    pub fn on(mut self, backend: Backend) -> Self {
        self.isa = backend.0;
        self
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
