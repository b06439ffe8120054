//! The textbook pass on rows, with the counts of each lane.
//!
//! An insertion shifts each greater element of its slice. It compares once for each shift, and once
//! more unless the element ends up first. So two things are counted: shifts, and arrivals at the
//! top.

use std::hint::cold_path;

use fearless_simd::prelude::*;
use shell_core::observe::Counts;

/// The most trials in a vector: 16-bit keys in 512 bits.
pub(crate) const MAX_LANES: usize = 32;

/// The last rows of a slice, which stay in registers. Every insertion compares with them all,
/// without a branch; with good gaps it is rare for any lane to go further.
const WINDOW: usize = 7;

/// A slice takes this many insertions before its neighbour has a turn, so that the rows stay in
/// cache.
const TURN: usize = 48;

/// A lane type. It is signed, since AVX2 compares only those.
pub(super) trait Key: SimdIntElement + Into<i64> {
    /// Keeps the order of the ranks that the type has room for.
    fn from_rank(rank: u32) -> Self;
}

impl Key for i16 {
    fn from_rank(rank: u32) -> Self {
        rank as Self ^ Self::MIN
    }
}

impl Key for i32 {
    fn from_rank(rank: u32) -> Self {
        rank as Self ^ Self::MIN
    }
}

pub(super) type Row<S, K> = <K as SimdIntElement>::Native<S>;

/// The work so far in each lane.
#[derive(Clone, Copy, Default)]
pub(super) struct Totals {
    insertions: u64,
    shifts: [u64; MAX_LANES],
    arrivals: [u64; MAX_LANES],
}

impl Totals {
    pub(super) fn of(&self, lane: usize) -> Counts {
        let mut counts = Counts::default();
        counts.shifts = self.shifts[lane];
        counts.comparisons = self.insertions + self.shifts[lane] - self.arrivals[lane];
        counts
    }
}

/// Counts in the lanes themselves, which are emptied into the totals before they can overflow.
struct Counter<'a, S: Simd, K: Key> {
    shifts: Row<S, K>,
    arrivals: Row<S, K>,
    zero: Row<S, K>,
    room: usize,
    totals: &'a mut Totals,
}

impl<S: Simd, K: Key> Counter<'_, S, K> {
    const ROOM: usize = i16::MAX as usize;

    /// Makes room for `count` more in every lane.
    #[inline(always)]
    fn reserve(&mut self, count: usize) {
        if self.room < count {
            cold_path();
            self.empty();
        }
        self.room -= count;
    }

    #[inline(always)]
    fn empty(&mut self) {
        let shifts = self.shifts;
        let arrivals = self.arrivals;
        for lane in 0..Row::<S, K>::LEN {
            self.totals.shifts[lane] += shifts[lane].into().unsigned_abs();
            self.totals.arrivals[lane] += arrivals[lane].into().unsigned_abs();
        }
        self.shifts = self.zero;
        self.arrivals = self.zero;
        self.room = Self::ROOM;
    }

    /// 1 in the lanes where `a < b`.
    #[inline(always)]
    fn less(&self, a: Row<S, K>, b: Row<S, K>) -> Row<S, K> {
        a.simd_lt(b).select(self.zero + K::from(true), self.zero)
    }

    /// Compares `key` with the row above its place, counts the shifts, and returns the two in
    /// order.
    #[inline(always)]
    fn step(&mut self, key: Row<S, K>, above: Row<S, K>) -> (Row<S, K>, Row<S, K>) {
        self.shifts += self.less(key, above);
        (key.min(above), key.max(above))
    }
}

#[inline(never)]
pub(super) fn h_sort<S: Simd, K: Key>(
    simd: S,
    rows: &mut [Row<S, K>],
    gap: usize,
    totals: &mut Totals,
) {
    simd.vectorize(
        #[inline(always)]
        move || {
            let len = rows.len();
            totals.insertions += (len - gap) as u64;
            let zero = Row::<S, K>::splat(simd, K::default());
            let mut counter =
                Counter::<S, K> { shifts: zero, arrivals: zero, zero, room: 0, totals };
            // Until it has a whole window above it, a row is taken right to the top.
            let windows_start = len.min((WINDOW + 1) * gap);
            for at in gap..windows_start {
                insert::<S, K, false>(rows, at, gap, &mut counter);
            }
            for band in (windows_start..len).step_by(TURN * gap) {
                let end = len.min(band + TURN * gap);
                for first in band..end.min(band + gap) {
                    insert_through_window(&mut rows[..end], first, gap, &mut counter);
                }
            }
            counter.empty();
        },
    );
}

/// Inserts the row at `at`. In a lane whose key has found its place, further steps change nothing.
#[inline(always)]
fn insert<S: Simd, K: Key, const STOP_EARLY: bool>(
    rows: &mut [Row<S, K>],
    mut at: usize,
    gap: usize,
    counter: &mut Counter<'_, S, K>,
) {
    let mut key = rows[at];
    loop {
        let above = rows[at - gap];
        if STOP_EARLY && !key.simd_lt(above).any_true() {
            break;
        }
        counter.reserve(1);
        (key, rows[at]) = counter.step(key, above);
        at -= gap;
        if at < gap {
            counter.arrivals += counter.less(key, above);
            break;
        }
    }
    rows[at] = key;
}

/// Inserts the rows `first`, `first + gap`, …, each of which has more than a window above it.
#[inline(always)]
fn insert_through_window<S: Simd, K: Key>(
    rows: &mut [Row<S, K>],
    first: usize,
    gap: usize,
    counter: &mut Counter<'_, S, K>,
) {
    let mut window = [counter.zero; WINDOW];
    for (place, row) in window.iter_mut().enumerate() {
        *row = rows[first - (place + 1) * gap];
    }
    let mut at = first;
    while at < rows.len() {
        counter.reserve(WINDOW);
        let new = rows[at];
        let oldest = window[WINDOW - 1];
        let mut key = new;
        for row in &mut window {
            (key, *row) = counter.step(key, *row);
        }
        // The least of them all leaves the window.
        rows[at - WINDOW * gap] = key;
        if new.simd_lt(oldest).any_true() {
            cold_path();
            insert::<S, K, true>(rows, at - WINDOW * gap, gap, counter);
        }
        at += gap;
    }
    for (place, &row) in window.iter().enumerate() {
        rows[at - (place + 1) * gap] = row;
    }
}
