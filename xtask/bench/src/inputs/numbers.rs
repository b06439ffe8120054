//! Numbers: random ones, and the patterns of real columns.

use std::cmp::Ordering;

use rand::prelude::*;

use crate::race::Rng;

pub(crate) trait Number: shell_simd::Key + 'static {
    fn random(rng: &mut Rng) -> Self;

    fn order(&self, other: &Self) -> Ordering;

    /// The standard sorts, called as a user would call them.
    fn sort_unstable(v: &mut [Self]);

    fn sort_stable(v: &mut [Self]);
}

macro_rules! numbers {
    ($($type:ty),*: $random:expr, $order:path, $sort_unstable:expr, $sort:expr) => {$(
        impl Number for $type {
            fn random(rng: &mut Rng) -> Self {
                rng.random_range($random)
            }

            fn order(&self, other: &Self) -> Ordering {
                $order(self, other)
            }

            fn sort_unstable(v: &mut [Self]) {
                $sort_unstable(v);
            }

            fn sort_stable(v: &mut [Self]) {
                $sort(v);
            }
        }
    )*};
}

numbers!(u8, u16, u32, i32, u64: Self::MIN..=Self::MAX, Ord::cmp, <[Self]>::sort_unstable, <[Self]>::sort);
numbers!(
    f32, f64: -1e6..1e6,
    Self::total_cmp,
    |v: &mut [Self]| v.sort_unstable_by(Self::total_cmp),
    |v: &mut [Self]| v.sort_by(Self::total_cmp)
);

pub(crate) fn random<T: Number>(len: usize, rng: &mut Rng) -> Vec<T> {
    (0..len).map(|_| T::random(rng)).collect()
}

/// Arranges random keys.
pub(crate) type Pattern = fn(&mut [u64], &mut Rng);

pub(crate) fn arranged(pattern: Pattern) -> impl Fn(usize, &mut Rng) -> Vec<u64> {
    move |len, rng| {
        let mut keys = random(len, rng);
        pattern(&mut keys, rng);
        keys
    }
}

pub(crate) fn distinct<const COUNT: usize>(v: &mut [u64], rng: &mut Rng) {
    let values: Vec<u64> = random(COUNT, rng);
    v.fill_with(|| values[rng.random_range(..COUNT)]);
}

pub(crate) fn ascending(v: &mut [u64], _: &mut Rng) {
    v.sort_unstable();
}

pub(crate) fn descending(v: &mut [u64], _: &mut Rng) {
    v.sort_unstable_by(|a, b| b.cmp(a));
}

pub(crate) fn appended(v: &mut [u64], _: &mut Rng) {
    let end = v.len() - v.len() / 100;
    v[..end].sort_unstable();
}

pub(crate) fn prepended(v: &mut [u64], _: &mut Rng) {
    let start = v.len() / 100;
    v[start..].sort_unstable();
}

pub(crate) fn overwritten(v: &mut [u64], rng: &mut Rng) {
    v.sort_unstable();
    (0..v.len() / 100).for_each(|_| v[rng.random_range(..v.len())] = rng.random());
}

pub(crate) fn two_runs(v: &mut [u64], _: &mut Rng) {
    v.chunks_mut(v.len().div_ceil(2)).for_each(<[u64]>::sort_unstable);
}
