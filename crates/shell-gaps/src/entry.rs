//! A sequence chosen at run time, with what is known about it.

use core::fmt;
use core::hash::{Hash, Hasher};

use crate::sequence::{GapSequence, TermTable, largest_below};

/// One sequence of the [`CATALOGUE`](crate::CATALOGUE), with what is known about it.
///
/// An entry displays as its name, and two entries are equal if their names are.
///
/// # Examples
///
/// ```
/// use shell_gaps::{GapSequence, find};
///
/// let knuth = find("Knuth").unwrap();
/// assert_eq!(format!("{knuth}, {}", knuth.year), "knuth, 1973");
/// assert!(knuth.gaps(100).eq([40, 13, 4, 1]));
/// assert_ne!(find("hibbard"), Some(knuth));
///
/// // `find` returns a reference. To box the sequence, copy the entry.
/// let boxed: Box<dyn GapSequence> = Box::new(*knuth);
/// assert!(boxed.gaps(10).eq([4, 1]));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    /// What [`find`](crate::find) and the command line call it.
    pub name: &'static str,
    /// Who published it.
    pub author: &'static str,
    /// The year in which it was published.
    pub year: u16,
    /// Its definition, in which n is the length, h is the previous term, and k counts from 1.
    pub formula: &'static str,
    /// Which gaps a sort of n elements uses, in words, such as "every term below n".
    pub cut_off: &'static str,
    /// Its number in the On-Line Encyclopedia of Integer Sequences.
    pub oeis: Option<&'static str>,
    /// The proven worst case of the sort, or `None` if that is unknown.
    pub worst_case: Option<&'static str>,
    pub(crate) definition: Definition,
}

/// Where the gaps of an entry come from.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Definition {
    /// Every term below the length.
    Terms(TermTable),
    /// A function like [`GapSequence::next_gap`], and the terms among which it picks, if it does.
    Rule { next_gap: fn(usize, usize) -> usize, listing: Option<TermTable> },
}

impl Entry {
    /// Returns every term that fits in a `usize`, smallest first.
    ///
    /// Some sequences, such as Shell's, compute their gaps from the length. Those have no fixed
    /// terms, and give `None`.
    ///
    /// # Examples
    ///
    /// ```
    /// use shell_gaps::find;
    ///
    /// assert!(find("knuth").unwrap().terms().unwrap().take(4).eq([1, 4, 13, 40]));
    /// assert!(find("shell").unwrap().terms().is_none());
    /// ```
    #[must_use]
    pub fn terms(&self) -> Option<impl Iterator<Item = usize> + use<>> {
        let table = match self.definition {
            Definition::Terms(table) => table,
            Definition::Rule { listing, .. } => listing?,
        };
        Some(table.0.iter().copied())
    }
}

impl GapSequence for Entry {
    fn next_gap(&self, len: usize, previous: usize) -> usize {
        match self.definition {
            Definition::Terms(table) => largest_below(table.0.iter().copied(), previous),
            Definition::Rule { next_gap, .. } => next_gap(len, previous),
        }
    }

    #[inline]
    fn term_table(&self) -> Option<TermTable> {
        match self.definition {
            Definition::Terms(table) => Some(table),
            Definition::Rule { .. } => None,
        }
    }
}

impl fmt::Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name)
    }
}

// Deriving would compare the addresses of functions, which can differ for one and the same
// function.
impl PartialEq for Entry {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Entry {}

impl Hash for Entry {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.name.hash(state);
    }
}
