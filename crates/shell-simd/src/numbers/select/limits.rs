//! Which keys of a sorted sample lie just before and just after a wanted place.
//!
//! Say that we want the median of a million keys, and sort a sample of 2048. The median then lies
//! near index 1024 of the sample, with a standard deviation of 23. So the sampled keys at 967 and
//! 1081, which are 2.5 deviations away, almost surely enclose it. Only 6% of all keys lie between
//! these *limits*.

use crate::cpu::{Isa, Scratch};
use crate::numbers::number::Number;
use crate::numbers::sample;
use crate::numbers::sort::sort;
use crate::passes::Threads;

/// Fewer keys are sorted whole, since a sample and a scan would save too little.
pub(crate) const MIN_LEN_FOR_SAMPLE: usize = 128;

/// A sample of this many 64-bit keys takes 16 KiB of stack.
const MAX_SAMPLE_LEN: usize = 2048;

/// How far the wide limits lie from the expected index, in halves of a standard deviation. Chance
/// alone practically never goes as far as six deviations.
const WIDE_MARGIN: usize = 12;

/// A pair of limits. Each is `None` if it would lie past an end of the sample.
#[derive(Clone, Copy)]
pub(crate) struct Limits<T> {
    pub(crate) low: Option<T>,
    pub(crate) high: Option<T>,
}

/// A sample, for finding the key that belongs at one place among `len`.
#[derive(Clone, Copy)]
pub(crate) struct Sample {
    /// The number of all keys.
    len: usize,
    /// The number of sampled keys.
    count: usize,
    /// The limits to try in turn, as indices into the sorted sample. The first pair is close, and
    /// misses between one time in ten and one in a hundred. The second misses only on input that
    /// misleads the sample.
    pub(crate) limits: [Limits<usize>; 2],
}

impl Sample {
    /// The sample for finding the key at `place` among `len` keys.
    pub(crate) fn new(len: usize, place: usize) -> Self {
        let count = sample_size(len, place);
        let expected = (place as u128 * count as u128 / len as u128) as usize;
        // In halves of a standard deviation. In a small sample, a safe margin would keep most of
        // the keys.
        let close_margin = match count {
            ..128 => 3,
            128..256 => 4,
            256.. => 5,
        };
        let close = limits_around(expected, count, close_margin);
        let wide = limits_around(expected, count, WIDE_MARGIN);
        Self { len, count, limits: [close, wide] }
    }

    /// The sample for finding the first `k` keys, unless a full sort is as fast.
    pub(crate) fn for_first(len: usize, k: usize) -> Option<Self> {
        // Moving half of the keys costs as much as sorting the other half.
        let pays = len >= MIN_LEN_FOR_SAMPLE && k < len / 2;
        pays.then(|| Self::new(len, k))
    }

    /// The indices of the sampled keys among all keys.
    pub(crate) fn indices(self) -> impl Iterator<Item = usize> {
        sample::places(self.len, self.count)
    }

    /// A generous guess at how many keys lie between the close limits.
    #[cfg(feature = "alloc")]
    pub(super) fn expected_between(self) -> usize {
        let Limits { low, high } = self.limits[0];
        // One more sampled key on each side, and then a quarter more, allow for chance.
        let sampled_between = high.unwrap_or(self.count) - low.unwrap_or(0) + 2;
        let keys_per_sampled = self.len / self.count;
        keys_per_sampled * sampled_between / 4 * 5
    }

    /// Takes the sample from `keys` and sorts it. Returns the keys at [`Sample::limits`], as
    /// ordered bits.
    #[inline(never)]
    pub(super) fn read_limits<T: Number>(self, isa: Isa, keys: &[T]) -> [Limits<T::Ordered>; 2] {
        let mut buffer = Scratch::<{ MAX_SAMPLE_LEN * size_of::<u64>() }>::new();
        let sample = buffer.zeros::<T>(self.count);
        sample.iter_mut().zip(self.indices()).for_each(|(key, index)| *key = keys[index]);
        sort(isa, sample, Threads::One);
        let read = |limit: Option<usize>| limit.map(|index| sample[index].to_ordered());
        self.limits.map(|pair| Limits { low: read(pair.low), high: read(pair.high) })
    }
}

/// How many keys to sample, as a power of two.
///
/// A larger sample takes longer to sort, but lets fewer keys through its limits. The two costs
/// balance near the cube root of `len` times the distance of `place` from the nearer end.
fn sample_size(len: usize, place: usize) -> usize {
    // Even at the very end, a limit lets some keys through. So the distance counts as at least
    // this.
    let min_distance = 4 * len.isqrt();
    let distance = place.min(len - place) + min_distance;
    // Each `ilog2` rounds down by a half on average, which the 1 makes up for.
    let log_of_product = distance.ilog2() + len.ilog2() + 1;
    let cube_root = 1 << (log_of_product / 3);
    MAX_SAMPLE_LEN.min(cube_root)
}

/// The indices that lie `margin` halves of a standard deviation before and after `expected`, in a
/// sorted sample of `count` keys.
fn limits_around(expected: usize, count: usize, margin: usize) -> Limits<usize> {
    // The number of sampled keys below the wanted key is binomial. Its variance is this divided by
    // `count`. The 1 keeps it above zero.
    let scaled_variance = (expected + 1) * (count - expected);
    // The margin goes under the root, so that less is lost by rounding.
    let distance = (margin * margin * scaled_variance / count).isqrt() / 2 + 1;
    let low = expected.checked_sub(distance);
    let high = Some(expected + distance).filter(|&high| high < count);
    Limits { low, high }
}
