//! Viewing a slice of numbers as a slice of other numbers.

use core::slice;

/// A type without padding, for which every bit pattern is valid.
///
/// # Safety
///
/// An implementation vouches for both.
pub(crate) unsafe trait Plain: Copy {}

macro_rules! plain {
    ($($number:ty),*) => {$(
        // SAFETY: both hold for the primitive numbers.
        unsafe impl Plain for $number {}
    )*};
}

plain!(i8, u8, i16, u16, i32, u32, i64, u64, isize, usize, f32, f64);

/// The same bytes as elements of `B`, which is no larger than `A`.
#[inline(always)]
pub(crate) fn cast<A: Plain, B: Plain>(v: &mut [A]) -> &mut [B] {
    const {
        assert!(
            size_of::<A>().is_multiple_of(size_of::<B>()) && align_of::<A>() >= align_of::<B>()
        );
    };
    // SAFETY: size and alignment fit, as just asserted, and both types are `Plain`.
    unsafe { slice::from_raw_parts_mut(v.as_mut_ptr().cast(), size_of_val(v) / size_of::<B>()) }
}
