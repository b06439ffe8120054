//! The second floor: the Shellsort itself, on integers in vector lanes. Start at [`sort`], then read
//! `schedule.rs` and `gap_pass.rs`. `docs/vector-design.md` explains them.
//!
//! A function that uses vector instructions is either `#[inline(always)]` or wraps its body in
//! `Simd::vectorize`, which switches the instruction set on.

mod as_distances;
mod as_floats;
mod bitonic;
mod block;
mod budget;
mod cheapest_lanes;
mod flip;
pub(crate) mod gap_pass;
mod gaps;
mod grid;
mod lane;
mod last_pass;
mod network;
#[cfg(feature = "rayon")]
mod parallel;
mod schedule;
mod small_gaps;
#[cfg(test)]
mod tests;
mod threads;
pub(crate) mod tiny;
mod transpose;
mod wavefront;

pub(crate) use as_distances::sort_narrow;
pub(crate) use as_floats::{back_from_floats, try_to_floats};
pub(crate) use budget::{Budget, OverBudget};
pub(crate) use cheapest_lanes::{has_min, sort};
pub(crate) use flip::Flip;
pub(crate) use gaps::{gaps_for, gaps_for_columns};
pub(crate) use grid::Grid;
pub(crate) use lane::{Integer, Lane, Row, TILE, lanes};
pub(crate) use network::{Compare, merge_interleaved, sort_columns};
pub(crate) use threads::Threads;
pub(crate) use transpose::{SLACK, transpose};
