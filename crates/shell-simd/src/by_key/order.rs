//! The one mechanism behind the sorts by key.
//!
//! An entry is a `u64` with an index in its low bits, and above it a digest: as much of the key as
//! fits. The vector sort orders the entries. Those whose digests tie get new digests from further
//! into their keys, and are sorted again. Equal keys end up in the order of their indices.

use alloc::vec;
use alloc::vec::Vec;

#[cfg(feature = "rayon")]
use rayon::prelude::*;

use super::digests::Digests;
use super::entry::Layout;
use super::rounds::Entries;
use crate::cpu::Isa;
#[cfg(feature = "rayon")]
use crate::{key::Compiled, passes::Threads};

/// The entries that a thread takes at a time.
#[cfg(feature = "rayon")]
pub(super) const SHARE: usize = 1 << 14;

/// A permutation of the indices below some length. [`permute`](super::permute) relies on that.
pub(crate) struct Order {
    /// They hold each index once.
    pub(super) entries: Vec<u64>,
    pub(super) layout: Layout,
}

impl Order {
    /// The stable order of `keys`.
    pub(super) fn of(isa: Isa, keys: impl Digests) -> Self {
        let layout = Layout::for_len(keys.len());
        let mut entries: Vec<u64> = (0..keys.len() as u64).collect();
        Entries { isa, keys, layout, entries: &mut entries }.settle(None);
        Self { entries, layout }
    }

    #[track_caller]
    pub(crate) fn checked(order: &[usize], len: usize) -> Self {
        assert!(
            order.len() == len,
            "the order has {} indices, but the slice {len} elements",
            order.len()
        );
        let mut seen = vec![0_u64; len.div_ceil(64)];
        for &index in order {
            assert!(index < len, "the order has index {index}, but the slice {len} elements");
            let (word, bit) = (&mut seen[index / 64], 1 << (index % 64));
            assert!(*word & bit == 0, "the order has index {index} twice");
            *word |= bit;
        }
        drop(seen);
        let entries = order.iter().map(|&index| index as u64).collect();
        Self { entries, layout: Layout::for_len(len) }
    }

    /// All threads share the first round. Then each settles the ties in pieces of its own.
    #[cfg(feature = "rayon")]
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
            u64::sort(isa, &mut all, Threads::Pool);
            pieces(&mut all, layout).into_par_iter().for_each(|entries| {
                Entries { isa, keys, layout, entries }.settle(Some(step));
            });
        }
        Self { entries: all, layout }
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

/// Cuts sorted entries between different digests.
#[cfg(feature = "rayon")]
fn pieces(mut entries: &mut [u64], layout: Layout) -> Vec<&mut [u64]> {
    let mut pieces = Vec::new();
    while let Some(&cut) = entries.get(SHARE) {
        let end = entries.partition_point(|&entry| layout.digest(entry) <= layout.digest(cut));
        let piece;
        (piece, entries) = core::mem::take(&mut entries).split_at_mut(end);
        pieces.push(piece);
    }
    pieces.push(entries);
    pieces
}
