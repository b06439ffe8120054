//! The top floor: the public functions.

#[cfg(feature = "alloc")]
pub(crate) mod argsort;
#[cfg(feature = "ndarray")]
pub(crate) mod argsort_axis;
#[cfg(feature = "ndarray")]
pub(crate) mod axis;
pub(crate) mod backend;
#[cfg(feature = "rayon")]
pub(crate) mod par_sort_by_key;
#[cfg(feature = "alloc")]
pub(crate) mod partial_argsort;
#[cfg(feature = "alloc")]
pub(crate) mod permute;
#[cfg(feature = "alloc")]
pub(crate) mod quantiles;
#[cfg(feature = "alloc")]
pub(crate) mod sort_by_key;
