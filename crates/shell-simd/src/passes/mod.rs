//! The Shellsort itself, on one array of integers. Start at [`sort`], then read
//! `schedule.rs` and `gap_pass.rs`. `docs/vector-design.md` explains the design.
//!
//! A pass with gap h sees the array as a grid that is h keys wide, and sorts each column. One
//! vector holds a key from each of several neighbouring columns, so these are sorted at once. With
//! h = 11 and vectors of four lanes:
//!
//! ```text
//!    a strip
//! [  0  1  2  3 ]  4  5  6  7  8  9 10    <- the brackets hold a `Row`, which is one vector
//! [ 11 12 13 14 ] 15 16 17 18 19 20 21
//! [ 22 23 24 25 ] 26 27 28 29 30 31 32
//! ```
//!
//! | Word | Meaning |
//! |---|---|
//! | key | A value that is being ordered |
//! | lane | One element of a vector |
//! | strip | As many neighbouring columns as a vector has lanes |
//! | tile | 8 rows of a strip, which are sorted in registers |
//! | panel | The rows that one strip descends before its neighbour has a turn |
//! | band | A range of neighbouring columns, which fits the cache or belongs to one thread |
//! | block | 16 vectors that follow each other in memory |
//! | stretch | One of the equal parts of the array, such as one for each lane or thread |
//! | seam | The index at which two sorted parts of the array meet |
//! | chunk | The keys that a loop takes on at a time |
//! | buffer | The sort's own memory, which keys are copied to |
//! | line | A cache line |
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
#[cfg(feature = "alloc")]
pub(crate) use lane::vector_bits;
pub(crate) use lane::{Integer, Lane, Row, TILE, lanes};
pub(crate) use network::{Compare, merge_interleaved, sort_each_lane};
pub(crate) use threads::Threads;
pub(crate) use transpose::{SLACK, Strided, transpose};
