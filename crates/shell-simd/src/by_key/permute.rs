//! Moving the elements into an [`Order`].
//!
//! To *gather* is to read the elements in their new order into a buffer, and copy that back. An
//! element's *goal* is the place where it belongs. A long slice is cut into *buckets* that fit the
//! cache: each element is first dealt to the bucket that holds its goal, and then each bucket is
//! gathered by itself.

use alloc::vec::Vec;
use core::mem::MaybeUninit;
use core::ptr;

use super::entry::EntryLayout;
use super::order::Order;
use crate::cpu::prefetch;

/// The largest element, in bytes, that moves through a buffer. For a larger one, the second move
/// costs more than the cache misses that it hides.
pub(super) const MAX_COPIED_SIZE: usize = 128;

/// The longest slice, in bytes, that is gathered at once. A longer buffer leaves the caches, and
/// its fresh pages cost more than dealing into buckets.
const MAX_GATHERED_BYTES: usize = 16 << 20;

/// Elements of fewer bytes are always gathered at once, since dealing would move an entry along
/// with each.
const MIN_DEALT_SIZE: usize = 16;

/// The most bytes in a bucket. A short bucket is gathered within the cache, but dealing is faster
/// with few long ones.
const MAX_BUCKET_BYTES: usize = 2 << 20;

/// How many entries ahead the place that an entry names is prefetched. A step does little work, so
/// it takes many steps to hide a cache miss.
pub(super) const PREFETCH_DISTANCE: usize = 32;

/// Dealing fills each bucket from front to back, and prefetches this many elements ahead. With
/// elements of [`MIN_DEALT_SIZE`], that is the next cache line.
const ELEMENTS_AHEAD: usize = 4;

/// Dealing also prefetches this many entries ahead, which is the next cache line.
const ENTRIES_AHEAD: usize = 8;

/// The ways to move the elements.
enum MoveMethod {
    /// Swap them in place. This serves elements that are too large to copy, and any other case that
    /// rules out buckets.
    FollowCycles,
    /// Gather elements of up to 8 bytes, with the memory of the entries as the buffer.
    GatherInEntries,
    /// Gather them all into a new buffer.
    Gather,
    /// Deal them into buckets, and gather each bucket.
    GatherInBuckets,
}

impl MoveMethod {
    #[inline(always)]
    fn choose<T>(layout: EntryLayout, v: &[T]) -> Self {
        if !can_deal::<T>(layout) {
            Self::FollowCycles
        } else if size_of::<T>() <= size_of::<u64>() {
            Self::GatherInEntries
        } else if size_of::<T>() < MIN_DEALT_SIZE || size_of_val(v) <= MAX_GATHERED_BYTES {
            Self::Gather
        } else {
            Self::GatherInBuckets
        }
    }
}

/// Rearranges `v`, so that `v[i]` is the old `v[order.index(i)]`.
pub(crate) fn apply<T>(order: Order, v: &mut [T]) {
    let layout = order.layout();
    let mut entries = order.into_entries();
    assert_eq!(entries.len(), v.len());
    match MoveMethod::choose(layout, v) {
        MoveMethod::FollowCycles => follow_cycles(&mut entries, layout, v),
        // SAFETY: the entries are those of an `Order`, which is as long as `v`, as just asserted.
        MoveMethod::GatherInEntries => unsafe { gather_in_entries(entries, layout, v) },
        // SAFETY: the same holds here.
        MoveMethod::Gather => unsafe { gather(&entries, layout, v) },
        MoveMethod::GatherInBuckets => {
            note_goals(&mut entries, layout);
            // SAFETY: the entries were those of an `Order` as long as `v`, so each place of `v` has
            // become the goal of one entry. `choose` has checked `can_deal`.
            unsafe { gather_in_buckets(&mut entries, layout, v, 0) };
        }
    }
}

/// Gathers the elements through a new buffer. No load waits for another, so many cache misses
/// overlap.
///
/// # Safety
///
/// There must be as many entries as elements, and they must hold each index of `v` exactly once.
unsafe fn gather<T>(entries: &[u64], layout: EntryLayout, v: &mut [T]) {
    let mut buffer: Vec<T> = Vec::with_capacity(v.len());
    for (slot, &entry) in buffer.spare_capacity_mut().iter_mut().zip(entries) {
        // SAFETY: both are places for one `T`. The copy is only bytes: `buffer` stays empty.
        unsafe { ptr::copy_nonoverlapping(&v[layout.index(entry)], slot.as_mut_ptr(), 1) };
    }
    // SAFETY: the caller vouches for the indices, so the loop copied each element exactly once.
    unsafe { ptr::copy_nonoverlapping(buffer.as_ptr(), v.as_mut_ptr(), v.len()) };
}

