//! Input that needs less than the passes. Start at [`survey`], which looks at a sample of it.
//!
//! | The survey finds | Shortcut | What is left for the passes |
//! |---|---|---|
//! | Nearly all keys rise, or nearly all fall | [`strays`] | The keys that are out of place |
//! | A few values make up most of the keys | [`repeats`], by vector comparisons | The other keys |
//! | The keys span under 4096 | [`span`] | Nothing |
//! | Hundreds of values repeat | [`repeats`], by a hash table | The other keys |

mod few;
pub(super) mod repeats;
pub(super) mod span;
pub(super) mod strays;
pub(super) mod survey;
mod table;
mod tally;
pub(super) mod trend;
