//! Sorts input that is nearly sorted. A *stray* is a key that is out of order in such input. The
//! strays are set aside, sorted by themselves, and merged back.
//!
//! ```text
//! input        1 2 8 3 4 0 5 6
//! set aside    1 2 3 4 5 6 | 8 0      the kept keys, then the strays
//! sort them    1 2 3 4 5 6 | 0 8
//! merge back   0 1 2 3 4 5 6 8
//! ```
//!
//! Falling input is reversed first. Sorted and reversed input have no strays, and take O(n) time.

use super::trend::Trend;
use crate::cpu::{Isa, Scratch};
use crate::numbers::number::Number;

/// Strays are merged back through a buffer of this many 64-bit words. It takes half of the stack
/// that a sort may use.
const BUFFER_WORDS: usize = 2048;

/// The input may have one stray for this many bytes of keys. With more strays the passes are
/// faster, and they are the faster the narrower the keys are.
const BYTES_PER_STRAY: usize = 128;

/// The most keys whose order is tested in one go. A longer chunk has less overhead per key, but
/// reads further past the end of a run.
const LONG_CHUNK: usize = 256;

/// Most runs between strays end soon, so their chunks start short.
const SHORT_CHUNK: usize = 32;

/// A run that has outlasted a few short chunks will probably go on, so it gets long ones.
const LONG_RUN: usize = 4 * SHORT_CHUNK;

/// The shortcut gave up. The slice still holds all of its keys, but is not sorted.
pub(crate) struct TooManyStrays;

/// Sorts `v` unless it has too many strays.
#[inline(always)]
pub(crate) fn sort<T: Number>(
    isa: Isa,
    v: &mut [T],
    trend: Trend,
    sort_strays: &impl Fn(&mut [T]),
) -> Result<(), TooManyStrays> {
    let first_run = isa.enable(
        #[inline(always)]
        || {
            if trend.falling {
                v.reverse();
            }
            run_len(v, LONG_CHUNK)
        },
    );
    if first_run == v.len() {
        return Ok(());
    }
    // A faint trend is worth the scan for sorted input, but no more than that.
    if trend.faint {
        return Err(TooManyStrays);
    }
    sort_after_run(isa, v, first_run, sort_strays)
}

/// Goes on with [`sort`], given that the first `first_run` keys ascend.
#[inline(never)]
fn sort_after_run<T: Number>(
    isa: Isa,
    v: &mut [T],
    first_run: usize,
    sort_strays: &impl Fn(&mut [T]),
) -> Result<(), TooManyStrays> {
    let kept = set_aside(isa, v, first_run)?;
    sort_strays(&mut v[kept..]);
    merge_back(v, kept);
    Ok(())
}

/// Leaves ascending keys at the front and the strays behind them. Returns where the strays start.
///
/// ```text
/// | kept keys, ascending | strays, in no order | not yet read |
/// 0                      kept                  at
/// ```
#[inline(always)]
fn set_aside<T: Number>(isa: Isa, v: &mut [T], first_run: usize) -> Result<usize, TooManyStrays> {
    /// After this many falls, a sample is asked whether to go on. Input with a stray or two does
    /// not pay for the sample, and input with many has not wasted much yet.
    const FALLS_BEFORE_SAMPLE: usize = 3;

    // Each buffer of strays rotates all strays that still wait. This bound keeps the sum of that
    // linear.
    let max_for_merge = v.len().isqrt() * 2 * BUFFER_WORDS.isqrt();
    let max_strays = allowed_strays::<T>(v.len()).min(max_for_merge);

    let mut kept = first_run;
    let mut at = first_run;
    let mut falls_met = 0;
    while at < v.len() {
        let strays = at - kept;
        let is_fall = kept > 0 && v[at].to_ordered() < v[kept - 1].to_ordered();
        if is_fall {
            let rest = &v[at..];
            // Keys that were appended are all strays, and cost half as much as scattered ones.
            let can_afford_rest = strays + rest.len() / 2 <= max_strays;
            if can_afford_rest && starts_unordered(isa, rest) {
                break;
            }

            // One of the two keys is a stray. If a neighbour shows which, only that one goes, and
            // otherwise both do. In 1 2 8 3 the 8 is too high, and in 3 4 0 5 the 0 is too low.
            let last_kept = v[kept - 1].to_ordered();
            let kept_is_high = kept < 2 || v[kept - 2].to_ordered() <= v[at].to_ordered();
            let new_is_low = rest.get(1).is_some_and(|next| last_kept <= next.to_ordered());
            let kept_key_goes = kept_is_high || !new_is_low;
            let new_key_goes = !kept_is_high;
            kept -= usize::from(kept_key_goes);
            at += usize::from(new_key_goes);
            falls_met += 1;

            // Half of the strays may come at any time, and the rest only in step with the keys
            // read.
            let max_so_far = max_strays.min(max_strays / 2 + allowed_strays::<T>(at));
            if strays > max_so_far {
                return Err(TooManyStrays);
            }
            if falls_met == FALLS_BEFORE_SAMPLE && sample_has_too_many_strays(isa, v) {
                return Err(TooManyStrays);
            }
        } else {
            let unread = &v[at..];
            let run = isa.enable(
                #[inline(always)]
                move || run_len(unread, SHORT_CHUNK),
            );
            // Move the run ahead of the strays. They need not keep their order, so a swap may do.
            if run <= strays {
                let (front, back) = v[kept..].split_at_mut(strays);
                front[..run].swap_with_slice(&mut back[..run]);
            } else {
                v[kept..at + run].rotate_left(strays);
            }
            kept += run;
            at += run;
        }
    }
    Ok(kept)
}

