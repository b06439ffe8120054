//! The gap contract, in one place. `shell-gaps` uses it too, to say which passes a sort would run.

use core::convert::Infallible;
use core::iter;
use core::ops::ControlFlow;

/// So many zeros in a row end the gaps. Repeated division gives zeros for ever.
pub const ZEROS_AT_THE_END: u8 = 64;

/// Calls `pass` with each gap that runs on `len` elements.
///
/// A loop over [`running_gaps`] would do the same, in up to 30 more bytes of firmware.
#[inline]
pub(crate) fn for_each_pass(
    len: usize,
    gaps: impl IntoIterator<Item = usize>,
    mut pass: impl FnMut(usize),
) {
    let ControlFlow::Continue(()) = try_for_each_pass(len, gaps, |gap| {
        pass(gap);
        ControlFlow::<Infallible>::Continue(())
    });
}

/// The gaps that run on `len` elements.
pub fn running_gaps(
    gaps: impl IntoIterator<Item = usize>,
    len: usize,
) -> impl Iterator<Item = usize> {
    let mut gaps = gaps.into_iter();
    let mut previous = None;
    iter::from_fn(move || {
        if previous == Some(1) {
            return None;
        }
        // A gap that runs is not 0, so there is no count of zeros to carry over to the next call.
        previous = try_for_each_pass(len, &mut gaps, ControlFlow::Break).break_value();
        previous
    })
}

/// Calls `pass` with each gap that runs on `len` elements, until `pass` breaks off.
#[inline]
fn try_for_each_pass<B>(
    len: usize,
    gaps: impl IntoIterator<Item = usize>,
    mut pass: impl FnMut(usize) -> ControlFlow<B>,
) -> ControlFlow<B> {
    if len < 2 {
        return ControlFlow::Continue(());
    }
    let mut gaps = gaps.into_iter();
    let mut zeros = 0;
    loop {
        let gap = if zeros < ZEROS_AT_THE_END { gaps.next().unwrap_or(1) } else { 1 };
        zeros = if gap == 0 { zeros + 1 } else { 0 };
        if (1..len).contains(&gap) {
            pass(gap)?;
        }
        if gap == 1 {
            return ControlFlow::Continue(());
        }
    }
}
