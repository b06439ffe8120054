//! The public functions that only read their columns: medians, quantiles, and any other summary.

use alloc::vec;
use alloc::vec::Vec;
use core::iter;

use super::key::Key;
use crate::columns::read::interpolation::Interpolation;
use crate::columns::read::quantiles::Levels;
use crate::columns::view::Frames;
use crate::columns::view::View;
use crate::cpu::Isa;
use crate::passes::Threads;

/// The median of the values that are not NaN, or NaN if there is none. [`Quantiles`] has the details.
///
/// ```
/// assert_eq!(shell_simd::median(&[7_u8, 1, 4, 2]), 3.0);
/// assert_eq!(shell_simd::median(&[2.0, f64::NAN, 1.0, 9.0]), 2.0);
/// ```
#[must_use]
pub fn median<T: Key>(v: &[T]) -> T::Quantile {
    let (mut result, half) = ([T::Quantile::default()], Levels(&[0.5], Interpolation::Linear));
    T::quantiles(Isa::best(), View::new(v, 1), half, &mut [&mut result]);
    result[0]
}

/// The [`median`] of each column. `frames` are rows of one length, which may lie anywhere.
///
/// # Panics
///
/// If the rows differ in length.
///
/// ```
/// let frames = vec![vec![9_u16, 2], vec![1, 800], vec![5, 3]];
/// assert_eq!(shell_simd::column_medians(&frames), [5.0, 3.0]);
/// assert_eq!(shell_simd::column_medians([9, 2, 1, 8].chunks(2)), [5.0, 5.0]);
/// ```
#[must_use]
#[track_caller]
pub fn column_medians<'a, T: Key, R: AsRef<[T]> + ?Sized + 'a>(
    frames: impl IntoIterator<Item = &'a R>,
) -> Vec<T::Quantile> {
    Quantiles::new(&[0.5]).of_columns(frames).swap_remove(0)
}

/// Calls `summary` on the values of each column, from the left. It gets them in order, and without the NaNs.
///
/// The frames are only read, as by [`column_medians`], so a `summary` that panics leaves them as they were.
///
/// # Panics
///
/// If the rows differ in length.
///
/// ```
/// let frames = [[9.0, f32::NAN], [1.0, 8.0], [5.0, 3.0]];
/// let ranges = shell_simd::map_sorted_columns(&frames, |sorted| sorted[sorted.len() - 1] - sorted[0]);
/// assert_eq!(ranges, [8.0, 5.0]);
/// ```
#[track_caller]
pub fn map_sorted_columns<'a, T: Key, R: AsRef<[T]> + ?Sized + 'a, U>(
    frames: impl IntoIterator<Item = &'a R>,
    summary: impl FnMut(&[T]) -> U,
) -> Vec<U> {
    let frames = Frames::new(frames);
    map_sorted(iter::once(frames.view()), frames.view().width(), summary)
}

/// `planes` have `width` columns in all.
pub(super) fn map_sorted<'a, T: Key, U>(
    planes: impl Iterator<Item = View<'a, T>>,
    width: usize,
    mut summary: impl FnMut(&[T]) -> U,
) -> Vec<U> {
    let mut results = Vec::with_capacity(width);
    planes.for_each(|plane| {
        T::sorted_columns(Isa::best(), plane, &mut |sorted| results.push(summary(sorted)));
    });
    results
}

/// Which quantiles to find, and how. They are those of NumPy's `nanquantile`.
///
/// ```
/// use shell_simd::{Interpolation, Quantiles};
///
/// let quartiles = Quantiles::new(&[0.25, 0.5, 0.75]);
/// assert_eq!(quartiles.of(&[4, 1, 3, 2]), [1.75, 2.5, 3.25]);
///
/// let frames = [[1.0, 30.0], [2.0, f32::NAN], [3.0, 10.0]];
/// let lower = quartiles.interpolation(Interpolation::Lower).of_columns(&frames);
/// assert_eq!(lower, [[1.0, 10.0], [2.0, 10.0], [2.0, 10.0]]);
/// ```
///
/// - A NaN of either sign is a missing value, and is skipped. With no value left, the result is NaN.
/// - Of n values in order, level q lies at index q·(n − 1). [`Interpolation`] says what lies between two.
/// - Results are of the type [`Key::Quantile`], and never lie outside their two neighbours. So, unlike in NumPy,
///   nothing overflows or turns into NaN: between an infinity and a number lies that infinity, and between the two
///   infinities lies 0.
///
/// The input is only read. For columns of m keys it takes O(log² m) time a key, on any input. Beside the result,
/// it allocates 8 bytes for each frame, and on each thread a band of columns: 66 KiB, or 64 bytes for each frame
/// and up to two columns if that is more.
#[derive(Clone, Debug)]
#[must_use]
pub struct Quantiles {
    pub(super) levels: Vec<f64>,
    interpolation: Interpolation,
    threads: Threads,
    pub(crate) isa: Isa,
}

