//! Where the keys of a matrix lie in memory.
//!
//! The rest of this layer knows a matrix only as a [`View`], which reads, or as a [`ViewMut`],
//! which also writes.
//!
//! | The caller has | File |
//! |---|---|
//! | One slice that holds row after row | `rectangle.rs`, which defines both views |
//! | Frames: rows that each lie somewhere else | `frames.rs` |
//! | An `ndarray` and one of its axes | `planes.rs` |

#[cfg(feature = "alloc")]
mod frames;
#[cfg(feature = "ndarray")]
mod planes;
mod rectangle;

#[cfg(feature = "alloc")]
pub(crate) use frames::Frames;
#[cfg(feature = "ndarray")]
pub(crate) use planes::{Grouping, Planes};
pub(crate) use rectangle::{View, ViewMut};
