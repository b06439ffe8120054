//! Places in an array, as pointers. With indices, a pass on a Cortex-M takes about half as many
//! instructions again.

use core::marker::PhantomData;
use core::ptr;

use crate::opaque::{opaque, opaque_pointer};

/// The place of one element in an array, or the place just past its end.
pub(crate) struct Slot<T>(*mut T);

impl<T> Slot<T> {
    /// The bytes from one slot to the next. Elements of size zero share one address, so their slots
    /// have the made-up addresses 0, 1, 2, ….
    const SIZE: usize = if size_of::<T>() == 0 { 1 } else { size_of::<T>() };

    /// The slot of `v[0]`.
    #[inline(always)]
    pub(crate) fn start_of(v: &mut [T]) -> Self {
        Self(if size_of::<T>() == 0 { ptr::null_mut() } else { v.as_mut_ptr() })
    }

    /// The element in this slot.
    #[inline(always)]
    pub(crate) fn as_ptr(self) -> *mut T {
        if size_of::<T>() == 0 { ptr::dangling_mut() } else { self.0 }
    }

    /// Moves the element at `source` into this slot, and does not drop what was there.
    ///
    /// # Safety
    ///
    /// `source` holds an element, and this is another place, in an array that is borrowed mutably.
    #[inline(always)]
    pub(crate) unsafe fn fill_from(self, source: *const T) {
        // SAFETY: the caller vouches for both places.
        unsafe {
            if size_of::<T>() <= 2 * size_of::<usize>() {
                // This moves a record field by field, so a key that was just compared is not loaded
                // again.
                self.as_ptr().write(source.read());
            } else {
                ptr::copy_nonoverlapping(source, self.as_ptr(), 1);
            }
        }
    }

    /// The slot `count` places on.
    #[inline(always)]
    pub(crate) fn plus(self, count: usize) -> Self {
        Self(self.0.wrapping_byte_add(count * Self::SIZE))
    }

    /// The slot one gap back.
    #[inline(always)]
    pub(crate) fn minus(self, gap: Gap<T>) -> Self {
        Self(self.0.wrapping_byte_add(gap.negated_bytes))
    }

    /// How many places this slot lies after `start`.
    #[inline(always)]
    pub(crate) fn index(self, start: Self) -> usize {
        (self.0.addr() - start.0.addr()) / Self::SIZE
    }

    #[inline(always)]
    pub(crate) fn is_before(self, other: Self) -> bool {
        self.0 < other.0
    }

    /// The same slot. See [`opaque`].
    #[inline(always)]
    pub(crate) fn opaque(self) -> Self {
        Self(opaque_pointer(self.0))
    }
}

/// The distance between two neighbours in a slice.
pub(crate) struct Gap<T> {
    /// A load on Arm can add a register to an address, but cannot subtract one.
    negated_bytes: usize,
    element: PhantomData<T>,
}

impl<T> Gap<T> {
    /// `gap` must not exceed the length of an array of `T`.
    #[inline(always)]
    pub(crate) fn new(gap: usize) -> Self {
        Self { negated_bytes: opaque((gap * Slot::<T>::SIZE).wrapping_neg()), element: PhantomData }
    }
}

// Deriving these would ask for `T: Copy`.
impl<T> Copy for Slot<T> {}
impl<T> Copy for Gap<T> {}

impl<T> Clone for Slot<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Clone for Gap<T> {
    fn clone(&self) -> Self {
        *self
    }
}
