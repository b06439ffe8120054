//! Quantiles at any levels.

use alloc::vec::Vec;
use core::iter;

use super::key::Key;
use crate::columns::read::interpolation::{Interpolation, Levels};
use crate::columns::read::results::{Results, collect_row, collect_rows};
use crate::columns::view::{Frames, View};
use crate::cpu::Isa;
use crate::passes::Threads;

/// With several shares of the columns for each thread, a thread that starts late simply takes
/// fewer.
const SHARES_PER_THREAD: usize = 4;

/// Which quantiles to find, and how. They are defined as in NumPy's `nanquantile`.
///
/// A quantile is named by its *level*, a number from 0 to 1. Level 0 is the least value, 0.5 is the
/// median, and 1 is the greatest value.
///
/// - NaN counts as a missing value and is skipped. If every value is NaN, so is the result.
/// - A level often falls between two values. [`Interpolation`] then says what the result is. It
///   never falls as the level rises, and halfway it is the exact mean of the two, as for
///   [`median`](crate::median).
/// - A result between two values can differ from NumPy's in its last digits, because it is rounded
///   in another way. A value of −0.0 counts as 0.0, whereas NumPy may return either.
/// - Nothing overflows. Between a number and an infinity lies that infinity, and between −∞ and ∞
///   lies 0. NumPy's `nanquantile` can give NaN or an infinity in these cases.
/// - A result is a float of the type [`Key::Quantile`]. So an integer above 2⁵³ is rounded, even if
///   the level falls on it. [`nth`](crate::nth) returns such a value exactly.
///
/// # Time and memory
///
/// The input is only read. For columns of m values it takes O(log² m) time for each value, on any
/// input.
///
/// Beside the result, each thread allocates at most 80 KiB, plus 96 bytes for each frame and 100
/// bytes for each level. One slice costs at most 1.7 times its own size, and usually
/// [far less](crate::nth).
///
/// # Examples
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
#[derive(Clone, Debug)]
#[must_use]
pub struct Quantiles {
    pub(super) levels: Vec<f64>,
    interpolation: Interpolation,
    threads: Threads,
    pub(super) isa: Isa,
}

impl Quantiles {
    /// Asks for the quantiles at these levels. Levels may repeat, and may come in any order.
    ///
    /// # Panics
    ///
    /// Panics if a level is NaN, or lies outside 0 to 1.
    #[track_caller]
    pub fn new(levels: &[f64]) -> Self {
        for level in levels {
            assert!((0.0..=1.0).contains(level), "a level must be from 0 to 1, not {level}");
        }
        Self {
            levels: levels.to_vec(),
            interpolation: Interpolation::default(),
            threads: Threads::One,
            isa: Isa::best(),
        }
    }

    /// Chooses what lies between two values. The default is [`Interpolation::Linear`].
    pub fn interpolation(self, interpolation: Interpolation) -> Self {
        Self { interpolation, ..self }
    }

    /// Shares the columns among the threads of rayon's current pool.
    ///
    /// Short input stays on the calling thread, and does not start rayon's global pool.
    #[cfg(feature = "rayon")]
    pub fn parallel(self) -> Self {
        Self { threads: Threads::Pool, ..self }
    }

    /// Returns the quantiles of one slice, with a result for each level.
    #[must_use]
    pub fn of<T: Key>(&self, v: &[T]) -> Vec<T::Quantile> {
        collect_row(self.levels.len(), |mut results| {
            T::quantiles(self.isa, v, self.as_levels(), &mut results);
        })
    }

    /// Returns a row for each level, which holds that quantile of each column.
    ///
    /// The `frames` are rows, as for [`column_medians`](crate::column_medians).
    ///
    /// # Panics
    ///
    /// Panics if the rows differ in length.
    #[must_use]
    #[track_caller]
    pub fn of_columns<'a, T: Key, R: AsRef<[T]> + ?Sized + 'a>(
        &self,
        frames: impl IntoIterator<Item = &'a R>,
    ) -> Vec<Vec<T::Quantile>> {
        let frames = Frames::new(frames);
        let height = frames.view().height();
        let width = frames.view().width();
        collect_rows(self.levels.len(), width, |rows| {
            self.fill(iter::once(frames.view()), height, width, rows);
        })
    }

    /// Fills one of `rows` for each level. The `views` are `height` rows tall, and together `width`
    /// columns wide.
    pub(super) fn fill<'a, T: Key>(
        &self,
        views: impl Iterator<Item = View<'a, T>> + Send,
        height: usize,
        width: usize,
        mut rows: Vec<Results<'_, T::Quantile>>,
    ) {
        let len = height.saturating_mul(width);
        let threads = self.threads.count(len);
        let share_count = if threads == 1 { 1 } else { SHARES_PER_THREAD * threads };
        let share_width = width.div_ceil(share_count).max(1);
        let shares = views.flat_map(|view| view.bands(share_width)).map(|keys| {
            let results: Vec<_> = rows.iter_mut().map(|row| row.split_off(keys.width())).collect();
            (keys, results)
        });
        self.threads.for_each(len, shares, |(keys, mut results)| {
            T::column_quantiles(self.isa, keys, self.as_levels(), &mut results);
        });
    }

    fn as_levels(&self) -> Levels<'_> {
        Levels { levels: &self.levels, interpolation: self.interpolation }
    }
}
