//! The top floor: the public functions.

#[cfg(feature = "ndarray")]
pub(crate) mod argsort_axis;
#[cfg(feature = "ndarray")]
pub(crate) mod axis;
pub(crate) mod backend;
#[cfg(feature = "alloc")]
pub(crate) mod quantiles;
