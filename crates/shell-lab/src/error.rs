//! Why the lab refuses a request.

use std::fmt;
use std::ops::RangeInclusive;

use crate::shape::Shape;

/// A request that the lab refuses before doing any work.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// A number lies outside its limits.
    #[non_exhaustive]
    OutOfRange {
        /// What the number stands for.
        what: &'static str,
        /// The number.
        value: usize,
        /// What it may be.
        allowed: RangeInclusive<usize>,
    },
    /// No [`Shape`] has this name.
    UnknownShape(String),
}

pub(crate) fn check(
    what: &'static str,
    value: usize,
    allowed: RangeInclusive<usize>,
) -> Result<(), Error> {
    if allowed.contains(&value) { Ok(()) } else { Err(Error::OutOfRange { what, value, allowed }) }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OutOfRange { what, value, allowed } => {
                write!(
                    f,
                    "the {what} {value} is outside the limits, {} to {}",
                    allowed.start(),
                    allowed.end()
                )
            }
            Self::UnknownShape(name) => {
                let known: Vec<_> = Shape::ALL.iter().map(|shape| shape.name()).collect();
                write!(f, "unknown shape {name:?}; the shapes are {}", known.join(", "))
            }
        }
    }
}

impl std::error::Error for Error {}
