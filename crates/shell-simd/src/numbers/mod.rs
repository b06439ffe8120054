//! The third floor: what users do with numbers. Start at `key.rs`, which has the public functions.

mod easy;
pub(crate) mod key;
pub(crate) mod number;
pub(crate) mod sample;
mod sort;
