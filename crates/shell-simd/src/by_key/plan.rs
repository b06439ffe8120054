//! Choosing the cheapest way to sort that the keys allow.

use alloc::vec::Vec;

use super::classes::Classes;
use super::digests::Digests;
use super::merge::Merge;
use super::order::Order;
use super::permute;
use super::run::Run;
use crate::cpu::Isa;

/// Whether a plan may copy the elements out and back, as [`Plan::Merge`] and [`Plan::Deal`] do.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Copying {
    Allowed,
    /// The elements are too large for that, or the sort only returns indices.
    Forbidden,
}

/// How the elements get into order. It is made from the keys alone, before any element moves.
pub(crate) enum Plan {
    /// The keys are in order already.
    Keep,
    /// Each key is less than the one before. Equal keys rule this out, since a reversal would swap
    /// them.
    Reverse,
    /// At least half of the keys, at one end, are in order. The rest is sorted and merged with
    /// them.
    Merge(Merge),
    /// The keys have few values. The elements are counted by value, and dealt to their places.
    Deal(Classes),
    /// The general way: the order of all keys has been found.
    Permute(Order),
}

impl Plan {
    /// Returns the first plan that applies.
    ///
    /// `find_order` is called only with two keys or more.
    #[inline(always)]
    pub(super) fn choose<D: Digests>(
        isa: Isa,
        keys: D,
        copying: Copying,
        find_order: impl Fn(Isa, D) -> Order,
    ) -> Self {
        let rising_len = Run::Rising.len(isa, keys);
        if rising_len == keys.len() {
            return Self::Keep;
        }
        if rising_len == 1 {
            let falling_len = Run::Falling.len(isa, keys);
            if falling_len == keys.len() {
                return Self::Reverse;
            }
        }
        if copying == Copying::Allowed {
            let merge = Merge::of(isa, keys, rising_len, &find_order);
            if let Some(merge) = merge {
                return Self::Merge(merge);
            }
            let classes = keys.classes();
            if let Some(classes) = classes {
                return Self::Deal(classes);
            }
        }
        Self::Permute(find_order(isa, keys))
    }

    /// Moves the elements into order.
    #[inline(never)]
    pub(super) fn apply<T>(self, v: &mut [T]) {
        match self {
            Self::Keep => {}
            Self::Reverse => v.reverse(),
            Self::Merge(merge) => merge.apply(v),
            Self::Deal(classes) => classes.apply(v),
            Self::Permute(order) => permute::apply(order, v),
        }
    }

    /// Returns the indices of `len` keys in sorted order. The plan must have been chosen with
    /// [`Copying::Forbidden`].
    pub(crate) fn into_indices(self, len: usize) -> Vec<usize> {
        match self {
            Self::Keep => (0..len).collect(),
            Self::Reverse => (0..len).rev().collect(),
            Self::Permute(order) => order.into_indices(),
            Self::Merge(_) | Self::Deal(_) => unreachable!("these plans only move elements"),
        }
    }
}
