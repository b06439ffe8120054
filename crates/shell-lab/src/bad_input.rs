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

use num_integer::Integer;
use shell_gaps::{GapSequence, Hibbard, theory};

use crate::compare::count;
use crate::error::{self, Error};

/// A costly input, from [`for_gaps`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Construction {
    /// How it was made: `interleaved`, `Pratt's`, `zero-one` or `reversed`.
    pub name: &'static str,
    /// A permutation of `1..=len`.
    pub input: Vec<u32>,
}

/// The known costly construction for `gaps`.
///
/// If the gaps above 1 share a factor, it is that many interleaved runs, which only the last pass
/// mixes. Otherwise it is the input with the most comparisons among a few of [`pratt`]'s and
/// [`zero_one`]'s, and the reversed array. [`worst`](crate::worst()) looks for more costly ones.
///
/// The constructions need long arrays to do their harm. On a short one, the result can cost less
/// than random input does.
///
/// # Errors
///
/// If `len` is above 10⁶.
///
/// # Examples
///
/// ```
/// let bad = shell_lab::bad_input::for_gaps(8, &[4, 2, 1])?;
/// assert_eq!((bad.name, bad.input), ("interleaved", vec![1, 5, 2, 6, 3, 7, 4, 8]));
/// # Ok::<(), shell_lab::Error>(())
/// ```
pub fn for_gaps(len: usize, gaps: &[usize]) -> Result<Construction, Error> {
    error::check("length of a bad input", len, 0..=1_000_000)?;
    let gaps: Vec<usize> = theory::running_gaps(gaps.iter().copied(), len).collect();
    let factor = gaps.iter().filter(|&&gap| gap > 1).fold(0, |factor, gap| gap.gcd(&factor));
    if factor > 1 {
        return Ok(Construction { name: "interleaved", input: ranks(len, |index| index % factor) });
    }
    let reversed = Construction { name: "reversed", input: ranks(len, |index| len - index) };
    let built = promising_cuts(len, &gaps).take(3).flat_map(|early| sorted_for(len, early));
    let cost = |bad: &Construction| count(&mut bad.input.clone(), gaps.iter().copied()).comparisons;
    let costliest = built.map(|bad| (cost(&bad), bad)).max_by_key(|bad| bad.0);
    Ok(costliest.filter(|bad| bad.0 > cost(&reversed)).map_or(reversed, |bad| bad.1))
}

/// The first few of `gaps`, for each meaning of "few". The best usually end near the root of `len`.
pub(crate) fn promising_cuts(len: usize, gaps: &[usize]) -> impl Iterator<Item = &[usize]> {
    let mut cuts: Vec<usize> = (1..gaps.len()).collect();
    cuts.sort_by_key(|&cut| gaps[cut - 1].max(len.isqrt()) / gaps[cut - 1].min(len.isqrt()));
    cuts.into_iter().map(|cut| &gaps[..cut])
}

/// Both constructions that are sorted for the `early` gaps, and otherwise far from sorted.
pub(crate) fn sorted_for(len: usize, early: &[usize]) -> [Construction; 2] {
    let bits = zero_one(len, early);
    [
        Construction { name: "Pratt's", input: pratt(len, early) },
        Construction { name: "zero-one", input: ranks(len, |index| bits[index]) },
    ]
}

/// The smaller half of `1..=len` at the even indices, the larger at the odd ones. Even gaps never
/// mix the two, which makes Shell's gaps quadratic when `len` is a power of two.
#[must_use]
pub fn interleaved(len: usize) -> Vec<u32> {
    ranks(len, |index| index % 2)
}

/// Pratt's input for Hibbard's gaps, which costs Θ(n^1.5).
///
/// It is [`pratt`] for the terms from m = 2^k − 1 up, with the largest k that has 2^(k+1)·m ≤
/// `len`. Pratt took that product as the length: 112, 480, 1984, …
#[must_use]
pub fn hibbard(len: usize) -> Vec<u32> {
    let gaps: Vec<usize> = Hibbard.gaps(len).collect();
    let m = gaps.iter().position(|&m| (m + 1).saturating_mul(2 * m) <= len);
    pratt(len, &gaps[..m.map_or(gaps.len(), |index| index + 1)])
}

/// Pratt's permutation of `1..=len` that is sorted for each of `gaps`, and otherwise far from
/// sorted.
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
/// # Examples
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
/// It undoes the passes, last first. Each slice is put out of order as far as the gaps before it
/// allow, so those passes lead back to the array as it is now.
pub fn scramble(keys: &mut [u32], gaps: &[usize]) {
    scramble_until(keys, gaps, || false);
}

/// [`scramble`], which takes seconds for thousands of gaps, with a way to cut it short. The passes
/// that it has not reached by then stay cheap.
pub(crate) fn scramble_until(keys: &mut [u32], gaps: &[usize], is_interrupted: impl Fn() -> bool) {
    /// Bounds the time. Good gaps allow only a few sweeps anyway.
    const MAX_SWEEPS: usize = 64;
    let gaps: Vec<usize> =
        gaps.iter().copied().filter(|gap| (1..keys.len()).contains(gap)).collect();
    for (pass, &gap) in gaps.iter().enumerate().skip(1).rev() {
        for _ in 0..MAX_SWEEPS {
            if is_interrupted() || !unsort_once(keys, gap, &gaps[..pass]) {
                break;
            }
        }
    }
    if let Some(&first) = gaps.first() {
        reverse_slices(keys, first);
    }
}

/// Swaps each ascending pair at distance `gap` that `kept` gaps can spare. Says whether there was
/// one.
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

/// The permutation of `1..=len` that orders the indices by `key`, and equal keys from left to
/// right.
pub(crate) fn ranks<K: Ord>(len: usize, key: impl Fn(usize) -> K) -> Vec<u32> {
    let mut indices: Vec<usize> = (0..len).collect();
    indices.sort_by_key(|&index| key(index));
    let mut ranks = vec![0; len];
    (1..).zip(indices).for_each(|(rank, index)| ranks[index] = rank);
    ranks
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    #[test]
    fn an_interrupted_scramble_costs_less_and_still_leads_back() {
        let gaps = [255, 127, 63, 31, 15];
        let input = pratt(480, &gaps);
        let shifts_after = |sweeps: usize| {
            let asked = Cell::new(0);
            let mut keys = input.clone();
            scramble_until(&mut keys, &gaps, || asked.replace(asked.get() + 1) >= sweeps);
            let shifts = count(&mut keys.clone(), gaps).shifts;
            for gap in gaps {
                shell_core::h_sort(&mut keys, gap);
            }
            assert_eq!(keys, input);
            shifts
        };
        assert!(shifts_after(0) < shifts_after(1) && shifts_after(1) < shifts_after(usize::MAX));
    }
}
