//! How the elements get into order: the cheapest way that their keys allow.

use alloc::vec::Vec;

use super::classes::Classes;
use super::digests::Digests;
use super::merge::Merge;
use super::order::Order;
use super::permute;
use super::run::Run;
use crate::cpu::Isa;

pub(crate) enum Plan {
    /// The keys are in order.
    Keep,
    /// They fall, with no tie.
    Reverse,
    /// Half of them or more, at one end, are in order.
    Merge(Merge),
    /// They have few values.
    Deal(Classes),
    Permute(Order),
}

impl Plan {
    /// `order` is the general way. It gets two keys or more. Two other plans need `may_copy`, which
    /// says that there are elements to move, and that they are small enough to be copied twice.
    #[inline(always)]
    pub(super) fn of<D: Digests>(
        isa: Isa,
        keys: D,
        may_copy: bool,
        order: impl Fn(Isa, D) -> Order,
    ) -> Self {
        let head = Run::Rising.len(isa, keys);
        if head == keys.len() {
            Self::Keep
        } else if head == 1 && Run::Falling.len(isa, keys) == keys.len() {
            Self::Reverse
        } else if may_copy && let Some(merge) = Merge::of(isa, keys, head, &order) {
            Self::Merge(merge)
        } else if may_copy && let Some(classes) = keys.classes() {
            Self::Deal(classes)
        } else {
            Self::Permute(order(isa, keys))
        }
    }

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

    /// For a plan that was made without `may_copy`.
    pub(crate) fn into_indices(self, len: usize) -> Vec<usize> {
        match self {
            Self::Keep => (0..len).collect(),
            Self::Reverse => (0..len).rev().collect(),
            Self::Permute(order) => order.into_indices(),
            Self::Merge(_) | Self::Deal(_) => unreachable!("these plans only move elements"),
        }
    }
}
