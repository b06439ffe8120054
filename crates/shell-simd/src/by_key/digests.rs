//! What the sorts need to know about a list of keys. `number_digests.rs` and `text_digests.rs`
//! implement it.

use core::ops::Range;

use super::classes::Classes;
use super::entry::EntryLayout;

/// A list of keys that can be compared, and summed up in digests.
///
/// A smaller key never has a greater digest, but different keys may have equal digests. Entries
/// with equal digests form a *tie*. The *depth* of a tie says how far its keys are known to agree,
/// so that the next digests can start there. It counts words for numbers, and bytes for texts.
pub(super) trait Digests: Copy {
    /// How the digests of one group of entries are made. Only digests of the same recipe can be
    /// compared.
    type Recipe: Copy + Send + Sync;

    fn len(self) -> usize;

    /// The keys in `range`, as a list of their own.
    fn part(self, range: Range<usize>) -> Self;

    /// Whether the key at index `a` is less than that at `b`, given that they agree up to `depth`.
    fn is_less(self, a: usize, b: usize, depth: usize) -> bool;

    /// Counts the keys that are less than the one before them.
    #[inline(always)]
    fn count_falls(self) -> usize {
        (1..self.len()).filter(|&at| self.is_less(at, at - 1, 0)).count()
    }

    /// Groups the keys by value, if there is a fast way to tell that they have few values.
    fn classes(self) -> Option<Classes> {
        None
    }

    /// Chooses the recipe for the first `count` of `entries`, whose keys agree up to `depth`. It
    /// may return `None` if those keys are all equal. The entries after them only show what to
    /// prefetch.
    fn recipe(
        self,
        layout: EntryLayout,
        entries: &[u64],
        count: usize,
        depth: usize,
    ) -> Option<Self::Recipe>;

    /// Gives new digests to the first `count` of `entries`. The entries after them only show what
    /// to prefetch.
    fn write_digests(
        self,
        recipe: Self::Recipe,
        layout: EntryLayout,
        entries: &mut [u64],
        count: usize,
    );

    /// The depth up to which the keys with this `digest` agree, or `None` if they are equal.
    fn tie_depth(self, recipe: Self::Recipe, digest: u64) -> Option<usize>;
}
