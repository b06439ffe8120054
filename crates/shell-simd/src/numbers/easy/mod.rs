//! Shortcuts for input that needs less than the passes. [`trend`] and [`survey`] look at samples of
//! the keys, and choose among them.
//!
//! | The sample shows | Shortcut | What is left for the passes |
//! |---|---|---|
//! | Nearly all keys rise, or nearly all fall | [`strays`] | The keys that are out of order |
//! | A few values make up most keys | [`repeats`], with [`frequent`] | The uncounted keys |
//! | The keys span under 4096 | [`span`] | Nothing |
//! | Hundreds of values repeat | [`repeats`], with [`table`] | The uncounted keys |

mod frequent;
pub(super) mod repeats;
pub(super) mod span;
pub(super) mod strays;
pub(super) mod survey;
mod table;
pub(super) mod trend;
