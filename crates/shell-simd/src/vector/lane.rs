//! The types that the passes compare.

use fearless_simd::prelude::*;

/// What one vector lane holds. An `f64` must be a normal number, so that its order is total.
pub trait Lane: SimdElement + Send + Sync {
    /// The widest vector of this type.
    type Row<S: Simd>: SimdBase<S, Element = Self, ByteVector = S::u8s>;

    /// The padding. A real key that equals it has the same bits, so mixing the two up does no harm.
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

lane_types!(i8: i8s, i16: i16s, i32: i32s, u32: u32s, i64: i64s, u64: u64s, f64: f64s);

/// One vector: a key from each of several neighbouring slices.
pub(super) type Row<S, K> = <K as Lane>::Row<S>;

/// A [`Row`] of any lane type.
pub(super) trait Vector<S: Simd>: SimdBase<S, ByteVector = S::u8s> {}

impl<S: Simd, V: SimdBase<S, ByteVector = S::u8s>> Vector<S> for V {}

pub(crate) const fn lanes<S: Simd, K: Lane>() -> usize {
    Row::<S, K>::LEN
}
