//! Why something cannot be rendered.

use std::fmt;

use crate::format::{Format, View};

/// A refusal to render.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The result would be past a limit.
    #[non_exhaustive]
    TooLarge {
        /// What there is too much of: `values` or `cells`.
        unit: &'static str,
        /// How many there are.
        count: usize,
        /// How many there may be.
        limit: usize,
        /// The most detailed view that fits as text, if one does.
        fits: Option<View>,
    },
    /// A slice table was asked for with a gap of 0.
    ZeroGap,
    /// A slice table was asked for in a format that only traces have.
    Unsupported(Format),
    /// An exercise was asked for in a format that has no room for answers.
    NoExercise(Format),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLarge { unit, count, limit, fits } => {
                write!(f, "{count} {unit} are too many to show this way: the limit is {limit}")?;
                fits.map_or(Ok(()), |view| write!(f, "; the {view} view fits, as text"))
            }
            Self::ZeroGap => f.write_str("a gap of 0 has no slices"),
            Self::Unsupported(format) => write!(f, "a slice table cannot be written as {format}"),
            Self::NoExercise(format) => {
                write!(
                    f,
                    "an exercise cannot be written as {format}; choose text, markdown, latex or html"
                )
            }
        }
    }
}

impl std::error::Error for Error {}
