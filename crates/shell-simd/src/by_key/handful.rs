//! A handful of elements, without allocation: compare every pair of keys, and count.

use core::mem::{self, MaybeUninit};
use core::{array, ptr};

use super::permute::LARGEST_COPIED;
use super::sort_key::{SortKey, is_less, word, word_count};

const MOST_ELEMENTS: usize = 8;

/// Keys of one word compare so fast that counting pays for more of them.
const MOST_WORDS: usize = 20;

/// Larger keys are not put on the stack.
const LARGEST_KEY: usize = 256;

/// The place that each element goes to.
pub(super) struct Handful<const N: usize>([u8; N]);

impl Handful<MOST_ELEMENTS> {
    #[inline(always)]
    pub(super) const fn suits<K>(len: usize) -> bool {
        len < 2 || len <= MOST_ELEMENTS && size_of::<K>() <= LARGEST_KEY
    }

    #[inline(always)]
    pub(super) fn of<K: SortKey>(keys: impl ExactSizeIterator<Item = K>) -> Self {
        match keys.len() {
            ..2 => Self([0; MOST_ELEMENTS]),
            2 => Self::of_up_to::<K, 2>(keys),
            3..=4 => Self::of_up_to::<K, 4>(keys),
            _ => Self::of_up_to::<K, MOST_ELEMENTS>(keys),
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
                goals += 1 << (8 * greater);
            }
        }
        Self(goals.to_le_bytes())
    }
}

impl Handful<MOST_WORDS> {
    #[inline(always)]
    pub(super) const fn suits_words<K: SortKey>(len: usize) -> bool {
        word_count::<K>() == 1 && len <= MOST_WORDS
    }

    /// `None` if the keys are in order.
    #[inline]
    pub(super) fn of_words<K: SortKey>(keys: impl ExactSizeIterator<Item = K>) -> Option<Self> {
        let (mut words, mut goals) = ([0; MOST_WORDS], [0; MOST_WORDS]);
        let words = &mut words[..keys.len()];
        words.iter_mut().zip(keys).for_each(|(slot, key)| *slot = word(&key, 0));
        if words.is_sorted() {
            return None;
        }
        for (later, key) in words.iter().enumerate() {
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
    #[inline(always)]
    pub(super) fn apply<T>(self, v: &mut [T]) {
        let Self(goals) = self;
        match v {
            [] | [_] => {}
            [a, b] if goals[0] == 1 => mem::swap(a, b),
            [_, _] => {}
            _ if const { size_of::<T>() <= LARGEST_COPIED } => scatter(goals, v),
            _ => swap(goals, v),
        }
    }
}

/// Does nothing if the keys contradicted each other, so that two elements have one goal.
#[inline]
fn scatter<T, const N: usize>(goals: [u8; N], v: &mut [T]) {
    let mut copy = [const { MaybeUninit::<T>::uninit() }; N];
    let mut filled = 0_u32;
    for (element, goal) in v.iter().zip(goals) {
        let goal = usize::from(goal).min(N - 1);
        // SAFETY: both are places for one `T`. The copy is only bytes, and is never dropped.
        unsafe { ptr::copy_nonoverlapping(element, copy[goal].as_mut_ptr(), 1) };
        filled |= 1 << goal;
    }
    if filled.trailing_ones() as usize == v.len() {
        // SAFETY: as just checked, the `v.len()` elements filled the first `v.len()` slots.
        unsafe { ptr::copy_nonoverlapping(copy.as_ptr().cast(), v.as_mut_ptr(), v.len()) };
    }
}

fn swap<T, const N: usize>(mut goals: [u8; N], v: &mut [T]) {
    for at in 0..v.len() {
        let least = (at..v.len()).min_by_key(|&other| goals[other]).unwrap_or(at);
        v.swap(at, least);
        goals.swap(at, least);
    }
}
