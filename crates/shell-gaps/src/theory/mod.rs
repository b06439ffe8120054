//! The number theory of gaps.
//!
//! Suppose that the passes with the gaps 7 and 3 have run. Two elements are then in order if their
//! distance is a **sum** of sevens and threes, such as 13 = 7 + 3 + 3. Only the distances 1, 2, 4,
//! 5, 8 and 11 are not such sums. So in the last pass no element moves past more than six others,
//! however long the array is. The largest distance that is not a sum, here 11, is the **Frobenius
//! number** of the gaps.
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
//! No function here overflows. Either its result type is wide enough, or it returns [`TooLarge`].

mod bounds;
mod coprime;
mod display;
mod limits;
mod schedule;
mod sums;

pub use bounds::{Analysis, PassBound, analyse, max_pass_shifts, min_comparisons};
pub use coprime::{
    Bezout, SharedFactor, adjacent_coprime, bezout, common_factor, frobenius_bound, represent,
};
pub use limits::{MAX_LEN, Quantity, TooLarge};
pub use schedule::{SlowPass, running_gaps, slow_pass};
pub use sums::frobenius_number;
