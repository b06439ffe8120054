//! Moving the elements into the order that was found.

use alloc::vec::Vec;
use core::ptr;

use super::order::{Layout, Order};

/// Above this size, the second move through a copy costs more than the cache misses that it hides.
const LARGEST_GATHERED: usize = 128;

/// Moves the element with the i-th index of `order` to place i.
pub(super) fn apply<T>(order: Order, v: &mut [T]) {
    let (entries, layout) = order.into_entries();
    assert_eq!(entries.len(), v.len());
    if size_of::<T>() <= LARGEST_GATHERED {
        gather(&entries, layout, v);
    } else {
        follow_cycles(entries, layout, v);
    }
}

/// Through a copy of the slice. No load waits for another, so many cache misses overlap.
fn gather<T>(entries: &[u64], layout: Layout, v: &mut [T]) {
    let mut copy: Vec<T> = Vec::with_capacity(v.len());
    for (slot, &entry) in copy.spare_capacity_mut().iter_mut().zip(entries) {
        // SAFETY: both are places for one `T`. The copy is only bytes: `copy` stays empty.
        unsafe { ptr::copy_nonoverlapping(&v[layout.index(entry)], slot.as_mut_ptr(), 1) };
    }
    // SAFETY: an `Order` is a permutation, so the loop copied each element of `v` exactly once.
    unsafe { ptr::copy_nonoverlapping(copy.as_ptr(), v.as_mut_ptr(), v.len()) };
}

/// In place. An entry that names its own place marks that place as done.
fn follow_cycles<T>(mut entries: Vec<u64>, layout: Layout, v: &mut [T]) {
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
