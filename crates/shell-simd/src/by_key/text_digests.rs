//! Digests of byte strings. The depth counts bytes.
//!
//! Paths and URLs share long prefixes, and digests of the next few bytes would take many rounds to
//! cross one. So one key of the group is picked as the *pivot*, and a digest starts by saying where
//! its key parts from the pivot. From the top down, it has three fields:
//!
//! - The *branch* orders the keys by how many bytes they share with the pivot. For a key that is
//!   less than the pivot, it is that number. For any other key, it is twice the pivot's length
//!   minus that number.
//! - The *tail* holds the bytes that follow the shared ones, as far as they fit, padded with zeros.
//! - The *count* says how many bytes follow the shared ones, up to one more than the tail holds
//!   whole. It tells "a" from "a\0", and shows whether the key goes on after the tail.
//!
//! For example, with the pivot "cart":
//!
//! | Key | Shared bytes | Branch | Tail | Count |
//! |---|---|---|---|---|
//! | "bus" | 0 | 0 | "bus" | 3 |
//! | "cab" | 2 | 2 | "b" | 1 |
//! | "cart" | 4 | 4 | "" | 0 |
//! | "cow" | 1 | 7 | "ow" | 2 |

use core::hint::select_unpredictable;
use core::ops::Range;

use super::digests::Digests;
use super::entry::EntryLayout;
use super::sort_key::{Private, SortKey};
use crate::cpu::prefetch;
use crate::numbers::sample::scramble;

/// The width of the count, which can therefore reach 7.
const COUNT_BITS: u32 = 3;

/// The widest tail that holds only 6 whole bytes. With a seventh, the count could reach 8 and
/// overflow its field.
const MAX_TAIL_BITS: u32 = 55;

/// The tail keeps at least a byte, so that every round advances.
const MIN_TAIL_BITS: u32 = 8;

/// A branch counts the shared bytes in at most this many bits, which is enough for 16 MiB. A longer
/// common prefix takes more rounds. The limit leaves bits for the tail, and keeps a branch within a
/// 32-bit `usize`.
const MAX_SHARED_BITS: u32 = 24;

/// How many entries ahead the bytes of a key are prefetched. That must be early enough to hide a
/// cache miss. Their address has to be loaded first, so it is prefetched twice as far ahead.
const PREFETCH_DISTANCE: usize = 12;

/// Up to this many keys are taken to be in the cache, where prefetching them would only cost time.
const MAX_KEYS_IN_CACHE: usize = 1 << 14;

/// A list of texts, wherever their bytes lie.
pub(super) trait Store<'a>: Copy {
    fn len(self) -> usize;

    fn part(self, range: Range<usize>) -> Self;

    fn get(self, index: usize) -> &'a [u8];

    /// Prefetches what [`Store::get`] will read: the address and the length of a text, but not its
    /// bytes.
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

/// Keys that an `Encoder` has written one after the other. Key `i` lies from `bounds[i]` to
/// `bounds[i + 1]`.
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

/// The texts in a [`Store`], as keys to sort.
#[derive(Clone, Copy)]
pub(super) struct Texts<S>(pub(super) S);

/// How the digests of a group of texts are made.
#[derive(Clone, Copy)]
pub(super) struct Recipe {
    /// All keys of the group agree in this many bytes, which the digests skip.
    depth: usize,
    pivot_index: usize,
    /// The most shared bytes that a branch can count. It is the pivot's length after `depth`,
    /// unless that is huge.
    max_shared: usize,
    tail_bits: u32,
}

impl Recipe {
    fn whole_tail_bytes(self) -> usize {
        self.tail_bits as usize / 8
    }

