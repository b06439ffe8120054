//! The sorts by key on several threads: reading the keys, finding their order, and moving.

use alloc::vec::Vec;
use core::mem;

use rayon::prelude::*;

use super::order::{Digests, Entries, Layout, Order};
use super::permute;
use super::plan::{Goal, Plan};
use super::planner::Planner;
use super::text::Texts;
use crate::integer::Threads;
use crate::isa::Isa;
use crate::key;
use crate::parallel::thread_count;
use crate::sort_key::{Private, Shape, SortKey, word, word_count};

/// The elements that a thread takes at a time.
const SHARE: usize = 1 << 14;

pub(crate) fn argsort<K: SortKey + Sync>(isa: Isa, keys: &[K]) -> Vec<usize> {
    if thread_count(keys.len()) < 2 {
        return super::argsort(isa, keys);
    }
    let plan = rayon::scope(|_| {
        if const { matches!(K::__SHAPE, Shape::Text) } {
            Plan::of(isa, Texts(keys), Goal::Indices, Order::on_threads)
        } else {
            plan(isa, keys.par_iter(), Goal::Indices)
        }
    });
    plan.into_indices(keys.len())
}

pub(crate) fn sort_by_key<T: Send, K: SortKey + Send>(
    isa: Isa,
    v: &mut [T],
    key: impl Fn(&T) -> K + Sync,
) {
    if thread_count(v.len()) < 2 {
        return super::sort_by_key(|| isa, v, key);
    }
    // The scope moves the whole sort into the pool, so that no step waits for a sleeping thread.
    rayon::scope(|_| {
        // Through `&mut`, so that the elements need not be `Sync`.
        match plan(isa, v.par_iter_mut().map(|element| key(element)), Goal::moving::<T>()) {
            Plan::Permute(order) => apply(order, v),
            plan => plan.apply(v),
        }
    });
}

fn plan<K: SortKey + Send>(
    isa: Isa,
    keys: impl IndexedParallelIterator<Item = K>,
    goal: Goal,
) -> Plan {
    let keys = keys.with_min_len(SHARE);
    let planner = Planner(isa, goal, Threads::Pool);
    if const { word_count::<K>() <= 1 } {
        planner.words(keys.map(|key| word(&key, 0)).collect())
    } else if const { matches!(K::__SHAPE, Shape::Text) } {
        let held: Vec<K> = keys.collect();
        planner.lent(held.iter().map(|key| key.__text(Private)).collect())
    } else {
        planner.written(keys.collect::<Vec<K>>().into_iter())
    }
}

impl Order {
    /// All threads share the first round. Then each settles the ties in pieces of its own.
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
            key::sort(isa, &mut all, Threads::Pool);
            pieces(&mut all, layout).into_par_iter().for_each(|entries| {
                Entries { isa, keys, layout, entries }.settle(Some(step));
            });
        }
        Self::new(all, layout)
    }
}

/// Cuts sorted entries between different digests.
fn pieces(mut entries: &mut [u64], layout: Layout) -> Vec<&mut [u64]> {
    let mut pieces = Vec::new();
    while let Some(&cut) = entries.get(SHARE) {
        let end = entries.partition_point(|&entry| layout.digest(entry) <= layout.digest(cut));
        let piece;
        (piece, entries) = mem::take(&mut entries).split_at_mut(end);
        pieces.push(piece);
    }
    pieces.push(entries);
    pieces
}

/// [`permute::apply`] on several threads. A copy of the whole slice would be simpler, but the system
/// hands out its fresh pages hardly faster to two threads than to one.
fn apply<T: Send>(order: Order, v: &mut [T]) {
    let (mut entries, layout) = order.into_entries();
    if permute::can_deal::<T>(layout) && v.len() > permute::stretch_len::<T>() {
        permute::note_goals(&mut entries, layout);
        divide(&mut entries, layout, v, 0, thread_count(v.len()));
    } else {
        permute::apply(Order::new(entries, layout), v);
    }
}

/// Moves the elements, whose goals start at `first`, into the halves that hold their goals. Each half
/// goes on with half of the threads.
fn divide<T: Send>(entries: &mut [u64], layout: Layout, v: &mut [T], first: usize, threads: usize) {
    let middle = (v.len() / threads * (threads / 2)).next_multiple_of(permute::stretch_len::<T>());
    if middle == 0 || middle >= v.len() {
        return permute::gather_in_stretches(entries, layout, v, first);
    }
    let ((left_entries, right_entries), (left, right)) =
        (entries.split_at_mut(middle), v.split_at_mut(middle));
    let goes_left = move |entry| (layout.digest(entry) as usize) < first + middle;
    let (left_share, right_share) = (left.len().div_ceil(threads), right.len().div_ceil(threads));
    let lefts = left_entries.par_chunks_mut(left_share).zip(left.par_chunks_mut(left_share));
    let rights = right_entries.par_chunks_mut(right_share).zip(right.par_chunks_mut(right_share));
    lefts.zip(rights).for_each(|(left, right)| exchange(left, right, goes_left));
    // Two shares seldom have equally many to give.
    exchange((left_entries, left), (right_entries, right), goes_left);
    rayon::join(
        || divide(left_entries, layout, left, first, threads / 2),
        || divide(right_entries, layout, right, first + middle, threads - threads / 2),
    );
}

/// Swaps elements that are on the wrong side, with their entries, until one side has none.
fn exchange<T>(
    (left_entries, left): (&mut [u64], &mut [T]),
    (right_entries, right): (&mut [u64], &mut [T]),
    goes_left: impl Fn(u64) -> bool,
) {
    let (mut ours, mut theirs) = (Misplaced::default(), Misplaced::default());
    while let Some(a) = ours.next(left_entries, |entry| !goes_left(entry))
        && let Some(b) = theirs.next(right_entries, &goes_left)
    {
        mem::swap(&mut left_entries[a], &mut right_entries[b]);
        mem::swap(&mut left[a], &mut right[b]);
    }
}

/// Finds entries 64 at a time, so that no branch depends on a single one.
#[derive(Default)]
struct Misplaced {
    /// The end of the 64 that `found` has a bit for.
    end: usize,
    found: u64,
}

impl Misplaced {
    #[inline(always)]
    fn next(&mut self, entries: &[u64], is_misplaced: impl Fn(u64) -> bool) -> Option<usize> {
        while self.found == 0 {
            let next = entries.get(self.end..)?.iter().take(64);
            self.found = next.rfold(0, |bits, &entry| bits << 1 | u64::from(is_misplaced(entry)));
            self.end += 64;
        }
        let at = self.end - 64 + self.found.trailing_zeros() as usize;
        self.found &= self.found - 1;
        Some(at)
    }
}
