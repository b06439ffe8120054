//! What the sorts need to know about a list of keys.

use core::ops::Range;

use super::classes::Classes;
use super::entry::Layout;

/// A list of keys that can be summed up in digests. A smaller key never has a greater digest.
pub(super) trait Digests: Copy {
    /// How the digests of one run are made.
    type Step: Copy + Send + Sync;

    fn len(self) -> usize;

    fn part(self, range: Range<usize>) -> Self;

    /// Whether key `a` is less than key `b`, given that they agree up to `depth`.
    fn is_less(self, a: usize, b: usize, depth: usize) -> bool;

    /// How many keys are less than the one before.
    #[inline(always)]
    fn falls(self) -> usize {
        (1..self.len()).filter(|&at| self.is_less(at, at - 1, 0)).count()
    }

    /// The keys by value, if there is a fast way to tell that they have few.
    fn classes(self) -> Option<Classes> {
        None
    }

    /// The step for the first `count` of `entries`, whose keys agree up to `depth`. `None` if those
    /// keys are equal. Later entries show what to prefetch.
    fn step(
        self,
        layout: Layout,
        entries: &[u64],
        count: usize,
        depth: usize,
    ) -> Option<Self::Step>;

    /// Gives new digests to the first `count` of `entries`.
    fn digest(self, step: Self::Step, layout: Layout, entries: &mut [u64], count: usize);

    /// The depth up to which keys that tie on `digest` agree, or `None` if they are equal.
    fn tie_depth(self, step: Self::Step, digest: u64) -> Option<usize>;
}
