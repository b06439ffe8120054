//! Values that the libraries can both show and compare.

use std::cmp::Ordering;
use std::fmt;

use anyhow::Result;
use shell_input::Values;

/// A value that shows as it was typed, and compares as the reader ranked it.
#[derive(Eq)]
pub(crate) struct Ranked<'a> {
    text: &'a str,
    rank: u32,
}

pub(crate) fn ranked<'a>(values: &'a Values<'_>) -> Result<Vec<Ranked<'a>>> {
    Ok(values.iter().zip(values.ranks()?).map(|(text, rank)| Ranked { text, rank }).collect())
}

impl fmt::Display for Ranked<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.text)
    }
}

impl Ord for Ranked<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.rank.cmp(&other.rank)
    }
}

impl PartialOrd for Ranked<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Ranked<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.rank == other.rank
    }
}