/// [`gather`] for elements no larger than an entry. The copy overwrites the entries, which saves
/// fresh pages.
///
/// # Safety
///
/// The entries must hold each index of `v` exactly once.
unsafe fn gather_in_entries<T>(entries: Vec<u64>, layout: EntryLayout, v: &mut [T]) {
    assert!(size_of::<T>() <= size_of::<u64>() && entries.len() == v.len());
    // The elements may have padding, which a `u64` must not hold. The conversion reuses the
    // allocation.
    let mut entries: Vec<MaybeUninit<u64>> = entries.into_iter().map(MaybeUninit::new).collect();
    let entries = entries.as_mut_ptr().cast::<u64>();
    let size = size_of::<T>();
    for place in 0..v.len() {
        // SAFETY: as asserted, there is an entry for each place, and an element is no larger than
        // an entry. So the earlier copies have not reached `entry` or `later`, and this copy ends
        // no later than `entry` does.
        unsafe {
            let entry = entries.add(place).read();
            let later = entries.add((place + PREFETCH_DISTANCE).min(v.len() - 1)).read();
            prefetch(v.as_ptr().wrapping_add(layout.index(later)));
            let element = ptr::from_ref(&v[layout.index(entry)]);
            ptr::copy_nonoverlapping(element.cast(), entries.cast::<u8>().add(place * size), size);
        }
    }
    // SAFETY: the caller vouches for the indices, so the loop copied each element exactly once.
    unsafe {
        ptr::copy_nonoverlapping(entries.cast::<u8>(), v.as_mut_ptr().cast(), size_of_val(v));
    }
}

/// Writes the goal of element `i` into entry `i`, in place of the digest, which is no longer
/// needed. From then on, that entry travels with the element.
pub(super) fn note_goals(entries: &mut [u64], layout: EntryLayout) {
    for goal in 0..entries.len() {
        if let Some(&later) = entries.get(goal + PREFETCH_DISTANCE) {
            prefetch(entries.as_ptr().wrapping_add(layout.index(later)));
        }
        let from = layout.index(entries[goal]);
        entries[from] = layout.entry(goal as u64, layout.index(entries[from]));
    }
}

/// Moves each element to the goal that [`note_goals`] wrote into its entry.
///
/// `v` may be a part of a longer slice. `first_goal` is its offset in that slice.
///
/// # Safety
///
/// - There must be as many entries as elements, and [`can_deal`] must hold for `T` and `layout`.
/// - `first_goal` must be a multiple of [`bucket_len`].
/// - Each place in `first_goal..first_goal + v.len()` must be the goal of exactly one entry.
pub(super) unsafe fn gather_in_buckets<T>(
    entries: &mut [u64],
    layout: EntryLayout,
    v: &mut [T],
    first_goal: usize,
) {
    deal(entries, layout, v, first_goal);
    let bucket_len = bucket_len::<T>();
    for (entries, bucket) in entries.chunks_mut(bucket_len).zip(v.chunks_mut(bucket_len)) {
        // Turn the goals back into an order: the entry at each goal gets the index of its element
        // in the bucket.
        for from in 0..entries.len() {
            let goal = layout.digest(entries[from]) as usize % bucket_len;
            entries[goal] = layout.entry(layout.digest(entries[goal]), from);
        }
        // SAFETY: the caller vouches that each place is the goal of one entry, and `deal` brought
        // that entry into this bucket. So the loop gave each entry a distinct index of the bucket.
        unsafe { gather(entries, layout, bucket) };
    }
}

/// Whether the elements are worth copying, and an entry can hold a goal beside its index.
pub(super) fn can_deal<T>(layout: EntryLayout) -> bool {
    let is_worth_copying = (1..=MAX_COPIED_SIZE).contains(&size_of::<T>());
    let goal_fits = layout.index_bits <= u64::BITS / 2;
    is_worth_copying && goal_fits
}

/// The number of elements in a bucket. It is a power of two, so that dividing by it is a shift.
pub(super) const fn bucket_len<T>() -> usize {
    1 << (MAX_BUCKET_BYTES / size_of::<T>()).ilog2()
}

/// Swaps each element, with its entry, into the bucket that holds its goal.
fn deal<T>(entries: &mut [u64], layout: EntryLayout, v: &mut [T], first_goal: usize) {
    let bucket_len = bucket_len::<T>();
    // To the left of its cursor, a bucket has only its own elements. Every swap puts one more
    // element before a cursor.
    let mut cursors: Vec<usize> = (0..v.len()).step_by(bucket_len).collect();
    let mut dealt = 0;
    while dealt < v.len() {
        for bucket in 0..cursors.len() {
            let bucket_end = v.len().min((bucket + 1) * bucket_len);
            // The element that a swap brings to `at` waits for the next sweep, so that no swap
            // waits for another.
            for at in cursors[bucket]..bucket_end {
                let goal = layout.digest(entries[at]) as usize - first_goal;
                let cursor = &mut cursors[goal / bucket_len];
                prefetch(v.as_ptr().wrapping_add(*cursor + ELEMENTS_AHEAD));
                prefetch(entries.as_ptr().wrapping_add(*cursor + ENTRIES_AHEAD));
                v.swap(at, *cursor);
                entries.swap(at, *cursor);
                *cursor += 1;
                dealt += 1;
            }
        }
    }
}

/// Moves the elements in place, by swapping along each cycle of the permutation. A place that is
/// done gets an entry with its own index, which makes it a cycle with nothing to swap.
fn follow_cycles<T>(entries: &mut [u64], layout: EntryLayout, v: &mut [T]) {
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
