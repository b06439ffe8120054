//! Moves the least keys to the front, in order.

use super::limits::Sample;
use super::scan::{Bound, Hits, SCAN_LEN};
use crate::cpu::Isa;
use crate::numbers::number::Number;
use crate::numbers::sort::sort;
use crate::passes::Threads;

/// Puts the `k` least keys at the front of `v`, in order. The others follow in no order.
pub(crate) fn partial_sort<T: Number>(isa: Isa, v: &mut [T], k: usize) {
    if k == 0 {
        return;
    }
    // The keys before `done` are in their places, and none from `end` on is wanted.
    let mut done = 0;
    let mut end = v.len();
    if let Some(sample) = Sample::for_first(v.len(), k) {
        let high_limits = sample.read_limits(isa, v).into_iter().filter_map(|pair| pair.high);
        for limit in high_limits {
            let below = done + swap_to_front(isa, &mut v[done..], Bound::Below(limit), usize::MAX);
            if below >= k {
                end = below;
                break;
            }
            // All keys below the limit are wanted, and some more.
            sort(isa, &mut v[done..below], Threads::One);
            // The next ones equal the limit. Any of those will do, and they need no sort.
            let equal = swap_to_front(isa, &mut v[below..], Bound::UpTo(limit), k - below);
            done = below + equal;
            if done >= k {
                return;
            }
        }
    }
    sort(isa, &mut v[done..end], Threads::One);
}

/// Swaps the keys within `bound` to the front, and returns their number. It may stop once it has
/// `enough`.
fn swap_to_front<T: Number>(
    isa: Isa,
    v: &mut [T],
    bound: Bound<T::Ordered>,
    enough: usize,
) -> usize {
    let mut count = 0;
    for start in (0..v.len()).step_by(SCAN_LEN) {
        Hits::of(isa, &v[start..], bound).for_each(|at| {
            v.swap(count, start + at);
            count += 1;
        });
        if count >= enough {
            break;
        }
    }
    count
}
