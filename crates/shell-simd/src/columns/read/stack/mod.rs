//! A stack of frames: a matrix with short columns and *dense* rows, whose keys lie side by side in
//! memory.
//!
//! Such a matrix needs no copy before its first pass. Networks load the caller's rows straight into
//! registers.
//!
//! A *band* is a run of neighbouring columns, and a *strip* is a part of a band that is one vector
//! wide. A *group* is a set of rows that lie a gap apart. A key's *unchanged bits* are those that
//! the caller stored, and its *ordered bits* are an integer that sorts as the key does.
//!
//! | File | Job |
//! |---|---|
//! | `medians.rs` | Turns the middle keys of each band into medians. Start here |
//! | `sorted.rs` | Walks through the bands, and sorts each one fully, for other quantiles |
//! | `workspace.rs` | Chooses the width of a band, and holds the memory for one |
//! | `in_registers.rs` | Sorts the two halves of short columns |
//! | `in_buffer.rs` | Sorts the two halves of taller columns, or sorts columns fully |
//! | `group.rs` | Loads some of the caller's rows into registers |
//! | `balance.rs` | Replaces NaNs as they are loaded, so that they do not affect a median |
//! | `form.rs` | Sorts the loaded rows, as ordered bits or as floats, and notices NaNs |
//! | `middle.rs` | Finds the middle of two sorted halves |
//!
//! For a median, a column is short if it has up to 33 rows. That limit falls to 17 rows with
//! vectors of 16 bytes, and to 16 rows if the band has NaNs.

mod balance;
mod form;
mod group;
mod in_buffer;
mod in_registers;
pub(super) mod medians;
mod middle;
pub(super) mod sorted;
mod workspace;
