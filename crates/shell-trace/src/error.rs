//! Why something cannot be rendered or parsed.

use std::fmt;

use itertools::Itertools;

use crate::format::{Format, View};

/// Why something cannot be rendered, or a name cannot be parsed.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Error {
    /// There is too much to show in this view or format.
    #[non_exhaustive]
    TooLarge {
        /// What there are too many of: `"values"`, or the `"cells"` of the tables.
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
    /// A sort from greatest to least was asked for in a format that shows only ascending sorts.
    NoDescending(Format),
    /// A view was asked for in a format that does not have it.
    NoView(Format, View),
    /// Indices from 1 were asked for in a format that always counts from 0.
    NoIndexFromOne(Format),
    /// The counts were to be left out of a format that always shows them.
    NoHiddenCounts(Format),
    /// The first index is neither 0 nor 1.
    BadFirstIndex(usize),
    /// No [`View`] has this name.
    UnknownView(String),
    /// No [`Format`] has this name.
    UnknownFormat(String),
}

/// Any other format that allows the refused option may refuse a second one.
const CURE: &str = "text, markdown and latex take every option";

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
                write!(f, "an exercise cannot be written as {format}; {CURE}")
            }
            Self::NoDescending(format) => {
                write!(f, "a sort from greatest to least cannot be written as {format}; {CURE}")
            }
            Self::NoView(format, view) => {
                write!(f, "the {view} view cannot be written as {format}; {CURE}")
            }
            Self::NoIndexFromOne(format) => {
                write!(f, "indices from 1 cannot be written as {format}; {CURE}")
            }
            Self::NoHiddenCounts(format) => {
                write!(f, "the counts cannot be left out of {format}; {CURE}")
            }
            Self::BadFirstIndex(index) => write!(f, "the first index must be 0 or 1, not {index}"),
            Self::UnknownView(name) => {
                write!(f, "unknown view {name:?}; the views are {}", View::ALL.iter().format(", "))
            }
            Self::UnknownFormat(name) => {
                let known = Format::ALL.iter().format(", ");
                write!(f, "unknown format {name:?}; the formats are {known}")
            }
        }
    }
}

impl std::error::Error for Error {}
