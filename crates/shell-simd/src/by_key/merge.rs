//! The plan for a slice with a long rising run at one end, such as a sorted table with a few new
//! rows. Only the *rest*, the part outside the run, is sorted. Then the two are merged.
//!
//! The keys are compared here, and the outcome is a *mark* on each place that an element of the
//! rest will take. `interleave.rs` later moves the elements by those marks, without looking at a
//! key.

use alloc::vec;
use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::ops::Range;

use super::digests::Digests;
use super::interleave::{REST_AT_BACK, REST_AT_FRONT, interleave};
use super::order::Order;
use super::permute;
use super::run::Run;
use crate::cpu::Isa;

/// With fewer keys, the general way costs no more.
const MIN_LEN: usize = 64;

/// A rest that has to be sorted may be at most one in this many keys. The longer it is, the less is
/// saved by not sorting the run, while the merge still costs a pass over the slice.
const MIN_KEYS_PER_UNSORTED_KEY: usize = 4;

/// If the run is at least this many times as long as the rest, each key of the rest is placed by a
/// search. A search skips most keys of the run, but takes several steps where a plain merge takes
/// one.
const MIN_RATIO_FOR_SEARCH: usize = 16;

pub(crate) struct Merge {
    /// The elements outside the run. They lie at one end of the slice.
    rest: Range<usize>,
    /// Their order, or `None` if they are sorted already.
    rest_order: Option<Order>,
    /// For each place, whether an element of the rest goes there.
    marks: Vec<bool>,
}

impl Merge {
    /// Plans a merge, if that pays. `rising_len` is the length of the rising run at the front.
    pub(super) fn of<D: Digests>(
        isa: Isa,
        keys: D,
        rising_len: usize,
        find_order: impl Fn(Isa, D) -> Order,
    ) -> Option<Self> {
        let len = keys.len();
        if len < MIN_LEN {
            return None;
        }
        let min_run_len = len / 2;
        let (run, rest) = if rising_len >= min_run_len {
            (0..rising_len, rising_len..len)
        } else {
            let run_start = len - Run::RisingToTheEnd.len(isa, keys);
            (run_start..len, 0..run_start)
        };
        if run.len() < min_run_len {
            return None;
        }

        let rest_keys = keys.part(rest.clone());
        let rest_is_sorted = Run::Rising.len(isa, rest_keys) == rest.len();
        if !rest_is_sorted && rest.len() > len / MIN_KEYS_PER_UNSORTED_KEY {
            return None;
        }
        let rest_order = if rest_is_sorted { None } else { Some(find_order(isa, rest_keys)) };
        let marks = match &rest_order {
            Some(order) => mark_places(keys, run, rest.len(), |nth| rest.start + order.index(nth)),
            None => mark_places(keys, run, rest.len(), |nth| rest.start + nth),
        };
        Some(Self { rest, rest_order, marks })
    }

    pub(super) fn apply<T>(self, v: &mut [T]) {
        if let Some(order) = self.rest_order {
            permute::apply(order, &mut v[self.rest.clone()]);
        }
        if self.rest.start == 0 {
            interleave::<T, REST_AT_FRONT>(v, self.rest.len(), &self.marks);
        } else {
            interleave::<T, REST_AT_BACK>(v, self.rest.len(), &self.marks);
        }
    }
}

/// The keys whose places are not known yet.
struct Unplaced {
    /// Those of the rest, counted in their sorted order.
    rest: Range<usize>,
    /// Those of the run, by their indices in the slice.
    run: Range<usize>,
    /// Where the whole run starts.
    run_start: usize,
}

impl Unplaced {
    /// The place that follows the first `nth` keys of the rest, and the keys of the run before
    /// `run_index`.
    #[inline(always)]
    fn place(&self, nth: usize, run_index: usize) -> usize {
        nth + run_index - self.run_start
    }
}

/// Marks the places that the keys of the rest take in the merged order. `rest_index(n)` is the
/// index of the key that comes n-th in the sorted rest.
#[inline(always)]
fn mark_places(
    keys: impl Digests,
    run: Range<usize>,
    rest_len: usize,
    rest_index: impl Fn(usize) -> usize,
) -> Vec<bool> {
    // Whether the n-th key of the rest goes before a key of the run. Of equal keys, the one from
    // the front of the slice goes first, which keeps the sort stable.
    let run_is_at_front = run.start == 0;
    let precedes = |nth: usize, run_index: usize| {
        let index = rest_index(nth);
        if run_is_at_front {
            keys.is_less(index, run_index, 0)
        } else {
            !keys.is_less(run_index, index, 0)
        }
    };
    let mut marks = vec![false; keys.len()];
    let unplaced = Unplaced { rest: 0..rest_len, run: run.clone(), run_start: run.start };
    if rest_len > run.len() / MIN_RATIO_FOR_SEARCH {
        let left_over = mark_by_merging(&mut marks, unplaced, precedes);
        mark_by_searching(&mut marks, left_over, precedes);
    } else {
        mark_by_searching(&mut marks, unplaced, precedes);
    }
    marks
}

/// Merges without branches, until the run or the rest has at most one key left. Returns the keys
/// that are left.
///
/// It works from both ends at once, since at each end a step has to wait for the one before.
#[inline(always)]
fn mark_by_merging(
    marks: &mut [bool],
    mut unplaced: Unplaced,
    precedes: impl Fn(usize, usize) -> bool,
) -> Unplaced {
    loop {
        // A step takes at most two keys from each list, so neither can run out in this many.
        let steps = (unplaced.rest.end - unplaced.rest.start)
            .min(unplaced.run.end - unplaced.run.start)
            / 2;
        if steps == 0 {
            return unplaced;
        }
        let first_open = unplaced.place(unplaced.rest.start, unplaced.run.start);
        let end_of_open = unplaced.place(unplaced.rest.end, unplaced.run.end);
        let (front, back) = marks[first_open..end_of_open].split_at_mut(steps);
        let Unplaced { rest, run, .. } = &mut unplaced;
        for (front_mark, back_mark) in front.iter_mut().zip(back.iter_mut().rev()) {
            let least_is_in_rest = precedes(rest.start, run.start);
            let greatest_is_in_rest = !precedes(rest.end - 1, run.end - 1);
            rest.start += usize::from(least_is_in_rest);
            run.start += usize::from(!least_is_in_rest);
            rest.end -= usize::from(greatest_is_in_rest);
            run.end -= usize::from(!greatest_is_in_rest);
            *front_mark = least_is_in_rest;
            *back_mark = greatest_is_in_rest;
        }
    }
}

/// Finds the place of each key of the rest by a binary search in the run. The search covers only a
/// short reach after the previous key, and the reach doubles until it holds the place.
#[inline(always)]
fn mark_by_searching(
    marks: &mut [bool],
    unplaced: Unplaced,
    precedes: impl Fn(usize, usize) -> bool,
) {
    let mut run = unplaced.run.clone();
    // Twice the average distance between two places is enough for most keys.
    let usual_reach = 2 * run.len() / unplaced.rest.len().max(1) + 1;
    for nth in unplaced.rest.clone() {
        let mut reach = usual_reach;
        while reach < run.len() && !precedes(nth, run.start + reach) {
            run.start += reach;
            reach *= 2;
        }
        let mut len = reach.min(run.len());
        while len > 0 {
            let half = len / 2;
            let is_in_first_half = precedes(nth, run.start + half);
            run.start += select_unpredictable(is_in_first_half, 0, len - half);
            len = half;
        }
        marks[unplaced.place(nth, run.start)] = true;
    }
}
