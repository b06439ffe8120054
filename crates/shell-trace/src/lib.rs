//! Record a Shellsort, and render it as text, Markdown, LaTeX, JSON, SVG or a page that replays it.
//!
//! ```
//! use shell_trace::{Format, Options, Trace, View};
//!
//! let trace = Trace::record(&[62, 83, 18, 53, 7, 17], [3, 1]);
//! assert_eq!(
//!     trace.render(Options::new(Format::Text))?,
//!     "\
//! index   0   1   2   3   4   5  comparisons  shifts  inversions
//! input  62  83  18  53   7  17                               12
//! gap 3  53*  7* 17* 62* 83* 18*           3       3           5
//! gap 1   7* 17* 18* 53* 62* 83*           9       5           0
//! total                                   12       8
//! * moved in this pass
//! "
//! );
//!
//! let handout = trace.render(Options::new(Format::Latex).view(View::Steps))?;
//! assert!(handout.starts_with(r"\documentclass"));
//! # Ok::<(), shell_trace::Error>(())
//! ```
//!
//! A trace comes from `shell-core`'s own textbook pass, through its observer. Values stay text in
//! every format, whatever characters they hold.

#![forbid(unsafe_code)]

mod error;
mod format;
mod inversions;
mod json;
mod options;
mod page;
mod render;
mod slice_table;
mod slice_values;
mod svg;
mod ties;
mod trace;
mod views;

pub use error::Error;
pub use format::{Format, View};
pub use options::Options;
pub use slice_table::slice_table;
pub use slice_values::slice_values;
pub use trace::{Insertion, Pass, Trace};
