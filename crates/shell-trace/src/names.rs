//! From a name to a view or a format.

use std::fmt::Display;
use std::str::FromStr;

use crate::error::Error;
use crate::format::{Format, View};

/// Parses the name that a view displays, in any letter case.
impl FromStr for View {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        named(Self::ALL, name).ok_or_else(|| Error::UnknownView(name.to_owned()))
    }
}

/// Parses the name that a format displays, in any letter case.
impl FromStr for Format {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        named(Self::ALL, name).ok_or_else(|| Error::UnknownFormat(name.to_owned()))
    }
}

fn named<T: Copy + Display>(choices: &[T], name: &str) -> Option<T> {
    choices.iter().copied().find(|choice| choice.to_string().eq_ignore_ascii_case(name))
}
