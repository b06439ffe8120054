//! Rows of one length that lie anywhere, as a matrix.

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::rectangle::{Extent, Origin, Source};
use crate::cpu::Plain;

pub(crate) struct Frames<'a, K> {
    /// Each is that of a `&'a [K]` of `width` keys.
    addresses: Vec<*const ()>,
    width: usize,
    borrow: PhantomData<&'a [K]>,
}

impl<'a, K: Plain> Frames<'a, K> {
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
        Self { addresses, width, borrow: PhantomData }
    }

    pub(crate) fn view(&self) -> Source<'_, K> {
        let down = Extent { len: self.addresses.len(), stride: 0 };
        let across = Extent { len: self.width, stride: 1 };
        // SAFETY: `new` checked the length of each row, and they are still borrowed.
        unsafe { Source::from_raw(Origin::Rows(&self.addresses, 0), down, across) }
    }
}
