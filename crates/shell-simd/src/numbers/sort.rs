//! Sorting numbers: a shortcut if the survey finds one, or else the passes.

use fearless_simd::Simd;

use super::easy::survey::{self, Values};
use super::easy::{repeats, span, strays, trend};
use super::number::Number;
use crate::cpu::{Isa, cast, dispatch};
use crate::passes::{self, Integer, Threads, tiny};

#[inline(always)]
pub(crate) fn sort<T: Number>(isa: Isa, v: &mut [T], threads: Threads) {
    if v.len() <= tiny::MOST_KEYS {
        tiny::sort(cast::<T, T::Bits>(v));
        T::reorder(cast(v));
    } else {
        sort_long(isa, v, threads);
    }
}

#[inline(never)]
fn sort_long<T: Number>(isa: Isa, v: &mut [T], threads: Threads) {
    match trend::trend(v) {
        Some(trend) if strays::sort(isa, v, trend, &|v| sort_unordered(isa, v, threads)) => {}
        _ => sort_unordered(isa, v, threads),
    }
}

#[inline(never)]
fn sort_unordered<T: Number>(isa: Isa, v: &mut [T], threads: Threads) {
    let bits: &mut [T::Bits] = cast(v);
    dispatch!(
        isa,
        |simd| match survey::is_worth_asking::<T>(bits.len()) {
            true => sort_by_values(simd, bits, threads),
            false => passes::sort(simd, bits, threads),
        },
        shell_core::sort(bits)
    );
    T::reorder(bits);
}

#[inline(never)]
fn sort_by_values<S: Simd, K: Integer>(simd: S, v: &mut [K], threads: Threads) {
    let passes = |v: &mut [K]| passes::sort(simd, v, threads);
    match survey::values(simd, v, &passes) {
        Values::Few(mut few) => repeats::sort(simd, v, &mut few, &passes),
        Values::Close { least, span } => span::sort(simd, v, least, span),
        Values::Hundreds => repeats::sort_with_table(simd, v, &passes),
        Values::Narrow { least } if const { size_of::<K>() == 8 } => {
            passes::sort_narrow(simd, cast(v), least.into() as u64, threads);
        }
        Values::Narrow { .. } | Values::Many => passes(v),
    }
}
