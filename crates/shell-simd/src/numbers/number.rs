//! How each type of number becomes an integer for the passes. Floats never meet a float `min` or `max`, which
//! would lose NaNs and the sign of zero.

use core::ops::Range;

use crate::cpu::{Isa, Plain};
use crate::passes::{Flip, Integer};

/// A number whose order the passes can produce, in either of two ways.
pub(crate) trait Number: Plain + Send {
    /// `sort` sorts the bits as they are, as this integer, and then calls [`Number::reorder`]. That is the
    /// signed integer, except for the commonest keys, `u32` and `u64`: their own passes save a tenth of the time.
    type Bits: Integer;

    /// Code that reads each key anyway turns it into this signed integer, which orders as the number does.
    type Rank: Integer + Number<Rank = Self::Rank>;

    const FLIP: Flip<Self::Rank>;

    /// Turns the order of the bits into the order of the numbers.
    fn reorder(bits: &mut [Self::Bits]);

    fn rank(self) -> Self::Rank;

    fn from_rank(rank: Self::Rank) -> Self;

    /// For floats, the ranks of the two infinities. Those outside are NaN, which marks a missing value.
    const VALUES: Option<[Self::Rank; 2]>;

    fn to_f64(self) -> f64;

    /// Where the values of `v` that are not missing would lie, if it were sorted.
    #[inline]
    fn places_of_values(isa: Isa, v: &[Self]) -> Range<usize> {
        let Some([least, greatest]) = Self::VALUES else { return 0..v.len() };
        // Counts as wide as the keys fill the vectors best.
        let count = |(below, above): (Self::Rank, Self::Rank), key: &Self| {
            (below.plus((key.rank() < least).into()), above.plus((key.rank() > greatest).into()))
        };
        v.chunks(1 << 14).fold(0..v.len(), |places, chunk| {
            let (below, above) = isa.enable(
                #[inline(always)]
                || chunk.iter().fold(Default::default(), count),
            );
            places.start + below.into() as usize..places.end - above.into() as usize
        })
    }
}

#[cfg(target_pointer_width = "64")]
type Word = i64;
#[cfg(target_pointer_width = "32")]
type Word = i32;
#[cfg(target_pointer_width = "16")]
type Word = i16;

/// How many of the sorted `bits` have their top bit set, if they are signed.
fn negatives<B: Integer>(bits: &[B]) -> usize {
    bits.partition_point(|&key| key < B::default())
}

macro_rules! numbers {
    ($($number:ty: $bits:ty, $rank:ty);* => $flip:expr, $values:expr, |$sorted:pat_param| $reorder:expr) => {$(
        impl Number for $number {
            type Bits = $bits;
            type Rank = $rank;

            const FLIP: Flip<$rank> = {
                let [if_clear, if_set] = $flip;
                Flip { if_clear, if_set }
            };

            #[inline]
            fn reorder($sorted: &mut [$bits]) {
                $reorder
            }

            #[inline(always)]
            fn rank(self) -> $rank {
                Self::FLIP.key(<$rank>::from_ne_bytes(self.to_ne_bytes()))
            }

            #[inline(always)]
            fn from_rank(rank: $rank) -> Self {
                Self::from_ne_bytes(Self::FLIP.key(rank).to_ne_bytes())
            }

            const VALUES: Option<[$rank; 2]> = $values;

            #[inline(always)]
            fn to_f64(self) -> f64 {
                self as f64
            }
        }
    )*};
}

numbers! {
    i8: i8, i8; i16: i16, i16; i32: i32, i32; i64: i64, i64; isize: Word, Word
    => [0, 0], None, |_| ()
}

numbers! {
    u32: u32, i32; u64: u64, i64
    => [Self::Rank::MIN; 2], None, |_| ()
}

numbers! {
    u8: i8, i8; u16: i16, i16; usize: Word, Word
    => [Self::Rank::MIN; 2], None, |bits| bits.rotate_left(negatives(bits))
}

// The order of `total_cmp`: of two negative floats, the greater magnitude comes first.
numbers! {
    f32: i32, i32; f64: i64, i64
    => [0, Self::Rank::MAX],
    Some([!Self::INFINITY.to_bits().cast_signed(), Self::INFINITY.to_bits().cast_signed()]),
    |bits| {
        let count = negatives(bits);
        bits[..count].reverse();
    }
}
