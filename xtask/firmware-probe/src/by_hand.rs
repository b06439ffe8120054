//! The loops that a careful firmware programmer would write: for `Copy` elements only, and with no
//! bounds checks.

/// Shellsort over Ciura's eight gaps.
pub(crate) fn shellsort<T: Copy, K: Ord>(v: &mut [T], key: impl Fn(&T) -> K) {
    static GAPS: [u16; 8] = [701, 301, 132, 57, 23, 10, 4, 1];
    for &gap in &GAPS {
        pass(v, gap.into(), &key);
    }
}

pub(crate) fn insertion_sort<T: Copy, K: Ord>(v: &mut [T], key: impl Fn(&T) -> K) {
    pass(v, 1, &key);
}

#[inline(always)]
fn pass<T: Copy, K: Ord>(v: &mut [T], gap: usize, key: &impl Fn(&T) -> K) {
    for from in gap..v.len() {
        // SAFETY: `index` starts in bounds, and falls by `gap` only while it is at least `gap`.
        unsafe {
            let lifted = *v.get_unchecked(from);
            let mut index = from;
            while index >= gap && key(&lifted) < key(v.get_unchecked(index - gap)) {
                *v.get_unchecked_mut(index) = *v.get_unchecked(index - gap);
                index -= gap;
            }
            *v.get_unchecked_mut(index) = lifted;
        }
    }
}
