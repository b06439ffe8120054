//! The third floor: what users do with numbers. Start at the public functions, in `key.rs` and `medians.rs`.

#[cfg(feature = "ndarray")]
pub(crate) mod axis;
mod easy;
pub(crate) mod key;
pub(crate) mod matrix;
#[cfg(feature = "alloc")]
pub(crate) mod medians;
pub(crate) mod number;
#[cfg(feature = "alloc")]
pub(crate) mod quantiles;
pub(crate) mod sample;
pub(crate) mod select;
mod sort;
