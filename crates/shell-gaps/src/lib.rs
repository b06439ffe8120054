//! Every notable Shellsort gap sequence, and the number theory that explains them.
//!
//! ```
//! use shell_gaps::{GapSequence, Hibbard};
//!
//! assert!(Hibbard.gaps(100).eq([63, 31, 15, 7, 3, 1]));
//!
//! let tokuda = shell_gaps::find("Tokuda").unwrap();
//! assert!(tokuda.gaps(100).eq([46, 20, 9, 4, 1]));
//! ```
//!
//! Gaps are a plain `Iterator<Item = usize>`, which is what `shell_core::sort_with_gaps` takes. The
//! generators allocate nothing, overflow at no length, and are exact up to the end of `usize`.
//!
//! For a sequence of your own, implement [`Formula`] or [`GapSequence`].
//!
//! # Features
//!
//! - `theory` (default): the module `theory`, with coprimality, Frobenius numbers and bounds on the
//!   work. It needs `alloc`.

#![no_std]
#![forbid(unsafe_code)]

#[cfg(feature = "theory")]
extern crate alloc;

mod catalogue;
mod entry;
mod fixed;
mod sequence;
mod terms;
#[cfg(feature = "theory")]
pub mod theory;

pub use catalogue::*;
pub use entry::Entry;
pub use sequence::{Formula, GapSequence, Gaps};
