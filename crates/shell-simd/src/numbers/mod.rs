//! The third floor: sorting and selecting in one slice of numbers. Start at `sort.rs`.

mod easy;
pub(crate) mod number;
pub(crate) mod sample;
pub(crate) mod select;
pub(crate) mod sort;
