//! The top layer: the public functions, in files that are named for them.
//!
//! They check their arguments, ask `cpu` for the best instruction set, and call a lower layer.

#[cfg(feature = "alloc")]
pub(crate) mod argsort;
#[cfg(feature = "ndarray")]
pub(crate) mod argsort_axis;
#[cfg(feature = "ndarray")]
pub(crate) mod axis;
pub(crate) mod backend;
pub(crate) mod key;
#[cfg(feature = "alloc")]
pub(crate) mod map_sorted;
pub(crate) mod matrix;
#[cfg(feature = "alloc")]
pub(crate) mod median;
#[cfg(feature = "rayon")]
pub(crate) mod par_sort_by_key;
#[cfg(feature = "alloc")]
pub(crate) mod partial_argsort;
#[cfg(feature = "alloc")]
pub(crate) mod permute;
#[cfg(feature = "alloc")]
pub(crate) mod quantiles;
pub(crate) mod select;
pub(crate) mod sort;
#[cfg(feature = "alloc")]
pub(crate) mod sort_by_key;
