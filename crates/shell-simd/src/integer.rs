//! The way from a slice of integers to the passes: easy input first, then the general case.

use fearless_simd::Simd;

use crate::easy::{repeats, tiny, wide};
use crate::isa::{Isa, dispatch};
use crate::vector::{self, Lane};

/// Where the passes run.
#[derive(Clone, Copy, Debug)]
pub enum Threads {
    /// On the calling thread.
    One,
    /// On rayon's current pool.
    #[cfg(feature = "rayon")]
    Pool,
}

impl Threads {
    fn passes<S: Simd, K: Lane>(self, simd: S, v: &mut [K]) {
        match self {
            Self::One => vector::sort(simd, v),
            #[cfg(feature = "rayon")]
            Self::Pool => crate::parallel::sort(simd, v),
        }
    }
}

/// The entry points for one integer type. They are not generic, so the kernels are compiled once,
/// here, and not in every crate that sorts.
pub trait Kernel: Lane + Ord {
    /// Sorts at most [`tiny::MOST_KEYS`] keys.
    fn sort_tiny(v: &mut [Self]);

    /// Sorts any number of keys.
    fn sort(isa: Isa, v: &mut [Self], threads: Threads);
}

macro_rules! kernels {
    ($($lane:ty),* => |$simd:ident, $v:ident, $threads:ident| $by_passes:expr) => {$(
        impl Kernel for $lane {
            fn sort_tiny(v: &mut [Self]) {
                tiny::sort(v);
            }

            fn sort(isa: Isa, v: &mut [Self], $threads: Threads) {
                dispatch!(isa, |$simd| repeats::sort($simd, v, |$v| $by_passes), shell_core::sort(v));
            }
        }
    )*};
}

kernels!(i8, i16, i32, u32 => |simd, v, threads| threads.passes(simd, v));
kernels!(i64, u64 => |simd, v, threads| sort_wide(simd, v, threads));

/// Sorts 64-bit keys in the cheapest lanes that can hold them.
#[inline(never)]
fn sort_wide<S: Simd, K: wide::Wide>(simd: S, v: &mut [K], threads: Threads) {
    if let Some(least) = wide::least_if_narrow(simd, v) {
        wide::as_u32(simd, v, least, |v| threads.passes(simd, v));
    } else if const { vector::lanes::<S, K>() == 8 } {
        threads.passes(simd, v);
    } else {
        // Only 512-bit vectors have `min` for 64-bit integers.
        wide::as_f64(simd, v, |v| threads.passes(simd, v));
    }
}
