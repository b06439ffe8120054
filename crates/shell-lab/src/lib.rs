//! Compare Shellsort gap sequences, find their bad inputs, and search for better ones.
//!
//! ```
//! use shell_gaps::{Ciura, GapSequence, Shell};
//! use shell_lab::{Inputs, Monitor, Shape};
//!
//! let len = 1000;
//! let sequences = [Ciura.gaps(len).collect(), Shell.gaps(len).collect()];
//! let inputs = Inputs::shaped(Shape::Random, len, 100, 7)?;
//! let samples = shell_lab::compare(&sequences, &inputs, &Monitor::new());
//! assert!(samples[0].comparisons().mean < samples[1].comparisons().mean);
//! # Ok::<(), shell_lab::Error>(())
//! ```
//!
//! Every count equals that of `shell-core`'s textbook pass, under its gap contract. So every list
//! of gaps must have the largest first: one that starts with 1 is plain insertion sort.
//!
//! Work is spread over rayon's current pool. If that is the global pool and it cannot start its
//! threads, rayon panics.
//!
//! A seed gives the same inputs and counts on any number of threads, on any CPU, and in later
//! versions of this crate. The inputs are drawn by `rand`, so this holds unless some crate of your
//! build turns on its feature `unbiased`, which changes a few draws. What `search` and `worst` find
//! for a seed may change between versions.

#![cfg_attr(doctest, doc = include_str!("../README.md"))]
#![forbid(unsafe_code)]

pub mod bad_input;
mod budget;
mod compare;
mod error;
mod inputs;
mod lanes;
#[doc(hidden)]
pub mod published;
mod sample;
mod search;
mod seed;
mod shape;
mod stats;
mod timing;
mod worst;

pub use budget::{Budget, Monitor};
pub use compare::{compare, count};
pub use error::Error;
pub use inputs::Inputs;
pub use sample::Sample;
pub use search::{Found, search, search_from};
pub use shape::Shape;
pub use shell_core::observe::Counts;
pub use stats::{Estimate, Metric, growth_exponent, log2_factorial};
pub use timing::time;
pub use worst::{Worst, worst};
