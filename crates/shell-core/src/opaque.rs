//! Keeps the optimiser from rewriting a loop on 32-bit Arm.
//!
//! On a Cortex-M, LLVM unrolls a loop whose steps it can foresee, or gives the loop more counters
//! than there are registers. A loop whose variable passes through one of these functions stays as
//! it is written. `core::hint::black_box` would do that too, but at the price of a store and a
//! load.

macro_rules! through_a_register {
    ($value:ident) => {{
        #[cfg(all(target_arch = "arm", not(miri)))]
        let mut $value = $value;
        #[cfg(all(target_arch = "arm", not(miri)))]
        // SAFETY: the assembly is only a comment, so the value comes back as it went in.
        unsafe {
            core::arch::asm!(
                "/* {0} */",
                inout(reg) $value,
                options(pure, nomem, nostack, preserves_flags),
            );
        }
        $value
    }};
}

/// Returns `number`, in no instructions, but so that the optimiser cannot tell.
#[inline(always)]
pub(crate) fn opaque(number: usize) -> usize {
    through_a_register!(number)
}

/// Returns `pointer`, as [`opaque`] returns a number.
#[inline(always)]
pub(crate) fn opaque_pointer<T>(pointer: *mut T) -> *mut T {
    through_a_register!(pointer)
}
