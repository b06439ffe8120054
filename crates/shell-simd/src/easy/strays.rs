//! Nearly sorted input: set the keys that are out of place aside, sort only those, and merge them
//! back. Sorted and reversed input have no such strays, and take O(n).

use super::survey::Trend;
use crate::cast::cast;
use crate::isa::Isa;
use crate::key::Number;

/// Strays are merged back through a buffer of this many 64-bit words, on the stack.
const BUFFER_WORDS: usize = 2048;

/// Sorts `v` unless it has too many strays, and says whether it did. It keeps every key either way.
#[inline(always)]
pub(super) fn sort<T: Number>(
    isa: Isa,
    v: &mut [T],
    trend: Trend,
    sort_strays: &impl Fn(&mut [T]),
) -> bool {
    let run = isa.enable(
        #[inline(always)]
        || {
            if trend.falling {
                v.reverse();
            }
            run_len(v)
        },
    );
    run == v.len() || !trend.faint && sort_after(isa, v, run, sort_strays)
}

/// The first `run` keys ascend.
#[inline(never)]
fn sort_after<T: Number>(isa: Isa, v: &mut [T], run: usize, sort: &impl Fn(&mut [T])) -> bool {
    let kept = isa.enable(
        #[inline(always)]
        || set_aside(v, run),
    );
    let Some(kept) = kept else { return false };
    sort(&mut v[kept..]);
    merge_back(v, kept);
    true
}

/// Leaves ascending keys at the front and the strays behind them. Returns where those start.
#[inline(always)]
fn set_aside<T: Number>(v: &mut [T], run: usize) -> Option<usize> {
    // With more strays, the passes are faster, and the more so the narrower the keys. The second bound
    // keeps the rotations of `merge_back` linear.
    let share = |len: usize| len / (128 / size_of::<T>());
    let most = share(v.len()).min(v.len().isqrt() * 2 * BUFFER_WORDS.isqrt());
    // The strays so far lie from `kept` to `at`, in no order.
    let (mut kept, mut at) = (run, run);
    while at < v.len() {
        let strays = at - kept;
        if kept > 0 && v[at].rank() < v[kept - 1].rank() {
            let rest = &v[at..];
            // Keys that were appended are all strays, and cost half as much as scattered ones.
            if strays + rest.len() / 2 <= most && falls(&rest[..rest.len().min(16)]) > 2 {
                break;
            }
            // Either key may be the one that is out of place, so both go.
            (kept, at) = (kept - 1, at + 1);
            if strays > most.min(most / 2 + share(at)) {
                return None;
            }
            continue;
        }
        let run = run_len(&v[at..]);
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

#[inline(always)]
fn falls<T: Number>(v: &[T]) -> usize {
    v.array_windows().filter(|[a, b]| a.rank() > b.rank()).count()
}

/// How many keys ascend from the first on.
#[inline(always)]
fn run_len<T: Number>(v: &[T]) -> usize {
    // Stretches are tested whole, which becomes vector code. They grow, since most runs end soon.
    let (mut at, mut stretch) = (0, 32);
    loop {
        let keys = &v[at..v.len().min(at + stretch + 1)];
        if !keys.iter().zip(&keys[1..]).fold(true, |all, (a, b)| all & (a.rank() <= b.rank())) {
            return at + 1 + keys.array_windows().take_while(|[a, b]| a.rank() <= b.rank()).count();
        }
        if at + keys.len() == v.len() {
            return v.len();
        }
        at += stretch;
        stretch = if at < 128 { 32 } else { 256 };
    }
}

/// Merges the sorted keys before `kept` and the sorted strays after, a buffer of strays at a time
/// from the greatest down.
#[inline(never)]
fn merge_back<T: Number>(v: &mut [T], kept: usize) {
    /// Clearing the large buffer would take as long as the rest of a short merge.
    const FEW_WORDS: usize = 64;
    if size_of_val(&v[kept..]) <= FEW_WORDS * size_of::<u64>() {
        merge_through(cast(&mut [0_u64; FEW_WORDS]), v, kept);
    } else {
        merge_through(cast(&mut [0_u64; BUFFER_WORDS]), v, kept);
    }
}

#[inline(never)]
fn merge_through<T: Number>(buffer: &mut [T], mut v: &mut [T], mut kept: usize) {
    while kept < v.len() {
        let waiting = (v.len() - kept).saturating_sub(buffer.len());
        let batch = &mut buffer[..v.len() - kept - waiting];
        batch.copy_from_slice(&v[kept + waiting..]);
        // The strays that wait move ahead of the kept keys that this batch merges with.
        let stay = v[..kept].partition_point(|key| key.rank() <= batch[0].rank());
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
    let stays = |key: &T| key.rank() <= stray.rank();
    let mut reach = 128;
    while reach < keys.len() && !stays(&keys[keys.len() - reach]) {
        reach *= 8;
    }
    let start = keys.len().saturating_sub(reach);
    start + keys[start..].partition_point(stays)
}
