//! A key is a string of bits, which orders like the key when read as one unsigned number.

use core::cmp::Reverse;

/// A key for [`argsort`](crate::argsort) and [`sort_by_key`](crate::sort_by_key).
///
/// Keys are the integers up to 128 bits, `f32` and `f64` in the order of `total_cmp`, `bool` and
/// `char`; and `Option`, [`Reverse`] and tuples of up to four of keys, in the order of `Ord`.
///
/// This trait is sealed.
pub trait SortKey: Bits {}

/// Unnameable outside this crate, so that only the implementations below exist.
pub trait Bits {
    /// The length of the string.
    const BITS: i32;

    /// The 64 bits from bit `start` on. Bits before and after the string are 0.
    fn window(&self, start: i32) -> u64;
}

/// [`Bits::window`] of a string of at most 64 bits, given from the top bit of `word` down.
#[inline(always)]
fn window_of(word: u64, start: i32) -> u64 {
    if start < 0 {
        word.unbounded_shr(start.unsigned_abs())
    } else {
        word.unbounded_shl(start.unsigned_abs())
    }
}

/// Keys that are another key in disguise.
macro_rules! keys {
    ($($key:ty as $other:ty: |$value:ident| $convert:expr;)*) => {$(
        impl SortKey for $key {}

        impl Bits for $key {
            const BITS: i32 = <$other as Bits>::BITS;

            #[inline(always)]
            fn window(&self, start: i32) -> u64 {
                let $value = *self;
                <$other>::window(&$convert, start)
            }
        }
    )*};
}

keys! {
    i8 as u8: |key| (key ^ i8::MIN).cast_unsigned();
    i16 as u16: |key| (key ^ i16::MIN).cast_unsigned();
    i32 as u32: |key| (key ^ i32::MIN).cast_unsigned();
    i64 as u64: |key| (key ^ i64::MIN).cast_unsigned();
    i128 as u128: |key| (key ^ i128::MIN).cast_unsigned();
    isize as usize: |key| (key ^ isize::MIN).cast_unsigned();
    u128 as (u64, u64): |key| ((key >> 64) as u64, key as u64);
    // A negative float has all its bits flipped, and a positive one only its sign.
    f32 as u32: |key| key.to_bits() ^ (key.to_bits().cast_signed() >> 31 | i32::MIN).cast_unsigned();
    f64 as u64: |key| key.to_bits() ^ (key.to_bits().cast_signed() >> 63 | i64::MIN).cast_unsigned();
}

/// Keys whose value is their string.
macro_rules! unsigned_keys {
    ($($key:ty: $bits:expr),*) => {$(
        impl SortKey for $key {}

        impl Bits for $key {
            const BITS: i32 = $bits;

            #[inline(always)]
            fn window(&self, start: i32) -> u64 {
                window_of((*self as u64) << (64 - <Self as Bits>::BITS), start)
            }
        }
    )*};
}

unsigned_keys!(bool: 1, u8: 8, u16: 16, char: 21, u32: 32, u64: 64, usize: usize::BITS as i32);

impl<K: SortKey> SortKey for Option<K> {}

impl<K: SortKey> Bits for Option<K> {
    const BITS: i32 = 1 + K::BITS;

    #[inline(always)]
    fn window(&self, start: i32) -> u64 {
        self.as_ref().map_or(0, |key| true.window(start) | key.window(start - 1))
    }
}

impl<K: SortKey> SortKey for Reverse<K> {}

impl<K: SortKey> Bits for Reverse<K> {
    const BITS: i32 = K::BITS;

    #[inline(always)]
    fn window(&self, start: i32) -> u64 {
        let from_bit = |bit: i32| u64::MAX.unbounded_shr((bit - start).max(0).unsigned_abs());
        self.0.window(start) ^ from_bit(0) ^ from_bit(K::BITS)
    }
}

macro_rules! tuple_keys {
    ($(($($part:ident $index:tt),*))*) => {$(
        impl<$($part: SortKey),*> SortKey for ($($part,)*) {}

        impl<$($part: SortKey),*> Bits for ($($part,)*) {
            const BITS: i32 = 0 $(+ $part::BITS)*;

            #[inline(always)]
            fn window(&self, start: i32) -> u64 {
                let (window, before) = (0, 0);
                $(let (window, before) =
                    (window | self.$index.window(start - before), before + $part::BITS);)*
                debug_assert_eq!(before, Self::BITS);
                window
            }
        }
    )*};
}

tuple_keys!((A 0) (A 0, B 1) (A 0, B 1, C 2) (A 0, B 1, C 2, D 3));