/// How many strays among `len` keys are still cheaper than the passes.
#[inline(always)]
fn allowed_strays<T>(len: usize) -> usize {
    let keys_per_stray = BYTES_PER_STRAY / size_of::<T>();
    len / keys_per_stray
}

/// Whether the first keys of `rest` look random, as if they had been appended to sorted input.
#[inline(always)]
fn starts_unordered<T: Number>(isa: Isa, rest: &[T]) -> bool {
    /// So many random keys fall about seven times.
    const KEYS: usize = 16;
    /// Scattered strays seldom cause more falls than this among them.
    const MAX_FALLS: usize = 2;

    count_falls(isa, &rest[..rest.len().min(KEYS)]) > MAX_FALLS
}

/// Whether the keys after the middle of `v` suggest that it has too many strays.
#[inline(always)]
fn sample_has_too_many_strays<T: Number>(isa: Isa, v: &[T]) -> bool {
    /// A longer sample would be more exact, but its cost is lost on input that passes.
    const MAX_SAMPLE_LEN: usize = 4096;
    /// A fall can set both of its keys aside.
    const STRAYS_PER_FALL: usize = 2;

    let sample_len = (v.len() / 4).min(MAX_SAMPLE_LEN);
    let sample = &v[v.len() / 2..][..sample_len];
    // One fall is put down to chance.
    let falls = count_falls(isa, sample).saturating_sub(1);
    STRAYS_PER_FALL * falls > allowed_strays::<T>(sample_len)
}

/// How many keys are less than the key before them.
#[inline(never)]
fn count_falls<T: Number>(isa: Isa, v: &[T]) -> usize {
    isa.enable(
        #[inline(always)]
        move || v.array_windows().filter(|[a, b]| a.to_ordered() > b.to_ordered()).count(),
    )
}

/// How many keys ascend from the first on. Call it within [`Isa::enable`], so that it becomes
/// vector code.
#[inline(always)]
fn run_len<T: Number>(v: &[T], mut chunk_len: usize) -> usize {
    let mut run = 1;
    while run < v.len() {
        // The chunk, and the key before it.
        let keys = &v[run - 1..v.len().min(run + chunk_len)];
        let ascends = |(a, b): (&T, &T)| a.to_ordered() <= b.to_ordered();
        let pairs = || keys.iter().zip(&keys[1..]);
        // A chunk is tested whole, since an early exit would prevent vector code.
        let all_ascend = pairs().fold(true, |all, pair| all & ascends(pair));
        if !all_ascend {
            return run + pairs().take_while(|&pair| ascends(pair)).count();
        }
        run += chunk_len;
        if run > LONG_RUN {
            chunk_len = LONG_CHUNK;
        }
    }
    v.len()
}

/// Merges the sorted keys before `kept` with the sorted strays after it.
///
/// Each round copies a batch of the greatest strays to the buffer. The other strays wait. They move
/// ahead of the kept keys that the batch merges with, which leaves a smaller task of the same kind
/// on the left:
///
/// ```text
/// before   | lesser kept | greater kept | waiting | batch |
/// after    | lesser kept | waiting | greater kept and batch, merged |
/// ```
#[inline(never)]
fn merge_back<T: Number>(mut v: &mut [T], mut kept: usize) {
    let mut scratch = Scratch::<{ BUFFER_WORDS * size_of::<u64>() }>::new();
    let buffer = scratch.zeros::<T>(v.len() - kept);
    while kept < v.len() {
        let strays = v.len() - kept;
        let waiting = strays.saturating_sub(buffer.len());
        let batch = &mut buffer[..strays - waiting];
        batch.copy_from_slice(&v[kept + waiting..]);

        let lesser_kept =
            v[..kept].partition_point(|key| key.to_ordered() <= batch[0].to_ordered());
        v[lesser_kept..kept + waiting].rotate_right(waiting);
        let (unfinished, merging) = v.split_at_mut(lesser_kept + waiting);

        // The kept keys before `end` have not moved yet.
        let mut end = kept - lesser_kept;
        for (lesser_strays, &stray) in batch.iter().enumerate().rev() {
            let first_greater = find_first_greater(&merging[..end], stray);
            let place = first_greater + lesser_strays;
            merging.copy_within(first_greater..end, place + 1);
            merging[place] = stray;
            end = first_greater;
        }
        v = unfinished;
        kept = lesser_kept;
    }
}

/// The index of the first of the sorted `keys` that is greater than `stray`.
///
/// That is most likely near the end. So the binary search takes only a tail of the keys, which
/// grows until it holds the answer.
#[inline(always)]
fn find_first_greater<T: Number>(keys: &[T], stray: T) -> usize {
    /// A longer first tail has to grow less often, but takes more steps to search.
    const FIRST_TAIL: usize = 128;
    /// The same trade holds for the factor by which it grows.
    const GROWTH: usize = 8;

    let is_not_greater = |key: &T| key.to_ordered() <= stray.to_ordered();
    let mut tail_len = FIRST_TAIL;
    while tail_len < keys.len() && !is_not_greater(&keys[keys.len() - tail_len]) {
        tail_len *= GROWTH;
    }
    let tail_start = keys.len().saturating_sub(tail_len);
    tail_start + keys[tail_start..].partition_point(is_not_greater)
}
