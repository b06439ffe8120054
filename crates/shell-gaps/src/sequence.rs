//! The two ways to define a sequence, and the iterator that both yield.

use core::iter::FusedIterator;

/// A rule that gives the gaps for a length, largest first.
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
    /// The gap after `previous` in a sort of `len` elements. For the first gap, `previous` is `len`.
    ///
    /// `previous` is at least 2. An answer outside `1..previous` is taken as 1.
    fn next_gap(&self, len: usize, previous: usize) -> usize;

    /// The gaps for `len` elements: descending, all below `len`, ending in 1. None if `len < 2`.
    ///
    /// The receiver is `&self`. It is spelt this way so that on a `dyn GapSequence` the compiler passes
    /// over this method, which cannot be called there, and finds the one of the same name that can.
    fn gaps(self: &<() as IfSized<Self>>::Same, len: usize) -> Gaps<'_, Self>
    where
        Self: Sized,
    {
        Gaps { sequence: self, len, previous: len }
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
            /// [`GapSequence::gaps`] for a sequence chosen at run time.
            pub fn gaps(&self, len: usize) -> Gaps<'_, Self> {
                Gaps { sequence: self, len, previous: len }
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

/// A sequence given by ascending terms, of which a sort uses all below its length.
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
pub trait Formula {
    /// The terms, smallest first. They are read only for as long as they rise.
    fn terms(&self) -> impl Iterator<Item = usize>;
}

impl<F: Formula> GapSequence for F {
    fn next_gap(&self, _len: usize, previous: usize) -> usize {
        largest_below(self.terms(), previous)
    }
}

fn largest_below(terms: impl Iterator<Item = usize>, limit: usize) -> usize {
    let mut largest = None;
    for term in terms {
        if term >= limit || Some(term) <= largest {
            break;
        }
        largest = Some(term);
    }
    largest.unwrap_or(1)
}

/// The gaps of one sort, from [`GapSequence::gaps`].
#[derive(Debug)]
#[must_use = "iterators do nothing unless consumed"]
pub struct Gaps<'a, S: ?Sized> {
    sequence: &'a S,
    len: usize,
    previous: usize,
}

impl<S: GapSequence + ?Sized> Iterator for Gaps<'_, S> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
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
