//! The types that the functions on numbers take.

use core::fmt::{Debug, Display};

use crate::compiled::Compiled;

/// A type that [`sort`](crate::sort) accepts: the integers of up to 64 bits, `f32` and `f64`.
///
/// This trait is sealed, so you cannot implement it for other types.
#[diagnostic::on_unimplemented(
    message = "this function takes only integers of up to 64 bits, `f32` and `f64`, not `{Self}`",
    note = "for text, tuples and other keys, call `shell_simd::sort_stable` or `shell_simd::sort_by_key`",
    note = "on several threads, call `shell_simd::par_sort_by_key` or `shell_simd::par_argsort`",
    note = "for only the first few, call `shell_simd::partial_argsort_by_key`"
)]
#[expect(private_bounds, reason = "it seals the trait, and hides its methods from users' own")]
pub trait Key: Copy + Send + Sync + Compiled<CompiledQuantile = <Self as Key>::Quantile> {
    /// The type of a median or a quantile. It is `f32` for `f32` and for integers of 8 and 16 bits,
    /// and `f64` for all other types.
    type Quantile: Key + Default + PartialOrd + Into<f64> + Debug + Display + 'static;
}

macro_rules! keys {
    ($($key:ty),* => $quantile:ty) => {$(
        impl Key for $key {
            type Quantile = $quantile;
        }
    )*};
}

keys!(i8, u8, i16, u16, f32 => f32);
keys!(i32, u32, i64, u64, isize, usize, f64 => f64);
