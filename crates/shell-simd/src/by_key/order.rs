//! The stable order of a list of keys, held as sorted entries (see `entry.rs`). `rounds.rs` does the sorting.

use alloc::vec;
use alloc::vec::Vec;

#[cfg(feature = "rayon")]
use rayon::prelude::*;

use super::digests::Digests;
use super::entry::Layout;
use super::rounds::Entries;
#[cfg(feature = "rayon")]
use crate::compiled::Compiled;
use crate::cpu::Isa;
#[cfg(feature = "rayon")]
use crate::passes::Threads;

/// How many entries a thread takes at a time. Longer shares cost less to hand out, and shorter ones spread the work
/// more evenly.
#[cfg(feature = "rayon")]
pub(super) const SHARE_LEN: usize = 1 << 14;

/// A permutation of the indices below some length. The `unsafe` code in `permute.rs` relies on that.
pub(crate) struct Order {
    /// The entry at each place has the index of the element that belongs there. Each index occurs once.
    pub(super) entries: Vec<u64>,
    pub(super) layout: Layout,
}

impl Order {
    /// Finds the stable order of `keys`.
    pub(super) fn of(isa: Isa, keys: impl Digests) -> Self {
        let layout = Layout::for_len(keys.len());
        let mut entries: Vec<u64> = (0..keys.len() as u64).collect();
        Entries { isa, keys, layout, entries: &mut entries }.sort(None);
        Self { entries, layout }
    }

    /// Finds the stable order of `keys` on several threads. They do the first round together. Then each sorts the
    /// ties in shares of its own.
    #[cfg(feature = "rayon")]
    pub(super) fn on_threads<D: Digests + Sync>(isa: Isa, keys: D) -> Self {
        let layout = Layout::for_len(keys.len());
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
        Self { entries, layout }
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
        Self { entries, layout: Layout::for_len(len) }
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

/// Cuts sorted entries into shares of about [`SHARE_LEN`]. Each is extended to the end of its last tie.
#[cfg(feature = "rayon")]
fn cut_between_ties(mut entries: &mut [u64], layout: Layout) -> Vec<&mut [u64]> {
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
