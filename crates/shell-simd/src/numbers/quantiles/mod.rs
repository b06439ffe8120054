//! How quantiles are found. `pick.rs` gets each one's neighbours, and `interpolation.rs` does the arithmetic.

pub(crate) mod interpolation;
pub(super) mod pick;
