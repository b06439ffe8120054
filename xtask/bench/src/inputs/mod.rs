//! What the suites sort. An input is a function of a length and a random generator.

pub(super) mod numbers;
pub(super) mod records;
pub(super) mod text;

use super::race::Rng;

/// Elements that are made one by one.
pub(super) fn each<T>(make: fn(&mut Rng) -> T) -> impl Fn(usize, &mut Rng) -> Vec<T> {
    move |len, rng| (0..len).map(|_| make(rng)).collect()
}
