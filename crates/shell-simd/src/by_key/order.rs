//! The one mechanism behind the sorts by key.
//!
//! An entry is a `u64` with an index in its low bits, and above it a digest: as much of the key as
//! fits. The vector sort orders the entries. Those whose digests tie get new digests from further
//! into their keys, and are sorted again. Equal keys end up in the order of their indices.

use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::ops::Range;

use crate::isa::Isa;
use crate::kernel::Threads;
use crate::key;

/// Keys that can be summed up in digests. A smaller key never has a greater digest.
pub(super) trait Keys {
    /// What [`Keys::tie_depth`] must know of how the digests were made.
    type Step: Copy;

    fn len(&self) -> usize;

    fn is_sorted(&self) -> bool;

    /// Whether key `a` is less than key `b`, given that they agree up to `depth`.
    fn is_less(&self, a: usize, b: usize, depth: usize) -> bool;

    /// Gives new digests to `entries[run]`, whose keys agree up to `depth`. Returns `None` if there
    /// is no need, because the keys are equal. Later entries show what to prefetch.
    fn digest(
        &self,
        layout: Layout,
        entries: &mut [u64],
        run: Range<usize>,
        depth: usize,
    ) -> Option<Self::Step>;

    /// The depth up to which keys that tie on `digest` agree, or `None` if they are equal.
    fn tie_depth(&self, step: Self::Step, digest: u64) -> Option<usize>;
}

/// Where an entry's index ends and its digest begins.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub(super) index_bits: u32,
}

impl Layout {
    #[inline(always)]
    pub(super) fn index(self, entry: u64) -> usize {
        (entry & !(u64::MAX << self.index_bits)) as usize
    }

    #[inline(always)]
    pub(super) fn entry(self, digest: u64, index: usize) -> u64 {
        digest << self.index_bits | index as u64
    }

    #[inline(always)]
    pub(super) fn digest(self, entry: u64) -> u64 {
        entry >> self.index_bits
    }
}

/// A permutation of the indices below some length. [`permute`](super::permute) relies on that, so
/// only this module builds one.
pub(super) struct Order {
    entries: Vec<u64>,
    layout: Layout,
}

impl Order {
    /// The stable order of `keys`, or `None` if they are in order already.
    pub(super) fn of<K: Keys>(isa: Isa, keys: &K) -> Option<Self> {
        if keys.is_sorted() {
            return None;
        }
        let layout = Layout { index_bits: (keys.len() - 1).ilog2() + 1 };
        let mut order = Self { entries: (0..keys.len() as u64).collect(), layout };
        isa.enable(
            #[inline(always)]
            || order.settle(isa, keys),
        );
        Some(order)
    }

    pub(super) fn into_indices(self) -> Vec<usize> {
        self.entries.into_iter().map(|entry| self.layout.index(entry)).collect()
    }

    /// Sorts the entries, and then each run of ties, depth first so that its keys are still in cache.
    #[inline(always)]
    fn settle<K: Keys>(&mut self, isa: Isa, keys: &K) {
        let mut scans = Vec::new();
        let mut next = Some((0..keys.len(), 0));
        loop {
            if let Some((run, depth)) = next.take()
                && let Some(scan) = self.sort_run(isa, keys, run, depth)
            {
                scans.push(scan);
            }
            let Some(scan) = scans.last_mut() else { return };
            if let Some(tie) = self.next_tie(&mut scan.rest) {
                let depth = keys.tie_depth(scan.step, self.layout.digest(self.entries[tie.start]));
                let turn = if tie.len() > scan.half { &mut scan.largest } else { &mut next };
                *turn = depth.map(|depth| (tie, depth));
            } else {
                next = scans.pop().and_then(|scan| scan.largest);
            }
        }
    }

    /// Sorts `entries[run]` by new digests. Returns the search for ties, if there may be any.
    #[inline(always)]
    fn sort_run<K: Keys>(
        &mut self,
        isa: Isa,
        keys: &K,
        run: Range<usize>,
        depth: usize,
    ) -> Option<Scan<K::Step>> {
        if let [a, b] = &mut self.entries[run.clone()] {
            // Most ties are pairs, which one comparison settles for good.
            let swap = keys.is_less(self.layout.index(*b), self.layout.index(*a), depth);
            (*a, *b) = select_unpredictable(swap, (*b, *a), (*a, *b));
            return None;
        }
        let step = keys.digest(self.layout, &mut self.entries, run.clone(), depth)?;
        key::sort(isa, &mut self.entries[run.clone()], Threads::One);
        Some(Scan { half: run.len() / 2, rest: run, step, largest: None })
    }

    /// Takes the next run of equal digests from `rest`.
    #[inline(always)]
    fn next_tie(&self, rest: &mut Range<usize>) -> Option<Range<usize>> {
        let ties = |&[a, b]: &[u64; 2]| self.layout.digest(a ^ b) == 0;
        // Long stretches without a tie are skipped by a loop that becomes vector code.
        while let Some(stretch) = self.entries[rest.clone()].first_chunk::<17>()
            && !stretch.array_windows().fold(false, |any, pair| any | ties(pair))
        {
            rest.start += 16;
        }
        let start = rest.start + self.entries[rest.clone()].array_windows().position(ties)?;
        let more = self.entries[start + 1..rest.end].array_windows().take_while(|pair| ties(pair));
        rest.start = start + 2 + more.count();
        Some(start..rest.start)
    }

    pub(super) fn into_entries(self) -> (Vec<u64>, Layout) {
        (self.entries, self.layout)
    }
}

/// A sorted run that is being searched for ties.
struct Scan<Step> {
    rest: Range<usize>,
    step: Step,
    half: usize,
    /// A tie longer than `half`, with its depth. It waits until this scan is off the stack, so each
    /// scan there is at most half the one below, and there are at most 64.
    largest: Option<(Range<usize>, usize)>,
}
