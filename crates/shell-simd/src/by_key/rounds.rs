//! Sorting entries in rounds.

use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::ops::Range;

use super::digests::Digests;
use super::entry::Layout;
use crate::cpu::Isa;
use crate::key::Compiled;
use crate::passes::Threads;

/// Entries on their way into order.
pub(super) struct Entries<'a, D> {
    pub(super) isa: Isa,
    pub(super) keys: D,
    pub(super) layout: Layout,
    pub(super) entries: &'a mut [u64],
}

impl<D: Digests> Entries<'_, D> {
    /// Sorts the entries, unless the digests of `sorted_by` have done so. Then sorts each run of ties,
    /// depth first so that its keys are still in cache.
    #[inline(never)]
    pub(super) fn settle(mut self, sorted_by: Option<D::Step>) {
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
