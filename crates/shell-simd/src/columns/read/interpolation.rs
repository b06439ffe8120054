//! Where a level lies among values in order, and what lies between two of them.

/// What a quantile is if its level falls between two values. These are NumPy's five, under the same names.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Interpolation {
    /// The point that divides the way between them as the level does.
    #[default]
    Linear,
    /// The lower of the two.
    Lower,
    /// The higher of the two.
    Higher,
    /// The nearer of the two. Halfway, it is the one with the even index.
    Nearest,
    /// Their mean.
    Midpoint,
}

/// The indices of a quantile's two neighbours, and how far it lies from the first to the second.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) neighbours: [usize; 2],
    pub(super) weight: f64,
}

impl Interpolation {
    /// The place of `level` among `count` values. With none, it is that of the first, which is then missing.
    #[inline]
    pub(super) fn place(self, level: f64, count: usize) -> Place {
        let last = count.saturating_sub(1);
        let index = level * last as f64;
        let lower = (index as usize).min(last);
        let fraction = index - lower as f64;
        let higher = (lower + usize::from(fraction > 0.0)).min(last);
        let rounds_up = fraction > 0.5 || fraction == 0.5 && lower % 2 == 1;
        let (neighbours, weight) = match self {
            Self::Linear => ([lower, higher], fraction),
            Self::Lower => ([lower; 2], 0.0),
            Self::Higher => ([higher; 2], 0.0),
            Self::Nearest => ([if rounds_up { higher } else { lower }; 2], 0.0),
            Self::Midpoint => ([lower, higher], 0.5),
        };
        Place { neighbours, weight }
    }
}

/// The quantile, given the values of its neighbours. It never lies outside them.
#[inline(always)]
pub(super) fn between(low: f64, high: f64, weight: f64) -> f64 {
    let span = high - low;
    let value = if span < f64::INFINITY {
        low + weight * span
    } else if low == f64::NEG_INFINITY && high == f64::INFINITY {
        0.0
    } else {
        // The span overflows, but neither of these terms does.
        (1.0 - weight) * low + weight * high
    };
    if low == high || value > high { high } else { value }
}
