//! The second floor: the Shellsort itself, on integers in vector lanes. Start at [`sort`], then read
//! `schedule.rs` and `gap_pass.rs`. `docs/vector-design.md` explains them.
//!
//! A function that uses vector instructions is either `#[inline(always)]` or wraps its body in
//! `Simd::vectorize`, which switches the instruction set on.

mod bitonic;
mod block;
mod budget;
mod cheapest_lanes;
mod gap_pass;
mod gaps;
mod grid;
mod lane;
mod last_pass;
mod network;
mod schedule;
mod small_gaps;
#[cfg(test)]
mod tests;
#[cfg(feature = "rayon")]
mod threads;
pub(crate) mod tiny;
mod wavefront;

pub(crate) use cheapest_lanes::{Threads, sort, sort_narrow};
pub(crate) use gaps::gaps_for;
pub(crate) use lane::{Integer, Lane, lanes};
#[cfg(feature = "rayon")]
pub(crate) use threads::thread_count;
