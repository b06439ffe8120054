//! Keys are sorted as the signed integer with the same bits, and put right afterwards.
//!
//! That leaves six kernels to compile instead of twelve, and keeps NaNs and the sign of zero away from
//! float `min` and `max`, which lose them. `u32` and `u64`, the commonest keys, have kernels of their
//! own, which saves them a tenth of the time.

use crate::cast::{Plain, cast};
use crate::easy::run::sort_if_one_run;
use crate::easy::tiny;
use crate::isa::Isa;
use crate::kernel::{Kernel, Threads};

/// A type that [`sort`](crate::sort) accepts: the integers up to 64 bits, `f32` and `f64`.
///
/// This trait is sealed.
pub trait Key: Copy + Send + Sync + Sealed {}

/// Unnameable outside this crate, so that only the implementations below exist.
pub trait Sealed: Plain {
    /// The integer of the same size that the kernel sorts.
    type Bits: Kernel + Plain;

    /// An integer that orders as the key does.
    fn rank(self) -> impl Ord;

    /// Turns the order of the bits into the order of the keys.
    fn reorder(bits: &mut [Self::Bits]);
}

#[inline]
pub(crate) fn sort<T: Key>(isa: Isa, v: &mut [T], threads: Threads) {
    if v.len() <= tiny::MOST_KEYS {
        T::Bits::sort_tiny(cast(v));
    } else if sort_if_one_run(isa, v, T::rank) {
        return;
    } else {
        T::Bits::sort(isa, cast(v), threads);
    }
    T::reorder(cast(v));
}

#[cfg(target_pointer_width = "64")]
type Word = i64;
#[cfg(target_pointer_width = "32")]
type Word = i32;
#[cfg(target_pointer_width = "16")]
type Word = i16;

/// How many of the sorted `bits` have their top bit set.
fn negatives<B: Kernel>(bits: &[B]) -> usize {
    bits.partition_point(|&key| key < B::default())
}

macro_rules! keys {
    ($($key:ty => $bits:ty),*; rank |$value:ident| $rank:expr; reorder |$sorted:pat_param| $reorder:expr) => {$(
        impl Key for $key {}

        impl Sealed for $key {
            type Bits = $bits;

            #[inline]
            fn rank(self) -> impl Ord {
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

keys! {
    i8 => i8, i16 => i16, i32 => i32, u32 => u32, i64 => i64, u64 => u64, isize => Word;
    rank |key| key;
    reorder |_| ()
}

keys! {
    u8 => i8, u16 => i16, usize => Word;
    rank |key| key;
    reorder |bits| bits.rotate_left(negatives(bits))
}

keys! {
    f32 => i32, f64 => i64;
    rank |key| {
        // Of two negative floats, the one with the greater magnitude comes first.
        let bits = key.to_bits().cast_signed();
        bits ^ ((bits >> (8 * size_of_val(&bits) - 1)).cast_unsigned() >> 1).cast_signed()
    };
    reorder |bits| {
        let count = negatives(bits);
        bits[..count].reverse();
    }
}
