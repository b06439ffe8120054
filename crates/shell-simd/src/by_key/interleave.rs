//! Moving the elements of a merge to the places that `merge.rs` has marked.

use alloc::vec::Vec;
use core::hint::select_unpredictable;
use core::ptr;

/// For [`interleave`]: the rest lies before the run.
pub(super) const REST_AT_FRONT: bool = true;

/// For [`interleave`]: the rest lies after the run.
pub(super) const REST_AT_BACK: bool = false;

/// A chunk of this many places is moved at once if it has no mark. Its marks fill the narrowest
/// vector, so one comparison tests them. A longer chunk would less often be free of marks.
const CHUNK_LEN: usize = 16;

/// Spreads the `rest_len` elements at one end of `v` over the marked places. The others, which form
/// the run, close up between them. Both keep their order.
///
/// For example, with the rest `XY` at the front and marks on places 1 and 3, `XYabc` becomes
/// `aXbYc`.
pub(super) fn interleave<T, const REST_IS_AT_FRONT: bool>(
    v: &mut [T],
    rest_len: usize,
    marks: &[bool],
) {
    let len = v.len();
    let mut buffer: Vec<T> = Vec::with_capacity(rest_len);
    assert!(marks.len() == len && count_marks(marks) == rest_len);

    // The rest is copied to the buffer, and a walk fills the places, starting at the end that this
    // leaves free. `locate` gives the index of `width` elements that lie `distance` from that end,
    // in a list of `list_len`. It wraps for a list that has run out, whose address is computed but
    // never chosen.
    let locate = |distance: usize, width: usize, list_len: usize| {
        if REST_IS_AT_FRONT { distance } else { (list_len - width).wrapping_sub(distance) }
    };
    let v = v.as_mut_ptr();
    let buffer = buffer.as_mut_ptr();
    // SAFETY: as just checked, `rest_len` of the `len` places are marked. So the walk takes each of
    // the `rest_len` copies and each element of the run exactly once, and fills every place. It
    // writes `rest_len - taken` places behind where it reads. Nothing here panics, and the buffer's
    // `Vec` stays empty, so it drops no element.
    unsafe {
        ptr::copy_nonoverlapping(v.add(locate(0, rest_len, len)), buffer, rest_len);
        let mut filled = 0;
        let mut taken = 0;
        // Once the buffer is used up, the remainder of the run is already in its place.
        while taken < rest_len {
            let width = CHUNK_LEN.min(len - filled);
            let chunk = marks.get_unchecked(locate(filled, width, len)..).get_unchecked(..width);
            if *chunk == [false; CHUNK_LEN] {
                let from = v.add(locate(filled + rest_len - taken, CHUNK_LEN, len));
                let to = v.add(locate(filled, CHUNK_LEN, len));
                ptr::copy(from, to, CHUNK_LEN);
            } else {
                for step in 0..width {
                    let is_marked = *chunk.get_unchecked(locate(step, 1, width));
                    let next_of_rest = buffer.wrapping_add(locate(taken, 1, rest_len));
                    let next_of_run =
                        v.wrapping_add(locate(filled + step + rest_len - taken, 1, len));
                    let from = select_unpredictable(is_marked, next_of_rest, next_of_run);
                    let to = v.add(locate(filled + step, 1, len));
                    ptr::copy(from, to, 1);
                    taken += usize::from(is_marked);
                }
            }
            filled += width;
        }
    }
}

/// Adds up the marks as bytes, of which a vector holds the most, in chunks too short for a byte to
/// overflow.
#[inline(always)]
fn count_marks(marks: &[bool]) -> usize {
    let count_in_chunk = |chunk: &[bool]| chunk.iter().map(|&mark| u8::from(mark)).sum::<u8>();
    marks.chunks(usize::from(u8::MAX)).map(count_in_chunk).map(usize::from).sum()
}
