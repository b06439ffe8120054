//! The top floor: stable sorts of anything that has a key. Start at `sorts.rs`.
//!
//! The keys are read first (`reading.rs`), then a plan is made from them (`plan.rs`), and only then does an
//! element move. So a key function that panics cannot lose one. `docs/vector-design.md` has more.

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
