//! How each type of number becomes an integer for the passes.
//!
//! A number without passes of its own is sorted as the signed integer with the same bits, and put
//! right afterwards. That leaves six sets of passes to compile instead of twelve, and keeps NaNs and
//! the sign of zero away from float `min` and `max`, which lose them. `u32` and `u64`, the commonest
//! keys, have their own, which saves them a tenth of the time.

use crate::cpu::Plain;
use crate::passes::Integer;

/// A number whose order the passes can produce.
pub(crate) trait Number: Plain {
    /// The integer of the same size that the passes sort.
    type Bits: Integer;

    /// An integer that orders as the number does.
    fn rank(self) -> Self::Bits;

    /// Turns the order of the bits into the order of the numbers.
    fn reorder(bits: &mut [Self::Bits]);
}

#[cfg(target_pointer_width = "64")]
type Word = i64;
#[cfg(target_pointer_width = "32")]
type Word = i32;
#[cfg(target_pointer_width = "16")]
type Word = i16;

/// How many of the sorted `bits` have their top bit set.
fn negatives<B: Integer>(bits: &[B]) -> usize {
    bits.partition_point(|&key| key < B::default())
}

macro_rules! numbers {
    ($($key:ty => $bits:ty),*; rank |$value:ident| $rank:expr; reorder |$sorted:pat_param| $reorder:expr) => {$(
        impl Number for $key {
            type Bits = $bits;

            #[inline(always)]
            fn rank(self) -> $bits {
                let $value = self;
                $rank
            }

            #[inline]
            fn reorder($sorted: &mut [$bits]) {
                $reorder
            }
        }
    )*};
}

numbers! {
    i8 => i8, i16 => i16, i32 => i32, u32 => u32, i64 => i64, u64 => u64, isize => Word;
    rank |key| key as _;
    reorder |_| ()
}

numbers! {
    u8 => i8, u16 => i16, usize => Word;
    rank |key| (key ^ !(Self::MAX >> 1)) as _;
    reorder |bits| bits.rotate_left(negatives(bits))
}

numbers! {
    f32 => i32, f64 => i64;
    rank |key| {
        // The order of `total_cmp`: of two negative floats, the greater magnitude comes first.
        let bits = key.to_bits().cast_signed();
        bits ^ ((bits >> (8 * size_of_val(&bits) - 1)).cast_unsigned() >> 1).cast_signed()
    };
    reorder |bits| {
        let count = negatives(bits);
        bits[..count].reverse();
    }
}
