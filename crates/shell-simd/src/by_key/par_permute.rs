//! Moving the elements into their order, on several threads.

use alloc::vec::Vec;
use core::mem;

use rayon::prelude::*;

use super::entry::Layout;
use super::order::{Order, SHARE};
use super::permute;
use crate::passes::Threads;

/// [`permute::apply`] on several threads. A copy of the whole slice would be simpler, but the system
/// hands out its fresh pages hardly faster to two threads than to one.
pub(super) fn apply<T: Send>(Order { entries, layout }: Order, v: &mut [T]) {
    if permute::can_deal::<T>(layout) && v.len() > permute::stretch_len::<T>() {
        divide(&mut with_goals(entries, layout), layout, v, 0, Threads::Pool.count(v.len()));
    } else {
        permute::apply(Order { entries, layout }, v);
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
            if let Some(later) = share.get(at + permute::AHEAD) {
                crate::cpu::prefetch(entries.as_ptr().wrapping_add(index(later)));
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
