//! Viewing memory as numbers: one type of number as another, or fresh bytes as a buffer.

use core::mem::MaybeUninit;
use core::slice;

/// A type without padding, for which every bit pattern is valid.
///
/// # Safety
///
/// An implementation vouches for both.
pub(crate) unsafe trait Plain: Copy + Default + Send + Sync + 'static {}

macro_rules! plain {
    ($($number:ty),*) => {$(
        // SAFETY: a primitive number has no padding, and every bit pattern is a valid one.
        unsafe impl Plain for $number {}
    )*};
}

plain!(i8, u8, i16, u16, i32, u32, i64, u64, isize, usize, f32, f64);

/// The same bytes as elements of `B`, which is no larger than `A`.
#[inline(always)]
pub(crate) fn cast<A: Plain, B: Plain>(v: &mut [A]) -> &mut [B] {
    assert!(size_of::<A>().is_multiple_of(size_of::<B>()) && align_of::<A>() >= align_of::<B>());
    // SAFETY: size and alignment fit, as just asserted, and both types are `Plain`.
    unsafe { slice::from_raw_parts_mut(v.as_mut_ptr().cast(), size_of_val(v) / size_of::<B>()) }
}

/// [`cast`] for a shared slice, to a type of the same size.
#[inline(always)]
pub(crate) fn cast_ref<A: Plain, B: Plain>(v: &[A]) -> &[B] {
    assert!(size_of::<A>() == size_of::<B>() && align_of::<A>() >= align_of::<B>());
    // SAFETY: size and alignment fit, as just asserted, and both types are `Plain`.
    unsafe { slice::from_raw_parts(v.as_ptr().cast(), v.len()) }
}

/// Memory for a buffer on the stack, aligned for any vector.
///
/// Unlike an array, it clears only the part that gets used. Clearing all of it would take longer
/// than a short sort.
#[repr(align(64))]
pub(crate) struct Scratch<const BYTES: usize>([MaybeUninit<u8>; BYTES]);

impl<const BYTES: usize> Scratch<BYTES> {
    #[inline(always)]
    pub(crate) fn new() -> Self {
        Self([const { MaybeUninit::uninit() }; BYTES])
    }

    /// A buffer of `len` zeros, or of as many as fit.
    #[inline(always)]
    pub(crate) fn zeros<T: Plain>(&mut self, len: usize) -> &mut [T] {
        const { assert!(align_of::<T>() <= align_of::<Self>()) };
        let start = self.0.as_mut_ptr().cast::<T>();
        let len = len.min(BYTES / size_of::<T>());
        // SAFETY: `len` numbers fit, the memory is aligned for them, and zeros are valid for a
        // `Plain` type.
        unsafe {
            start.write_bytes(0, len);
            slice::from_raw_parts_mut(start, len)
        }
    }
}

/// A buffer of `len` zeros that starts at a cache line. It lies in `heap`, whose old contents are
/// dropped.
#[cfg(feature = "alloc")]
pub(crate) fn aligned_zeros<K: Plain>(heap: &mut alloc::vec::Vec<K>, len: usize) -> &mut [K] {
    use super::cache::{keys_per_line, keys_to_next_line};

    *heap = alloc::vec![K::default(); len + keys_per_line::<K>()];
    let start = keys_to_next_line(heap.as_ptr());
    &mut heap[start..][..len]
}
