//! The one mechanism behind the sorts by key.
//!
//! An entry is a `u64` with an index in its low bits, and above it a digest: as much of the key as
//! fits. The vector sort orders the entries. Those whose digests tie get new digests from further
//! into their keys, and are sorted again. Equal keys end up in the order of their indices.

use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::ops::Range;

#[cfg(feature = "rayon")]
use rayon::prelude::*;

use super::classes::Classes;
use crate::compiled::Compiled;
use crate::cpu::Isa;
use crate::passes::Threads;

/// The entries that a thread takes at a time.
#[cfg(feature = "rayon")]
pub(super) const SHARE: usize = 1 << 14;

/// A list of keys that can be summed up in digests. A smaller key never has a greater digest.
pub(super) trait Digests: Copy {
    /// How the digests of one run are made.
    type Step: Copy + Send + Sync;

    fn len(self) -> usize;

    fn part(self, range: Range<usize>) -> Self;

    /// Whether key `a` is less than key `b`, given that they agree up to `depth`.
    fn is_less(self, a: usize, b: usize, depth: usize) -> bool;

    /// How many keys are less than the one before.
    #[inline(always)]
    fn falls(self) -> usize {
        (1..self.len()).filter(|&at| self.is_less(at, at - 1, 0)).count()
    }

    /// The keys by value, if there is a fast way to tell that they have few.
    fn classes(self) -> Option<Classes> {
        None
    }

    /// The step for the first `count` of `entries`, whose keys agree up to `depth`. `None` if those
    /// keys are equal. Later entries show what to prefetch.
    fn step(
        self,
        layout: Layout,
        entries: &[u64],
        count: usize,
        depth: usize,
    ) -> Option<Self::Step>;

    /// Gives new digests to the first `count` of `entries`.
    fn digest(self, step: Self::Step, layout: Layout, entries: &mut [u64], count: usize);

    /// The depth up to which keys that tie on `digest` agree, or `None` if they are equal.
    fn tie_depth(self, step: Self::Step, digest: u64) -> Option<usize>;
}

/// Where an entry's index ends and its digest begins.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub(super) index_bits: u32,
}

impl Layout {
    pub(super) fn for_len(len: usize) -> Self {
        Self { index_bits: len.saturating_sub(1).max(1).ilog2() + 1 }
    }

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

/// A permutation of the indices below some length. [`permute`](super::permute) relies on that.
pub(crate) struct Order {
    /// They hold each index once.
    pub(super) entries: Vec<u64>,
    pub(super) layout: Layout,
}

impl Order {
    /// The stable order of `keys`.
    pub(super) fn of(isa: Isa, keys: impl Digests) -> Self {
        let layout = Layout::for_len(keys.len());
        let mut entries: Vec<u64> = (0..keys.len() as u64).collect();
        Entries { isa, keys, layout, entries: &mut entries }.settle(None);
        Self { entries, layout }
    }

    /// All threads share the first round. Then each settles the ties in pieces of its own.
    #[cfg(feature = "rayon")]
    pub(super) fn on_threads<D: Digests + Sync>(isa: Isa, keys: D) -> Self {
        let layout = Layout::for_len(keys.len());
        let mut all: Vec<u64> = (0..keys.len()).into_par_iter().map(|index| index as u64).collect();
        let step = isa.enable(
            #[inline(always)]
            || keys.step(layout, &all, keys.len(), 0),
        );
        if let Some(step) = step {
            all.par_chunks_mut(SHARE).for_each(|share| {
                isa.enable(
                    #[inline(always)]
                    || keys.digest(step, layout, share, share.len()),
                );
            });
            u64::sort(isa, &mut all, Threads::Pool);
            pieces(&mut all, layout).into_par_iter().for_each(|entries| {
                Entries { isa, keys, layout, entries }.settle(Some(step));
            });
        }
        Self { entries: all, layout }
    }

    /// The index of the key that belongs at `place`.
    #[inline(always)]
    pub(super) fn index(&self, place: usize) -> usize {
        self.layout.index(self.entries[place])
    }

    pub(super) fn into_indices(self) -> Vec<usize> {
        self.entries.into_iter().map(|entry| self.layout.index(entry)).collect()
    }
}

/// Cuts sorted entries between different digests.
#[cfg(feature = "rayon")]
fn pieces(mut entries: &mut [u64], layout: Layout) -> Vec<&mut [u64]> {
    let mut pieces = Vec::new();
    while let Some(&cut) = entries.get(SHARE) {
        let end = entries.partition_point(|&entry| layout.digest(entry) <= layout.digest(cut));
        let piece;
        (piece, entries) = core::mem::take(&mut entries).split_at_mut(end);
        pieces.push(piece);
    }
    pieces.push(entries);
    pieces
}

/// Entries on their way into order.
struct Entries<'a, D> {
    isa: Isa,
    keys: D,
    layout: Layout,
    entries: &'a mut [u64],
}

impl<D: Digests> Entries<'_, D> {
    /// Sorts the entries, unless the digests of `sorted_by` have done so. Then sorts each run of ties,
    /// depth first so that its keys are still in cache.
    #[inline(never)]
    fn settle(mut self, sorted_by: Option<D::Step>) {
        let all = 0..self.entries.len();
        let mut next = sorted_by.is_none().then(|| (all.clone(), 0));
        let mut scans = Vec::from_iter(sorted_by.map(|step| Scan::new(all, step)));
        self.isa.enable(
            #[inline(always)]
            move || loop {
                if let Some((run, depth)) = next.take() {
                    scans.extend(self.sort_run(run, depth));
                }
                let Some(scan) = scans.last_mut() else { return };
                if let Some(tie) = self.next_tie(&mut scan.rest) {
                    let digest = self.layout.digest(self.entries[tie.start]);
                    let turn = if tie.len() > scan.half { &mut scan.largest } else { &mut next };
                    *turn = self.keys.tie_depth(scan.step, digest).map(|depth| (tie, depth));
                } else {
                    next = scans.pop().and_then(|scan| scan.largest);
                }
            },
        );
    }

    /// Sorts `entries[run]` by new digests. Returns the search for ties, if there may be any.
    #[inline(always)]
    fn sort_run(&mut self, run: Range<usize>, depth: usize) -> Option<Scan<D::Step>> {
        let Self { isa, keys, layout, .. } = *self;
        if let [a, b] = &mut self.entries[run.clone()] {
            // Most ties are pairs, which one comparison settles for good.
            let swap = keys.is_less(layout.index(*b), layout.index(*a), depth);
            (*a, *b) = select_unpredictable(swap, (*b, *a), (*a, *b));
            return None;
        }
        let step = keys.step(layout, &self.entries[run.start..], run.len(), depth)?;
        keys.digest(step, layout, &mut self.entries[run.start..], run.len());
        u64::sort(isa, &mut self.entries[run.clone()], Threads::One);
        Some(Scan::new(run, step))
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

impl<Step> Scan<Step> {
    fn new(run: Range<usize>, step: Step) -> Self {
        Self { half: run.len() / 2, rest: run, step, largest: None }
    }
}
