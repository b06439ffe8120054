//! The bits of an entry.

/// Where an entry's index ends and its digest begins.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub(super) index_bits: u32,
}

impl Layout {
    pub(super) fn for_len(len: usize) -> Self {
        Self { index_bits: len.saturating_sub(1).max(1).ilog2() + 1 }
    }

    #[inline(always)]
    pub(super) fn index(self, entry: u64) -> usize {
        (entry & !(u64::MAX << self.index_bits)) as usize
    }

    #[inline(always)]
    pub(super) fn entry(self, digest: u64, index: usize) -> u64 {
        digest << self.index_bits | index as u64
    }

    #[inline(always)]
    pub(super) fn digest(self, entry: u64) -> u64 {
        entry >> self.index_bits
    }
}
