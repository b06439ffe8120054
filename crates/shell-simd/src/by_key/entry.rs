//! An *entry* is a `u64` that stands for one element during a sort.
//!
//! Its low bits hold the element's index. Its high bits hold a *digest*: as much of the element's
//! key as fits. For example, the entries of 1000 elements have 10 bits of index and 54 bits for the
//! digest. Sorting entries as plain numbers orders them by digest, and those with equal digests by
//! index.

/// Where an entry's index ends and its digest begins.
#[derive(Clone, Copy)]
pub(super) struct EntryLayout {
    pub(super) index_bits: u32,
}

impl EntryLayout {
    /// The layout with just enough bits for the indices below `len`, and at least one.
    pub(super) fn for_len(len: usize) -> Self {
        let last_index = len.saturating_sub(1);
        Self { index_bits: last_index.max(1).ilog2() + 1 }
    }

    #[inline(always)]
    pub(super) fn entry(self, digest: u64, index: usize) -> u64 {
        (digest << self.index_bits) | index as u64
    }

    #[inline(always)]
    pub(super) fn index(self, entry: u64) -> usize {
        let index_mask = !(u64::MAX << self.index_bits);
        (entry & index_mask) as usize
    }

    #[inline(always)]
    pub(super) fn digest(self, entry: u64) -> u64 {
        entry >> self.index_bits
    }
}
