//! The arithmetic of a quantile: from the values of its two neighbours to the result.

use crate::numbers::number::Number;
use crate::passes::Lane;

/// The type of a result.
pub(crate) trait Float: Lane + Into<f64> {
    const NAN: Self;

    /// The nearest number of this type.
    fn round_from(value: f64) -> Self;
}

/// A number of which quantiles can be taken.
pub(crate) trait Value: Number {
    type Float: Float;

    /// The nearest `f64`.
    fn to_f64(self) -> f64;

    /// The exact mean of two values, rounded once. It never overflows. It is NaN only if a value is
    /// NaN.
    fn mean(low: Self, high: Self) -> Self::Float;

    /// The same as `mean(self, self)`, with less work.
    fn to_float(self) -> Self::Float;
}

macro_rules! floats {
    ($($float:ty),*) => {$(
        impl Float for $float {
            const NAN: Self = <$float>::NAN;

            #[inline(always)]
            fn round_from(value: f64) -> Self {
                value as Self
            }
        }

        impl Value for $float {
            type Float = Self;

            #[inline(always)]
            fn to_f64(self) -> f64 {
                self.to_float().into()
            }

            #[inline(always)]
            fn mean(low: Self, high: Self) -> Self {
                let sum = low + high;
                if low == -high {
                    // This covers the two infinities, whose sum is NaN, and zeros of either sign.
                    0.0
                } else if sum.abs() < Self::INFINITY {
                    // Only one step rounds: halving is exact unless the sum is tiny, and a tiny sum
                    // is exact.
                    sum * 0.5
                } else {
                    // At least one value is so large that halving it is exact. If the other is
                    // tiny, it cannot matter.
                    low * 0.5 + high * 0.5
                }
            }

            /// Adding zero turns −0.0 into 0.0, as NumPy's median does, and changes nothing else.
            #[inline(always)]
            fn to_float(self) -> Self {
                self + 0.0
            }
        }
    )*};
}

floats!(f32, f64);

/// Integers that are so short that the float holds the sum of two exactly.
macro_rules! short_integers {
    ($($integer:ty),* => $float:ty) => {$(
        impl Value for $integer {
            type Float = $float;

            #[inline(always)]
            fn to_f64(self) -> f64 {
                self.into()
            }

            #[inline(always)]
            fn mean(low: Self, high: Self) -> $float {
                (low.to_float() + high.to_float()) * 0.5
            }

            #[inline(always)]
            fn to_float(self) -> $float {
                self.into()
            }
        }
    )*};
}

short_integers!(i8, u8, i16, u16 => f32);
short_integers!(i32, u32 => f64);

/// Integers that an `f64` cannot always hold. Converting them first would round twice.
macro_rules! long_integers {
    ($($integer:ty as $wide:ty),*) => {$(
        impl Value for $integer {
            type Float = f64;

            #[inline(always)]
            fn to_f64(self) -> f64 {
                self as f64
            }

            /// The upper 32 bits and the lower 32 bits are added apart. Each of these sums is exact
            /// as a float, so only the step that joins them rounds.
            #[inline(always)]
            fn mean(low: Self, high: Self) -> f64 {
                const TWO_TO_THE_32: f64 = (1_u64 << 32) as f64;
                let upper_bits = |value: Self| (value as $wide >> 32) as i64;
                let lower_bits = |value: Self| i64::from(value as u32);
                let upper_sum = (upper_bits(low) + upper_bits(high)) as f64;
                let lower_sum = (lower_bits(low) + lower_bits(high)) as f64;
                (upper_sum * TWO_TO_THE_32 + lower_sum) * 0.5
            }

            #[inline(always)]
            fn to_float(self) -> f64 {
                self as f64
            }
        }
    )*};
}

long_integers!(i64 as i64, u64 as u64, isize as i64, usize as u64);

/// The point that lies `weight` of the way from `low` to `high`.
///
/// As in NumPy, it is measured from the nearer of the two, which keeps the rounding error small.
/// But then the two halves of the way round differently. So each half stops at the mean, and the
/// result never falls as `weight` rises.
///
/// If a value is infinite, the result is the mean for every `weight` strictly between 0 and 1. That
/// is the infinite value, or 0 between −∞ and ∞. Where `weight` is 0 or 1, pass the same value
/// twice: 0 · ∞ would give the mean too.
#[inline(always)]
pub(super) fn between<T: Value>(low: T, high: T, weight: f64) -> T::Float {
    let mean = T::mean(low, high);
    let low = low.to_f64();
    let high = high.to_f64();
    let span = high - low;
    let span_can_overflow = size_of::<T>() == size_of::<f64>();
    let point = if span_can_overflow && span == f64::INFINITY {
        // Neither of these products overflows, unless its value is infinite already.
        (1.0 - weight) * low + weight * high
    } else if weight < 0.5 {
        low + span * weight
    } else {
        high - span * (1.0 - weight)
    };
    let point = T::Float::round_from(point);

    // Next to an infinity, `point` may be NaN. It then fails both comparisons, and the mean stands
    // in. Unlike `min` and `max`, each of the next two lines compiles to one vector instruction.
    let in_lower_half = if point < mean { point } else { mean };
    let in_upper_half = if point > mean { point } else { mean };
    if weight < 0.5 {
        in_lower_half
    } else if weight > 0.5 {
        in_upper_half
    } else {
        mean
    }
}
