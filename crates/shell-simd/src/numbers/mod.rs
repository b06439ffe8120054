//! The third floor: what users do with numbers. Start at `key.rs`, which has the public functions.

#[cfg(feature = "ndarray")]
pub(crate) mod axis;
mod easy;
pub(crate) mod key;
mod matrix;
pub(crate) mod number;
pub(crate) mod sample;
pub(crate) mod select;
mod sort;
