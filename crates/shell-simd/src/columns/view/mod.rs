//! Where the keys of a matrix lie.

#[cfg(feature = "alloc")]
pub(crate) mod frames;
#[cfg(feature = "ndarray")]
pub(crate) mod planes;
pub(crate) mod rectangle;
