//! The first choice of each sort that moves elements: a handful is sorted on the stack, and
//! anything longer by a plan.
//!
//! Most sorts are short, so these functions take a closure that finds the CPU's instruction set,
//! and call it only once they need it. A choice that depends on the type of key is an `if const`,
//! so that only one side is compiled.

use alloc::vec::Vec;

use super::handful::Handful;
use super::reading::Reader;
use super::sort_key::{Private, Shape, SortKey, is_less, word};
use crate::compiled::Compiled;
use crate::cpu::Isa;
use crate::passes::Threads;

#[inline]
pub(crate) fn sort_stable_on<T: SortKey>(isa: impl FnOnce() -> Isa, v: &mut [T]) {
    if Handful::suits::<&T>(v.len()) {
        Handful::of(v.iter()).apply(v);
        return;
    }
    let is_sorted = v.is_sorted_by(|a, b| !is_less(b, a, 0));
    if is_sorted {
        return;
    }
    if const { matches!(T::__SHAPE, Shape::Numbers(..=64)) } && can_be_rebuilt::<T>() {
        sort_as_words(isa(), v);
    } else {
        Reader::moving::<T>(isa()).slice(v).apply(v);
    }
}

/// Whether a key can be rebuilt from its bits. The answer is the same for all bits, so any will do
/// as a trial.
#[inline(always)]
fn can_be_rebuilt<T: SortKey>() -> bool {
    T::__read(&mut 0, Private).is_some()
}

/// Sorts keys that are nothing but up to 64 bits, such as `(u32, u32)`. It packs each into a word,
/// sorts the words, and rebuilds the keys from them. Equal keys cannot be told apart, so no index
/// is needed.
#[inline(never)]
fn sort_as_words<T: SortKey>(isa: Isa, v: &mut [T]) {
    // At the bottom of a word, short keys are small numbers, and the sort has shortcuts for those.
    let unused_bits = u64::BITS - T::__SHAPE.bits().unwrap_or(0) as u32;
    let mut words: Vec<u64> = v.iter().map(|key| word(key, 0).unbounded_shr(unused_bits)).collect();
    u64::sort(isa, &mut words, Threads::One);
    for (key, word) in v.iter_mut().zip(words) {
        let rebuilt = T::__read(&mut word.unbounded_shl(unused_bits), Private);
        if let Some(rebuilt) = rebuilt {
            *key = rebuilt;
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
        let handful = Handful::of_words(v.iter().map(key));
        if let Some(handful) = handful {
            handful.apply(v);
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
        Reader::moving::<T>(isa()).texts(v.iter().map(key).collect()).apply(v);
    }
}
