//! A rectangle of keys that may lie anywhere in memory.

use core::marker::PhantomData;
use core::{ptr, slice};

use crate::cpu::{CACHE_LINE, Plain, crowds_the_cache, prefetch};

/// It borrows each of its keys, and nothing between them: another thread or another view may own that. So it
/// holds a pointer, not a slice. If it `WRITES`, the borrow is a `&mut`, and no two keys share a place.
pub(crate) struct View<'a, K, const WRITES: bool = true> {
    origin: Origin<'a>,
    down: Extent,
    across: Extent,
    borrow: PhantomData<&'a [K]>,
}

/// A view that only reads.
pub(crate) type Source<'a, K> = View<'a, K, false>;

/// How many keys there are in one direction, and how far each lies from the one before.
#[derive(Clone, Copy)]
pub(crate) struct Extent {
    pub(crate) len: usize,
    pub(crate) stride: isize,
}

#[derive(Clone, Copy)]
pub(crate) enum Origin<'a> {
    /// The address of the first key.
    Key(*mut ()),
    /// The address of each row, and the view's first column in it.
    Rows(&'a [*const ()], usize),
}

// SAFETY: a view stands for references to numbers, and for one to a list that nothing changes.
unsafe impl<K: Plain, const WRITES: bool> Send for View<'_, K, WRITES> {}

impl<'a, K: Plain, const WRITES: bool> View<'a, K, WRITES> {
    /// # Safety
    ///
    /// The keys must be borrowed for `'a`, as the type says. Listed rows need strides of 0 down and 1 across.
    pub(crate) unsafe fn from_raw(origin: Origin<'a>, down: Extent, across: Extent) -> Self {
        Self { origin, down, across, borrow: PhantomData }
    }

    /// The same shape, `offset` keys further on.
    ///
    /// # Safety
    ///
    /// As for [`View::from_raw`].
    pub(crate) unsafe fn moved(&self, offset: isize) -> Self {
        Self { origin: Origin::Key(self.address(0, 0).wrapping_offset(offset).cast()), ..*self }
    }

    fn flat(v: *mut [K], width: usize) -> Self {
        let down = Extent { len: v.len() / width, stride: width.cast_signed() };
        let across = Extent { len: width, stride: 1 };
        Self { origin: Origin::Key(v.cast()), down, across, borrow: PhantomData }
    }

    pub(crate) fn width(&self) -> usize {
        self.across.len
    }

    pub(crate) fn height(&self) -> usize {
        self.down.len
    }

    /// Whether the keys of each row lie side by side.
    #[inline(always)]
    pub(crate) fn has_dense_rows(&self) -> bool {
        self.across.stride == 1
    }

    pub(crate) fn has_dense_columns(&self) -> bool {
        self.down.stride == 1
    }

    /// Whether the rows are dense, and each starts where the one before ends.
    pub(crate) fn is_flat(&self) -> bool {
        self.has_dense_rows() && self.down.stride == self.width().cast_signed()
    }

    pub(crate) fn read(&self) -> Source<'_, K> {
        View { origin: self.origin, down: self.down, across: self.across, borrow: PhantomData }
    }

    /// Panics unless the rows are dense.
    #[inline(always)]
    pub(crate) fn row(&self, row: usize) -> &[K] {
        assert!(row < self.height() && self.has_dense_rows());
        // SAFETY: the view borrows this row, and its keys lie side by side.
        unsafe { slice::from_raw_parts(self.address(row, 0), self.width()) }
    }

    /// Asks for a key that need not exist.
    #[inline(always)]
    pub(crate) fn prefetch(&self, row: usize, column: usize) {
        prefetch(self.address(row, column));
    }

    /// The same keys as integers of their size.
    pub(crate) fn cast<B: Plain>(self) -> View<'a, B, WRITES> {
        const { assert!(size_of::<K>() == size_of::<B>() && align_of::<K>() >= align_of::<B>()) };
        View { origin: self.origin, down: self.down, across: self.across, borrow: PhantomData }
    }

    /// Panics if the rows are listed.
    pub(crate) fn transposed(self) -> Self {
        assert!(matches!(self.origin, Origin::Key(_)));
        Self { down: self.across, across: self.down, ..self }
    }

    /// All keys as one row, if the view is flat.
    pub(crate) fn joined(self) -> Self {
        let across = Extent { len: self.width() * self.height(), stride: 1 };
        let down = Extent { len: 1, ..self.down };
        if self.is_flat() { Self { down, across, ..self } } else { self }
    }

    /// The columns before `column`, and the others.
    pub(crate) fn split_at(self, column: usize) -> [Self; 2] {
        [self.columns(0, column), self.columns(column.min(self.width()), usize::MAX)]
    }

    /// The columns in bands of `width`. The last may be narrower.
    pub(crate) fn bands(self, width: usize) -> impl Iterator<Item = Self> {
        (0..self.width()).step_by(width).map(move |left| self.columns(left, width))
    }

    /// The same, but starting at a cache line if need be. In a crowded cache, a line that two bands share is gone
    /// before the second asks.
    pub(crate) fn aligned_bands(self, width: usize) -> impl Iterator<Item = Self> {
        let aligned = self.address(0, 0).addr().wrapping_neg() % CACHE_LINE / size_of::<K>();
        let cut = if crowds_the_cache::<K>(self.down.stride.unsigned_abs()) { aligned } else { 0 };
        self.split_at(cut).into_iter().flat_map(move |side| side.bands(width))
    }

    /// Private, since the parts that it makes could overlap.
    fn columns(&self, left: usize, width: usize) -> Self {
        let origin = match self.origin {
            Origin::Key(_) => Origin::Key(self.address(0, left).cast()),
            Origin::Rows(rows, first) => Origin::Rows(rows, first + left),
        };
        Self {
            origin,
            across: Extent { len: width.min(self.width() - left), ..self.across },
            ..*self
        }
    }

    #[inline(always)]
    fn address(&self, row: usize, column: usize) -> *mut K {
        let offset = |extent: Extent, index: usize| extent.stride.wrapping_mul(index.cast_signed());
        let start = match self.origin {
            Origin::Key(first) => first.cast::<K>().wrapping_offset(offset(self.down, row)),
            Origin::Rows(rows, left) => {
                rows.get(row).unwrap_or(&ptr::null()).cast::<K>().cast_mut().wrapping_add(left)
            }
        };
        start.wrapping_offset(offset(self.across, column))
    }
}

