//! The least keys, in order, at the front.

use super::limits::Sample;
use super::scan::{BLOCK, Bound, Hits};
use crate::cpu::Isa;
use crate::numbers::number::Number;
use crate::numbers::sort::sort;
use crate::passes::Threads;

pub(crate) fn partial_sort<T: Number>(isa: Isa, v: &mut [T], k: usize) {
    // The keys before `done` are in their places, and none from `end` on is wanted.
    let (mut done, mut end) = (0, v.len());
    if k == 0 {
        return;
    }
    if let Some(sample) = Sample::for_first(v.len(), k) {
        for limit in sample.ranks(isa, v).into_iter().filter_map(|[_, high]| high) {
            let less = done + gather(isa, &mut v[done..], Bound::Below(limit), usize::MAX);
            if less >= k {
                end = less;
                break;
            }
            sort(isa, &mut v[done..less], Threads::One);
            // These all equal the limit, so any of them will do.
            done = less + gather(isa, &mut v[less..], Bound::UpTo(limit), k - less);
            if done >= k {
                return;
            }
        }
    }
    sort(isa, &mut v[done..end], Threads::One);
}

/// Swaps the keys within `bound` to the front, and returns their number. It may stop once it has `enough`.
fn gather<T: Number>(isa: Isa, v: &mut [T], bound: Bound<T::Ordered>, enough: usize) -> usize {
    let mut count = 0;
    for start in (0..v.len()).step_by(BLOCK) {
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
