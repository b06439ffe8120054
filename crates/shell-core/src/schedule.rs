//! The gap contract, in one place.

/// So many zeros in a row end the gaps. Repeated division gives zeros for ever.
const ZEROS_AT_THE_END: u8 = 64;

/// Calls `pass` with each gap that runs on `len` elements.
#[inline]
pub(crate) fn for_each_pass(
    len: usize,
    gaps: impl IntoIterator<Item = usize>,
    mut pass: impl FnMut(usize),
) {
    if len < 2 {
        return;
    }
    let mut gaps = gaps.into_iter();
    let mut zeros = 0;
    loop {
        let gap = if zeros < ZEROS_AT_THE_END { gaps.next().unwrap_or(1) } else { 1 };
        zeros = if gap == 0 { zeros + 1 } else { 0 };
        if (1..len).contains(&gap) {
            pass(gap);
        }
        if gap == 1 {
            return;
        }
    }
}
