//! Moving the elements into the order that was found.

use alloc::vec::Vec;
use core::mem::MaybeUninit;
use core::ptr;

use super::entry::Layout;
use super::order::Order;
use crate::cpu::prefetch;

/// Above this size, the second move through a copy costs more than the cache misses that it hides.
pub(super) const LARGEST_COPIED: usize = 128;

/// A longer copy leaves the caches, and its fresh pages cost more than dealing into stretches.
const MOST_BYTES_COPIED: usize = 16 << 20;

/// Smaller elements are always copied at once, since dealing moves an entry with each.
const SMALLEST_DEALT: usize = 16;

/// The bytes of a stretch, at most. Few long stretches deal faster than many short ones.
const STRETCH_BYTES: usize = 2 << 20;

/// How many entries early the place that an entry names is prefetched.
pub(super) const AHEAD: usize = 32;

/// Moves the element with the i-th index of `order` to place i.
pub(crate) fn apply<T>(Order { mut entries, layout }: Order, v: &mut [T]) {
    assert_eq!(entries.len(), v.len());
    if !can_deal::<T>(layout) {
        follow_cycles(&mut entries, layout, v);
    } else if size_of::<T>() <= size_of::<u64>() {
        gather_in_entries(entries, layout, v);
    } else if size_of::<T>() < SMALLEST_DEALT || size_of_val(v) <= MOST_BYTES_COPIED {
        gather(&entries, layout, v);
    } else {
        note_goals(&mut entries, layout);
        gather_in_stretches(&mut entries, layout, v, 0);
    }
}

/// Through a copy of the slice. No load waits for another, so many cache misses overlap.
fn gather<T>(entries: &[u64], layout: Layout, v: &mut [T]) {
    let mut copy: Vec<T> = Vec::with_capacity(v.len());
    for (slot, &entry) in copy.spare_capacity_mut().iter_mut().zip(entries) {
        // SAFETY: both are places for one `T`. The copy is only bytes: `copy` stays empty.
        unsafe { ptr::copy_nonoverlapping(&v[layout.index(entry)], slot.as_mut_ptr(), 1) };
    }
    // SAFETY: the indices are a permutation, so the loop copied each element of `v` exactly once.
    unsafe { ptr::copy_nonoverlapping(copy.as_ptr(), v.as_mut_ptr(), v.len()) };
}

/// [`gather`] for elements no larger than an entry. The copy overwrites the entries, which saves fresh pages.
fn gather_in_entries<T>(entries: Vec<u64>, layout: Layout, v: &mut [T]) {
    assert!(size_of::<T>() <= size_of::<u64>() && entries.len() == v.len());
    // From here on they may hold padding. This reuses the allocation.
    let mut entries: Vec<MaybeUninit<u64>> = entries.into_iter().map(MaybeUninit::new).collect();
    let (entries, size) = (entries.as_mut_ptr().cast::<u64>(), size_of::<T>());
    for place in 0..v.len() {
        // SAFETY: the copies so far end before both entries, and this one does not pass the end of the first.
        unsafe {
            let entry = entries.add(place).read();
            let later = entries.add((place + AHEAD).min(v.len() - 1)).read();
            prefetch(v.as_ptr().wrapping_add(layout.index(later)));
            let element = ptr::from_ref(&v[layout.index(entry)]);
            ptr::copy_nonoverlapping(element.cast(), entries.cast::<u8>().add(place * size), size);
        }
    }
    // SAFETY: the indices are a permutation, so the loop copied each element of `v` exactly once.
    unsafe {
        ptr::copy_nonoverlapping(entries.cast::<u8>(), v.as_mut_ptr().cast(), size_of_val(v));
    }
}

/// Writes each element's place in the order, its goal, as the digest of the entry beside it. It then
/// travels with the element.
pub(super) fn note_goals(entries: &mut [u64], layout: Layout) {
    for goal in 0..entries.len() {
        if let Some(&later) = entries.get(goal + AHEAD) {
            prefetch(entries.as_ptr().wrapping_add(layout.index(later)));
        }
        let from = layout.index(entries[goal]);
        entries[from] = layout.entry(goal as u64, layout.index(entries[from]));
    }
}

/// Deals each element to the stretch of `v` that holds its goal, and gathers each stretch by itself.
/// The goals are those from `first` on, which starts a stretch.
pub(super) fn gather_in_stretches<T>(
    entries: &mut [u64],
    layout: Layout,
    v: &mut [T],
    first: usize,
) {
    deal(entries, layout, v, first);
    let stretch = stretch_len::<T>();
    for (entries, v) in entries.chunks_mut(stretch).zip(v.chunks_mut(stretch)) {
        for from in 0..entries.len() {
            let goal = layout.digest(entries[from]) as usize % stretch;
            entries[goal] = layout.entry(layout.digest(entries[goal]), from);
        }
        gather(entries, layout, v);
    }
}

/// Whether an entry has room for a goal, and the elements are worth copying.
pub(super) fn can_deal<T>(layout: Layout) -> bool {
    (1..=LARGEST_COPIED).contains(&size_of::<T>()) && layout.index_bits <= u64::BITS / 2
}

/// A power of two, to divide by.
pub(super) const fn stretch_len<T>() -> usize {
    1 << (STRETCH_BYTES / size_of::<T>()).ilog2()
}

/// Swaps each element, with its entry, into the stretch that holds its goal.
fn deal<T>(entries: &mut [u64], layout: Layout, v: &mut [T], first: usize) {
    let stretch = stretch_len::<T>();
    // Before its head, a stretch has only its own elements. Every swap puts one more there.
    let mut heads: Vec<usize> = (0..v.len()).step_by(stretch).collect();
    let mut swaps = 0;
    while swaps < v.len() {
        for number in 0..heads.len() {
            // What a swap brings here waits for the next sweep, so no swap waits for another.
            for at in heads[number]..v.len().min((number + 1) * stretch) {
                let head = &mut heads[(layout.digest(entries[at]) as usize - first) / stretch];
                prefetch(v.as_ptr().wrapping_add(*head + 4));
                prefetch(entries.as_ptr().wrapping_add(*head + 8));
                v.swap(at, *head);
                entries.swap(at, *head);
                *head += 1;
                swaps += 1;
            }
        }
    }
}

/// In place. An entry that names its own place marks that place as done.
fn follow_cycles<T>(entries: &mut [u64], layout: Layout, v: &mut [T]) {
    for start in 0..v.len() {
        let mut at = start;
        loop {
            let from = layout.index(entries[at]);
            entries[at] = at as u64;
            if from == start {
                break;
            }
            v.swap(at, from);
            at = from;
        }
    }
}
