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
    let (entries, layout) = order.into_entries();
    if permute::can_deal::<T>(layout) && v.len() > permute::stretch_len::<T>() {
        divide(&mut with_goals(entries, layout), layout, v, 0, thread_count(v.len()));
    } else {
        permute::apply(Order::new(entries, layout), v);
    }
}

/// [`permute::note_goals`] on several threads. Each entry is written once, and keeps its index.
#[cfg(target_has_atomic = "64")]
fn with_goals(entries: Vec<u64>, layout: Layout) -> Vec<u64> {
    use core::sync::atomic::{AtomicU64, Ordering::Relaxed};
    let entries: Vec<AtomicU64> = entries.into_iter().map(AtomicU64::new).collect();
    let index = |entry: &AtomicU64| layout.index(entry.load(Relaxed));
    entries.par_chunks(SHARE).enumerate().for_each(|(number, share)| {
        for (at, entry) in share.iter().enumerate() {
            if let Some(later) = share.get(at + permute::GOALS_AHEAD) {
                crate::prefetch::prefetch(entries.as_ptr().wrapping_add(index(later)));
            }
            let from = &entries[index(entry)];
            from.store(layout.entry((number * SHARE + at) as u64, index(from)), Relaxed);
        }
    });
    entries.into_iter().map(AtomicU64::into_inner).collect()
}

#[cfg(not(target_has_atomic = "64"))]
fn with_goals(mut entries: Vec<u64>, layout: Layout) -> Vec<u64> {
    permute::note_goals(&mut entries, layout);
    entries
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
    let mut lefts = Share::cut(left_entries, left, threads);
    let mut rights = Share::cut(right_entries, right, threads);
    lefts.par_iter_mut().zip(&mut rights).for_each(|(left, right)| left.exchange(right, goes_left));
    // Two shares seldom have equally many to give.
    for left in &mut lefts {
        rights.iter_mut().for_each(|right| left.exchange(right, goes_left));
    }
    rayon::join(
        || divide(left_entries, layout, left, first, threads / 2),
        || divide(right_entries, layout, right, first + middle, threads - threads / 2),
    );
}

/// A part of one half, which is searched for elements that belong in the other.
#[repr(align(128))] // A cache line of its own, since each thread writes to two.
struct Share<'a, T> {
    entries: &'a mut [u64],
    elements: &'a mut [T],
    /// The end of the 64 entries that `misplaced` has a bit for.
    end: usize,
    misplaced: u64,
}

impl<'a, T> Share<'a, T> {
    fn cut(entries: &'a mut [u64], elements: &'a mut [T], count: usize) -> Vec<Self> {
        let len = entries.len().div_ceil(count);
        let parts = entries.chunks_mut(len).zip(elements.chunks_mut(len));
        parts.map(|(entries, elements)| Self { entries, elements, end: 0, misplaced: 0 }).collect()
    }

    /// Swaps elements that are on the wrong side, with their entries, until one side has none.
    fn exchange(&mut self, right: &mut Self, goes_left: impl Fn(u64) -> bool) {
        while let Some(a) = self.first_misplaced(|entry| !goes_left(entry))
            && let Some(b) = right.first_misplaced(&goes_left)
        {
            mem::swap(&mut self.entries[a], &mut right.entries[b]);
            mem::swap(&mut self.elements[a], &mut right.elements[b]);
            self.misplaced &= self.misplaced - 1;
            right.misplaced &= right.misplaced - 1;
        }
    }

    /// Looks at 64 entries at a time, so that no branch depends on a single one.
    #[inline(always)]
    fn first_misplaced(&mut self, is_misplaced: impl Fn(u64) -> bool) -> Option<usize> {
        while self.misplaced == 0 {
            let next = self.entries.get(self.end..)?.iter().take(64);
            self.misplaced =
                next.rfold(0, |bits, &entry| bits << 1 | u64::from(is_misplaced(entry)));
            self.end += 64;
        }
        Some(self.end - 64 + self.misplaced.trailing_zeros() as usize)
    }
}
