//! The public functions on numbers, and the types that they take.

use crate::cpu::Isa;
use crate::passes::Threads;

/// A type that [`sort`] accepts: the integers up to 64 bits, `f32` and `f64`.
///
/// This trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`shell_simd::sort` takes only integers of up to 64 bits, `f32` and `f64`, not `{Self}`",
    note = "for text, tuples and other keys, call `shell_simd::sort_stable` or `shell_simd::sort_by_key`"
)]
#[expect(private_bounds, reason = "it seals the trait, and hides its methods from users' own")]
pub trait Key: Copy + Send + Sync + Compiled {}

/// The functions for one type of key. They are not generic, so `build.rs` can choose which crate compiles them.
pub(crate) trait Compiled: Sized {
    fn sort(isa: Isa, v: &mut [Self], threads: Threads);
}

macro_rules! keys {
    ($($key:ty),*) => {$(
        impl Key for $key {}

        impl Compiled for $key {
            #[cfg_attr(not(precompiled), inline)]
            fn sort(isa: Isa, v: &mut [Self], threads: Threads) {
                super::sort::sort(isa, v, threads);
            }
        }
    )*};
}

keys!(i8, u8, i16, u16, i32, u32, i64, u64, isize, usize, f32, f64);

/// Sorts integers in ascending order, and floats in the order of `total_cmp`.
///
/// It takes O(n log² n) time for every input, and O(n) for sorted or reversed input. Nearly sorted
/// input and frequent values take shortcuts. It is not stable, which cannot show: equal keys have equal
/// bits. It allocates nothing, does not recurse, and keeps every bit of every
/// key, NaN payloads included. Its stack stays under 32 KiB in an optimised build, and
/// under 512 KiB at opt-level 0.
///
/// ```
/// let mut numbers: Vec<u32> = (0..1000).map(|i| i * 7 % 1000).collect();
/// shell_simd::sort(&mut numbers);
/// assert!(numbers.into_iter().eq(0..1000));
/// ```
#[inline]
pub fn sort<T: Key>(v: &mut [T]) {
    T::sort(Isa::best(), v, Threads::One);
}

/// [`sort`] on the threads of rayon's current pool. Short input stays on the calling thread, and
/// does not start rayon's global pool.
///
/// ```
/// let mut numbers: Vec<i64> = (0..500_000).map(|i| i * 7 % 500_000).collect();
/// shell_simd::par_sort(&mut numbers);
/// assert!(numbers.into_iter().eq(0..500_000));
/// ```
#[cfg(feature = "rayon")]
#[inline]
pub fn par_sort<T: Key>(v: &mut [T]) {
    T::sort(Isa::best(), v, Threads::Pool);
}
