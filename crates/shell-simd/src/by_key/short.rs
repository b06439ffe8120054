//! The orders of short lists of words. Their entries (see `order.rs`) have only 32 bits, and many lists are
//! sorted at once, as the rows of a matrix.

use alloc::vec::Vec;

use crate::cpu::{Isa, Scratch};
use crate::key::sort_rows_on;

/// In a longer list, the digests that fit would often tie.
pub(crate) const MAX_LIST_LEN: usize = 1 << INDEX_BITS;

const INDEX_BITS: u32 = 9;

/// The most words in one call.
pub(crate) const MAX_BATCH_LEN: usize = 4096;

/// For each list of `len` in `words`, adds the first `k` indices of its stable order to `orders`.
#[cfg_attr(any(test, not(precompiled)), inline)]
pub(crate) fn argsort_lists(
    isa: Isa,
    words: &[u64],
    len: usize,
    k: usize,
    orders: &mut Vec<usize>,
) {
    let mut buffer = Scratch::<{ 4 * MAX_BATCH_LEN }>::new();
    let entries = buffer.zeros::<u32>(words.len());
    let is_exact = isa.enable(
        #[inline(always)]
        || fill(entries, words, len),
    );
    sort_rows_on(isa, entries, len);
    let index = |entry: u32| entry as usize % MAX_LIST_LEN;
    let ties = |a: &u32, b: &u32| (a ^ b) >> INDEX_BITS == 0;
    isa.enable(
        #[inline(always)]
        || {
            for (entries, words) in entries.chunks_exact_mut(len).zip(words.chunks_exact(len)) {
                let deciding = &entries[..len.min(k + 1)];
                if !is_exact && deciding.array_windows().fold(false, |any, [a, b]| any | ties(a, b))
                {
                    for run in entries.chunk_by_mut(ties).filter(|run| run.len() > 1) {
                        shell_core::sort_by_key(run, |&entry| (words[index(entry)], entry));
                    }
                }
                orders.extend(entries[..k].iter().map(|&entry| index(entry)));
            }
        },
    );
}

/// A digest is the top of a word's distance from the least. Returns whether that is all of it, in every entry.
#[inline(always)]
fn fill(entries: &mut [u32], words: &[u64], len: usize) -> bool {
    let (least, greatest) =
        words.iter().fold((u64::MAX, 0), |(a, b), &word| (a.min(word), b.max(word)));
    let dropped =
        (u64::BITS - (greatest - least).leading_zeros()).saturating_sub(u32::BITS - INDEX_BITS);
    let mut all_bits = 0;
    for (entry, &word) in entries.iter_mut().zip(words) {
        all_bits |= word - least;
        *entry = (((word - least) >> dropped) as u32) << INDEX_BITS;
    }
    for list in entries.chunks_exact_mut(len) {
        list.iter_mut().zip(0..).for_each(|(entry, index)| *entry |= index);
    }
    all_bits.trailing_zeros() >= dropped
}
