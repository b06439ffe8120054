//! The Shellsort of every column at once. Its gaps count rows, so no key ever leaves its column.
//!
//! Short columns take fixed networks (`halving.rs`), and tall columns take passes of insertion
//! (`insertion.rs`).

mod crowded;
pub(super) mod halving;
pub(super) mod insertion;
