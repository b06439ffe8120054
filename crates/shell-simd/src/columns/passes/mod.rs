//! The passes on every column of a matrix.

mod crowded;
mod halving;
pub(super) mod insertion;
