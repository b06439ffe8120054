//! Runs a unit test on every instruction set.

/// Calls a generic function with the token of each vector back end that this CPU has, and with
/// emulated 128-bit vectors, so that the passes are tested on a CPU that has none.
macro_rules! on_each_backend {
    ($test:ident) => {{
        $test(fearless_simd::Fallback::new());
        use $crate::cpu::{Isa, dispatch};
        Isa::available().for_each(|isa| dispatch!(isa, |simd| $test(simd), ()));
    }};
}
pub(crate) use on_each_backend;
