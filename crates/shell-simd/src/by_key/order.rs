//! The stable order of a list of keys, held as sorted entries.
//!
//! An entry is the index of a key below a digest, which is as much of that key as fits
//! (`entry.rs`). A round gives tied entries new digests and sorts them (`rounds.rs`). Its recipe
//! says which part of the keys those digests hold, and there is none if the keys are all equal.

use alloc::vec;
use alloc::vec::Vec;

#[cfg(feature = "rayon")]
use rayon::prelude::*;

use super::digests::Digests;
use super::entry::EntryLayout;
use super::rounds::Entries;
#[cfg(feature = "rayon")]
use crate::compiled::Compiled;
use crate::cpu::Isa;
#[cfg(feature = "rayon")]
use crate::passes::Threads;

/// How many entries a thread takes at a time. Longer shares cost less to hand out, and shorter ones
/// spread the work more evenly.
#[cfg(feature = "rayon")]
pub(super) const SHARE_LEN: usize = 1 << 14;

/// A permutation of the indices below some length.
///
/// The `unsafe` code that moves elements relies on that: an index that came twice would have its
/// element dropped twice. So the fields are private, and only [`Order::new`] sets them.
pub(crate) struct Order {
    /// The entry at each place has the index of the element that belongs there. The digests no
    /// longer mean anything.
    entries: Vec<u64>,
    layout: EntryLayout,
}

impl Order {
    /// Makes an order of sorted entries. A debug build checks the precondition, and panics if it
    /// fails. A release build does not, since that would add over 5% to a short sort.
    ///
    /// # Safety
    ///
    /// Read with `layout`, the entries must hold each index below `entries.len()` exactly once.
    #[inline(always)]
    unsafe fn new(mut entries: Vec<u64>, layout: EntryLayout) -> Self {
        if cfg!(debug_assertions) {
            assert_permutation(&mut entries, layout);
        }
        Self { entries, layout }
    }

    /// Finds the stable order of `keys`.
    pub(super) fn of(isa: Isa, keys: impl Digests) -> Self {
        let layout = EntryLayout::for_len(keys.len());
        let mut entries: Vec<u64> = (0..keys.len() as u64).collect();
        Entries { isa, keys, layout, entries: &mut entries }.sort(None);
        // SAFETY: the entries started with each index once. Whatever the keys answer, a round only
        // replaces digests and sorts entries, and the vector sort neither loses nor repeats one.
        unsafe { Self::new(entries, layout) }
    }

    /// Finds the stable order of `keys` on several threads. They do the first round together. Then
    /// each sorts the ties in shares of its own.
    #[cfg(feature = "rayon")]
    pub(super) fn on_threads<D: Digests + Sync>(isa: Isa, keys: D) -> Self {
        let layout = EntryLayout::for_len(keys.len());
        let mut entries: Vec<u64> =
            (0..keys.len()).into_par_iter().map(|index| index as u64).collect();
        let recipe = isa.enable(
            #[inline(always)]
            || keys.recipe(layout, &entries, keys.len(), 0),
        );
        if let Some(recipe) = recipe {
            entries.par_chunks_mut(SHARE_LEN).for_each(|share| {
                isa.enable(
                    #[inline(always)]
                    || keys.write_digests(recipe, layout, share, share.len()),
                );
            });
            u64::sort(isa, &mut entries, Threads::Pool);
            cut_between_ties(&mut entries, layout).into_par_iter().for_each(|share| {
                Entries { isa, keys, layout, entries: share }.sort(Some(recipe));
            });
        }
        // SAFETY: the entries started with each index once. As in `of`, they have only been given
        // new digests and been sorted.
        unsafe { Self::new(entries, layout) }
    }

    /// Takes an order from the user. Panics unless it holds each index below `len` exactly once.
    #[track_caller]
    #[cfg_attr(any(test, not(precompiled)), inline)]
    pub(crate) fn checked(order: &[usize], len: usize) -> Self {
        assert!(
            order.len() == len,
            "the order has {} indices, but the slice {len} elements",
            order.len()
        );
        // One bit for each index.
        let mut seen = vec![0_u64; len.div_ceil(64)];
        for &index in order {
            assert!(index < len, "the order has index {index}, but the slice {len} elements");
            let bits = &mut seen[index / 64];
            let bit = 1 << (index % 64);
            assert!(*bits & bit == 0, "the order has index {index} twice");
            *bits |= bit;
        }
        drop(seen);
        let entries = order.iter().map(|&index| index as u64).collect();
        // SAFETY: as just checked, the `len` indices are all below `len`, and none comes twice.
        unsafe { Self::new(entries, EntryLayout::for_len(len)) }
    }

