//! A long sorted run at one end: sort only the rest, and merge the two.

use alloc::vec;
use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::ops::Range;

use super::digests::Digests;
use super::interleave::interleave;
use super::order::Order;
use super::permute;
use super::run::Run;
use crate::cpu::Isa;

/// Below this, the general way costs no more.
const FEWEST_KEYS: usize = 64;

pub(crate) struct Merge {
    /// The elements outside the run. They lie at one end of the slice.
    rest: Range<usize>,
    /// Their order, unless they have it already.
    order: Option<Order>,
    /// For each place, whether an element of the rest goes there.
    from_rest: Vec<bool>,
}

impl Merge {
    /// The first `head` keys are known to be in order.
    pub(super) fn of<D: Digests>(
        isa: Isa,
        keys: D,
        head: usize,
        order: impl Fn(Isa, D) -> Order,
    ) -> Option<Self> {
        let len = keys.len();
        if len < FEWEST_KEYS {
            return None;
        }
        let (run, rest) = if head >= len / 2 {
            (0..head, head..len)
        } else {
            let tail = len - Run::RisingToTheEnd.len(isa, keys);
            (tail..len, 0..tail)
        };
        let rest_keys = keys.part(rest.clone());
        let order = if run.len() < len / 2 {
            return None;
        } else if Run::Rising.len(isa, rest_keys) == rest.len() {
            None
        } else if rest.len() <= len / 4 {
            Some(order(isa, rest_keys))
        } else {
            return None;
        };
        let from_rest = match &order {
            Some(order) => marks(keys, run, rest.len(), |at| rest.start + order.index(at)),
            None => marks(keys, run, rest.len(), |at| rest.start + at),
        };
        Some(Self { rest, order, from_rest })
    }

    pub(super) fn apply<T>(self, v: &mut [T]) {
        if let Some(order) = self.order {
            permute::apply(order, &mut v[self.rest.clone()]);
        }
        if self.rest.start == 0 {
            interleave::<T, true>(v, self.rest.len(), &self.from_rest);
        } else {
            interleave::<T, false>(v, self.rest.len(), &self.from_rest);
        }
    }
}

/// Marks the places of `count` keys among those of `run`. `rest` gives their indices, in order.
#[inline(always)]
fn marks(
    keys: impl Digests,
    run: Range<usize>,
    count: usize,
    rest: impl Fn(usize) -> usize,
) -> Vec<bool> {
    // Of equal keys, the one from the front of the slice goes first.
    let run_is_first = run.start == 0;
    let precedes = |ours: usize, theirs: usize| match run_is_first {
        true => keys.is_less(ours, theirs, 0),
        false => !keys.is_less(theirs, ours, 0),
    };
    let mut marks = vec![false; keys.len()];
    let (mut placed, mut at) = (0, run.start);
    if count > run.len() / 16 {
        // From both ends at once, since each step waits for the one before.
        let (mut left, mut end) = (count, run.end);
        // In this many steps, neither list can run out.
        while let steps @ 1.. = (left - placed).min(end - at) / 2 {
            let open = &mut marks[placed + at - run.start..left + end - run.start];
            let (front, back) = open.split_at_mut(steps);
            for (takes_first, takes_last) in front.iter_mut().zip(back.iter_mut().rev()) {
                let (first, last) =
                    (precedes(rest(placed), at), !precedes(rest(left - 1), end - 1));
                (placed, at) = (placed + usize::from(first), at + usize::from(!first));
                (left, end) = (left - usize::from(last), end - usize::from(!last));
                (*takes_first, *takes_last) = (first, last);
            }
        }
        search(&mut marks, placed..left, at..end, run.start, |ours, at| precedes(rest(ours), at));
    } else {
        search(&mut marks, 0..count, run.clone(), run.start, |ours, at| precedes(rest(ours), at));
    }
    marks
}

/// Marks the places of a few keys by a binary search for each, in a reach that doubles until it suffices.
#[inline(always)]
fn search(
    marks: &mut [bool],
    ours: Range<usize>,
    mut run: Range<usize>,
    run_start: usize,
    precedes: impl Fn(usize, usize) -> bool,
) {
    let usual_reach = 2 * run.len() / ours.len().max(1) + 1;
    for key in ours {
        let mut reach = usual_reach;
        while reach < run.len() && !precedes(key, run.start + reach) {
            (run.start, reach) = (run.start + reach, 2 * reach);
        }
        let mut len = reach.min(run.len());
        while len > 0 {
            let half = len / 2;
            run.start += select_unpredictable(precedes(key, run.start + half), 0, len - half);
            len = half;
        }
        marks[key + run.start - run_start] = true;
    }
}
