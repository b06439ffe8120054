//! Nearly sorted input: set the keys that are out of place aside, sort only those, and merge them
//! back. Sorted and reversed input have no such strays, and take O(n).

use super::trend::Trend;
use crate::cpu::{Isa, Scratch};
use crate::numbers::number::Number;

/// Strays are merged back through a buffer of this many 64-bit words, on the stack.
const BUFFER_WORDS: usize = 2048;

/// The most keys whose order is tested in one go.
const LONGEST_STRETCH: usize = 256;

/// Most runs between strays end soon, so their stretches start short.
const STRETCH_BETWEEN_STRAYS: usize = 32;

/// Sorts `v` unless it has too many strays, and says whether it did. It keeps every key either way.
#[inline(always)]
pub(crate) fn sort<T: Number>(
    isa: Isa,
    v: &mut [T],
    trend: Trend,
    sort_strays: &impl Fn(&mut [T]),
) -> bool {
    let run = run_len(isa, v, LONGEST_STRETCH, trend.falling);
    run == v.len() || !trend.faint && sort_after(isa, v, run, sort_strays)
}

/// The first `run` keys ascend.
#[inline(never)]
fn sort_after<T: Number>(isa: Isa, v: &mut [T], run: usize, sort: &impl Fn(&mut [T])) -> bool {
    let Some(kept) = set_aside(isa, v, run) else { return false };
    sort(&mut v[kept..]);
    merge_back(v, kept);
    true
}

/// Leaves ascending keys at the front and the strays behind them. Returns where those start.
#[inline(always)]
fn set_aside<T: Number>(isa: Isa, v: &mut [T], run: usize) -> Option<usize> {
    // With more strays, the passes are faster, and the more so the narrower the keys. The second bound
    // keeps the rotations of `merge_back` linear.
    let share = |len: usize| len / (128 / size_of::<T>());
    let most = share(v.len()).min(v.len().isqrt() * 2 * BUFFER_WORDS.isqrt());
    // The strays so far lie from `kept` to `at`, in no order.
    let (mut kept, mut at, mut falls_met) = (run, run, 0);
    while at < v.len() {
        let strays = at - kept;
        if kept > 0 && v[at].to_ordered() < v[kept - 1].to_ordered() {
            let rest = &v[at..];
            // Keys that were appended are all strays, and cost half as much as scattered ones.
            if strays + rest.len() / 2 <= most && falls(isa, &rest[..rest.len().min(16)]) > 2 {
                break;
            }
            // If a neighbour shows which of the two is out of place, only that one goes.
            let is_high = kept < 2 || v[kept - 2].to_ordered() <= v[at].to_ordered();
            let is_low =
                rest.get(1).is_some_and(|next| v[kept - 1].to_ordered() <= next.to_ordered());
            (kept, at) = (kept - usize::from(is_high || !is_low), at + usize::from(!is_high));
            // The third fall is the time to count those in a sample.
            falls_met += 1;
            let is_crowded = || {
                let sample = &v[v.len() / 2..][..(v.len() / 4).min(4096)];
                2 * falls(isa, sample) > share(sample.len()) + 2
            };
            if strays > most.min(most / 2 + share(at)) || falls_met == 3 && is_crowded() {
                return None;
            }
            continue;
        }
        let run = run_len(isa, &mut v[at..], STRETCH_BETWEEN_STRAYS, false);
        if run <= strays {
            let (front, back) = v[kept..].split_at_mut(strays);
            front[..run].swap_with_slice(&mut back[..run]);
        } else {
            v[kept..at + run].rotate_left(strays);
        }
        (kept, at) = (kept + run, at + run);
    }
    Some(kept)
}

#[inline(never)]
fn falls<T: Number>(isa: Isa, v: &[T]) -> usize {
    isa.enable(
        #[inline(always)]
        move || v.array_windows().filter(|[a, b]| a.to_ordered() > b.to_ordered()).count(),
    )
}

/// How many keys ascend from the first on, after a reversal if that is asked for.
#[inline(always)]
fn run_len<T: Number>(isa: Isa, v: &mut [T], mut stretch: usize, reverse: bool) -> usize {
    isa.enable(
        #[inline(always)]
        move || {
            if reverse {
                v.reverse();
            }
            let mut run = 1;
            while run < v.len() {
                let keys = &v[run - 1..v.len().min(run + stretch)];
                let ascends = |(a, b): (&T, &T)| a.to_ordered() <= b.to_ordered();
                let pairs = || keys.iter().zip(&keys[1..]);
                // A stretch is tested whole, which becomes vector code.
                if !pairs().fold(true, |all, pair| all & ascends(pair)) {
                    return run + pairs().take_while(|&pair| ascends(pair)).count();
                }
                run += stretch;
                stretch = if run > 128 { LONGEST_STRETCH } else { stretch };
            }
            v.len()
        },
    )
}

/// Merges the sorted keys before `kept` and the sorted strays after, a buffer of strays at a time
/// from the greatest down.
#[inline(never)]
fn merge_back<T: Number>(mut v: &mut [T], mut kept: usize) {
    let mut room = Scratch::<{ 8 * BUFFER_WORDS }>::new();
    let buffer = room.zeros::<T>(v.len() - kept);
    while kept < v.len() {
        let waiting = (v.len() - kept).saturating_sub(buffer.len());
        let batch = &mut buffer[..v.len() - kept - waiting];
        batch.copy_from_slice(&v[kept + waiting..]);
        // The strays that wait move ahead of the kept keys that this batch merges with.
        let stay = v[..kept].partition_point(|key| key.to_ordered() <= batch[0].to_ordered());
        v[stay..kept + waiting].rotate_right(waiting);
        let merging;
        (v, merging) = v.split_at_mut(stay + waiting);
        let mut end = kept - stay;
        for (left, &stray) in batch.iter().enumerate().rev() {
            let start = place(&merging[..end], stray);
            merging.copy_within(start..end, start + left + 1);
            merging[start + left] = stray;
            end = start;
        }
        kept = stay;
    }
}

/// Where `stray` belongs among the sorted `keys`. That is most likely near the end.
#[inline(always)]
fn place<T: Number>(keys: &[T], stray: T) -> usize {
    let stays = |key: &T| key.to_ordered() <= stray.to_ordered();
    let mut reach = 128;
    while reach < keys.len() && !stays(&keys[keys.len() - reach]) {
        reach *= 8;
    }
    let start = keys.len().saturating_sub(reach);
    start + keys[start..].partition_point(stays)
}