impl Quantiles {
    /// A level of 0 is the least value, 0.5 the median and 1 the greatest. Levels may repeat, in any order.
    ///
    /// # Panics
    ///
    /// If a level is outside 0 to 1, or NaN.
    #[track_caller]
    pub fn new(levels: &[f64]) -> Self {
        for level in levels {
            assert!((0.0..=1.0).contains(level), "a level must be from 0 to 1, not {level}");
        }
        let (levels, interpolation) = (levels.to_vec(), Interpolation::default());
        Self { levels, interpolation, threads: Threads::One, isa: Isa::best() }
    }

    /// Replaces [`Interpolation::Linear`].
    pub fn interpolation(self, interpolation: Interpolation) -> Self {
        Self { interpolation, ..self }
    }

    /// Shares the columns among the threads of rayon's current pool. Short input stays on the calling thread, and
    /// does not start rayon's global pool.
    #[cfg(feature = "rayon")]
    pub fn parallel(self) -> Self {
        Self { threads: Threads::Pool, ..self }
    }

    /// A result for each level.
    #[must_use]
    pub fn of<T: Key>(&self, v: &[T]) -> Vec<T::Quantile> {
        self.of_planes(iter::once(View::new(v, 1)), [v.len(), 1])
    }

    /// A row for each level, with a result for each column. `frames` are as for [`column_medians`].
    ///
    /// # Panics
    ///
    /// If the rows differ in length.
    #[must_use]
    #[track_caller]
    pub fn of_columns<'a, T: Key, R: AsRef<[T]> + ?Sized + 'a>(
        &self,
        frames: impl IntoIterator<Item = &'a R>,
    ) -> Vec<Vec<T::Quantile>> {
        let frames = Frames::new(frames);
        let (height, width) = (frames.view().height(), frames.view().width());
        let mut rows: Vec<_> =
            self.levels.iter().map(|_| vec![Default::default(); width]).collect();
        self.fill(
            iter::once(frames.view()),
            [height, width],
            rows.iter_mut().map(Vec::as_mut_slice).collect(),
        );
        rows
    }

    /// The results for `planes` that have `width` columns in all, level after level.
    pub(super) fn of_planes<'a, T: Key>(
        &self,
        planes: impl Iterator<Item = View<'a, T>> + Send,
        shape @ [_, width]: [usize; 2],
    ) -> Vec<T::Quantile> {
        let mut results = vec![Default::default(); width.strict_mul(self.levels.len())];
        self.fill(planes, shape, results.chunks_mut(width.max(1)).collect());
        results
    }

    fn fill<'a, T: Key>(
        &self,
        planes: impl Iterator<Item = View<'a, T>> + Send,
        [height, width]: [usize; 2],
        mut rows: Vec<&mut [T::Quantile]>,
    ) {
        let (len, levels) =
            (height.saturating_mul(width), Levels(&self.levels, self.interpolation));
        // With several shares for each thread, one that starts late takes fewer.
        let share = width.div_ceil(8 * self.threads.count(len) - 7).max(1);
        let parts = planes.flat_map(|plane| plane.bands(share)).map(|part| {
            let results = rows.iter_mut().filter_map(|row| row.split_off_mut(..part.width()));
            (results.collect::<Vec<_>>(), part)
        });
        self.threads.for_each(len, parts, |(mut results, part)| {
            T::quantiles(self.isa, part, levels, &mut results);
        });
    }
}
