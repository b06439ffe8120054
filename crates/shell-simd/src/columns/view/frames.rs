//! Frames as a matrix. A frame is one row, such as all pixels of one picture, and may lie anywhere
//! in memory.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::rectangle::{MemoryLayout, View};
use crate::cpu::Plain;

/// The list of addresses that a [`View`] of separate rows needs.
pub(crate) struct Frames<'a, K> {
    /// Each is the address of a `&'a [K]` of `width` keys.
    addresses: Vec<*const ()>,
    width: usize,
    borrow: PhantomData<&'a [K]>,
}

impl<'a, K: Plain> Frames<'a, K> {
    /// Panics if the rows differ in length.
    ///
    /// It calls `as_ref` only once for each row. A second call could return a shorter slice than
    /// the one it checked.
    #[track_caller]
    pub(crate) fn new<R: AsRef<[K]> + ?Sized + 'a>(rows: impl IntoIterator<Item = &'a R>) -> Self {
        let mut rows = rows.into_iter().map(R::as_ref).peekable();
        let width = rows.peek().map_or(0, |first| first.len());
        let mut addresses = Vec::with_capacity(rows.size_hint().0);
        for (index, row) in rows.enumerate() {
            let len = row.len();
            assert!(len == width, "row {index} has {len} values, but row 0 has {width}");
            addresses.push(row.as_ptr().cast());
        }
        // If the iterator did not know its length, the list may have grown to twice the capacity
        // that it needs.
        addresses.shrink_to_fit();
        Self { addresses, width, borrow: PhantomData }
    }

    pub(crate) fn view(&self) -> View<'_, K> {
        let layout = MemoryLayout::Listed { rows: &self.addresses, left: 0 };
        // SAFETY: each address is that of a slice which is still borrowed, and `new` checked its
        // length.
        unsafe { View::from_raw(layout, self.addresses.len(), self.width) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_frames_never_become_a_row() {
        let frames = Frames::<u8>::new(core::iter::empty::<&[u8]>());
        assert!(!frames.view().is_flat());
        assert_eq!(frames.view().joined().height(), 0);
        assert_eq!(frames.view().aligned_bands(8).count(), 0);
    }
}