    #[inline(always)]
    fn digest(self, key: &[u8], pivot: &[u8]) -> u64 {
        let end = key.len().min(self.depth + self.max_shared);
        let difference = first_difference(&key[..end], &pivot[..end], self.depth);
        let tail_start = end.min(difference.first_unequal_byte());
        let shared = tail_start - self.depth;

        let is_below_pivot = difference.is_less(key.len(), pivot.len());
        let branch =
            select_unpredictable(is_below_pivot, shared, 2 * self.max_shared - shared) as u64;
        let tail = padded_word(key, tail_start) >> (u64::BITS - self.tail_bits);
        let count = (key.len() - tail_start).min(self.whole_tail_bytes() + 1) as u64;

        let branch_and_tail = (branch << self.tail_bits) | tail;
        (branch_and_tail << COUNT_BITS) | count
    }
}

impl<'a, S: Store<'a>> Digests for Texts<S> {
    type Recipe = Recipe;

    fn len(self) -> usize {
        self.0.len()
    }

    fn part(self, range: Range<usize>) -> Self {
        Self(self.0.part(range))
    }

    #[inline(always)]
    fn is_less(self, a: usize, b: usize, depth: usize) -> bool {
        let a = self.0.get(a);
        let b = self.0.get(b);
        let end = a.len().min(b.len());
        first_difference(&a[..end], &b[..end], depth).is_less(a.len(), b.len())
    }

    #[inline(always)]
    fn recipe(
        self,
        layout: EntryLayout,
        entries: &[u64],
        count: usize,
        depth: usize,
    ) -> Option<Recipe> {
        // The address differs each time the program runs, so no input can be built against the
        // choice of the pivot. The resulting order does not depend on it.
        let random = scramble(scramble(entries.as_ptr().addr() as u64) ^ depth as u64);
        // This scales `random` to below `count`, without a division.
        let pivot_place = ((u128::from(random) * count as u128) >> u64::BITS) as usize;
        let pivot_index = layout.index(entries[pivot_place]);

        let branch_and_tail_bits = u64::BITS - layout.index_bits - COUNT_BITS;
        // A branch goes up to twice the shared bytes, which takes one more bit.
        let shared_bits = (branch_and_tail_bits - MIN_TAIL_BITS - 1).min(MAX_SHARED_BITS);
        let pivot_len = self.0.get(pivot_index).len() - depth;
        let max_shared = pivot_len.min((1 << shared_bits) - 1);
        let branch_bits = usize::BITS - (2 * max_shared).leading_zeros();
        let tail_bits = MAX_TAIL_BITS.min(branch_and_tail_bits - branch_bits);
        Some(Recipe { depth, pivot_index, max_shared, tail_bits })
    }

    #[inline(always)]
    fn write_digests(self, recipe: Recipe, layout: EntryLayout, entries: &mut [u64], count: usize) {
        let pivot = self.0.get(recipe.pivot_index);
        let is_in_cache = self.0.len() <= MAX_KEYS_IN_CACHE;
        for at in 0..count {
            if !is_in_cache
                && let Some(later) = entries[at..].first_chunk::<{ 2 * PREFETCH_DISTANCE + 1 }>()
            {
                self.0.prefetch(layout.index(later[2 * PREFETCH_DISTANCE]));
                let later_key = self.0.get(layout.index(later[PREFETCH_DISTANCE]));
                prefetch(later_key.as_ptr().wrapping_add(recipe.depth));
            }
            let index = layout.index(entries[at]);
            entries[at] = layout.entry(recipe.digest(self.0.get(index), pivot), index);
        }
    }

    #[inline]
    fn tie_depth(self, recipe: Recipe, digest: u64) -> Option<usize> {
        let count = (digest % (1 << COUNT_BITS)) as usize;
        let branch = (digest >> (COUNT_BITS + recipe.tail_bits)) as usize;
        let shared = branch.min(2 * recipe.max_shared - branch);
        let keys_go_on = count > recipe.whole_tail_bytes();
        keys_go_on.then_some(recipe.depth + shared + recipe.whole_tail_bytes())
    }
}

/// The first word in which two texts differ, or their last word if they are equal.
#[derive(Clone, Copy)]
struct Difference {
    /// The byte at which the word starts.
    start: usize,
    in_first: u64,
    in_second: u64,
}

