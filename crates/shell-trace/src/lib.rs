//! Record a Shellsort, and render it as text, Markdown, LaTeX, JSON, SVG or a page that replays it.
//!
//! ```
//! use shell_trace::{Format, Options, Trace, View};
//!
//! let trace = Trace::record(&[62, 83, 18, 53, 7, 17], [3, 1]);
//! assert_eq!(
//!     trace.to_string(),
//!     "\
//! index   0   1   2   3   4   5  comparisons  shifts  inversions
//! input  62  83  18  53   7  17                               12
//! gap 3  53*  7* 17* 62* 83* 18*           3       3           5
//! gap 1   7* 17* 18* 53* 62* 83*           9       5           0
//! total                                   12       8
//! * moved in this pass
//! "
//! );
//!
//! let handout = trace.render(Options::new(Format::Latex).view(View::Steps))?;
//! assert!(handout.starts_with(r"\documentclass"));
//! # Ok::<(), shell_trace::Error>(())
//! ```
//!
//! The table has a row for each pass, and three counts:
//!
//! - A **comparison** is one call of the comparator.
//! - A **shift** moves one element up by one gap, to make way for the element that is being
//!   inserted.
//! - An **inversion** is a pair of values that is out of order. A sorted array has no inversions.
//!
//! In this crate, a **slice** is a group of elements that one pass sorts among themselves. The gap
//! 3 has three slices: the indices 0, 3, 6, …, the indices 1, 4, 7, …, and the indices 2, 5, 8, ….
//! [`slice_table`] lists the indices of each slice, and [`slice_values`] shows the values in each.
//!
//! A trace is recorded from the very code that sorts in `shell-core`. Each format escapes the
//! values, so they may hold any characters.

#![cfg_attr(doctest, doc = include_str!("../README.md"))]
#![forbid(unsafe_code)]

mod error;
mod format;
mod inversions;
mod json;
mod names;
mod notes;
mod options;
mod page;
mod render;
mod slice_table;
mod slice_values;
mod svg;
mod ties;
mod trace;
mod views;

pub use error::Error;
pub use format::{Format, View};
pub use options::Options;
pub use slice_table::{slice_table, slice_table_with};
pub use slice_values::{slice_values, slice_values_with};
pub use trace::{Insertion, Pass, Trace};
