//! The public sorts by key. Most sorts are short, so those that move elements ask for the CPU's
//! instruction set only once they need it.

use alloc::vec::Vec;

use super::handful::Handful;
use super::reading::Reader;
use super::sort_key::{Private, Shape, SortKey, is_less, word};
use crate::cpu::Isa;
use crate::key::Compiled;
use crate::passes::Threads;

#[inline]
pub(crate) fn sort_stable_on<T: SortKey>(isa: impl FnOnce() -> Isa, v: &mut [T]) {
    if Handful::suits::<&T>(v.len()) {
        Handful::of(v.iter()).apply(v);
    } else if !v.is_sorted_by(|a, b| !is_less(b, a, 0)) {
        if const { matches!(T::__SHAPE, Shape::Numbers(..=64)) }
            && T::__read(&mut 0, Private).is_some()
        {
            sort_as_words(isa(), v);
        } else {
            Reader::moving::<T>(isa()).slice(v).apply(v);
        }
    }
}

/// For keys such as `(u32, u32)`, which are nothing but their bits. They need no index.
#[inline(never)]
fn sort_as_words<T: SortKey>(isa: Isa, v: &mut [T]) {
    // Small numbers take the shortcuts for a narrow range.
    let unused = 64 - T::__SHAPE.bits().unwrap_or(0) as u32;
    let mut words: Vec<u64> = v.iter().map(|key| word(key, 0).unbounded_shr(unused)).collect();
    u64::sort(isa, &mut words, Threads::One);
    for (key, word) in v.iter_mut().zip(words) {
        if let Some(sorted) = T::__read(&mut word.unbounded_shl(unused), Private) {
            *key = sorted;
        }
    }
}

#[inline]
pub(crate) fn sort_by_key_on<T, K: SortKey>(
    isa: impl FnOnce() -> Isa,
    v: &mut [T],
    key: impl FnMut(&T) -> K,
) {
    if Handful::suits::<K>(v.len()) {
        Handful::of(v.iter().map(key)).apply(v);
    } else if Handful::suits_words::<K>(v.len()) {
        if let Some(goals) = Handful::of_words(v.iter().map(key)) {
            goals.apply(v);
        }
    } else {
        Reader::moving::<T>(isa()).each(v.iter().map(key)).apply(v);
    }
}

#[inline]
pub(crate) fn sort_by_bytes_on<T>(
    isa: impl FnOnce() -> Isa,
    v: &mut [T],
    key: impl FnMut(&T) -> &[u8],
) {
    if Handful::suits::<&[u8]>(v.len()) {
        Handful::of(v.iter().map(key)).apply(v);
    } else {
        Reader::moving::<T>(isa()).lent(v.iter().map(key).collect()).apply(v);
    }
}
