//! Sorting a handful of elements without allocating.
//!
//! Every pair of keys is compared. An element's *goal*, the place where it belongs, is the number
//! of elements that come before it. For example, the keys 7, 3, 7 have the goals 1, 0, 2.

use core::mem::{self, MaybeUninit};
use core::{array, ptr};

use super::permute::MAX_COPIED_SIZE;
use super::sort_key::{SortKey, is_less, word, word_count};

/// The most elements in a handful. Their goals then fit one `u64`, at a byte each.
const MAX_LEN: usize = 8;

/// Keys of one word compare so fast that counting pays for more of them. But the pairs grow with
/// the square of the length, so beyond this a plan is cheaper.
const MAX_LEN_FOR_WORDS: usize = 20;

/// A handful keeps all its keys on the stack. This limit on the bytes of a key holds them to about
/// 2 KiB.
const MAX_KEY_SIZE: usize = 256;

/// The goal of each of up to `N` elements.
pub(super) struct Handful<const N: usize>([u8; N]);

impl Handful<MAX_LEN> {
    /// Whether [`Self::of`] takes `len` keys of type `K`. It never reads a lone key, so that may
    /// have any size.
    #[inline(always)]
    pub(super) const fn suits<K>(len: usize) -> bool {
        len < 2 || (len <= MAX_LEN && size_of::<K>() <= MAX_KEY_SIZE)
    }

    /// Finds the goals for any keys. There is code for three lengths, so that a short slice skips
    /// the slots it lacks.
    #[inline(always)]
    pub(super) fn of<K: SortKey>(keys: impl ExactSizeIterator<Item = K>) -> Self {
        match keys.len() {
            ..2 => Self([0; MAX_LEN]),
            2 => Self::of_up_to::<K, 2>(keys),
            3..=4 => Self::of_up_to::<K, 4>(keys),
            _ => Self::of_up_to::<K, MAX_LEN>(keys),
        }
    }

    #[inline]
    fn of_up_to<K: SortKey, const LEN: usize>(mut keys: impl Iterator<Item = K>) -> Self {
        let keys: [Option<K>; LEN] = array::from_fn(|_| keys.next());
        // One byte for each element, so that the counts stay in a register.
        let mut goals = 0_u64;
        for (later, key) in keys.iter().map_while(Option::as_ref).enumerate() {
            for (earlier, other) in keys[..later].iter().flatten().enumerate() {
                let greater = if is_less(key, other, 0) { earlier } else { later };
                goals += 1 << (u8::BITS as usize * greater);
            }
        }
        Self(goals.to_le_bytes())
    }
}

impl Handful<MAX_LEN_FOR_WORDS> {
    /// Whether [`Self::of_words`] takes `len` keys of type `K`.
    #[inline(always)]
    pub(super) const fn suits_words<K: SortKey>(len: usize) -> bool {
        word_count::<K>() == 1 && len <= MAX_LEN_FOR_WORDS
    }

    /// Finds the goals for keys of one word. Returns `None` if they are in order already.
    #[inline]
    pub(super) fn of_words<K: SortKey>(keys: impl ExactSizeIterator<Item = K>) -> Option<Self> {
        let mut words = [0; MAX_LEN_FOR_WORDS];
        let mut goals = [0; MAX_LEN_FOR_WORDS];
        let words = &mut words[..keys.len()];
        words.iter_mut().zip(keys).for_each(|(slot, key)| *slot = word(&key, 0));
        if words.is_sorted() {
            return None;
        }
        for (later, key) in words.iter().enumerate() {
            // This key pushes back each earlier key that is greater, and goes behind all the
            // others.
            let mut not_greater = 0;
            for (goal, other) in goals.iter_mut().zip(&words[..later]) {
                *goal += u8::from(key < other);
                not_greater += u8::from(key >= other);
            }
            goals[later] = not_greater;
        }
        Some(Self(goals))
    }
}

impl<const N: usize> Handful<N> {
    /// Moves each element to its goal.
    #[inline(always)]
    pub(super) fn apply<T>(self, v: &mut [T]) {
        let Self(goals) = self;
        match v {
            [] | [_] => {}
            [a, b] if goals[0] == 1 => mem::swap(a, b),
            [_, _] => {}
            _ if const { size_of::<T>() <= MAX_COPIED_SIZE } => copy_to_goals(goals, v),
            _ => swap_to_goals(goals, v),
        }
    }
}

/// Moves the elements through a buffer on the stack. If the keys contradicted each other, two
/// elements may have the same goal, and then nothing moves.
#[inline]
fn copy_to_goals<T, const N: usize>(goals: [u8; N], v: &mut [T]) {
    let mut buffer = [const { MaybeUninit::<T>::uninit() }; N];
    // One bit for each slot of the buffer.
    const { assert!(N <= u32::BITS as usize) };
    let mut filled = 0_u32;
    for (element, goal) in v.iter().zip(goals) {
        // No goal is greater, but saying so saves a bounds check.
        let goal = usize::from(goal).min(N - 1);
        // SAFETY: both are places for one `T`. The copy is only bytes, and is never dropped.
        unsafe { ptr::copy_nonoverlapping(element, buffer[goal].as_mut_ptr(), 1) };
        filled |= 1 << goal;
    }
    if filled.trailing_ones() as usize == v.len() {
        // SAFETY: as just checked, the `v.len()` elements filled the first `v.len()` slots.
        unsafe { ptr::copy_nonoverlapping(buffer.as_ptr().cast(), v.as_mut_ptr(), v.len()) };
    }
}

/// Moves elements that are too large for a buffer, by a selection sort of their goals.
fn swap_to_goals<T, const N: usize>(mut goals: [u8; N], v: &mut [T]) {
    for at in 0..v.len() {
        let least = (at..v.len()).min_by_key(|&other| goals[other]).unwrap_or(at);
        v.swap(at, least);
        goals.swap(at, least);
    }
}
