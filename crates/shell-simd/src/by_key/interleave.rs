//! Moving the elements of a merge.

use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::ptr;

/// Spreads the first `count` elements, or else the last, over the marked places. The others close up
/// between them. Both keep their order.
pub(super) fn interleave<T, const FIRST: bool>(v: &mut [T], count: usize, marks: &[bool]) {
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
