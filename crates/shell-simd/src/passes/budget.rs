//! A limit on the work of the ordinary passes.

use fearless_simd::Simd;

use super::lane::{Lane, TILE, lanes};

/// How many more times a tile may be merged further back than its own neighbour.
#[derive(Debug)]
pub(crate) struct Budget(u64);

#[derive(Debug)]
pub(crate) struct OverBudget;

impl Budget {
    /// One extra merge per tile and pass, and a few for gap 1. Random input uses about a fifth.
    pub(crate) fn new<S: Simd, K: Lane>(len: usize, passes: usize) -> Self {
        Self(len.div_ceil(TILE * lanes::<S, K>()) as u64 * (passes as u64 + 4))
    }

    /// For a pass that shares its budget with no other. Generous, since the fallback for columns is slow.
    pub(crate) fn for_one_pass<S: Simd, K: Lane>(len: usize) -> Self {
        Self::new::<S, K>(len, 12)
    }

    pub(crate) fn unlimited() -> Self {
        Self(u64::MAX)
    }

    #[inline(always)]
    pub(crate) fn spend(&mut self) {
        self.0 = self.0.saturating_sub(1);
    }

    /// Asked only where every key is back in the array.
    #[inline(always)]
    pub(crate) fn check(&self) -> Result<(), OverBudget> {
        if self.0 == 0 { Err(OverBudget) } else { Ok(()) }
    }
}
