//! Where a quantile lies among values in order.
//!
//! A *level* is the number from 0 to 1 that names a quantile: 0.5 names the median. Among the four
//! values 10, 20, 30 and 40, level 0.25 lies at index 0.75. That is between two *neighbours*, the
//! values at the indices 0 and 1.

/// How a quantile is chosen if its level falls between two values.
///
/// Among n values in order, level q lies at index q·(n − 1). The first five methods start from that
/// index, and have the same names in NumPy.
///
/// # Examples
///
/// Among these four values, level 0.25 lies at index 0.75:
///
/// ```
/// use shell_simd::{Interpolation, Quantiles};
///
/// let quartile = |method| Quantiles::new(&[0.25]).interpolation(method).of(&[10, 20, 30, 40])[0];
/// assert_eq!(quartile(Interpolation::Linear), 17.5);
/// assert_eq!(quartile(Interpolation::Lower), 10.0);
/// assert_eq!(quartile(Interpolation::Higher), 20.0);
/// assert_eq!(quartile(Interpolation::Nearest), 20.0);
/// assert_eq!(quartile(Interpolation::Midpoint), 15.0);
/// assert_eq!(quartile(Interpolation::NearestRank), 10.0);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Interpolation {
    /// The point that lies as far between the two values as the index lies between theirs.
    #[default]
    Linear,
    /// The lower of the two values.
    Lower,
    /// The higher of the two values.
    Higher,
    /// The nearer of the two values. Exactly halfway, it is the value with the even index.
    Nearest,
    /// The mean of the two values.
    Midpoint,
    /// The least value that is no smaller than a share q of all values. Latency reports use this
    /// method.
    ///
    /// That is the value at index ⌈q·n⌉ − 1, or the first value for level 0. NumPy calls it
    /// `inverted_cdf`. Unlike NumPy, we take a product that is within rounding error of a whole
    /// number for that number. So level 0.55 of the values 1 to 100 is 55, although `0.55 * 100.0`
    /// is a little above 55.
    NearestRank,
}

/// The indices of a quantile's two neighbours. They are equal if the quantile is one of the values.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) lower: usize,
    pub(super) higher: usize,
    /// How far the quantile lies from the lower neighbour to the higher one, from 0 to 1.
    pub(super) weight: f64,
}

impl Place {
    #[inline]
    fn at(index: usize) -> Self {
        Self { lower: index, higher: index, weight: 0.0 }
    }
}

impl Interpolation {
    /// The place of `level` among `count` values. If there are no values, both indices are 0.
    #[inline]
    pub(super) fn place(self, level: f64, count: usize) -> Place {
        let last = count.saturating_sub(1);
        let index = level * last as f64;
        let lower = (index as usize).min(last);
        let fraction = index - lower as f64;
        let higher = if fraction > 0.0 { last.min(lower + 1) } else { lower };
        match self {
            Self::Linear => Place { lower, higher, weight: fraction },
            Self::Lower => Place::at(lower),
            Self::Higher => Place::at(higher),
            Self::Nearest => {
                let rounds_up = fraction > 0.5 || (fraction == 0.5 && lower % 2 == 1);
                Place::at(if rounds_up { higher } else { lower })
            }
            Self::Midpoint => Place { lower, higher, weight: 0.5 },
            Self::NearestRank => Place::at(nearest_rank(level, count).saturating_sub(1).min(last)),
        }
    }
}

/// ⌈level · count⌉, which counts the values from 1.
#[inline]
fn nearest_rank(level: f64, count: usize) -> usize {
    /// A level such as `99.9 / 100.0` has been rounded twice, and the product is rounded once more.
    /// Each rounding errs by at most half of `EPSILON`, in proportion to the number.
    const ROUNDING_ERROR: f64 = 2.0 * f64::EPSILON;

    let product = level * count as f64;
    let whole = product as usize;
    let excess = product - whole as f64;
    if excess <= product * ROUNDING_ERROR { whole } else { whole + 1 }
}

/// The quantiles that a caller asks for.
#[derive(Clone, Copy)]
pub(crate) struct Levels<'a> {
    pub(crate) levels: &'a [f64],
    pub(crate) interpolation: Interpolation,
}

impl Levels<'_> {
    pub(crate) const MEDIAN: Self = Self { levels: &[0.5], interpolation: Interpolation::Linear };

    pub(super) fn is_median(self) -> bool {
        self.levels == [0.5]
            && matches!(self.interpolation, Interpolation::Linear | Interpolation::Midpoint)
    }

    /// The place of each level among `count` values.
    #[inline]
    pub(super) fn places(self, count: usize) -> impl Iterator<Item = Place> {
        self.levels.iter().map(move |&level| self.interpolation.place(level, count))
    }
}
