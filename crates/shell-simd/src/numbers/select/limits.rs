//! Which keys of a sorted sample lie just before and just after a wanted place.

use crate::cpu::{Isa, Scratch};
use crate::numbers::number::Number;
use crate::numbers::sample;
use crate::numbers::sort::sort;
use crate::passes::Threads;

/// Fewer keys are sorted whole.
pub(super) const FEWEST_KEYS: usize = 128;

const MOST_SAMPLED: usize = 2048;

/// A sample, for finding the key that belongs at one place among `len`.
#[derive(Clone, Copy)]
pub(crate) struct Sample {
    len: usize,
    count: usize,
    /// Where the two limits lie in the sorted sample, unless that is past its ends. The first pair is close, and
    /// misses one time in ten to a hundred. The second misses only on input that misleads the sample.
    pub(crate) limits: [[Option<usize>; 2]; 2],
}

impl Sample {
    /// Its size balances sorting it against sorting the keys that its limits let through.
    pub(crate) fn new(len: usize, place: usize) -> Self {
        let from_end = place.min(len - place) + 4 * len.isqrt();
        let count = MOST_SAMPLED.min(1 << ((from_end.ilog2() + len.ilog2() + 1) / 3));
        let guess = (place as u128 * count as u128 / len as u128) as usize;
        let variance = (guess + 1) * (count - guess);
        let around = |half_deviations: usize| {
            let distance = (half_deviations * half_deviations * variance / count).isqrt() / 2 + 1;
            [guess.checked_sub(distance), Some(guess + distance).filter(|&high| high < count)]
        };
        // In a small sample, a safe margin would keep most of the keys.
        let close = (count.ilog2() as usize).clamp(6, 8) - 3;
        Self { len, count, limits: [around(close), around(12)] }
    }

    /// The sample for finding the first `k` keys, unless a full sort is as fast.
    pub(crate) fn for_first(len: usize, k: usize) -> Option<Self> {
        // Moving half of the keys costs as much as sorting the other half.
        (len >= FEWEST_KEYS && k < len / 2).then(|| Self::new(len, k))
    }

    pub(crate) fn indices(self) -> impl Iterator<Item = usize> {
        sample::places(self.len, self.count)
    }

    /// About how many keys lie between the closest limits, at most.
    #[cfg(feature = "alloc")]
    pub(super) fn expected_between(self) -> usize {
        let [[low, high], _] = self.limits;
        self.len / self.count * (high.unwrap_or(self.count) - low.unwrap_or(0) + 2) / 4 * 5
    }

    /// The ranks of the limits among `keys`.
    #[inline(never)]
    pub(super) fn ranks<T: Number>(self, isa: Isa, keys: &[T]) -> [[Option<T::Ordered>; 2]; 2] {
        let mut room = Scratch::<{ 8 * MOST_SAMPLED }>::new();
        let sample = room.zeros::<T>(self.count);
        sample.iter_mut().zip(self.indices()).for_each(|(key, index)| *key = keys[index]);
        sort(isa, sample, Threads::One);
        self.limits.map(|pair| pair.map(|at| at.map(|at| sample[at].to_ordered())))
    }
}
