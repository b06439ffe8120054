//! Sorting every column in place.

mod narrow;
mod pratt;
pub(crate) mod strategy;
