//! The O(n) way out for input that is already sorted or reversed.

use crate::isa::Isa;

/// Sorts `v` if its ranks never fall or never rise, and says whether it did.
#[inline]
pub(crate) fn sort_if_one_run<T: Copy, R: Ord>(
    isa: Isa,
    v: &mut [T],
    rank: impl Fn(T) -> R,
) -> bool {
    // A fixed number of pairs without an early exit costs random input no misprediction.
    let (rises, falls) =
        v.array_windows().take(7).fold((false, false), |(rises, falls), &[a, b]| {
            (rises | (rank(a) < rank(b)), falls | (rank(a) > rank(b)))
        });
    !(rises & falls)
        && isa.enable(
            #[inline(always)]
            || follow_run(v, rank),
        )
}

#[inline(always)]
fn follow_run<T: Copy, R: Ord>(v: &mut [T], rank: impl Fn(T) -> R) -> bool {
    let &mut [first, .., last] = v else { return true };
    if rank(first) <= rank(last) {
        return all_neighbours(v, |a, b| rank(a) <= rank(b));
    }
    let reversed = all_neighbours(v, |a, b| rank(a) >= rank(b));
    if reversed {
        v.reverse();
    }
    reversed
}

/// Tests a stretch at a time, which the compiler turns into vector code.
#[inline(always)]
fn all_neighbours<T: Copy>(v: &[T], holds: impl Fn(T, T) -> bool) -> bool {
    const STRETCH: usize = 256;
    for (earlier, later) in v.chunks(STRETCH).zip(v[1..].chunks(STRETCH)) {
        let mut all = true;
        for (&a, &b) in earlier.iter().zip(later) {
            all &= holds(a, b);
        }
        if !all {
            return false;
        }
    }
    true
}
