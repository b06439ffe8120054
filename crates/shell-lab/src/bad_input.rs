//! Known constructions of costly inputs.
//!
//! Each is already sorted for some of the gaps, so that the others must do all the work.
//!
//! ```
//! use shell_gaps::{GapSequence, Shell};
//!
//! let mut input = shell_lab::bad_input::interleaved(16);
//! assert_eq!(shell_lab::count(&mut input, Shell.gaps(16)).shifts, 28);
//! ```

use shell_gaps::{GapSequence, Hibbard};

/// The smaller half of `1..=len` at the even indices, the larger at the odd ones. Even gaps never mix
/// the two, which makes Shell's gaps quadratic when `len` is a power of two.
#[must_use]
pub fn interleaved(len: usize) -> Vec<u32> {
    ranks(len, |index| index % 2)
}

/// Pratt's input for Hibbard's gaps, which costs Θ(n^1.5).
///
/// It is [`pratt`] for the terms from m = 2^k − 1 up, with the largest k that has 2^(k+1)·m ≤ `len`.
/// Pratt took that product as the length: 112, 480, 1984, …
#[must_use]
pub fn hibbard(len: usize) -> Vec<u32> {
    let gaps: Vec<usize> = Hibbard.gaps(len).collect();
    let m = gaps.iter().position(|&m| (m + 1).saturating_mul(2 * m) <= len);
    pratt(len, &gaps[..m.map_or(gaps.len(), |index| index + 1)])
}

/// Pratt's permutation of `1..=len` that is sorted for each of `gaps`, and otherwise far from sorted.
///
/// With m the smallest gap, position i (from 1) ranks by the first multiple of m that it reaches by
/// adding gaps.
#[must_use]
pub fn pratt(len: usize, gaps: &[usize]) -> Vec<u32> {
    let gaps = || gaps.iter().copied().filter(|gap| (1..len).contains(gap));
    let Some(m) = gaps().min() else { return ranks(len, |index| len - index) };
    // Looking further ahead would only separate positions that rank last anyway.
    let mut reaches = vec![usize::MAX; 3 * len];
    for position in (1..reaches.len()).rev() {
        let through_gaps = gaps().filter_map(|gap| reaches.get(position + gap).copied()).min();
        reaches[position] =
            if position % m == 0 { position } else { through_gaps.unwrap_or(usize::MAX) };
    }
    // A sum is positive, so a multiple of m reaches the next one, not itself.
    ranks(len, |index| reaches[index + 1].max(index + 1 + m))
}

/// Weiss and Sedgewick's input: 1 at each index that is a sum of `gaps`, and 0 elsewhere.
///
/// ```
/// assert_eq!(shell_lab::bad_input::zero_one(12, &[7, 3]), [1, 0, 0, 1, 0, 0, 1, 1, 0, 1, 1, 0]);
/// ```
#[must_use]
pub fn zero_one(len: usize, gaps: &[usize]) -> Vec<u32> {
    let mut keys = vec![0; len];
    for index in 0..len {
        let is_sum = gaps.iter().any(|&gap| gap <= index && keys[index - gap] == 1);
        keys[index] = (index == 0 || is_sum).into();
    }
    keys
}

/// Makes the passes with `gaps` costly too, given an array that is sorted for all of them.
///
/// It undoes the passes, last first. Each slice is put out of order as far as the gaps before it allow,
/// so those passes lead back to the array as it is now.
pub fn scramble(keys: &mut [u32], gaps: &[usize]) {
    /// Bounds the time. Good gaps allow only a few sweeps anyway.
    const MOST_SWEEPS: usize = 64;
    let gaps: Vec<usize> =
        gaps.iter().copied().filter(|gap| (1..keys.len()).contains(gap)).collect();
    for (pass, &gap) in gaps.iter().enumerate().skip(1).rev() {
        for _ in 0..MOST_SWEEPS {
            if !unsort_once(keys, gap, &gaps[..pass]) {
                break;
            }
        }
    }
    if let Some(&first) = gaps.first() {
        reverse_slices(keys, first);
    }
}

/// Swaps each ascending pair at distance `gap` that `kept` gaps can spare. Says whether there was one.
fn unsort_once(keys: &mut [u32], gap: usize, kept: &[usize]) -> bool {
    let mut changed = false;
    for (low, high) in (0..).zip(gap..keys.len()) {
        let stays_sorted = |&kept: &usize| {
            keys.get(low + kept).is_none_or(|&after| keys[high] <= after)
                && high.checked_sub(kept).is_none_or(|before| keys[before] <= keys[low])
                && kept != gap
        };
        if keys[low] < keys[high] && kept.iter().rev().all(stays_sorted) {
            keys.swap(low, high);
            changed = true;
        }
    }
    changed
}

/// Reverses each slice. For a sorted slice that is the costliest order.
pub(crate) fn reverse_slices(keys: &mut [u32], gap: usize) {
    for first in 0..gap.min(keys.len()) {
        let last = first + (keys.len() - 1 - first) / gap * gap;
        for offset in (0..(last - first).div_ceil(2)).step_by(gap) {
            keys.swap(first + offset, last - offset);
        }
    }
}

/// The permutation of `1..=len` that orders the indices by `key`, and equal keys from left to right.
pub(crate) fn ranks<K: Ord>(len: usize, key: impl Fn(usize) -> K) -> Vec<u32> {
    let mut indices: Vec<usize> = (0..len).collect();
    indices.sort_by_key(|&index| key(index));
    let mut ranks = vec![0; len];
    (1..).zip(indices).for_each(|(rank, index)| ranks[index] = rank);
    ranks
}
