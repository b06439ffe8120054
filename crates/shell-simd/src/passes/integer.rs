//! The six integer types that the passes are compiled for, and the threads that they run on.

use fearless_simd::Simd;

use crate::cast::cast;
use crate::easy::{tiny, wide};
use crate::vector::{self, Lane};

/// Where the passes run.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Threads {
    /// On the calling thread.
    One,
    /// On rayon's current pool.
    #[cfg(feature = "rayon")]
    Pool,
}

impl Threads {
    pub(crate) fn passes<S: Simd, K: Lane>(self, simd: S, v: &mut [K]) {
        match self {
            Self::One => vector::sort(simd, v),
            #[cfg(feature = "rayon")]
            Self::Pool => crate::parallel::sort(simd, v),
        }
    }
}

/// An integer type with passes of its own. Every [`Key`](crate::Key) is sorted as one of them.
pub(crate) trait Integer: Lane + Ord + Into<i128> {
    /// Sorts at most [`tiny::MOST_KEYS`] keys. It is not generic, so it is compiled once, here.
    fn sort_tiny(v: &mut [Self]);

    /// Sorts by the passes, in the cheapest lanes that hold the keys.
    fn passes<S: Simd>(simd: S, v: &mut [Self], threads: Threads);

    /// The same for keys that are all less than 2³² above `least`.
    #[inline(always)]
    fn sort_narrow<S: Simd>(simd: S, v: &mut [Self], _least: Self, threads: Threads) {
        Self::passes(simd, v, threads);
    }

    /// How far `self` lies above `least`.
    #[inline(always)]
    fn above(self, least: Self) -> u64 {
        (self.into() as u64).wrapping_sub(least.into() as u64)
    }

    /// The inverse of [`Integer::above`].
    fn plus(self, distance: u64) -> Self;
}

macro_rules! integers {
    ($($integer:ty),* => $passes:tt) => {$(
        integers!(@one $integer $passes);
    )*};
    (@one $integer:ty { $($passes:item)* }) => {
        impl Integer for $integer {
            fn sort_tiny(v: &mut [Self]) {
                tiny::sort(v);
            }

            #[inline(always)]
            fn plus(self, distance: u64) -> Self {
                self.wrapping_add(distance as Self)
            }

            $($passes)*
        }
    };
}

integers!(i8, i16, i32, u32 => {
    fn passes<S: Simd>(simd: S, v: &mut [Self], threads: Threads) {
        threads.passes(simd, v);
    }
});

integers!(i64, u64 => {
    fn passes<S: Simd>(simd: S, v: &mut [Self], threads: Threads) {
        wide::passes(simd, v, threads);
    }

    fn sort_narrow<S: Simd>(simd: S, v: &mut [Self], least: Self, threads: Threads) {
        wide::as_u32(simd, cast(v), i128::from(least) as u64, threads);
    }
});
