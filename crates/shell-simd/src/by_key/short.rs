//! The stable orders of short lists of words, many lists at a time.
//!
//! The idea is that of `rounds.rs`, and the digests come from the same [`Scale`]. But `rounds.rs`
//! sorts one list of 64-bit entries on the heap, and for a short list, setting that up is much of
//! the work. Here the entries have 32 bits and lie on the stack, and the first round sorts a whole
//! batch of lists at once, as the rows of a matrix.

use alloc::vec::Vec;

use super::number_digests::Scale;
use crate::compiled::Compiled;
use crate::cpu::{Isa, Scratch};
use crate::passes::Threads;

/// The low bits of an entry, which hold its index within its list. With more, the lists would be
/// longer and the digests shorter, so that they would often tie.
const INDEX_BITS: u32 = 9;

const DIGEST_BITS: u32 = u32::BITS - INDEX_BITS;

/// The most words in one list.
pub(crate) const MAX_LIST_LEN: usize = 1 << INDEX_BITS;

/// The most words in one call. A larger batch would share the cost of a call among more lists, but
/// the entries of this one already take 16 KiB of the stack and of the first-level cache.
pub(crate) const MAX_BATCH_LEN: usize = 4096;

/// Takes lists of `list_len` words that lie one after the other. For each list, it appends the
/// first `k` indices of its stable order to `indices`.
#[cfg_attr(any(test, not(precompiled)), inline)]
pub(crate) fn argsort_lists(
    isa: Isa,
    words: &[u64],
    list_len: usize,
    k: usize,
    indices: &mut Vec<usize>,
) {
    let mut buffer = Scratch::<{ size_of::<u32>() * MAX_BATCH_LEN }>::new();
    let entries = buffer.zeros::<u32>(words.len());
    let is_exact = isa.enable(
        #[inline(always)]
        || write_entries(entries, words, list_len),
    );
    u32::sort_rows(isa, entries, list_len);
    isa.enable(
        #[inline(always)]
        || {
            for (entries, words) in
                entries.chunks_exact_mut(list_len).zip(words.chunks_exact(list_len))
            {
                // The last entry that is wanted may tie with the one after it.
                let deciding = &entries[..list_len.min(k + 1)];
                if !is_exact && has_tie(deciding) {
                    sort_ties(isa, entries, words, k);
                }
                indices.extend(entries[..k].iter().map(|&entry| index_of(entry)));
            }
        },
    );
}

/// Fills `entries`, which must be zeros, with one scale for the whole batch. Returns whether the
/// digests are exact: whether only equal words have equal digests.
#[inline(always)]
fn write_entries(entries: &mut [u32], words: &[u64], list_len: usize) -> bool {
    // There is no scale if all words are equal, and then digests of zero are right.
    let scale = Scale::fitting(words.iter(), 0, DIGEST_BITS);
    if let Some(scale) = scale {
        for (entry, word) in entries.iter_mut().zip(words) {
            *entry = (scale.digest(word) as u32) << INDEX_BITS;
        }
    }
    for list in entries.chunks_exact_mut(list_len) {
        for (entry, index) in list.iter_mut().zip(0..) {
            *entry |= index;
        }
    }
    scale.is_none_or(|scale| scale.is_exact)
}

/// Gives another round to each tie that reaches into the first `k` of the sorted `entries`.
///
/// A single outlier can stretch the scale so far that all other words tie. So each tie gets a scale
/// of its own, and goes through the vector sort again. A round tells 23 more of a word's 64 bits
/// apart, so the third round is exact, and this function calls itself only one level deep.
#[cfg_attr(any(test, not(precompiled)), inline)]
fn sort_ties(isa: Isa, entries: &mut [u32], words: &[u64], k: usize) {
    let word_of = |entry: u32| &words[index_of(entry)];
    let mut still_wanted = k;
    for group in entries.chunk_by_mut(|&a, &b| is_tied(a, b)) {
        if still_wanted == 0 {
            break;
        }
        if group.len() > 1 {
            // There is no scale if the words are equal, and then they are in the order of their
            // indices already.
            let scale = Scale::fitting(group.iter().map(|&entry| word_of(entry)), 0, DIGEST_BITS);
            if let Some(scale) = scale {
                for entry in group.iter_mut() {
                    let digest = scale.digest(word_of(*entry)) as u32;
                    *entry = (digest << INDEX_BITS) | index_of(*entry) as u32;
                }
                u32::sort(isa, group, Threads::One);
                if !scale.is_exact {
                    sort_ties(isa, group, words, still_wanted);
                }
            }
        }
        still_wanted = still_wanted.saturating_sub(group.len());
    }
}

/// It has no early exit, so that it becomes vector code.
#[inline(always)]
fn has_tie(entries: &[u32]) -> bool {
    entries.array_windows().fold(false, |any, &[a, b]| any | is_tied(a, b))
}

#[inline(always)]
fn is_tied(a: u32, b: u32) -> bool {
    (a ^ b) >> INDEX_BITS == 0
}

#[inline(always)]
fn index_of(entry: u32) -> usize {
    entry as usize % MAX_LIST_LEN
}
