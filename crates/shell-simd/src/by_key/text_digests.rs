//! Digests of byte strings. The depth counts bytes.
//!
//! Paths and URLs share long prefixes, which a digest of the next few bytes would take many rounds to
//! cross. So a digest starts by saying where its key leaves one key of the run, the pivot:
//!
//! | Bits | Field |
//! |---|---|
//! | Enough for twice the pivot's length | The branch: the bytes shared with the pivot if the key is less, or else twice its length minus those |
//! | the rest | The bytes that follow the shared ones, padded with zeros |
//! | 3 | How many bytes follow, up to one more than fit whole: this tells "a" from "a\0" |

use core::hint::select_unpredictable;
use core::ops::Range;

use super::digests::Digests;
use super::entry::Layout;
use super::sort_key::{Private, SortKey};
use crate::cpu::prefetch;
use crate::numbers::sample::scramble;

const COUNT_BITS: u32 = 3;

/// With more, the count of a tail's bytes would not fit its field.
const MOST_TAIL_BITS: u32 = 55;

/// Where texts lie.
pub(super) trait Store<'a>: Copy {
    fn len(self) -> usize;

    fn part(self, range: Range<usize>) -> Self;

    fn get(self, index: usize) -> &'a [u8];

    /// Asks for what [`Store::get`] will read.
    fn prefetch(self, index: usize);
}

/// Keys whose shape is `Text`.
impl<'a, K: SortKey> Store<'a> for &'a [K] {
    fn len(self) -> usize {
        <[_]>::len(self)
    }

    fn part(self, range: Range<usize>) -> Self {
        &self[range]
    }

    #[inline(always)]
    fn get(self, index: usize) -> &'a [u8] {
        self[index].__text(Private)
    }

    #[inline(always)]
    fn prefetch(self, index: usize) {
        prefetch(self.as_ptr().wrapping_add(index));
    }
}

/// Key `i` lies from `bounds[i]` to `bounds[i + 1]`.
#[derive(Clone, Copy)]
pub(super) struct Encoded<'a> {
    pub(super) bytes: &'a [u8],
    pub(super) bounds: &'a [usize],
}

impl<'a> Store<'a> for Encoded<'a> {
    fn len(self) -> usize {
        self.bounds.len() - 1
    }

    fn part(self, range: Range<usize>) -> Self {
        Self { bounds: &self.bounds[range.start..=range.end], ..self }
    }

    #[inline(always)]
    fn get(self, index: usize) -> &'a [u8] {
        &self.bytes[self.bounds[index]..self.bounds[index + 1]]
    }

    #[inline(always)]
    fn prefetch(self, index: usize) {
        prefetch(self.bounds.as_ptr().wrapping_add(index));
    }
}

#[derive(Clone, Copy)]
pub(super) struct Texts<S>(pub(super) S);

#[derive(Clone, Copy)]
pub(super) struct Step {
    depth: usize,
    pivot: usize,
    /// How far the branch can follow the pivot.
    most_shared: usize,
    tail_bits: u32,
}

impl Step {
    fn whole_bytes(self) -> usize {
        self.tail_bits as usize / 8
    }

    #[inline(always)]
    fn digest(self, key: &[u8], pivot: &[u8]) -> u64 {
        let end = key.len().min(self.depth + self.most_shared);
        let (at, ours, theirs) = first_difference(&key[..end], &pivot[..end], self.depth);
        let parting = end.min(at + (ours ^ theirs).leading_zeros() as usize / 8);
        let shared = parting - self.depth;
        let less = select_unpredictable(ours == theirs, key.len() < pivot.len(), ours < theirs);
        let branch = select_unpredictable(less, shared, 2 * self.most_shared - shared) as u64;
        let tail = word(key, parting) >> (64 - self.tail_bits);
        let count = (key.len() - parting).min(self.whole_bytes() + 1) as u64;
        (branch << self.tail_bits | tail) << COUNT_BITS | count
    }
}

