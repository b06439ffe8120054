//! Shellsort for any type and any gaps, with no allocation, no recursion and no dependency.
//!
//! ```
//! let mut planets = ["Venus", "Earth", "Mars", "Jupiter"];
//! shell_core::sort(&mut planets);
//! assert_eq!(planets, ["Earth", "Jupiter", "Mars", "Venus"]);
//!
//! let mut numbers = [62, 83, 18, 53, 7, 17, 95];
//! shell_core::sort_with_gaps(&mut numbers, [5, 3, 1]);
//! assert_eq!(numbers, [7, 17, 18, 53, 62, 83, 95]);
//! ```
//!
//! | You want | Call |
//! |---|---|
//! | A fast sort with an O(n log² n) worst case | [`sort`], [`sort_by`], [`sort_by_key`] |
//! | A comparator that can fail | [`try_sort_by`] |
//! | The least code | [`compact`] |
//! | Textbook passes over your own gaps | [`sort_with_gaps`], [`h_sort`] |
//! | To count or trace those passes | [`observe`] |
//! | To sort what is not a slice | [`sort_by_index`] |
//! | A table sorted at compile time | [`sorted!`] |
//!
//! # Gap contract
//!
//! Gaps run in the order given. A gap of 0, or of the length or more, is skipped. The sort stops
//! after a pass with gap 1, and adds that pass if the gaps end without it, so the result is always
//! sorted. 64 zeros in a row count as their end, so gaps may be made by repeated division.
//!
//! # Comparator contract
//!
//! Whatever the comparator does (lies, panics, fails, mutates through a `Cell`), the slice keeps
//! exactly its elements, with every mutation, in an unspecified order. The sort itself never panics
//! and never compares an element with itself. It is not stable.

#![no_std]

mod by_index;
pub mod compact;
mod in_const;
mod insertion;
pub mod observe;
mod observer;
mod schedule;
mod textbook;
mod tuned;

pub use by_index::sort_by_index;
pub use textbook::{h_sort, h_sort_by, is_h_sorted, sort_with_gaps, sort_with_gaps_by};
pub use tuned::{sort, sort_by, sort_by_key, try_sort_by};
