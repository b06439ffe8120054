//! Medians, quantiles and other summaries of columns that may only be read. Start at `strategy.rs`.
//!
//! | File | Job |
//! |---|---|
//! | `strategy.rs` | Chooses which of the next three ways suits a matrix, and runs it |
//! | `stack/` | Sorts short columns straight from the caller's rows |
//! | `sorted_bands.rs`, `neighbours.rs` | Sort a copy of each band, and read quantiles off it |
//! | `copies.rs`, `one_column.rs` | Take the columns one by one, each as a slice |
//! | `interpolation.rs` | Says at which indices a quantile lies |
//! | `value.rs`, `arithmetic.rs` | Compute a quantile from the two values there |
//! | `results.rs` | Holds the memory that the results go to |

mod arithmetic;
pub(crate) mod copies;
pub(crate) mod interpolation;
mod neighbours;
pub(crate) mod one_column;
pub(crate) mod results;
mod sorted_bands;
mod stack;
pub(crate) mod strategy;
mod value;