impl Difference {
    /// Where the texts part. If they are equal, this is at or after their end.
    #[inline(always)]
    fn first_unequal_byte(self) -> usize {
        let equal_bits = (self.in_first ^ self.in_second).leading_zeros();
        self.start + equal_bits as usize / 8
    }

    /// Whether the first text is the lesser. If the compared bytes are equal, the whole lengths
    /// decide.
    #[inline(always)]
    fn is_less(self, first_len: usize, second_len: usize) -> bool {
        let Self { in_first, in_second, .. } = self;
        select_unpredictable(in_first == in_second, first_len < second_len, in_first < in_second)
    }
}

const WORD_BYTES: usize = size_of::<u64>();

/// Long texts are compared in chunks of this many bytes, which is the width of the widest vector.
const CHUNK_BYTES: usize = 64;

/// Compares two texts of the same length that agree up to `depth`.
#[inline(always)]
fn first_difference(a: &[u8], b: &[u8], depth: usize) -> Difference {
    let Some(last_start) = a.len().checked_sub(WORD_BYTES) else {
        return Difference { start: 0, in_first: short_word(a), in_second: short_word(b) };
    };
    let mut start = depth.min(last_start);
    if last_start - start > CHUNK_BYTES && whole_word(a, start) == whole_word(b, start) {
        start = skip_equal_chunks(&a[..last_start], &b[..last_start], start);
    }
    while whole_word(a, start) == whole_word(b, start) && start < last_start {
        // The last word may overlap the one before it.
        start = last_start.min(start + WORD_BYTES);
    }
    Difference { start, in_first: whole_word(a, start), in_second: whole_word(b, start) }
}

/// Advances `start` past the whole chunks in which `a` and `b` agree.
#[inline(always)]
fn skip_equal_chunks(a: &[u8], b: &[u8], start: usize) -> usize {
    let (chunks_of_a, _) = a[start..].as_chunks::<CHUNK_BYTES>();
    let (chunks_of_b, _) = b[start..].as_chunks::<CHUNK_BYTES>();
    let equal_chunks = chunks_of_a.iter().zip(chunks_of_b).take_while(|(a, b)| a == b).count();
    start + CHUNK_BYTES * equal_chunks
}

/// Reads a word of `key` from byte `start` on, padded with zeros. `start` is at most the key's
/// length.
#[inline(always)]
fn padded_word(key: &[u8], start: usize) -> u64 {
    let Some(last_start) = key.len().checked_sub(WORD_BYTES) else {
        return short_word(key) << (8 * start);
    };
    // Near the end, read the last whole word, and shift out the bytes before `start`. That may be
    // all 64 bits, which a single shift cannot do.
    let read_start = start.min(last_start);
    let unwanted_bytes = start - read_start;
    let half_shift = 4 * unwanted_bytes;
    (whole_word(key, read_start) << half_shift) << half_shift
}

/// Reads the eight bytes of `key` from `start` on, with the first in the top bits.
#[inline(always)]
fn whole_word(key: &[u8], start: usize) -> u64 {
    key[start..].first_chunk().copied().map_or(0, u64::from_be_bytes)
}

/// Reads a key of fewer than eight bytes into the top of a word, without a loop.
///
/// It takes the first and the last four bytes, or else the first, the middle and the last byte.
/// These pieces may overlap, which does no harm, since they agree where they do.
#[inline(always)]
fn short_word(key: &[u8]) -> u64 {
    if let (Some(&front), Some(&back)) = (key.first_chunk(), key.last_chunk()) {
        let front = u64::from(u32::from_be_bytes(front));
        let back = u64::from(u32::from_be_bytes(back));
        let padding_bits = 64 - 8 * key.len();
        (front << 32) | (back << padding_bits)
    } else if let Some(last) = key.len().checked_sub(1) {
        let byte_in_place = |at: usize| u64::from(key[at]) << (56 - 8 * at);
        byte_in_place(0) | byte_in_place(last / 2) | byte_in_place(last)
    } else {
        0
    }
}
