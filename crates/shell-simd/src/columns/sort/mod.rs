//! Sorting every column of a matrix in place.
//!
//! `strategy.rs` has the table that says which way suits which shape, and runs it. Each way with
//! more than a few lines has a file of its own.

mod buffered;
mod narrow;
mod pratt;
mod strategy;

pub(crate) use strategy::sort_columns;
