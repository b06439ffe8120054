//! A sequence chosen at run time, with what is known about it.

use crate::sequence::GapSequence;

/// One sequence of the [`CATALOGUE`](crate::CATALOGUE).
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    /// What [`find`](crate::find) and the command line call it.
    pub name: &'static str,
    /// Who published it.
    pub author: &'static str,
    /// When.
    pub year: u16,
    /// Its definition, with n the length, h the gap before, and k counting from 1.
    pub formula: &'static str,
    /// Where the gaps for a length start.
    pub cut_off: &'static str,
    /// Its number in the On-Line Encyclopedia of Integer Sequences.
    pub oeis: Option<&'static str>,
    /// The proven worst case of the sort, or `None` if that is unknown.
    pub worst_case: Option<&'static str>,
    pub(crate) next_gap: fn(usize, usize) -> usize,
    pub(crate) term: Option<fn(usize) -> Option<usize>>,
}

impl Entry {
    /// The ascending terms up to the end of `usize`, or `None` if the gaps derive from the length.
    #[must_use]
    pub fn terms(&self) -> Option<impl Iterator<Item = usize> + use<>> {
        self.term.map(|term| (0..).map_while(term))
    }
}

impl GapSequence for Entry {
    fn next_gap(&self, len: usize, previous: usize) -> usize {
        (self.next_gap)(len, previous)
    }
}
