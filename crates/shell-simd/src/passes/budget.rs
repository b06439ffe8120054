//! A limit on the work of the ordinary passes.
//!
//! A pass is linear as long as each tile merges only with the tile above it. Input that defeats the
//! gaps makes tiles merge much further up. Each such extra merge is paid from a budget. When that
//! runs out, the caller turns to gaps that are slower, but that no input defeats.

use fearless_simd::Simd;

use super::lane::{Lane, TILE, lanes};

/// The extra merges per tile that a sort gets for gap 1, beside one for each other gap.
const MERGES_FOR_LAST_PASS: u64 = 4;

/// The extra merges per tile for a pass that has a budget of its own. This is generous, since the
/// fallback for columns is slow.
const MERGES_FOR_LONE_PASS: u64 = 16;

/// How many more times a tile may be merged further back than its own neighbour.
#[derive(Debug)]
pub(crate) struct Budget(u64);

/// The passes gave up. The array still holds all of its keys, but is not sorted.
#[derive(Debug)]
pub(crate) struct OverBudget;

impl Budget {
    /// The budget for sorting `len` keys with `passes` gaps above 1. Random input uses about a
    /// fifth of it.
    pub(crate) fn new<S: Simd, K: Lane>(len: usize, passes: usize) -> Self {
        Self::per_tile::<S, K>(len, passes as u64 + MERGES_FOR_LAST_PASS)
    }

    /// The budget for a pass over `len` keys that shares it with no other pass.
    pub(crate) fn for_one_pass<S: Simd, K: Lane>(len: usize) -> Self {
        Self::per_tile::<S, K>(len, MERGES_FOR_LONE_PASS)
    }

    #[inline(always)]
    fn per_tile<S: Simd, K: Lane>(len: usize, merges: u64) -> Self {
        let tiles = len.div_ceil(TILE * lanes::<S, K>());
        Self(tiles as u64 * merges)
    }

    /// The budget for work that has some other bound.
    pub(crate) fn unlimited() -> Self {
        Self(u64::MAX)
    }

    /// Pays for one extra merge.
    #[inline(always)]
    pub(crate) fn spend(&mut self) {
        self.0 = self.0.saturating_sub(1);
    }

    /// Fails if the budget has run out. Call it only when no key is held in registers, so that
    /// giving up loses none.
    #[inline(always)]
    pub(crate) fn check(&self) -> Result<(), OverBudget> {
        if self.0 == 0 { Err(OverBudget) } else { Ok(()) }
    }
}
