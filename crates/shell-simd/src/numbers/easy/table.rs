//! Counting with a hash table.

use fearless_simd::Simd;

use super::tally::Tally;
use crate::numbers::sample;
use crate::passes::Integer;

const SLOTS: usize = 1024;

/// A value for each hash. Of two values with one hash, the other is a stray.
pub(crate) struct Table<K> {
    values: [K; SLOTS],
    counts: [u32; SLOTS],
}

impl<K: Integer> Table<K> {
    pub(crate) const EMPTY: Self = Self { values: [K::MAX; SLOTS], counts: [0; SLOTS] };

    pub(crate) fn choose_values(&mut self, v: &[K]) {
        for place in sample::places(v.len(), SLOTS) {
            self.values[slot(v[place])] = v[place];
        }
    }
}

#[inline(always)]
fn slot<K: Integer>(key: K) -> usize {
    (sample::scramble(key.into() as u64) >> (64 - SLOTS.ilog2())) as usize
}

impl<K: Integer> Tally<K> for Table<K> {
    #[inline(always)]
    fn count<S: Simd>(&mut self, _: S, v: &mut [K], start: usize) -> usize {
        let mut strays = 0;
        for at in start..v.len() {
            let key = v[at];
            let counted = self.values[slot(key)] == key;
            self.counts[slot(key)] += u32::from(counted);
            v[strays] = key;
            strays += usize::from(!counted);
        }
        strays
    }

    fn descending(&mut self, sort: &impl Fn(&mut [K])) -> impl Iterator<Item = (K, usize)> {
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
