//! A rectangle of keys that may lie anywhere in memory.

use core::marker::PhantomData;
use core::ops::Range;
use core::{ptr, slice};

use crate::cpu::{CACHE_LINE, Plain, crowds_the_cache, keys_to_next_line, prefetch};

/// For a parameter `IS_MUTABLE`: the keys may only be read.
pub(super) const SHARED: bool = false;

/// For a parameter `IS_MUTABLE`: the keys may also be written.
pub(super) const MUTABLE: bool = true;

/// A matrix that may be read, like a `&'a [K]`.
pub(crate) type View<'a, K> = Rectangle<'a, K, SHARED>;

/// A matrix that may be written, like a `&'a mut [K]`. No two of its keys share a place in memory.
pub(crate) type ViewMut<'a, K> = Rectangle<'a, K, MUTABLE>;

/// What both views have in common.
///
/// It borrows each of its keys, and nothing that lies between them, since another thread or another
/// view may own that. So it holds pointers, and not a slice.
pub(crate) struct Rectangle<'a, K, const IS_MUTABLE: bool> {
    layout: MemoryLayout<'a>,
    height: usize,
    width: usize,
    borrow: PhantomData<&'a [K]>,
}

/// How to find the key in a given row and column.
#[derive(Clone, Copy)]
pub(super) enum MemoryLayout<'a> {
    /// Each step `down` to the next row, and each step `across` to the next column, passes that
    /// many keys.
    Strided { first: *mut (), down: isize, across: isize },
    /// Each row has its address in a list, and its keys lie side by side. The view starts `left`
    /// keys into each row.
    Listed { rows: &'a [*const ()], left: usize },
}

// SAFETY: a view stands for references to its keys, and `Plain` keys are both `Send` and `Sync`.
// Its list of rows is borrowed, so nothing changes that.
unsafe impl<K: Plain, const IS_MUTABLE: bool> Send for Rectangle<'_, K, IS_MUTABLE> {}

impl<'a, K: Plain, const IS_MUTABLE: bool> Rectangle<'a, K, IS_MUTABLE> {
    /// # Safety
    ///
    /// Each of the keys must be borrowed for `'a`: shared for a [`View`], and exclusively for a
    /// [`ViewMut`]. The addresses in `layout` must be aligned and not null, even if there are no
    /// keys.
    pub(super) unsafe fn from_raw(layout: MemoryLayout<'a>, height: usize, width: usize) -> Self {
        Self { layout, height, width, borrow: PhantomData }
    }

    /// The whole rows of `keys`.
    ///
    /// # Safety
    ///
    /// `keys` must come from a reference that lives for `'a`: a shared one for a [`View`], and a
    /// mutable one for a [`ViewMut`].
    unsafe fn flat(keys: *mut [K], width: usize) -> Self {
        let layout =
            MemoryLayout::Strided { first: keys.cast(), down: width.cast_signed(), across: 1 };
        // SAFETY: the whole rows lie within `keys`, whose borrow the caller vouches for.
        unsafe { Self::from_raw(layout, keys.len() / width, width) }
    }

    pub(crate) fn width(&self) -> usize {
        self.width
    }

    pub(crate) fn height(&self) -> usize {
        self.height
    }

    /// Whether the keys of each row lie side by side.
    #[inline(always)]
    pub(crate) fn has_dense_rows(&self) -> bool {
        self.stride_across() == 1
    }

    /// Whether the keys of each column lie side by side.
    pub(crate) fn has_dense_columns(&self) -> bool {
        matches!(self.layout, MemoryLayout::Strided { down: 1, .. })
    }

    /// Whether the rows are dense, and each starts where the one before ends. Listed rows never
    /// count as flat.
    pub(crate) fn is_flat(&self) -> bool {
        match self.layout {
            MemoryLayout::Strided { down, across, .. } => {
                across == 1 && down == self.width.cast_signed()
            }
            MemoryLayout::Listed { .. } => false,
        }
    }

