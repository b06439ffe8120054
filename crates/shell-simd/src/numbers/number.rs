//! The numbers that `sort` takes, and their order.
//!
//! A number without passes of its own is sorted as the signed integer with the same bits, and put
//! right afterwards. That leaves six sets of passes to compile instead of twelve, and keeps NaNs and
//! the sign of zero away from float `min` and `max`, which lose them. `u32` and `u64`, the commonest
//! keys, have their own, which saves them a tenth of the time.

use crate::cast::{Plain, cast};
use crate::easy::{self, tiny};
use crate::integer::{Integer, Threads};
use crate::isa::Isa;

/// A type that [`sort`](crate::sort) accepts: the integers up to 64 bits, `f32` and `f64`.
///
/// This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`shell_simd::sort` takes only integers of up to 64 bits, `f32` and `f64`, not `{Self}`",
    note = "for text, tuples and other keys, call `shell_simd::sort_stable` or `shell_simd::sort_by_key`"
)]
#[expect(private_bounds, reason = "it seals the trait, and hides its methods from users' own")]
pub trait Key: Copy + Send + Sync + Number {}

/// What the sorts need to know of a [`Key`].
pub(crate) trait Number: Plain {
    /// The integer of the same size that the passes sort. Privacy does not hide a type's name from a
    /// user's own, hence the long one.
    type IntegerInThePasses: Integer;

    /// An integer that orders as the key does.
    fn rank(self) -> Self::IntegerInThePasses;

    /// Turns the order of the bits into the order of the keys.
    fn reorder(bits: &mut [Self::IntegerInThePasses]);

    /// [`easy::sort`]. It is not generic, so it is compiled once, here, and not in every crate that sorts.
    fn sort_long(isa: Isa, v: &mut [Self], threads: Threads);
}

#[inline]
pub(crate) fn sort<T: Number>(isa: Isa, v: &mut [T], threads: Threads) {
    if v.len() <= tiny::MOST_KEYS {
        Integer::sort_tiny(cast::<T, T::IntegerInThePasses>(v));
        T::reorder(cast(v));
    } else {
        T::sort_long(isa, v, threads);
    }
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

macro_rules! keys {
    ($($key:ty => $bits:ty),*; rank |$value:ident| $rank:expr; reorder |$sorted:pat_param| $reorder:expr) => {$(
        impl Key for $key {}

        impl Number for $key {
            type IntegerInThePasses = $bits;

            #[inline(always)]
            fn rank(self) -> $bits {
                let $value = self;
                $rank
            }

            #[inline]
            fn reorder($sorted: &mut [$bits]) {
                $reorder
            }

            fn sort_long(isa: Isa, v: &mut [Self], threads: Threads) {
                easy::sort(isa, v, threads);
            }
        }
    )*};
}

keys! {
    i8 => i8, i16 => i16, i32 => i32, u32 => u32, i64 => i64, u64 => u64, isize => Word;
    rank |key| key as _;
    reorder |_| ()
}

keys! {
    u8 => i8, u16 => i16, usize => Word;
    rank |key| (key ^ !(Self::MAX >> 1)) as _;
    reorder |bits| bits.rotate_left(negatives(bits))
}

keys! {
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
