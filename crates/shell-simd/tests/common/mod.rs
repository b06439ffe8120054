//! Keys of every type, with their extremes, and in patterns.

#![allow(dead_code, reason = "no test program needs all of it")]

use std::cmp::Ordering;

use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus as Rng;
use shell_simd::Key;

pub(crate) trait TestKey: Key + 'static {
    const EXTREMES: &[Self];
    fn from_random(bits: u64) -> Self;
    fn order(&self, other: &Self) -> Ordering;
    fn value(self) -> f64;
}

macro_rules! integers {
    ($($int:ty),*) => {$(
        impl TestKey for $int {
            const EXTREMES: &[Self] =
                &[Self::MIN, Self::MAX, 0, !0, Self::MAX / 2, Self::MAX / 2 + 1];
            fn from_random(bits: u64) -> Self {
                bits as Self
            }
            fn order(&self, other: &Self) -> Ordering {
                self.cmp(other)
            }
            fn value(self) -> f64 {
                self as f64
            }
        }
    )*};
}
integers!(i8, u8, i16, u16, i32, u32, i64, u64, isize, usize);

macro_rules! floats {
    ($($float:ty),*) => {$(
        impl TestKey for $float {
            const EXTREMES: &[Self] = &[
                0.0,
                -0.0,
                Self::INFINITY,
                Self::NEG_INFINITY,
                Self::NAN,
                -Self::NAN,
                // A signalling NaN, and the NaNs with the bits of the padding and of -1.
                Self::from_bits(Self::INFINITY.to_bits() + 1),
                Self::from_bits(!0 >> 1),
                Self::from_bits(!0),
            ];
            fn from_random(bits: u64) -> Self {
                Self::from_bits(bits as _)
            }
            /// Equal only for equal bits.
            fn order(&self, other: &Self) -> Ordering {
                self.total_cmp(other)
            }
            fn value(self) -> f64 {
                self.into()
            }
        }
    )*};
}
floats!(f32, f64);

macro_rules! for_each_key {
    ($test:ident) => {
        for_each_key!($test: i8, u8, i16, u16, i32, u32, i64, u64, isize, usize, f32, f64)
    };
    ($test:ident: $($key:ty),*) => {{ $($test::<$key>();)* }};
}

/// By the standard sort.
pub(crate) fn sorted<T: TestKey>(keys: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut keys = Vec::from_iter(keys);
    standard_sort(&mut keys);
    keys
}

#[inline(never)]
fn standard_sort<T: TestKey>(keys: &mut [T]) {
    keys.sort_unstable_by(T::order);
}

/// Bit for bit.
pub(crate) fn same<'a, T: TestKey>(
    a: impl IntoIterator<Item = &'a T>,
    b: impl IntoIterator<Item = &'a T>,
) -> bool {
    let a = Vec::from_iter(a);
    let b = Vec::from_iter(b);
    a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.order(b).is_eq())
}

/// Random bits, a quarter of them replaced by the type's extremes.
pub(crate) fn keys<T: TestKey>(len: usize, rng: &mut Rng) -> Vec<T> {
    let key = |_| {
        if rng.random_ratio(1, 4) {
            *T::EXTREMES.choose(rng).unwrap()
        } else {
            T::from_random(rng.random())
        }
    };
    (0..len).map(key).collect()
}

pub(crate) fn patterns<T: TestKey>(len: usize) -> Vec<Vec<T>> {
    let rng = &mut Rng::seed_from_u64(len as u64);
    let random = keys::<T>(len, rng);
    let sorted = sorted(random.iter().copied());
    let pick = |index: &dyn Fn(usize) -> usize| (0..len).map(|i| sorted[index(i)]).collect();
    vec![
        pick(&|i| i),
        pick(&|i| len - 1 - i),
        pick(&|i| (i + 1) % len),
        pick(&|i| (i + len - 1) % len),
        pick(&|i| (i + len / 2) % len),
        pick(&|i| 2 * i.min(len - 1 - i)),
        pick(&|i| i / 2 + i % 2 * (len / 2)),
        pick(&|i| i % 3 * (len / 3)),
        pick(&|_| len - 1),
        pick(&|i| i * 7919 % 20 * (len / 20)),
        pick(&|i| i * 7919 % 211 * (len / 211)),
        pick(&|i| if i % 19 == 0 { i * 7919 % len } else { len / 2 }),
        // Repeats at first, so that counting starts and then gives up.
        pick(&|i| if i < len / 3 || i % 5 == 0 { len / 2 } else { i * 7919 % len }),
        random,
    ]
}