    pub(crate) fn as_view(&self) -> View<'_, K> {
        View { layout: self.layout, height: self.height, width: self.width, borrow: PhantomData }
    }

    /// Panics unless the row exists and is dense.
    #[inline(always)]
    pub(crate) fn row(&self, row: usize) -> &[K] {
        assert!(row < self.height && self.has_dense_rows());
        // SAFETY: as just asserted, the view borrows this row, and its keys lie side by side.
        unsafe { slice::from_raw_parts(self.address(row, 0), self.width) }
    }

    /// Asks the cache for a key of an existing row. The column may lie past the right edge.
    #[inline(always)]
    pub(crate) fn prefetch(&self, row: usize, column: usize) {
        prefetch(self.address(row, column));
    }

    /// The same keys as another type of their size.
    pub(crate) fn cast<B: Plain>(self) -> Rectangle<'a, B, IS_MUTABLE> {
        const { assert!(size_of::<K>() == size_of::<B>() && align_of::<K>() >= align_of::<B>()) };
        let Self { layout, height, width, .. } = self;
        Rectangle { layout, height, width, borrow: PhantomData }
    }

    /// The same keys, with the columns as rows. Panics if the rows are listed.
    pub(crate) fn transposed(self) -> Self {
        let MemoryLayout::Strided { first, down, across } = self.layout else {
            panic!("listed rows cannot become columns");
        };
        let layout = MemoryLayout::Strided { first, down: across, across: down };
        Self { layout, height: self.width, width: self.height, ..self }
    }

    /// Joins the rows of a flat view into one long row. Any other view stays as it is.
    pub(crate) fn joined(self) -> Self {
        if self.is_flat() && self.height > 1 {
            Self { height: 1, width: self.width * self.height, ..self }
        } else {
            self
        }
    }

    /// The first `count` columns, or all if there are fewer, and the other columns.
    pub(crate) fn split_at(self, count: usize) -> (Self, Self) {
        let middle = count.min(self.width);
        // SAFETY: both ranges lie within the width, they do not overlap, and `self` is consumed.
        unsafe { (self.columns(0..middle), self.columns(middle..self.width)) }
    }

    /// Cuts the view into bands of `width` columns, from the left. The last band may be narrower.
    pub(crate) fn bands(self, width: usize) -> impl Iterator<Item = Self> {
        let lefts = (0..self.width).step_by(width);
        lefts.map(move |left| {
            let right = self.width.min(left.saturating_add(width));
            // SAFETY: each band ends within the width, and no later than the next one starts. The
            // iterator owns `self`, and cannot be cloned.
            unsafe { self.columns(left..right) }
        })
    }

    /// Like [`Rectangle::bands`], but if the rows crowd the cache, a narrow first band makes the
    /// others start at a cache line. In a crowded cache, a line that two bands share is gone before
    /// the second band asks for it.
    pub(crate) fn aligned_bands(self, width: usize) -> impl Iterator<Item = Self> {
        let may_crowd = match self.layout {
            MemoryLayout::Strided { down, .. } => crowds_the_cache::<K>(down.unsigned_abs()),
            // Large frames are usually allocated alike, each at the same distance from the start of
            // a page.
            MemoryLayout::Listed { rows, .. } => !rows.is_empty(),
        };
        let first_width = if may_crowd { keys_to_next_line(self.address(0, 0)) } else { 0 };
        let (first, others) = self.split_at(first_width);
        [first, others].into_iter().flat_map(move |part| part.bands(width))
    }

    /// A view of some of the columns.
    ///
    /// # Safety
    ///
    /// The columns must exist. For a [`ViewMut`], no other view may reach them while the result is
    /// in use, and that includes `self`.
    unsafe fn columns(&self, columns: Range<usize>) -> Self {
        let layout = match self.layout {
            MemoryLayout::Strided { down, across, .. } => {
                MemoryLayout::Strided { first: self.address(0, columns.start).cast(), down, across }
            }
            MemoryLayout::Listed { rows, left } => {
                MemoryLayout::Listed { rows, left: left + columns.start }
            }
        };
        Self { layout, width: columns.len(), ..*self }
    }

    #[inline(always)]
    fn stride_across(&self) -> isize {
        match self.layout {
            MemoryLayout::Strided { across, .. } => across,
            MemoryLayout::Listed { .. } => 1,
        }
    }

    /// The arithmetic wraps, since a prefetch or an empty view may name a key that does not exist.
    #[inline(always)]
    fn address(&self, row: usize, column: usize) -> *mut K {
        match self.layout {
            MemoryLayout::Strided { first, down, across } => first
                .cast::<K>()
                .wrapping_offset(down.wrapping_mul(row.cast_signed()))
                .wrapping_offset(across.wrapping_mul(column.cast_signed())),
            MemoryLayout::Listed { rows, left } => {
                rows[row].cast::<K>().cast_mut().wrapping_add(left).wrapping_add(column)
            }
        }
    }
}

