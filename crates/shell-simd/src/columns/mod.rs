//! The columns of a matrix.
//!
//! Neighbouring columns lie side by side in memory, so one vector holds a key from each of several columns, and one
//! `min` and `max` compare two rows in all those columns at once.
//!
//! A *band* is a run of neighbouring columns that are worked on together. A *strip* is a part of a band that is one
//! vector wide. A row or a column is *dense* if its keys lie side by side. *Ordered bits* are a signed integer that
//! orders as the key does, and `Flip` makes them from the key's *unchanged bits*.
//!
//! | Part | Job |
//! |---|---|
//! | `view/` | Says where the keys lie: in one slice, in separate frames, or in an `ndarray` |
//! | `passes/` | Sorts the columns of rows that lie next to each other in memory |
//! | `buffer.rs` | Copies a band of neighbouring columns out of any view, so that `passes/` can sort them |
//! | `sort/` | Sorts the columns in place |
//! | `read/` | Only reads the columns, for medians, quantiles and other summaries |

mod buffer;
mod passes;
#[cfg(feature = "alloc")]
pub(crate) mod read;
pub(crate) mod sort;
pub(crate) mod view;
