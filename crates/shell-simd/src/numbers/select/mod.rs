//! Finds a part of the order without sorting all keys. A key's *place* is the index that a sort
//! would give it.
//!
//! 1. A sorted sample gives two *limits*: keys that probably lie just before and just after the
//!    wanted place (`limits.rs`).
//! 2. One scan finds the keys within the limits. It marks them (`scan.rs`) or copies them
//!    (`between.rs`).
//! 3. Only those keys are sorted: for `partial_sort` in `least.rs`, and for `nth` in `nth.rs`.
//!
//! If the limits miss the place, a wider pair is tried, and then a full sort.

#[cfg(feature = "alloc")]
mod between;
pub(crate) mod least;
pub(crate) mod limits;
#[cfg(feature = "alloc")]
pub(crate) mod nth;
pub(crate) mod scan;
