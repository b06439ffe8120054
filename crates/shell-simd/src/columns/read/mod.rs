//! Columns that may only be read.

pub(crate) mod copies;
pub(crate) mod interpolation;
pub(crate) mod quantiles;
