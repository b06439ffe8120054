//! The columns of a matrix.
//!
//! Neighbouring columns lie side by side in memory, so one vector holds a key from each of several
//! columns, and one `min` and `max` compare two rows in all those columns at once.
//!
//! In this layer, a *column* is one of the caller's matrix, or the values along an axis of an
//! `ndarray`. The layer `passes` has columns of its own, which it gets by writing one array in
//! rows.
//!
//! A *band* is a run of neighbouring columns that are worked on together. A *strip* is a part of a
//! band that is one vector wide. A row or a column is *dense* if its keys lie side by side.
//! *Ordered bits* are a signed integer that orders as the key does, and `Flip` makes them from the
//! key's *unchanged bits*.
//!
//! | Part | Job |
//! |---|---|
//! | `view/` | Says where the keys lie: in one slice, in separate frames, or in an `ndarray` |
//! | `passes/` | Sorts the columns of rows that lie next to each other in memory |
//! | `buffer.rs` | Copies a band out of any view, so that `passes/` can sort it |
//! | `sort/` | Sorts the columns in place |
//! | `read/` | Only reads the columns, for medians, quantiles and other summaries |

mod buffer;
mod passes;
#[cfg(feature = "alloc")]
pub(crate) mod read;
pub(crate) mod sort;
pub(crate) mod view;
