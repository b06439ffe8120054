//! The columns of a matrix.

mod buffer;
mod passes;
#[cfg(feature = "alloc")]
pub(crate) mod read;
pub(crate) mod sort;
pub(crate) mod view;