impl<'a, K: Plain> View<'a, K> {
    /// The whole rows of `keys`, which holds row after row. Panics if `width` is 0.
    pub(crate) fn new(keys: &'a [K], width: usize) -> Self {
        // SAFETY: `keys` is borrowed for `'a`, and a `View` never writes.
        unsafe { Self::flat(ptr::from_ref(keys).cast_mut(), width) }
    }

    /// The given columns, which must exist. Views that only read may overlap.
    #[inline(always)]
    pub(crate) fn band(&self, columns: Range<usize>) -> Self {
        assert!(columns.start <= columns.end && columns.end <= self.width);
        // SAFETY: as just asserted, the columns exist, and this view only reads.
        unsafe { self.columns(columns) }
    }

    /// How many keys of the first row lie in its last cache line, if the row ends before that line
    /// does.
    pub(crate) fn keys_in_last_line(&self) -> usize {
        self.address(0, self.width).addr() % CACHE_LINE / size_of::<K>()
    }
}

impl<'a, K: Plain> ViewMut<'a, K> {
    /// The whole rows of `keys`, which holds row after row. Panics if `width` is 0.
    pub(crate) fn new(keys: &'a mut [K], width: usize) -> Self {
        // SAFETY: `keys` is borrowed mutably for `'a`.
        unsafe { Self::flat(keys, width) }
    }

