//! Records with a number as their key, and rows with text.

use std::cmp::Ordering;

use rand::RngExt;

use super::text;
use crate::race::Rng;

/// A key, and `N` more fields of its size.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) struct Record<K = u64, const N: usize = 3> {
    pub(crate) key: K,
    rest: [K; N],
}

pub(crate) fn with_keys<K: Copy + Default, const N: usize>(
    keys: impl Fn(usize, &mut Rng) -> Vec<K>,
) -> impl Fn(usize, &mut Rng) -> Vec<Record<K, N>> {
    move |len, rng| {
        keys(len, rng).into_iter().map(|key| Record { key, rest: [K::default(); N] }).collect()
    }
}

#[derive(Clone)]
pub(crate) struct Row {
    pub(crate) carrier: String,
    pub(crate) city: String,
    pub(crate) delay: Option<i32>,
}

impl Row {
    pub(crate) fn random(rng: &mut Rng) -> Self {
        let [carrier, city] = [16, 100].map(|choices| text::word(choices, rng).to_owned());
        Self { carrier, city, delay: rng.random_bool(0.95).then(|| rng.random_range(-60..600)) }
    }

    pub(crate) fn order(&self, other: &Self) -> Ordering {
        (self.carrier.cmp(&other.carrier))
            .then_with(|| self.city.cmp(&other.city))
            .then_with(|| other.delay.cmp(&self.delay))
    }
}
