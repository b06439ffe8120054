//! Digests of byte strings. The depth counts bytes.
//!
//! Paths and URLs share long prefixes, which a digest of the next few bytes would take many rounds to
//! cross. So a digest starts by saying where its key leaves one key of the run, the pivot:
//!
//! | Bits | Field |
//! |---|---|
//! | 7 | The branch: the bytes shared with the pivot if the key is less, or else 126 minus that |
//! | the rest | The bytes that follow the shared ones, padded with zeros |
//! | 3 | How many bytes follow, up to one more than fit whole: this tells "a" from "a\0" |

use core::hint::select_unpredictable;
use core::ops::Range;

use super::order::{Keys, Layout};
use crate::prefetch::prefetch;

const BRANCH_BITS: u32 = 7;
const COUNT_BITS: u32 = 3;
const MOST_SHARED: usize = 63;

pub(super) struct Bytes<'a>(pub(super) &'a [&'a [u8]]);

#[derive(Clone, Copy)]
pub(super) struct Step {
    depth: usize,
    tail_bits: u32,
}

impl Step {
    fn whole_bytes(self) -> usize {
        self.tail_bits as usize / 8
    }

    #[inline(always)]
    fn digest(self, key: &[u8], pivot: &[u8]) -> u64 {
        let end = key.len().min(pivot.len()).min(self.depth + MOST_SHARED);
        let (at, ours, theirs) = first_difference(&key[..end], &pivot[..end], self.depth);
        let parting = end.min(at + (ours ^ theirs).leading_zeros() as usize / 8);
        let shared = parting - self.depth;
        let less = select_unpredictable(ours == theirs, key.len() < pivot.len(), ours < theirs);
        let branch = select_unpredictable(less, shared, 2 * MOST_SHARED - shared) as u64;
        let tail = word(key, parting) >> (64 - self.tail_bits);
        let count = (key.len() - parting).min(self.whole_bytes() + 1) as u64;
        (branch << self.tail_bits | tail) << COUNT_BITS | count
    }
}

impl Keys for Bytes<'_> {
    type Step = Step;

    fn len(&self) -> usize {
        self.0.len()
    }

    fn is_sorted(&self) -> bool {
        self.0.is_sorted()
    }

    #[inline]
    fn is_less(&self, a: usize, b: usize, depth: usize) -> bool {
        self.0[a][depth..] < self.0[b][depth..]
    }

    #[inline(always)]
    fn digest(
        &self,
        layout: Layout,
        entries: &mut [u64],
        run: Range<usize>,
        depth: usize,
    ) -> Option<Step> {
        /// A key takes two loads, of which the second needs the first.
        const AHEAD: usize = 12;
        let step = Step { depth, tail_bits: 64 - layout.index_bits - BRANCH_BITS - COUNT_BITS };
        let pivot = self.0[layout.index(entries[run.start.midpoint(run.end)])];
        let in_cache = self.0.len() <= 1 << 14;
        for at in run {
            if !in_cache && let Some(later) = entries[at..].first_chunk::<{ 2 * AHEAD + 1 }>() {
                prefetch(self.0.as_ptr().wrapping_add(layout.index(later[2 * AHEAD])));
                prefetch(self.0[layout.index(later[AHEAD])].as_ptr().wrapping_add(depth));
            }
            let index = layout.index(entries[at]);
            entries[at] = layout.entry(step.digest(self.0[index], pivot), index);
        }
        Some(step)
    }

    #[inline]
    fn tie_depth(&self, step: Step, digest: u64) -> Option<usize> {
        let count = (digest % (1 << COUNT_BITS)) as usize;
        let branch = (digest >> (COUNT_BITS + step.tail_bits)) as usize;
        let shared = branch.min(2 * MOST_SHARED - branch);
        (count > step.whole_bytes()).then_some(step.depth + shared + step.whole_bytes())
    }
}

/// The first word that differs in two strings of one length that agree up to `depth`, or else their
/// last word: where it starts, and its value in each.
#[inline(always)]
fn first_difference(a: &[u8], b: &[u8], depth: usize) -> (usize, u64, u64) {
    let Some(last) = a.len().checked_sub(8) else { return (0, short_word(a), short_word(b)) };
    let mut at = depth.min(last);
    while whole_word(a, at) == whole_word(b, at) && at < last {
        at = last.min(at + 8);
    }
    (at, whole_word(a, at), whole_word(b, at))
}

/// Eight bytes of `key` from `at <= key.len()` on, padded with zeros, the first in the top bits.
#[inline(always)]
fn word(key: &[u8], at: usize) -> u64 {
    let Some(last) = key.len().checked_sub(8) else { return short_word(key) << (8 * at) };
    let start = at.min(last);
    // In two steps, since the shift may be the whole word.
    let half_shift = 4 * (at - start);
    whole_word(key, start) << half_shift << half_shift
}

#[inline(always)]
fn whole_word(key: &[u8], at: usize) -> u64 {
    key[at..].first_chunk().copied().map_or(0, u64::from_be_bytes)
}

/// All of a key of under eight bytes. The pieces overlap, and agree where they do.
#[inline(always)]
fn short_word(key: &[u8]) -> u64 {
    if let (Some(&front), Some(&back)) = (key.first_chunk(), key.last_chunk()) {
        let (front, back) = (u32::from_be_bytes(front), u32::from_be_bytes(back));
        u64::from(front) << 32 | u64::from(back) << (64 - 8 * key.len())
    } else if let Some(last) = key.len().checked_sub(1) {
        let byte = |at: usize| u64::from(key[at]) << (56 - 8 * at);
        byte(0) | byte(last / 2) | byte(last)
    } else {
        0
    }
}
