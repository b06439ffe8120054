//! How each type of number becomes an integer for the passes.
//!
//! Floats are sorted as integers too, since a float `min` or `max` would lose NaNs and the sign of
//! zero. Only medians can do without both, and so `columns/read/stack/form.rs` may compare floats
//! as they are.

use core::ops::RangeInclusive;

use crate::cpu::Plain;
use crate::passes::{Flip, Integer};

/// A number whose order the passes can produce. There are two ways to get that order:
///
/// - The sort of one slice sorts the bits as they are, and then repairs the order with
///   [`Number::reorder`]. That saves two trips through the slice.
/// - Code that has to read each key anyway turns it into its *ordered bits*, with
///   [`Number::to_ordered`].
pub(crate) trait Number: Plain {
    /// The integer as which the unchanged bits are sorted. It is the signed integer of the same
    /// size, except for the commonest keys, `u32` and `u64`: passes of their own save a tenth of
    /// the time.
    type Bits: Integer;

    /// The type of the ordered bits: a signed integer that orders as the number does.
    type Ordered: Integer + Number<Ordered = Self::Ordered>;

    /// Turns the bits of a number into its ordered bits, and back.
    const FLIP: Flip<Self::Ordered>;

    /// For floats, the ordered bits from −∞ to ∞. All others belong to a NaN. Integers have `None`.
    const NOT_NAN: Option<RangeInclusive<Self::Ordered>> = None;

    /// Takes numbers that were sorted as [`Number::Bits`], and puts them into their own order.
    #[inline]
    fn reorder(_sorted: &mut [Self::Bits]) {}

    fn to_ordered(self) -> Self::Ordered;

    fn from_ordered(ordered: Self::Ordered) -> Self;

    #[inline(always)]
    fn is_nan(self) -> bool {
        Self::NOT_NAN.is_some_and(|not_nan| !not_nan.contains(&self.to_ordered()))
    }
}

/// The signed integer of the size of `usize`.
#[cfg(target_pointer_width = "64")]
type PointerSized = i64;
#[cfg(target_pointer_width = "32")]
type PointerSized = i32;
#[cfg(target_pointer_width = "16")]
type PointerSized = i16;

fn count_negatives<B: Integer>(sorted: &[B]) -> usize {
    sorted.partition_point(|&bits| bits < B::ZERO)
}

/// The methods that read the same for every number.
macro_rules! conversions {
    () => {
        #[inline(always)]
        fn to_ordered(self) -> Self::Ordered {
            Self::FLIP.key(Self::Ordered::from_ne_bytes(self.to_ne_bytes()))
        }

        #[inline(always)]
        fn from_ordered(ordered: Self::Ordered) -> Self {
            Self::from_ne_bytes(Self::FLIP.key(ordered).to_ne_bytes())
        }
    };
}

macro_rules! signed {
    ($number:ty, sorted as $bits:ty) => {
        impl Number for $number {
            type Bits = $bits;
            type Ordered = $bits;

            const FLIP: Flip<$bits> = Flip { if_clear: 0, if_set: 0 };

            conversions!();
        }
    };
}

signed!(i8, sorted as i8);
signed!(i16, sorted as i16);
signed!(i32, sorted as i32);
signed!(i64, sorted as i64);
signed!(isize, sorted as PointerSized);

macro_rules! unsigned {
    ($number:ty, sorted as $bits:ty, ordered as $ordered:ty) => {
        impl Number for $number {
            type Bits = $bits;
            type Ordered = $ordered;

            /// Inverting the top bit turns 0 into the least signed integer.
            const FLIP: Flip<$ordered> =
                Flip { if_clear: <$ordered>::MIN, if_set: <$ordered>::MIN };

            /// As signed integers, the large numbers are negative, and so they have come first.
            #[inline]
            fn reorder(sorted: &mut [$bits]) {
                let were_sorted_as_signed = <$bits>::MIN != 0;
                if were_sorted_as_signed {
                    sorted.rotate_left(count_negatives(sorted));
                }
            }

            conversions!();
        }
    };
}

unsigned!(u8, sorted as i8, ordered as i8);
unsigned!(u16, sorted as i16, ordered as i16);
unsigned!(u32, sorted as u32, ordered as i32);
unsigned!(u64, sorted as u64, ordered as i64);
unsigned!(usize, sorted as PointerSized, ordered as PointerSized);

/// The order is that of `total_cmp`. A float is a sign and a magnitude, so its bits order rightly
/// as a signed integer, except that the negative floats come in reverse.
macro_rules! float {
    ($number:ty, sorted as $bits:ty) => {
        impl Number for $number {
            type Bits = $bits;
            type Ordered = $bits;

            /// Inverts the magnitude of a negative float.
            const FLIP: Flip<$bits> = Flip { if_clear: 0, if_set: <$bits>::MAX };

            const NOT_NAN: Option<RangeInclusive<$bits>> = {
                let infinity = Self::INFINITY.to_bits().cast_signed();
                Some(!infinity..=infinity)
            };

            #[inline]
            fn reorder(sorted: &mut [$bits]) {
                let negatives = count_negatives(sorted);
                sorted[..negatives].reverse();
            }

            conversions!();
        }
    };
}

float!(f32, sorted as i32);
float!(f64, sorted as i64);
