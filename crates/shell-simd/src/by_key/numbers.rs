//! Digests of keys with a fixed number of bits. The depth counts 64-bit words.

use core::ops::Range;

use super::order::{Keys, Layout};
use super::sort_key::SortKey;
use crate::prefetch::prefetch;

pub(super) struct Fixed<'a, K>(pub(super) &'a [K]);

const fn words<K: SortKey>() -> usize {
    (K::BITS as usize).div_ceil(64)
}

#[inline(always)]
fn word<K: SortKey>(key: &K, depth: usize) -> u64 {
    key.window(if words::<K>() == 1 { 0 } else { 64 * depth as i32 })
}

#[inline(always)]
fn less<K: SortKey>(a: &K, b: &K, depth: usize) -> bool {
    (depth..words::<K>()).rev().fold(false, |less_further_on, depth| {
        let (a, b) = (word(a, depth), word(b, depth));
        (a < b) | ((a == b) & less_further_on)
    })
}

impl<K: SortKey> Keys for Fixed<'_, K> {
    /// The depth at which ties go on.
    type Step = usize;

    fn len(&self) -> usize {
        self.0.len()
    }

    fn is_sorted(&self) -> bool {
        self.0.is_sorted_by(|a, b| !less(b, a, 0))
    }

    #[inline]
    fn is_less(&self, a: usize, b: usize, depth: usize) -> bool {
        less(&self.0[a], &self.0[b], depth)
    }

    #[inline(always)]
    fn digest(
        &self,
        layout: Layout,
        entries: &mut [u64],
        run: Range<usize>,
        depth: usize,
    ) -> Option<usize> {
        const AHEAD: usize = 16;
        let scale;
        if run.len() == self.0.len() {
            // All the keys together are best read in their own order.
            scale = Scale::fitting(self.0.iter(), depth, layout)?;
            for (index, (entry, key)) in entries.iter_mut().zip(self.0).enumerate() {
                *entry = layout.entry(scale.digest(key), index);
            }
        } else {
            let keys = run.clone().map(|at| {
                if let Some(&later) = entries.get(at + AHEAD) {
                    prefetch(self.0.as_ptr().wrapping_add(layout.index(later)));
                }
                &self.0[layout.index(entries[at])]
            });
            scale = Scale::fitting(keys, depth, layout)?;
            for entry in &mut entries[run] {
                let index = layout.index(*entry);
                *entry = layout.entry(scale.digest(&self.0[index]), index);
            }
        }
        Some(scale.depth + usize::from(scale.exact))
    }

    #[inline]
    fn tie_depth(&self, depth: usize, _: u64) -> Option<usize> {
        (depth < words::<K>()).then_some(depth)
    }
}

/// A digest is a word's distance from the least word of its run, without the low bits in which no
/// words differ. If that does not fit, it loses more low bits, and ties read the same word again.
struct Scale {
    depth: usize,
    least: u64,
    shift: u32,
    exact: bool,
}

impl Scale {
    /// For the first word from `depth` on in which `keys` differ.
    #[inline(always)]
    fn fitting<'a, K: SortKey + 'a>(
        keys: impl Iterator<Item = &'a K> + Clone,
        depth: usize,
        layout: Layout,
    ) -> Option<Self> {
        // Entries of 32 bits sort twice as fast, which pays while few digests tie.
        let digest_bits = if layout.index_bits <= 13 { 32 } else { 64 } - layout.index_bits;
        for depth in depth..words::<K>() {
            let (mut least, mut greatest, mut in_any, mut in_all) = (u64::MAX, 0, 0, u64::MAX);
            for word in keys.clone().map(|key| word(key, depth)) {
                (least, greatest) = (least.min(word), greatest.max(word));
                (in_any, in_all) = (in_any | word, in_all & word);
            }
            let Some(top_bit) = (greatest - least).checked_ilog2() else { continue };
            let constant_bits = (in_any ^ in_all).trailing_zeros();
            let shift = constant_bits.max((top_bit + 1).saturating_sub(digest_bits));
            return Some(Self { depth, least, shift, exact: shift == constant_bits });
        }
        None
    }

    #[inline(always)]
    fn digest(&self, key: &impl SortKey) -> u64 {
        (word(key, self.depth) - self.least) >> self.shift
    }
}
