//! The top floor: the public functions.

#[cfg(feature = "ndarray")]
pub(crate) mod argsort_axis;
#[cfg(feature = "ndarray")]
pub(crate) mod axis;
pub(crate) mod backend;
pub(crate) mod key;
pub(crate) mod matrix;
#[cfg(feature = "alloc")]
pub(crate) mod quantiles;
pub(crate) mod select;
pub(crate) mod sort;
