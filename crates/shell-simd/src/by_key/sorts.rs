//! Stable sorts of anything that has a key. `docs/vector-design.md` explains them.
//!
//! The keys are read first, then a [`Plan`] is made from them, and only then does an element move. So
//! no code of the caller's runs while the slice is incomplete.

mod classes;
mod merge;
#[path = "number_digests.rs"]
mod numbers;
mod order;
#[cfg(feature = "rayon")]
#[path = "par_permute.rs"]
pub(crate) mod parallel;
pub(crate) mod permute;
mod plan;
#[path = "reading.rs"]
mod planner;
mod run;
#[path = "handful.rs"]
mod short;
#[path = "text_digests.rs"]
mod text;

use alloc::vec::Vec;
use core::mem;

use self::numbers::Numbers;
use self::order::Order;
use self::plan::{Goal, Plan};
use self::planner::Planner;
use self::short::Short;
use self::text::Texts;
use crate::integer::Threads;
use crate::isa::Isa;
use crate::sort_key::{Private, Shape, SortKey, is_less, word};

pub(crate) fn argsort<K: SortKey>(isa: Isa, keys: &[K]) -> Vec<usize> {
    plan_in_place(isa, keys, Goal::Indices).into_indices(keys.len())
}

pub(crate) fn argsort_by_key<'a, T, K: SortKey>(
    isa: Isa,
    v: &'a [T],
    key: impl FnMut(&'a T) -> K,
) -> Vec<usize> {
    plan(isa, v.iter().map(key), Goal::Indices).into_indices(v.len())
}

#[inline]
pub(crate) fn sort_stable<T: SortKey>(isa: impl FnOnce() -> Isa, v: &mut [T]) {
    if Short::suits::<&T>(v.len()) {
        Short::of(v.iter()).apply(v);
    } else if !v.is_sorted_by(|a, b| !is_less(b, a, 0)) {
        plan_in_place(isa(), v, Goal::moving::<T>()).apply(v);
    }
}

/// Most sorts are short, so the CPU is asked only for a long one.
#[inline]
pub(crate) fn sort_by_key<T, K: SortKey>(
    isa: impl FnOnce() -> Isa,
    v: &mut [T],
    key: impl FnMut(&T) -> K,
) {
    if Short::suits::<K>(v.len()) {
        Short::of(v.iter().map(key)).apply(v);
    } else if Short::suits_words::<K>(v.len()) {
        if let Some(goals) = Short::of_words(v.iter().map(key)) {
            goals.apply(v);
        }
    } else {
        plan(isa(), v.iter().map(key), Goal::moving::<T>()).apply(v);
    }
}

#[inline]
pub(crate) fn sort_by_bytes<T>(
    isa: impl FnOnce() -> Isa,
    v: &mut [T],
    key: impl FnMut(&T) -> &[u8],
) {
    if Short::suits::<&[u8]>(v.len()) {
        Short::of(v.iter().map(key)).apply(v);
    } else {
        Planner(isa(), Goal::moving::<T>(), Threads::One)
            .lent(v.iter().map(key).collect())
            .apply(v);
    }
}

/// For keys that are made one by one.
#[inline(never)]
fn plan<K: SortKey>(isa: Isa, keys: impl ExactSizeIterator<Item = K>, goal: Goal) -> Plan {
    if const { matches!(K::__SHAPE, Shape::Numbers(..=64)) } {
        // Reading waits for memory, so telling sorted keys on the way is free.
        let (mut before, mut falls) = (0, false);
        let mut note = |key: &K| falls |= word(key, 0) < mem::replace(&mut before, word(key, 0));
        let keys: Vec<K> = keys.map(|key| (note(&key), key).1).collect();
        if falls { plan_in_place(isa, &keys, goal) } else { Plan::Keep }
    } else if const { matches!(K::__SHAPE, Shape::Numbers(_) | Shape::Text) } {
        plan_in_place(isa, &keys.collect::<Vec<K>>(), goal)
    } else {
        Planner(isa, goal, Threads::One).written(keys)
    }
}

/// For keys that lie in a slice.
#[inline(never)]
fn plan_in_place<K: SortKey>(isa: Isa, keys: &[K], goal: Goal) -> Plan {
    if const { matches!(K::__SHAPE, Shape::Numbers(_)) } {
        Plan::of(isa, Numbers(keys), goal, Order::of)
    } else if const { matches!(K::__SHAPE, Shape::Text) && size_of::<K>() > size_of::<usize>() } {
        Plan::of(isa, Texts(keys), goal, Order::of)
    } else if const { matches!(K::__SHAPE, Shape::Text) } {
        // A key such as `&String` would cost a second cache miss in every round.
        Planner(isa, goal, Threads::One).lent(keys.iter().map(|key| key.__text(Private)).collect())
    } else {
        Planner(isa, goal, Threads::One).written(keys.iter())
    }
}
