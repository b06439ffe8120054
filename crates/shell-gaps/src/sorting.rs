//! Sorting with a sequence, in one call.

use core::cmp::Ordering;

use crate::sequence::{GapSequence, Gaps};

/// The methods that sort with a sequence's gaps. Every [`GapSequence`] has them, also one of your
/// own and one behind `dyn`.
///
/// Each method runs exactly the passes that [`shell_core::sort_with_gaps`] runs for the sequence's
/// [`gaps`](GapSequence::gaps). It allocates nothing. It is not stable: equal elements may change
/// places.
///
/// # Examples
///
/// ```
/// use shell_gaps::{Hibbard, Shellsort};
///
/// let mut v = [62, 83, 18, 53, 7];
/// Hibbard.sort(&mut v);
/// assert_eq!(v, [7, 18, 53, 62, 83]);
///
/// // A sequence that is chosen at run time works the same way.
/// let mut words = ["pear", "fig", "apple"];
/// shell_gaps::find("tokuda").unwrap().sort(&mut words);
/// assert_eq!(words, ["apple", "fig", "pear"]);
/// ```
pub trait Shellsort: GapSequence {
    /// Sorts `v` in ascending order.
    fn sort<T: Ord>(&self, v: &mut [T]) {
        self.sort_by(v, T::cmp);
    }

    /// Sorts `v` in the order that `compare` gives.
    ///
    /// # Examples
    ///
    /// ```
    /// use shell_gaps::{Ciura, Shellsort};
    ///
    /// let mut v = [0.5, 2.5, -1.0];
    /// Ciura.sort_by(&mut v, f64::total_cmp);
    /// assert_eq!(v, [-1.0, 0.5, 2.5]);
    /// ```
    fn sort_by<T, F>(&self, v: &mut [T], mut compare: F)
    where
        F: FnMut(&T, &T) -> Ordering,
    {
        // These gaps need none of the checks of `sort_with_gaps`, which would take up flash.
        for gap in Gaps::new(self, v.len()) {
            shell_core::h_sort_by(v, gap, &mut compare);
        }
    }

    /// Sorts `v` in the order of each element's key. Each comparison calls `key` twice.
    ///
    /// # Examples
    ///
    /// ```
    /// use shell_gaps::{Knuth, Shellsort};
    ///
    /// let mut words = ["banana", "fig", "pear"];
    /// Knuth.sort_by_key(&mut words, |word| word.len());
    /// assert_eq!(words, ["fig", "pear", "banana"]);
    /// ```
    fn sort_by_key<T, K: Ord, F>(&self, v: &mut [T], mut key: F)
    where
        F: FnMut(&T) -> K,
    {
        self.sort_by(v, |a, b| key(a).cmp(&key(b)));
    }
}

// These methods are not part of `GapSequence`, where they would clash with a method of the same
// name that a user's sequence already has from a trait of its own.
impl<S: GapSequence + ?Sized> Shellsort for S {}
