//! Which instructions to use. This is the only place that chooses an instruction set.

use fearless_simd::{Level, Simd, SimdBase};

/// An instruction set, with the proof that this CPU has it.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Isa {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    Avx512(fearless_simd::x86::Avx512),
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    Avx2(fearless_simd::x86::Avx2),
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    Sse42(fearless_simd::x86::Sse4_2),
    #[cfg(target_arch = "aarch64")]
    Neon(fearless_simd::aarch64::Neon),
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    Simd128(fearless_simd::wasm32::WasmSimd128),
    Scalar,
}

/// Runs generic vector code on an instruction set that was chosen at run time.
///
/// It evaluates `$vector` with `$simd` bound to the instruction set's *token*: a value of no size,
/// whose type tells generic code which vectors to use. So `$vector` is compiled once for each
/// instruction set of the target. On a CPU without vectors it evaluates `$scalar`. A caller that
/// has already ruled that out, by [`Isa::lanes`], may omit it.
macro_rules! dispatch {
    ($isa:expr, |$simd:ident| $vector:expr) => {
        dispatch!(
            $isa,
            |$simd| $vector,
            unreachable!("vector code was chosen for a CPU without vectors")
        )
    };
    ($isa:expr, |$simd:ident| $vector:expr, $scalar:expr) => {
        match $isa {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Isa::Avx512($simd) => $vector,
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Isa::Avx2($simd) => $vector,
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Isa::Sse42($simd) => $vector,
            #[cfg(target_arch = "aarch64")]
            Isa::Neon($simd) => $vector,
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            Isa::Simd128($simd) => $vector,
            Isa::Scalar => $scalar,
        }
    };
}
pub(crate) use dispatch;

/// Calls a generic function with the token of each vector back end that this CPU has, and with
/// emulated 128-bit vectors, so that the passes are tested on a CPU that has none.
#[cfg(test)]
macro_rules! on_each_backend {
    ($test:ident) => {{
        $test(fearless_simd::Fallback::new());
        use $crate::cpu::{Isa, dispatch};
        Isa::available().for_each(|isa| dispatch!(isa, |simd| $test(simd), ()));
    }};
}
#[cfg(test)]
pub(crate) use on_each_backend;

impl Isa {
    #[inline]
    pub(crate) fn best() -> Self {
        Self::available().next().unwrap_or(Self::Scalar)
    }

    /// The instruction sets that this CPU has, fastest first.
    #[inline]
    pub(crate) fn available() -> impl Iterator<Item = Self> {
        let level = Level::try_detect().unwrap_or(Level::baseline());
        [
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            level.as_avx512().map(Self::Avx512),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            level.as_avx2().map(Self::Avx2),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            level.as_sse4_2().map(Self::Sse42),
            #[cfg(target_arch = "aarch64")]
            level.as_neon().map(Self::Neon),
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            level.as_wasm_simd128().map(Self::Simd128),
            Some(Self::Scalar),
        ]
        .into_iter()
        .flatten()
    }

    /// How many keys of type `K` fill one vector, if there are vectors.
    #[inline]
    pub(crate) fn lanes<K>(self) -> Option<usize> {
        fn vector_bytes<S: Simd>(_: S) -> usize {
            <S::u8s as SimdBase<S>>::LEN
        }
        dispatch!(self, |simd| Some(vector_bytes(simd) / size_of::<K>()), None)
    }

    /// Calls `work` with this instruction set switched on, so that the compiler can turn its plain
    /// loops into vectors.
    ///
    /// `work` must be marked `#[inline(always)]`. Otherwise it is compiled by itself, for the
    /// oldest CPU of the target.
    #[inline(always)]
    pub(crate) fn enable<R>(self, work: impl FnOnce() -> R) -> R {
        dispatch!(self, |simd| simd.vectorize(work), work())
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx512(_) => "avx512",
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx2(_) => "avx2",
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Sse42(_) => "sse4.2",
            #[cfg(target_arch = "aarch64")]
            Self::Neon(_) => "neon",
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            Self::Simd128(_) => "simd128",
            Self::Scalar => "scalar",
        }
    }
}
