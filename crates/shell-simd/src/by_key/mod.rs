//! Stable sorts of anything that has a key. Start at `sorts.rs`.
//!
//! A sort has three stages. No element moves before the last, so a key function that panics cannot
//! lose one.
//!
//! 1. `reading.rs` reads the keys. `sort_key` says how each type of key becomes bits or bytes.
//! 2. `plan.rs` chooses how to sort. The general way is to find the [`Order`](order::Order) of the
//!    keys. The shortcuts are in `run.rs`, `merge.rs` and `classes.rs`.
//! 3. The plan moves the elements. For an `Order`, `permute.rs` does that.
//!
//! Very short slices go to `handful.rs` instead. `partial.rs` finds only the start of an order, and
//! `short.rs` finds the orders of many short lists at once. `docs/vector-design.md` has more.

mod classes;
mod digests;
mod entry;
mod handful;
mod interleave;
mod merge;
mod number_digests;
pub(crate) mod order;
#[cfg(feature = "rayon")]
mod par_permute;
#[cfg(feature = "rayon")]
pub(crate) mod par_sorts;
pub(crate) mod partial;
pub(crate) mod permute;
mod plan;
pub(crate) mod reading;
mod rounds;
mod run;
pub(crate) mod short;
pub(crate) mod sort_key;
pub(crate) mod sorts;
mod text_digests;