    #[inline(always)]
    pub(super) fn layout(&self) -> EntryLayout {
        self.layout
    }

    /// Gives up the entries, which hold each index below `entries.len()` exactly once.
    #[inline(always)]
    pub(super) fn into_entries(self) -> Vec<u64> {
        self.entries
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

/// Panics unless `entries` hold each index below `entries.len()` exactly once.
///
/// It allocates nothing, so that the documented limits on memory hold in a debug build too.
/// Instead it overwrites the digests: the top bit of entry `i` notes that index `i` has been seen.
fn assert_permutation(entries: &mut [u64], layout: EntryLayout) {
    const SEEN: u64 = 1 << (u64::BITS - 1);

    for entry in entries.iter_mut() {
        *entry &= !SEEN;
    }
    let len = entries.len();
    for place in 0..len {
        let index = layout.index(entries[place]);
        assert!(index < len, "a bug in shell-simd: an order of {len} keys has index {index}");
        assert!(
            entries[index] & SEEN == 0,
            "a bug in shell-simd: an order has index {index} twice"
        );
        entries[index] |= SEEN;
    }
}

/// Cuts sorted entries into shares of about [`SHARE_LEN`]. Each is extended to the end of its last
/// tie.
#[cfg(feature = "rayon")]
fn cut_between_ties(mut entries: &mut [u64], layout: EntryLayout) -> Vec<&mut [u64]> {
    let mut shares = Vec::new();
    while entries.len() > SHARE_LEN {
        let last_digest = layout.digest(entries[SHARE_LEN]);
        let end = entries.partition_point(|&entry| layout.digest(entry) <= last_digest);
        let (share, rest) = entries.split_at_mut(end);
        shares.push(share);
        entries = rest;
    }
    shares.push(entries);
    shares
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Entries with these indices. Every other digest has all its bits set, as if it were a mark.
    fn entries_with(indices: &[usize], layout: EntryLayout) -> Vec<u64> {
        let digests = [u64::MAX, 0].into_iter().cycle();
        digests.zip(indices).map(|(digest, &index)| layout.entry(digest, index)).collect()
    }

    #[test]
    fn the_check_passes_only_permutations_and_keeps_their_indices() {
        extern crate std;

        // These are all lists of three indices that fit the two bits of this layout.
        let layout = EntryLayout::for_len(3);
        let mut passed = Vec::new();
        for digits in 0..64 {
            let indices = [digits / 16, digits / 4 % 4, digits % 4];
            let is_permutation = (0..3).all(|index| indices.contains(&index));
            // Without unwinding, the first refusal would end the test.
            if !is_permutation && cfg!(not(panic = "unwind")) {
                continue;
            }
            let outcome = std::panic::catch_unwind(|| {
                let mut entries = entries_with(&indices, layout);
                assert_permutation(&mut entries, layout);
                entries.iter().map(|&entry| layout.index(entry)).collect::<Vec<_>>()
            });
            passed.extend(outcome.ok());
        }
        assert_eq!(passed, [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]]);
    }

    #[cfg(debug_assertions)]
    fn construct(indices: &[usize]) {
        let layout = EntryLayout::for_len(indices.len());
        // SAFETY: in a debug build, `new` panics before a false order exists.
        unsafe { Order::new(entries_with(indices, layout), layout) };
    }

    #[cfg(debug_assertions)]
    #[test]
    #[should_panic = "an order has index 3 twice"]
    fn a_repeated_index_makes_no_order() {
        construct(&[3, 0, 4, 1, 3]);
    }

    #[cfg(debug_assertions)]
    #[test]
    #[should_panic = "an order of 5 keys has index 5"]
    fn an_index_past_the_end_makes_no_order() {
        construct(&[3, 0, 4, 1, 5]);
    }
}
