//! Sorting every column or row of a matrix. Start at `columns.rs`.

mod buffer;
pub(super) mod columns;
mod narrow;
mod pratt;
pub(super) mod rows;
#[cfg(test)]
mod tests;
pub(super) mod view;
