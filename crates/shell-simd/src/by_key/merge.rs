//! A long sorted run at one end: sort only the rest, and merge the two.

use alloc::vec;
use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::ops::Range;
use core::ptr;

use super::order::{Digests, Order};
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

/// Spreads the first `count` elements, or else the last, over the marked places. The others close up
/// between them. Both keep their order.
fn interleave<T, const FIRST: bool>(v: &mut [T], count: usize, marks: &[bool]) {
    /// A stretch of places without a mark is moved at once.
    const STRETCH: usize = 16;
    let len = v.len();
    let mut copy: Vec<T> = Vec::with_capacity(count);
    let marked =
        marks.chunks(255).map(|marks| marks.iter().map(|&mark| u8::from(mark)).sum::<u8>());
    assert!(marks.len() == len && marked.map(usize::from).sum::<usize>() == count);

    let (v, copy) = (v.as_mut_ptr(), copy.as_mut_ptr());
    // The walk starts at the end that the copied elements leave free. `nth` counts from that end.
    // It wraps for a source that has run out, whose address is computed but never chosen.
    let nth = |nth: usize, width: usize, len: usize| {
        if FIRST { nth } else { (len - width).wrapping_sub(nth) }
    };
    // SAFETY: as just checked, `count` of the `len` places are marked. So the walk takes each of the
    // `count` copies and each of the other elements exactly once, and fills every place. It writes
    // `count - taken` places behind where it reads. Nothing here panics, and `copy` stays empty.
    unsafe {
        ptr::copy_nonoverlapping(v.add(nth(0, count, len)), copy, count);
        let (mut done, mut taken) = (0, 0);
        while taken < count {
            let width = STRETCH.min(len - done);
            let stretch = marks.get_unchecked(nth(done, width, len)..).get_unchecked(..width);
            if *stretch == [false; STRETCH] {
                let from = v.add(nth(done + count - taken, STRETCH, len));
                ptr::copy(from, v.add(nth(done, STRETCH, len)), STRETCH);
            } else {
                for step in 0..width {
                    let marked = *stretch.get_unchecked(nth(step, 1, width));
                    let from = select_unpredictable(
                        marked,
                        copy.wrapping_add(nth(taken, 1, count)),
                        v.wrapping_add(nth(done + step + count - taken, 1, len)),
                    );
                    ptr::copy(from, v.add(nth(done + step, 1, len)), 1);
                    taken += usize::from(marked);
                }
            }
            done += width;
        }
    }
}