impl<'a, K: Plain> Source<'a, K> {
    /// The whole rows of `v`.
    pub(crate) fn of(v: &'a [K], width: usize) -> Self {
        Self::flat(ptr::from_ref(v).cast_mut(), width)
    }
}

impl<'a, K: Plain> View<'a, K> {
    /// The whole rows of `v`.
    pub(crate) fn new(v: &'a mut [K], width: usize) -> Self {
        Self::flat(v, width)
    }

    pub(crate) fn reborrow(&mut self) -> View<'_, K> {
        View { ..*self }
    }

    /// `N` rows from `top` on. Panics unless they are dense.
    #[inline(always)]
    pub(crate) fn rows_mut<const N: usize>(&mut self, top: usize) -> [&mut [K]; N] {
        assert!(top < self.height() && N <= self.height() - top && self.has_dense_rows());
        // SAFETY: the view owns these rows, their keys lie side by side, and no two overlap.
        core::array::from_fn(|i| unsafe {
            slice::from_raw_parts_mut(self.address(top + i, 0), self.width())
        })
    }

    /// All keys, if the view is flat.
    pub(crate) fn as_slice(&mut self) -> Option<&mut [K]> {
        let (first, len) = (self.address(0, 0), self.width() * self.height());
        // SAFETY: the view owns every row, and as just checked, nothing lies between them.
        self.is_flat().then(|| unsafe { slice::from_raw_parts_mut(first, len) })
    }

    /// Copies the columns that both views have, one by one, with any strides.
    #[inline(never)]
    pub(crate) fn assign(&mut self, from: &Source<'_, K>) {
        assert!(from.height() == self.height());
        let (height, width) = (from.height(), from.width().min(self.width()));
        let (read, write) = (from.across.stride, self.across.stride);
        // SAFETY: the loops below pass the starts of a row, and a column that both views have.
        let copy = |from: *mut K, to: *mut K, x: isize| unsafe {
            *to.offset(x * write) = *from.offset(x * read);
        };
        if width * size_of::<K>() >= CACHE_LINE {
            for row in 0..height {
                // The hardware does not foresee a walk down columns.
                [0, width - 1].into_iter().for_each(|column| from.prefetch(row + 32, column));
                let (source, goal) = (from.address(row, 0), self.address(row, 0));
                (0..width.cast_signed()).for_each(|column| copy(source, goal, column));
            }
        } else {
            // A loop over so few columns would be too short, so go down some rows of each.
            for top in (0..height).step_by(32) {
                for column in 0..width.cast_signed() {
                    for row in top..height.min(top + 32) {
                        copy(from.address(row, 0), self.address(row, 0), column);
                    }
                }
            }
        }
    }

    /// Views whose columns are the slices of `gap` in each column of this one. `gap` is below the height.
    ///
    /// Rows that lie next to each other are joined, which fills the vectors even if the matrix is narrow.
    pub(crate) fn slices(self, gap: usize) -> impl Iterator<Item = Self> {
        assert!(gap < self.height() && matches!(self.origin, Origin::Key(_)));
        let (longer, mut top) = (self.height() % gap, 0);
        core::iter::from_fn(move || {
            let joined = match self.is_flat() {
                true if top < longer => longer,
                true => gap - top,
                false => 1,
            };
            let slice = (top < gap).then(|| Self {
                origin: Origin::Key(self.address(top, 0).cast()),
                across: Extent { len: joined * self.width(), ..self.across },
                down: Extent {
                    len: (self.height() - top).div_ceil(gap),
                    stride: self.down.stride * gap.cast_signed(),
                },
                ..self
            })?;
            top += joined;
            Some(slice)
        })
    }
}
