//! The number theory of gaps.
//!
//! An array that is x- and y-sorted is in order at every offset ax + by with a, b ≥ 0. So the work of
//! a pass is bounded by the offsets that are *no* sum of the earlier gaps.
//!
//! ```
//! use shell_gaps::theory;
//!
//! let analysis = theory::analyse([7, 3, 1], 100)?;
//! let last = &analysis.passes[2];
//! assert_eq!(last.frobenius, Some(11));
//! assert_eq!(last.max_shifts_per_element, 6); // 1, 2, 4, 5, 8 and 11
//! # Ok::<(), theory::TooLarge>(())
//! ```
//!
//! No function here wraps: results are wide enough, or the input is refused with [`TooLarge`].

mod bounds;
mod coprime;
mod limits;
mod schedule;
mod sums;

pub use bounds::{Analysis, PassBound, analyse, max_pass_shifts, min_comparisons};
pub use coprime::{
    Bezout, SharedFactor, adjacent_coprime, bezout, common_factor, frobenius_bound, represent,
};
pub use limits::{MAX_LEN, TooLarge};
pub use schedule::{SlowPass, running_gaps, slow_pass};
pub use sums::frobenius_number;
