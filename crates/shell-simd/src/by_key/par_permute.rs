//! Moving the elements into their order, on several threads.
//!
//! The slice is cut in two, and the elements that lie on the wrong side are exchanged. Each side
//! goes on with half of the threads, until a single thread can deal and gather it as in
//! `permute.rs`.

use alloc::vec::Vec;
use core::mem;

use rayon::prelude::*;

use super::entry::EntryLayout;
use super::order::{Order, SHARE_LEN};
use super::permute;
use crate::passes::Threads;

/// A share is searched this many entries at a time, with a bit of a `u64` for each. No branch then
/// depends on a single entry.
const CHUNK_LEN: usize = u64::BITS as usize;

/// [`permute::apply`] on several threads. A copy of the whole slice would be simpler, but the
/// system hands out its fresh pages hardly faster to two threads than to one.
pub(super) fn apply<T: Send>(order: Order, v: &mut [T]) {
    let layout = order.layout();
    if permute::can_deal::<T>(layout) && v.len() > permute::bucket_len::<T>() {
        let mut entries = with_goals(order.into_entries(), layout);
        assert_eq!(entries.len(), v.len());
        let threads = Threads::Pool.count(v.len());
        // SAFETY: the entries were those of an `Order` as long as `v`, so each place of `v` has
        // become the goal of one entry. `can_deal` was checked above.
        unsafe { divide(&mut entries, layout, v, 0, threads) };
    } else {
        permute::apply(order, v);
    }
}

/// [`permute::note_goals`] on several threads. Each entry is written once, and keeps its index.
#[cfg(target_has_atomic = "64")]
fn with_goals(entries: Vec<u64>, layout: EntryLayout) -> Vec<u64> {
    use core::sync::atomic::{AtomicU64, Ordering::Relaxed};
    let entries: Vec<AtomicU64> = entries.into_iter().map(AtomicU64::new).collect();
    let index = |entry: &AtomicU64| layout.index(entry.load(Relaxed));
    entries.par_chunks(SHARE_LEN).enumerate().for_each(|(share_number, share)| {
        for (at, entry) in share.iter().enumerate() {
            if let Some(later) = share.get(at + permute::PREFETCH_DISTANCE) {
                crate::cpu::prefetch(entries.as_ptr().wrapping_add(index(later)));
            }
            let goal = share_number * SHARE_LEN + at;
            let from = &entries[index(entry)];
            from.store(layout.entry(goal as u64, index(from)), Relaxed);
        }
    });
    entries.into_iter().map(AtomicU64::into_inner).collect()
}

#[cfg(not(target_has_atomic = "64"))]
fn with_goals(mut entries: Vec<u64>, layout: EntryLayout) -> Vec<u64> {
    permute::note_goals(&mut entries, layout);
    entries
}

/// Moves each element to the side of `v` that holds its goal, and then finishes both sides in
/// parallel. `first_goal` is the offset of `v` in the whole slice.
///
/// # Safety
///
/// The arguments must meet the conditions of [`permute::gather_in_buckets`].
unsafe fn divide<T: Send>(
    entries: &mut [u64],
    layout: EntryLayout,
    v: &mut [T],
    first_goal: usize,
    threads: usize,
) {
    let left_threads = threads / 2;
    let right_threads = threads - left_threads;
    let len_per_thread = v.len() / threads;
    let middle = (len_per_thread * left_threads).next_multiple_of(permute::bucket_len::<T>());
    if middle == 0 || middle >= v.len() {
        // SAFETY: the caller vouches for the same conditions.
        unsafe { permute::gather_in_buckets(entries, layout, v, first_goal) };
        return;
    }
    let (left_entries, right_entries) = entries.split_at_mut(middle);
    let (left, right) = v.split_at_mut(middle);
    let first_right_goal = first_goal + middle;
    let goes_left = move |entry| (layout.digest(entry) as usize) < first_right_goal;

    // Each thread exchanges elements between one share of each side.
    let mut left_shares = Share::cut(left_entries, left, threads);
    let mut right_shares = Share::cut(right_entries, right, threads);
    let pairs = left_shares.par_iter_mut().zip(&mut right_shares);
    pairs.for_each(|(left_share, right_share)| left_share.exchange(right_share, goes_left));
    // Two shares seldom have equally many to give, so this thread exchanges what is left over.
    for left_share in &mut left_shares {
        for right_share in &mut right_shares {
            left_share.exchange(right_share, goes_left);
        }
    }

    // Each place is the goal of one entry, so both sides had equally many misplaced entries. Every
    // pair of shares has now met, so none is left.
    rayon::join(
        // SAFETY: the left side holds just the goals from `first_goal` to `first_right_goal`.
        || unsafe { divide(left_entries, layout, left, first_goal, left_threads) },
        // SAFETY: the right side holds the other goals, and `middle` is a whole number of buckets.
        || unsafe { divide(right_entries, layout, right, first_right_goal, right_threads) },
    );
}

/// One thread's part of one side, which it searches for elements that belong on the other side.
///
/// Threads write to neighbouring shares, so the alignment gives each a cache line of its own. Some
/// CPUs have cache lines of 128 bytes.
#[repr(align(128))]
struct Share<'a, T> {
    entries: &'a mut [u64],
    elements: &'a mut [T],
    /// The end of the chunk that was searched last.
    chunk_end: usize,
    /// A bit for each element of that chunk that is still on the wrong side. The lowest stands for
    /// the first.
    misplaced: u64,
}

impl<'a, T> Share<'a, T> {
    /// Cuts one side into at most `count` shares.
    fn cut(entries: &'a mut [u64], elements: &'a mut [T], count: usize) -> Vec<Self> {
        let len = entries.len().div_ceil(count);
        let parts = entries.chunks_mut(len).zip(elements.chunks_mut(len));
        parts
            .map(|(entries, elements)| Self { entries, elements, chunk_end: 0, misplaced: 0 })
            .collect()
    }

    /// Swaps misplaced elements of this left share with those of `right`, with their entries, until
    /// either has none.
    fn exchange(&mut self, right: &mut Self, goes_left: impl Fn(u64) -> bool) {
        loop {
            let Some(left_at) = self.first_misplaced(|entry| !goes_left(entry)) else { return };
            let Some(right_at) = right.first_misplaced(&goes_left) else { return };
            mem::swap(&mut self.entries[left_at], &mut right.entries[right_at]);
            mem::swap(&mut self.elements[left_at], &mut right.elements[right_at]);
            // Clear the lowest set bit of each.
            self.misplaced &= self.misplaced - 1;
            right.misplaced &= right.misplaced - 1;
        }
    }

    /// Finds the first element that is still on the wrong side.
    #[inline(always)]
    fn first_misplaced(&mut self, is_misplaced: impl Fn(u64) -> bool) -> Option<usize> {
        while self.misplaced == 0 {
            let chunk = self.entries.get(self.chunk_end..)?.iter().take(CHUNK_LEN);
            self.misplaced =
                chunk.rfold(0, |bits, &entry| (bits << 1) | u64::from(is_misplaced(entry)));
            self.chunk_end += CHUNK_LEN;
        }
        let chunk_start = self.chunk_end - CHUNK_LEN;
        Some(chunk_start + self.misplaced.trailing_zeros() as usize)
    }
}
