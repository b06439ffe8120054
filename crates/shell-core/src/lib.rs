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
//! | The least code, for firmware | [`compact`] |
//! | Textbook passes over your own gaps | [`sort_with_gaps`], [`h_sort`] |
//! | To check the result of one pass | [`is_h_sorted`] |
//! | To count or trace textbook passes | [`observe`] |
//! | To sort a `VecDeque`, or parallel arrays | [`sort_by_index`] |
//! | A table sorted at compile time | [`sorted!`] |
//!
//! # Words
//!
//! A **pass** with the **gap** 3 sorts the elements at the indices 0, 3, 6, … among themselves, and
//! likewise those at 1, 4, 7, … and those at 2, 5, 8, …. The array is then **3-sorted**. A pass
//! with the gap h is also called an **h-sort**. Shellsort runs passes with smaller and smaller
//! gaps, and the last pass, with the gap 1, leaves the array sorted.
//!
//! A **textbook pass** is insertion sort with a stride. It takes `v[gap]`, `v[gap + 1]`, … in turn,
//! and moves each one back, a gap at a time, until it meets an element that is not greater. Each
//! element that makes way counts as one **shift**.
//!
//! # Gap contract
//!
//! These rules hold for every function that takes a list of gaps.
//!
//! - The gaps run in the order given.
//! - A gap of 0 is skipped, and so is a gap of the array's length or more.
//! - The sort stops after a pass with the gap 1. If the list has no 1, the sort adds that pass, so
//!   the result is always sorted.
//! - 64 zeros in a row end the list. So an endless iterator that divides the gap again and again
//!   cannot hang the sort.
//!
//! # Comparator contract
//!
//! The comparator may contradict itself, panic, return an error, or change elements through a
//! `Cell`. Afterwards the array still holds each of its elements exactly once, with every such
//! change, in an unspecified order. The sort itself never panics, and never compares an element
//! with itself.
//!
//! No sort of this crate is stable: equal elements may change places.

#![cfg_attr(doctest, doc = include_str!("../README.md"))]
#![no_std]

mod by_index;
pub mod compact;
mod in_const;
mod insertion;
pub mod observe;
mod opaque;
#[doc(hidden)] // Public only for `shell-gaps`.
pub mod schedule;
mod slot;
#[doc(hidden)] // Public only for `sorted!`.
pub mod square_gaps;
mod textbook;
mod tuned;

pub use by_index::sort_by_index;
pub use textbook::{
    h_sort, h_sort_by, h_sort_by_key, is_h_sorted, is_h_sorted_by, is_h_sorted_by_key,
    sort_with_gaps, sort_with_gaps_by, sort_with_gaps_by_key,
};
pub use tuned::{sort, sort_by, sort_by_key, try_sort_by};
