//! A rectangle of keys whose rows need not lie next to each other.

use core::marker::PhantomData;
use core::slice;

use crate::cpu::{CACHE_LINE, Plain, crowds_the_cache, prefetch};

/// It stands for a `&mut` to each of its rows, and to nothing between them: another thread or another view
/// may own that. So it holds a pointer, not a slice.
pub(crate) struct View<'a, K> {
    first: *mut K,
    width: usize,
    height: usize,
    /// From the start of a row to that of the next. No two rows overlap.
    stride: isize,
    borrow: PhantomData<&'a mut [K]>,
}

// SAFETY: a view stands for some `&mut [K]`.
unsafe impl<K: Send> Send for View<'_, K> {}

impl<'a, K: Plain> View<'a, K> {
    /// The whole rows of `v`.
    pub(crate) fn new(v: &'a mut [K], width: usize) -> Self {
        let (height, stride) = (v.len() / width, width.cast_signed());
        Self { first: v.as_mut_ptr(), width, height, stride, borrow: PhantomData }
    }

    /// `None` unless the keys of each row lie side by side.
    #[cfg(feature = "ndarray")]
    pub(crate) fn of_array(mut array: ndarray::ArrayViewMut2<'a, K>) -> Option<Self> {
        let ((height, width), stride) = (array.dim(), array.strides()[0]);
        let is_dense = array.strides()[1] == 1;
        is_dense.then(|| Self {
            first: array.as_mut_ptr(),
            width,
            height,
            stride,
            borrow: PhantomData,
        })
    }

    pub(super) fn width(&self) -> usize {
        self.width
    }

    pub(super) fn height(&self) -> usize {
        self.height
    }

    #[inline(always)]
    pub(super) fn row(&mut self, row: usize) -> &mut [K] {
        assert!(row < self.height);
        // SAFETY: the view owns this row.
        unsafe { slice::from_raw_parts_mut(self.address(row, 0), self.width) }
    }

    /// The row above `row`, and `row` itself.
    #[inline(always)]
    pub(super) fn neighbours(&mut self, row: usize) -> [&mut [K]; 2] {
        assert!((1..self.height).contains(&row));
        // SAFETY: the view owns both rows, and they do not overlap.
        [row - 1, row]
            .map(|row| unsafe { slice::from_raw_parts_mut(self.address(row, 0), self.width) })
    }

    /// All keys, if each row starts where the one before ends.
    pub(super) fn as_slice(&mut self) -> Option<&mut [K]> {
        // SAFETY: the view owns every row, and as just checked, nothing lies between them.
        self.is_flat()
            .then(|| unsafe { slice::from_raw_parts_mut(self.first, self.width * self.height) })
    }

    /// Asks for a key that need not exist.
    #[inline(always)]
    pub(super) fn prefetch(&self, row: usize, column: usize) {
        prefetch(self.address(row, column));
    }

    pub(super) fn reborrow(&mut self) -> View<'_, K> {
        View { ..*self }
    }

    /// The same keys as integers of their size.
    pub(super) fn cast<B: Plain>(self) -> View<'a, B> {
        const { assert!(size_of::<K>() == size_of::<B>() && align_of::<K>() >= align_of::<B>()) };
        let Self { first, width, height, stride, .. } = self;
        View { first: first.cast(), width, height, stride, borrow: PhantomData }
    }

    /// Up to `count` rows from `top` on.
    pub(super) fn rows(&mut self, top: usize, count: usize) -> View<'_, K> {
        let height = count.min(self.height.saturating_sub(top));
        View { first: self.address(top, 0), height, ..*self }
    }

    /// The columns before `column`, and the others.
    pub(super) fn split_at(self, column: usize) -> [Self; 2] {
        let width = column.min(self.width);
        [
            Self { width, ..self },
            Self { first: self.address(0, width), width: self.width - width, ..self },
        ]
    }

    /// The columns in bands of `width`. The last may be narrower.
    pub(super) fn bands(self, width: usize) -> impl Iterator<Item = Self> {
        (0..self.width).step_by(width).map(move |left| Self {
            first: self.address(0, left),
            width: width.min(self.width - left),
            ..self
        })
    }

    /// Where to start the bands. In a crowded cache, a line that two bands share is gone before the second asks.
    pub(super) fn first_cut(&self) -> usize {
        let aligned = self.first.addr().wrapping_neg() % CACHE_LINE / size_of::<K>();
        if crowds_the_cache::<K>(self.stride.unsigned_abs()) { aligned } else { 0 }
    }

    /// Views whose columns are the slices of `gap` in each column of this one. `gap` is below the height.
    ///
    /// Rows that lie next to each other are joined, which fills the vectors even if the matrix is narrow.
    pub(super) fn slices(self, gap: usize) -> impl Iterator<Item = Self> {
        assert!(gap < self.height);
        let (longer, mut top) = (self.height % gap, 0);
        core::iter::from_fn(move || {
            let joined = match self.is_flat() {
                true if top < longer => longer,
                true => gap - top,
                false => 1,
            };
            let slice = (top < gap).then(|| Self {
                first: self.address(top, 0),
                width: joined * self.width,
                height: (self.height - top).div_ceil(gap),
                stride: self.stride * gap.cast_signed(),
                ..self
            })?;
            top += joined;
            Some(slice)
        })
    }

    fn is_flat(&self) -> bool {
        self.stride == self.width.cast_signed()
    }

    #[inline(always)]
    fn address(&self, row: usize, column: usize) -> *mut K {
        self.first.wrapping_offset(self.stride.wrapping_mul(row.cast_signed())).wrapping_add(column)
    }
}
