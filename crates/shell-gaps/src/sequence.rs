//! The two ways to define a sequence, and the iterator that both yield.

use core::fmt;
use core::iter::FusedIterator;

/// A rule that gives the gaps for a length, largest first.
///
/// Implement this trait if each gap follows from the length or from the gap before it. If your gaps
/// are fixed terms, implement [`Formula`] instead. To sort with a sequence, import
/// [`Shellsort`](crate::Shellsort).
///
/// # Examples
///
/// ```
/// use shell_gaps::GapSequence;
///
/// struct Thirds;
///
/// impl GapSequence for Thirds {
///     fn next_gap(&self, _len: usize, previous: usize) -> usize {
///         previous / 3
///     }
/// }
///
/// assert!(Thirds.gaps(200).eq([66, 22, 7, 2, 1]));
///
/// // A sequence chosen at run time works the same way.
/// let chosen: &dyn GapSequence = &Thirds;
/// assert!(chosen.gaps(20).eq([6, 2, 1]));
/// ```
pub trait GapSequence {
    /// Returns the gap after `previous` in a sort of `len` elements. For the first gap, `previous`
    /// is `len`.
    ///
    /// `previous` is at least 2. An answer outside `1..previous` is taken as 1.
    fn next_gap(&self, len: usize, previous: usize) -> usize;

    /// Returns the gaps for `len` elements. They descend, are all below `len`, and end in 1. For
    /// fewer than two elements there are no gaps.
    ///
    /// Read the type of `self` as `&Self`. The unusual spelling lets you call `gaps` on a
    /// `dyn GapSequence` too.
    // With a plain `&self`, the compiler would pick this method for a trait object and then refuse
    // the call. Spelt this way, it passes over this method and finds the inherent one below.
    fn gaps(self: &<() as IfSized<Self>>::Same, len: usize) -> Gaps<'_, Self>
    where
        Self: Sized,
    {
        Gaps::new(self, len)
    }

    /// The terms, if the gaps are just those that lie below the length. Only the catalogue has such
    /// tables. They spare a search for each gap.
    #[doc(hidden)]
    #[inline]
    fn term_table(&self) -> Option<TermTable> {
        None
    }
}

/// Every term of a sequence that fits a `usize`, ascending from 1. No other crate can make one.
#[derive(Clone, Copy)]
pub struct TermTable(pub(crate) &'static [usize]);

impl TermTable {
    #[inline]
    fn below(self, limit: usize) -> &'static [usize] {
        self.0.split(|&term| term >= limit).next().unwrap_or_default()
    }
}

// Deriving would print over a thousand terms for Pratt's sequence.
impl fmt::Debug for TermTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.0.iter().take(8)).finish_non_exhaustive()
    }
}

/// Names `T` itself, but only if it is `Sized`.
pub trait IfSized<T: ?Sized> {
    type Same;
}

impl<T> IfSized<T> for () {
    type Same = T;
}

macro_rules! gaps_on_trait_objects {
    ($($object:ty),*) => {$(
        impl $object {
            /// Returns the gaps for `len` elements, as [`GapSequence::gaps`] does.
            pub fn gaps(&self, len: usize) -> Gaps<'_, Self> {
                Gaps::new(self, len)
            }
        }
    )*};
}

gaps_on_trait_objects!(
    dyn GapSequence + '_,
    dyn GapSequence + Send + '_,
    dyn GapSequence + Sync + '_,
    dyn GapSequence + Send + Sync + '_
);

/// A sequence that is given by ascending terms. A sort uses every term below the length of the
/// array, largest first.
///
/// Every `Formula` is also a [`GapSequence`].
///
/// # Examples
///
/// ```
/// use shell_gaps::{Formula, GapSequence};
///
/// struct Cubes;
///
/// impl Formula for Cubes {
///     fn terms(&self) -> impl Iterator<Item = usize> {
///         (1_usize..).map_while(|k| k.checked_pow(3))
///     }
/// }
///
/// assert!(Cubes.gaps(100).eq([64, 27, 8, 1]));
/// ```
///
/// **The sequence ends at its first repeated term**, and rounded formulas often repeat. To skip the
/// repeats, add one line that keeps only the terms that rise:
///
/// ```
/// use std::mem;
///
/// use shell_gaps::{Formula, GapSequence};
///
/// /// ⌊1.5^k⌋ from k = 0, which is 1, 1, 2, 3, 5, 7, 11, ….
/// struct Rounded;
///
/// impl Formula for Rounded {
///     fn terms(&self) -> impl Iterator<Item = usize> {
///         (0..100).map(|k| 1.5_f64.powi(k) as usize)
///     }
/// }
///
/// struct Rising;
///
/// impl Formula for Rising {
///     fn terms(&self) -> impl Iterator<Item = usize> {
///         let mut last = 0;
///         Rounded.terms().filter(move |&term| term > mem::replace(&mut last, term))
///     }
/// }
///
/// assert!(Rounded.gaps(10).eq([1])); // This is plain insertion sort.
/// assert!(Rising.gaps(10).eq([7, 5, 3, 2, 1]));
/// ```
pub trait Formula {
    /// Returns the terms, smallest first. The iterator may be endless. If a term is not greater
    /// than the one before it, that term and all later ones are ignored.
    fn terms(&self) -> impl Iterator<Item = usize>;

    /// What `GapSequence::term_table` returns for this formula.
    #[doc(hidden)]
    #[inline]
    fn formula_term_table(&self) -> Option<TermTable> {
        None
    }
}

impl<F: Formula> GapSequence for F {
    fn next_gap(&self, _len: usize, previous: usize) -> usize {
        largest_below(self.terms(), previous)
    }

    #[inline]
    fn term_table(&self) -> Option<TermTable> {
        self.formula_term_table()
    }
}

pub(crate) fn largest_below(terms: impl Iterator<Item = usize>, limit: usize) -> usize {
    let mut largest = None;
    for term in terms {
        if term >= limit || Some(term) <= largest {
            break;
        }
        largest = Some(term);
    }
    largest.unwrap_or(1)
}

/// An iterator over the gaps of one sort, largest first. [`GapSequence::gaps`] returns it.
#[derive(Debug)]
#[must_use = "iterators do nothing unless consumed"]
pub struct Gaps<'a, S: ?Sized> {
    sequence: &'a S,
    len: usize,
    previous: usize,
    /// The gaps that are left, ascending, if the sequence has a table. It is then asked for no gap.
    listed: Option<&'static [usize]>,
}

impl<'a, S: GapSequence + ?Sized> Gaps<'a, S> {
    #[inline]
    pub(crate) fn new(sequence: &'a S, len: usize) -> Self {
        let listed = sequence.term_table().map(|table| table.below(len));
        Self { sequence, len, previous: len, listed }
    }
}

impl<S: GapSequence + ?Sized> Iterator for Gaps<'_, S> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        if let Some(listed) = &mut self.listed {
            return listed.split_off_last().copied();
        }
        if self.previous < 2 {
            return None;
        }
        let gap = self.sequence.next_gap(self.len, self.previous);
        self.previous = if (1..self.previous).contains(&gap) { gap } else { 1 };
        Some(self.previous)
    }
}

impl<S: GapSequence + ?Sized> FusedIterator for Gaps<'_, S> {}

// Deriving would ask for `S: Clone`.
impl<S: ?Sized> Clone for Gaps<'_, S> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}