impl<'a, S: Store<'a>> Digests for Texts<S> {
    type Step = Step;

    fn len(self) -> usize {
        self.0.len()
    }

    fn part(self, range: Range<usize>) -> Self {
        Self(self.0.part(range))
    }

    #[inline(always)]
    fn is_less(self, a: usize, b: usize, depth: usize) -> bool {
        let (a, b) = (self.0.get(a), self.0.get(b));
        let end = a.len().min(b.len());
        let (_, ours, theirs) = first_difference(&a[..end], &b[..end], depth);
        select_unpredictable(ours == theirs, a.len() < b.len(), ours < theirs)
    }

    #[inline(always)]
    fn step(self, layout: Layout, entries: &[u64], count: usize, depth: usize) -> Option<Step> {
        // The address differs from run to run, so no input can be built against the choice. The
        // result does not depend on it.
        let chance = scramble(scramble(entries.as_ptr().addr() as u64) ^ depth as u64);
        let pivot = layout.index(entries[((u128::from(chance) * count as u128) >> 64) as usize]);
        let room = 64 - layout.index_bits - COUNT_BITS;
        // The tail keeps at least a byte, so that every round advances.
        let longest = (1 << (room - 9).min(24)) - 1;
        let most_shared = (self.0.get(pivot).len() - depth).min(longest);
        let branch_bits = usize::BITS - (2 * most_shared).leading_zeros();
        Some(Step { depth, pivot, most_shared, tail_bits: MOST_TAIL_BITS.min(room - branch_bits) })
    }

    #[inline(always)]
    fn digest(self, step: Step, layout: Layout, entries: &mut [u64], count: usize) {
        /// A key takes two loads, of which the second needs the first.
        const AHEAD: usize = 12;
        let pivot = self.0.get(step.pivot);
        let in_cache = self.0.len() <= 1 << 14;
        for at in 0..count {
            if !in_cache && let Some(later) = entries[at..].first_chunk::<{ 2 * AHEAD + 1 }>() {
                self.0.prefetch(layout.index(later[2 * AHEAD]));
                prefetch(self.0.get(layout.index(later[AHEAD])).as_ptr().wrapping_add(step.depth));
            }
            let index = layout.index(entries[at]);
            entries[at] = layout.entry(step.digest(self.0.get(index), pivot), index);
        }
    }

    #[inline]
    fn tie_depth(self, step: Step, digest: u64) -> Option<usize> {
        let count = (digest % (1 << COUNT_BITS)) as usize;
        let branch = (digest >> (COUNT_BITS + step.tail_bits)) as usize;
        let shared = branch.min(2 * step.most_shared - branch);
        (count > step.whole_bytes()).then_some(step.depth + shared + step.whole_bytes())
    }
}

/// The first word that differs in two strings of one length that agree up to `depth`, or else their
/// last word: where it starts, and its value in each.
#[inline(always)]
fn first_difference(a: &[u8], b: &[u8], depth: usize) -> (usize, u64, u64) {
    let Some(last) = a.len().checked_sub(8) else { return (0, short_word(a), short_word(b)) };
    let mut at = depth.min(last);
    if last - at > LONG && whole_word(a, at) == whole_word(b, at) {
        at = skip_equal(&a[..last], &b[..last], at);
    }
    while whole_word(a, at) == whole_word(b, at) && at < last {
        at = last.min(at + 8);
    }
    (at, whole_word(a, at), whole_word(b, at))
}

/// From here on, text is compared in vectors.
const LONG: usize = 64;

/// Passes the stretches from `at` on in which `a` and `b` agree.
#[inline(always)]
fn skip_equal(a: &[u8], b: &[u8], at: usize) -> usize {
    let stretches = a[at..].as_chunks::<LONG>().0.iter().zip(b[at..].as_chunks::<LONG>().0);
    at + LONG * stretches.take_while(|(a, b)| a == b).count()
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
