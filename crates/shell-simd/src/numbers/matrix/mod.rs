//! The columns of a matrix, which a `view.rs` describes. Most are gathered and sorted a `band.rs` at a time.
//! `columns.rs` then puts them back, and `copies.rs` hands them on.

mod band;
pub(super) mod columns;
#[cfg(feature = "alloc")]
pub(crate) mod copies;
#[cfg(feature = "alloc")]
pub(super) mod frames;
mod narrow;
#[cfg(feature = "ndarray")]
pub(crate) mod planes;
mod pratt;
pub(super) mod view;
