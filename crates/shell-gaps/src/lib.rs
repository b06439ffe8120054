//! Every notable Shellsort gap sequence, and the number theory that explains them.
//!
//! ```
//! use shell_gaps::{GapSequence, Hibbard, Shellsort};
//!
//! let mut v = [62, 83, 18, 53, 7];
//! Hibbard.sort(&mut v);
//! assert_eq!(v, [7, 18, 53, 62, 83]);
//!
//! assert!(Hibbard.gaps(100).eq([63, 31, 15, 7, 3, 1]));
//!
//! let tokuda = shell_gaps::find("Tokuda").unwrap();
//! assert!(tokuda.gaps(100).eq([46, 20, 9, 4, 1]));
//! ```
//!
//! | You want | Use |
//! |---|---|
//! | To sort with a sequence | [`Shellsort`] |
//! | The gaps for a length, as an iterator | [`GapSequence::gaps`] |
//! | A sequence by its name, or all sequences | [`find`], [`CATALOGUE`] |
//! | A sequence from a fixed list | [`GapTable`] |
//! | A sequence of your own | [`Formula`] or [`GapSequence`] |
//! | A sequence from text, such as `h/3 + 1` | `Rule`, with the feature `rule` |
//!
//! The sequences of the catalogue allocate nothing and never overflow. Every term that fits in a
//! `usize` is exact.
//!
//! # Features
//!
//! The feature `theory` is on by default. It adds the module `theory`, which checks gaps for common
//! factors, computes Frobenius numbers, and bounds the work of a sort. That module needs `alloc`
//! and the crates `itertools` and `num-integer`.
//!
//! The feature `rule` is off by default. It adds `Rule`, which needs `alloc`, the crates
//! `dashu-int` and `dashu-ratio` for exact fractions, and the crate `spin`.
//!
//! Without these features, this crate needs neither `std` nor `alloc`, and depends only on
//! `shell-core`.

#![cfg_attr(doctest, doc = include_str!("../README.md"))]
#![no_std]
#![forbid(unsafe_code)]

#[cfg(any(feature = "rule", feature = "theory"))]
extern crate alloc;

mod catalogue;
mod entry;
mod fixed;
#[cfg(feature = "rule")]
mod rule;
mod sequence;
mod sorting;
mod table;
mod terms;
#[cfg(feature = "theory")]
pub mod theory;

pub use catalogue::*;
pub use entry::Entry;
#[cfg(feature = "rule")]
pub use rule::{Rule, RuleError};
pub use sequence::{Formula, GapSequence, Gaps};
pub use sorting::Shellsort;
pub use table::GapTable;
