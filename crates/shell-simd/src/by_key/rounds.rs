//! Sorting entries by their whole keys, although a digest holds only part of a key.
//!
//! A *round* gives new digests to a group of entries, and sorts them with the vector sort. The
//! first round takes all the entries. Each tie that it leaves gets a round of its own, with digests
//! from further into the keys, and so on. Entries with equal keys end up in the order of their
//! indices, so the sort is stable.

use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::ops::Range;

use super::digests::Digests;
use super::entry::EntryLayout;
use crate::compiled::Compiled;
use crate::cpu::Isa;
use crate::passes::Threads;

/// The search for ties tests this many neighbouring pairs at once. That fills a few vectors. A
/// longer chunk would more often hold a tie, and then be searched again pair by pair.
const PAIRS_PER_CHUNK: usize = 16;

/// Entries on their way into order.
pub(super) struct Entries<'a, D> {
    pub(super) isa: Isa,
    pub(super) keys: D,
    pub(super) layout: EntryLayout,
    pub(super) entries: &'a mut [u64],
}

/// Neighbouring entries that wait for a round.
struct PendingGroup {
    places: Range<usize>,
    /// How far their keys are known to agree.
    depth: usize,
}

/// A group that has had its round, and is being searched for ties.
struct TieSearch<Recipe> {
    unsearched: Range<usize>,
    /// How the digests of the group were made.
    recipe: Recipe,
    half_len: usize,
    /// A tie that is longer than half of the group. It waits until this search has left the stack.
    /// So each group on the stack is at most half as long as the one below it, and there are at
    /// most 64.
    postponed: Option<PendingGroup>,
}

impl<Recipe> TieSearch<Recipe> {
    fn new(places: Range<usize>, recipe: Recipe) -> Self {
        Self { half_len: places.len() / 2, unsearched: places, recipe, postponed: None }
    }
}

impl<D: Digests> Entries<'_, D> {
    /// Sorts the entries by their keys. If the caller has done the first round, it passes that
    /// round's recipe.
    ///
    /// Ties are sorted depth first, while their keys are still in the cache. A stack of searches
    /// replaces recursion.
    #[inline(never)]
    pub(super) fn sort(mut self, first_round: Option<D::Recipe>) {
        let all = 0..self.entries.len();
        let mut next_group =
            first_round.is_none().then(|| PendingGroup { places: all.clone(), depth: 0 });
        let mut searches = Vec::from_iter(first_round.map(|recipe| TieSearch::new(all, recipe)));
        self.isa.enable(
            #[inline(always)]
            move || loop {
                if let Some(group) = next_group.take() {
                    let new_search = self.round(group);
                    searches.extend(new_search);
                }
                let Some(search) = searches.last_mut() else { return };
                let Some(tie) = self.take_next_tie(&mut search.unsearched) else {
                    next_group = searches.pop().and_then(|finished| finished.postponed);
                    continue;
                };
                let digest = self.layout.digest(self.entries[tie.start]);
                let is_long = tie.len() > search.half_len;
                // A tie of equal keys has no depth, and needs no round.
                let depth = self.keys.tie_depth(search.recipe, digest);
                let group = depth.map(|depth| PendingGroup { places: tie, depth });
                if is_long {
                    search.postponed = group;
                } else {
                    next_group = group;
                }
            },
        );
    }

    /// Sorts a group by new digests. Returns the search for its ties, unless it is known to need
    /// none.
    #[inline(always)]
    fn round(&mut self, group: PendingGroup) -> Option<TieSearch<D::Recipe>> {
        let PendingGroup { places, depth } = group;
        let Self { isa, keys, layout, .. } = *self;
        if let [a, b] = &mut self.entries[places.clone()] {
            // Most ties are pairs, which one comparison settles for good.
            let must_swap = keys.is_less(layout.index(*b), layout.index(*a), depth);
            (*a, *b) = select_unpredictable(must_swap, (*b, *a), (*a, *b));
            return None;
        }
        let recipe = keys.recipe(layout, &self.entries[places.start..], places.len(), depth)?;
        keys.write_digests(recipe, layout, &mut self.entries[places.start..], places.len());
        u64::sort(isa, &mut self.entries[places.clone()], Threads::One);
        Some(TieSearch::new(places, recipe))
    }

    /// Finds the first tie in `unsearched`, and moves the start of that range past it.
    #[inline(always)]
    fn take_next_tie(&self, unsearched: &mut Range<usize>) -> Option<Range<usize>> {
        let is_tied = |&[a, b]: &[u64; 2]| self.layout.digest(a ^ b) == 0;

        // Skip whole chunks without a tie. The test has no early exit, so it becomes vector code.
        while let Some(chunk) =
            self.entries[unsearched.clone()].first_chunk::<{ PAIRS_PER_CHUNK + 1 }>()
        {
            let has_tie = chunk.array_windows().fold(false, |any, pair| any | is_tied(pair));
            if has_tie {
                break;
            }
            unsearched.start += PAIRS_PER_CHUNK;
        }

        let offset = self.entries[unsearched.clone()].array_windows().position(is_tied)?;
        let start = unsearched.start + offset;
        // The tie has two entries so far. Each further pair that is tied adds one.
        let further_pairs = self.entries[start + 1..unsearched.end].array_windows();
        let end = start + 2 + further_pairs.take_while(|pair| is_tied(pair)).count();
        unsearched.start = end;
        Some(start..end)
    }
}
