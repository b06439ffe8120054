//! What the tasks share with the benchmarks in `xtask/bench`. The Rust examples of the docs run as
//! this crate's doctests.

#![cfg_attr(doctest, doc = include_str!("../../README.md"))]
#![cfg_attr(doctest, doc = include_str!("../../docs/firmware.md"))]
#![cfg_attr(doctest, doc = include_str!("../../docs/library.md"))]
#![cfg_attr(doctest, doc = include_str!("../../docs/simd.md"))]
#![forbid(unsafe_code)]
#![expect(clippy::missing_errors_doc, reason = "every error ends the task with its message")]

pub mod generated;
pub mod toolchain;