    pub(crate) fn reborrow(&mut self) -> ViewMut<'_, K> {
        ViewMut { ..*self }
    }

    /// Panics unless the row exists and is dense.
    #[inline(always)]
    pub(crate) fn row_mut(&mut self, row: usize) -> &mut [K] {
        assert!(row < self.height && self.has_dense_rows());
        // SAFETY: as just asserted, the view owns this row, and its keys lie side by side.
        unsafe { slice::from_raw_parts_mut(self.address(row, 0), self.width) }
    }

    /// The row above `row`, and `row` itself. Panics unless both exist and are dense.
    #[inline(always)]
    pub(crate) fn row_and_above_mut(&mut self, row: usize) -> (&mut [K], &mut [K]) {
        assert!(0 < row && row < self.height && self.has_dense_rows());
        // SAFETY: as just asserted, the view owns both rows, and their keys lie side by side. The
        // rows of a mutable view do not overlap.
        unsafe {
            let above = slice::from_raw_parts_mut(self.address(row - 1, 0), self.width);
            (above, slice::from_raw_parts_mut(self.address(row, 0), self.width))
        }
    }

    /// All keys, row after row. Panics unless the view is flat.
    pub(crate) fn as_flat_mut(&mut self) -> &mut [K] {
        assert!(self.is_flat());
        // SAFETY: the view owns every row, and as just asserted, nothing lies between them.
        unsafe { slice::from_raw_parts_mut(self.address(0, 0), self.width * self.height) }
    }

    /// Copies the columns that both views have. It goes key by key, so that any strides will do.
    #[inline(never)]
    pub(crate) fn copy_from(&mut self, source: &View<'_, K>) {
        /// So many rows stay in the first-level cache, and copying them takes about as long as a
        /// fetch from memory.
        const NEARBY_ROWS: usize = 32;

        assert!(source.height == self.height);
        let height = self.height;
        let width = self.width.min(source.width);
        let source_stride = source.stride_across();
        let own_stride = self.stride_across();

        if width * size_of::<K>() >= CACHE_LINE {
            for row in 0..height {
                // The hardware does not foresee a walk down columns.
                if row + NEARBY_ROWS < height {
                    source.prefetch(row + NEARBY_ROWS, 0);
                    source.prefetch(row + NEARBY_ROWS, width - 1);
                }
                let source_row = source.address(row, 0);
                let own_row = self.address(row, 0);
                for column in 0..width.cast_signed() {
                    // SAFETY: both views have this row and this column, and `self` may write.
                    unsafe {
                        *own_row.offset(column * own_stride) =
                            *source_row.offset(column * source_stride);
                    }
                }
            }
        } else {
            // An inner loop over so few columns would be too short, so it goes down some rows
            // instead.
            for top in (0..height).step_by(NEARBY_ROWS) {
                for column in 0..width.cast_signed() {
                    for row in top..height.min(top + NEARBY_ROWS) {
                        // SAFETY: both views have this row and this column, and `self` may write.
                        unsafe {
                            *self.address(row, 0).offset(column * own_stride) =
                                *source.address(row, 0).offset(column * source_stride);
                        }
                    }
                }
            }
        }
    }

    /// Splits the view for a pass with `gap`, which is below the height. Each column of the new
    /// views holds the keys that lie `gap` rows apart in one column of this view.
    ///
    /// In general there are `gap` views, one for each starting row. In a flat view, neighbouring
    /// rows also lie next to each other in memory, so all views of the same height join into one.
    /// That fills the vectors even if the matrix is narrow.
    pub(crate) fn split_by_gap(self, gap: usize) -> impl Iterator<Item = Self> {
        let MemoryLayout::Strided { down, across, .. } = self.layout else {
            panic!("listed rows are never sorted in place");
        };
        assert!(gap < self.height);
        // The views that start in these first rows are one row taller than the others.
        let taller_count = self.height % gap;
        let mut top = 0;
        core::iter::from_fn(move || {
            if top >= gap {
                return None;
            }
            let joined_count = if !self.is_flat() {
                1
            } else if top < taller_count {
                taller_count
            } else {
                gap - top
            };
            let first = self.address(top, 0).cast();
            let part = Self {
                layout: MemoryLayout::Strided { first, down: down * gap.cast_signed(), across },
                height: (self.height - top).div_ceil(gap),
                width: joined_count * self.width,
                ..self
            };
            top += joined_count;
            Some(part)
        })
    }
}

#[cfg(test)]
mod tests {
    extern crate std;

    use std::vec::Vec;

    use super::*;

    /// Threads take such bands as their shares, so no two may reach the same key.
    #[test]
    fn each_band_reaches_only_its_own_columns() {
        let height = 3;
        for width in [1, 7, 16, 45] {
            for band_width in [1, 4, 16, 100, usize::MAX] {
                let mut owners = std::vec![0; height * width];
                for (mut band, owner) in ViewMut::new(&mut owners, width).bands(band_width).zip(1..)
                {
                    for row in 0..band.height() {
                        for key in band.row_mut(row) {
                            assert_eq!(*key, 0, "two bands reach one key");
                            *key = owner;
                        }
                    }
                }
                let expected: Vec<usize> =
                    (0..height * width).map(|at| at % width / band_width + 1).collect();
                assert_eq!(owners, expected, "bands of {band_width} in a width of {width}");
            }
        }
    }
}
