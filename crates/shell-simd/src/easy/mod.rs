//! Input that needs less than the passes, recognised before they start.
//!
//! | Input | Module | What is left for the passes |
//! |---|---|---|
//! | Up to 16 keys | [`tiny`] | Nothing |
//! | Sorted or reversed | [`run`] | Nothing |
//! | A few values make up most of it | [`repeats`] | The other keys |
//! | 64-bit keys | [`wide`] | The same keys in cheaper lanes |

mod count;
pub(crate) mod repeats;
pub(crate) mod run;
pub(crate) mod sample;
pub(crate) mod tiny;
pub(crate) mod wide;
