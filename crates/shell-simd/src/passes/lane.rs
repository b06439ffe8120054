//! The types that the passes compare: a lane, a row of lanes, and a tile of rows.

use core::ops::BitXor;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
use core::{any::TypeId, arch::wasm32::v128};

use fearless_simd::prelude::*;

use crate::cpu::Plain;

/// What one vector lane holds. Floats have a total order only without NaN, and if the sign of a
/// zero does not matter.
pub(crate) trait Lane: Plain + SimdElement {
    /// The widest vector of this type.
    type Row<S: Simd>: SimdBase<S, Element = Self, ByteVector = S::u8s>;

    /// The greatest value, which pads a vector that has too few keys. A real key that equals it has
    /// the same bits, so mixing the two up does no harm.
    const MAX: Self;
}

macro_rules! lane_types {
    ($($lane:ty: $row:ident),*) => {$(
        impl Lane for $lane {
            type Row<S: Simd> = S::$row;
            const MAX: Self = <$lane>::MAX;
        }
    )*};
}

lane_types!(i8: i8s, i16: i16s, i32: i32s, u32: u32s, i64: i64s, u64: u64s, f32: f32s, f64: f64s);

/// A lane that is an integer, and so has a total order and distances.
pub(crate) trait Integer: Lane + Ord + BitXor<Output = Self> + Into<i128> {
    const MIN: Self;
    const ZERO: Self;

    /// Every bit is set. Adding this takes away 1, also from an unsigned integer.
    const MINUS_ONE: Self;

    /// The same as `self as u64`, which generic code cannot write.
    #[inline(always)]
    fn as_u64(self) -> u64 {
        self.into() as u64
    }

    /// The same as `bits as Self`.
    #[inline(always)]
    fn from_u64(bits: u64) -> Self {
        Self::ZERO.plus(bits)
    }

    /// One less than `self`. It wraps round at the least value.
    #[inline(always)]
    fn predecessor(self) -> Self {
        self.plus(Self::MINUS_ONE.as_u64())
    }

    /// How far `self` lies above `least`. For example, 5 lies 8 above −3.
    #[inline(always)]
    fn above(self, least: Self) -> u64 {
        self.as_u64().wrapping_sub(least.as_u64())
    }

    /// The integer that lies `distance` above `self`. This is the inverse of [`Integer::above`].
    fn plus(self, distance: u64) -> Self;
}

macro_rules! integers {
    ($($integer:ty),*) => {$(
        impl Integer for $integer {
            const MIN: Self = <$integer>::MIN;
            const ZERO: Self = 0;
            const MINUS_ONE: Self = !0;

            #[inline(always)]
            fn plus(self, distance: u64) -> Self {
                self.wrapping_add(distance as Self)
            }
        }
    )*};
}

integers!(i8, i16, i32, u32, i64, u64);

/// The rows that a pass takes on at a time. Two tiles fill AVX2's registers. A shorter tile is
/// slower, and a taller one gains nothing even on AVX-512.
pub(crate) const TILE: usize = 8;

/// [`TILE`] rows, from the top down.
pub(crate) type Tile<S, K> = [Row<S, K>; TILE];

/// One vector: a key from each of several neighbouring columns.
pub(crate) type Row<S, K> = <K as Lane>::Row<S>;

/// A [`Row`] of any lane type.
pub(crate) trait Vector<S: Simd>: SimdBase<S, ByteVector = S::u8s> {
    /// The smaller key in each lane.
    #[inline(always)]
    fn smaller(self, other: Self) -> Self {
        #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
        if let Some(smaller) = wasm_floats(core::arch::wasm32::f64x2_pmin, self, other) {
            return smaller;
        }
        self.min(other)
    }

    /// The larger key in each lane.
    #[inline(always)]
    fn larger(self, other: Self) -> Self {
        #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
        if let Some(larger) = wasm_floats(core::arch::wasm32::f64x2_pmax, self, other) {
            return larger;
        }
        self.max(other)
    }
}

impl<S: Simd, V: SimdBase<S, ByteVector = S::u8s>> Vector<S> for V {}

/// Applies `instruction` if the lanes are `f64`. WebAssembly's usual `min` and `max` must handle
/// NaN, which takes several times as long.
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
#[inline(always)]
fn wasm_floats<S: Simd, V: Vector<S>>(
    instruction: fn(v128, v128) -> v128,
    a: V,
    b: V,
) -> Option<V> {
    use fearless_simd::u8x16;
    let simd = a.token();
    let raw = |vector: V| u8x16::from_slice(simd, vector.to_bytes().as_slice()).into();
    let bytes = u8x16::simd_from(simd, instruction(raw(a), raw(b)));
    let result = V::from_bytes(S::u8s::from_slice(simd, bytes.as_slice()));
    let lanes_are_floats = TypeId::of::<V::Element>() == TypeId::of::<f64>();
    lanes_are_floats.then_some(result)
}

/// How many keys of type `K` one vector holds.
pub(crate) const fn lanes<S: Simd, K: Lane>() -> usize {
    Row::<S, K>::LEN
}

/// The width of the vectors of `S`.
pub(crate) const fn vector_bits<S: Simd>() -> usize {
    lanes::<S, i8>() * i8::BITS as usize
}

/// The vector of bytes 0, 1, 2, …, which [`splice`] needs. Make it once before a loop, which would
/// otherwise be too long to unroll.
#[inline(always)]
pub(crate) fn byte_index<S: Simd>(simd: S) -> S::u8s {
    S::u8s::from_fn(simd, |byte| byte as u8)
}

/// The first `count` lanes of `front`, and the others of `back`.
#[inline(always)]
pub(crate) fn splice<S: Simd, V: Vector<S>>(
    byte_index: S::u8s,
    count: usize,
    front: V,
    back: V,
) -> V {
    let front_bytes = count.min(V::LEN) * size_of::<V::Element>();
    let in_front = byte_index.simd_lt(front_bytes as u8);
    V::from_bytes(in_front.select(front.to_bytes(), back.to_bytes()))
}
