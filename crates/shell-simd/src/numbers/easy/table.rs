//! Counts hundreds of values in a hash table on the stack.

use fearless_simd::Simd;

use super::repeats::Tally;
use crate::numbers::sample;
use crate::passes::Integer;

/// More slots would count more values, but must fit the stack beside the buffer of the passes.
const SLOTS: usize = 1024;

/// One value for each hash, and its count. If two values have the same hash, only one of them is
/// counted.
pub(crate) struct HashTally<K> {
    values: [K; SLOTS],
    counts: [u32; SLOTS],
}

impl<K: Integer> HashTally<K> {
    pub(crate) const EMPTY: Self = Self { values: [K::MAX; SLOTS], counts: [0; SLOTS] };

    /// Fills the slots from a sample of `v`. The more frequent a value is, the likelier it gets a
    /// slot.
    pub(crate) fn choose_values(&mut self, v: &[K]) {
        for index in sample::places(v.len(), SLOTS) {
            let value = v[index];
            self.values[slot(value)] = value;
        }
    }
}

/// The slot for `key`, which is the top bits of its hash.
#[inline(always)]
fn slot<K: Integer>(key: K) -> usize {
    let hash = sample::scramble(key.as_u64());
    (hash >> (u64::BITS - SLOTS.ilog2())) as usize
}

impl<K: Integer> Tally<K> for HashTally<K> {
    #[inline(always)]
    fn count<S: Simd>(&mut self, _: S, v: &mut [K], start: usize) -> usize {
        let mut uncounted = 0;
        for at in start..v.len() {
            let key = v[at];
            let is_counted = self.values[slot(key)] == key;
            self.counts[slot(key)] += u32::from(is_counted);
            // To save a branch, every key is copied. The next one overwrites a key that was
            // counted.
            v[uncounted] = key;
            uncounted += usize::from(!is_counted);
        }
        uncounted
    }

    fn descending(&mut self, sort: &impl Fn(&mut [K])) -> impl Iterator<Item = (K, usize)> {
        // Move the values that were seen to the front. Their counts stay in their slots.
        let mut used = 0;
        for index in 0..SLOTS {
            self.values[used] = self.values[index];
            used += usize::from(self.counts[index] > 0);
        }
        // A value finds its count again by its hash.
        sort(&mut self.values[..used]);
        self.values[..used].iter().rev().map(|&value| (value, self.counts[slot(value)] as usize))
    }
}
