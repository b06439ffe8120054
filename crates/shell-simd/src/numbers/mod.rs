//! Sorting and selecting in one slice of numbers. Start at `sort.rs`.
//!
//! | Module | Job |
//! |---|---|
//! | [`number`] | How each type of number becomes an integer for the passes |
//! | [`sort`] | Chooses between a shortcut and the passes |
//! | [`easy`] | The shortcuts, for input that is nearly sorted or has few values |
//! | [`select`] | Finds a part of the order without sorting all keys |
//! | [`sample`] | Which keys to look at, to learn about the rest |

mod easy;
pub(crate) mod number;
pub(crate) mod sample;
pub(crate) mod select;
pub(crate) mod sort;
