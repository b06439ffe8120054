//! Sorts a slice of numbers: by a shortcut if a sample suggests one, or else by the passes.
//!
//! Each function tries one kind of shortcut, and hands what remains to the next:
//!
//! 1. [`sort`] takes a handful of keys through a network.
//! 2. [`sort_long`] looks for keys that are nearly in order already.
//! 3. [`sort_unordered`] picks the instruction set.
//! 4. [`sort_by_values`] looks for keys that repeat or lie close together.

use fearless_simd::Simd;

use super::easy::survey::{self, NumberSort};
use super::easy::trend::Trend;
use super::easy::{repeats, span, strays};
use super::number::Number;
use crate::cpu::{Isa, cast, dispatch};
use crate::passes::{self, Integer, Threads, tiny};

/// Sorts `v` in the order of its ordered bits. Only this test of the length is inlined into the
/// caller.
#[inline(always)]
pub(crate) fn sort<T: Number>(isa: Isa, v: &mut [T], threads: Threads) {
    if v.len() <= tiny::MAX_LEN {
        tiny::sort(cast::<T, T::Bits>(v));
        T::reorder(cast(v));
    } else {
        sort_long(isa, v, threads);
    }
}

/// Sorts more than [`tiny::MAX_LEN`] keys.
#[inline(never)]
fn sort_long<T: Number>(isa: Isa, v: &mut [T], threads: Threads) {
    if let Some(trend) = Trend::of(v) {
        let sort_strays = |strays: &mut [T]| sort_unordered(isa, strays, threads);
        let outcome = strays::sort(isa, v, trend, &sort_strays);
        if outcome.is_ok() {
            return;
        }
    }
    sort_unordered(isa, v, threads);
}

/// Sorts keys whose present order is of no use. They are sorted as their bits, and then put into
/// the order of their own type.
#[inline(never)]
fn sort_unordered<T: Number>(isa: Isa, v: &mut [T], threads: Threads) {
    let bits: &mut [T::Bits] = cast(v);
    dispatch!(
        isa,
        |simd| if survey::is_worth_asking::<T>(bits.len()) {
            sort_by_values(simd, bits, threads);
        } else {
            passes::sort(simd, bits, threads);
        },
        shell_core::sort(bits)
    );
    T::reorder(bits);
}

/// Sorts `v` in the way that suits the values of its keys.
#[inline(never)]
fn sort_by_values<S: Simd, K: Integer>(simd: S, v: &mut [K], threads: Threads) {
    let passes = |v: &mut [K]| passes::sort(simd, v, threads);
    let method = survey::choose(simd, v, &passes);
    match method {
        NumberSort::CountFrequent(mut frequent) => repeats::sort(simd, v, &mut frequent, &passes),
        NumberSort::CountSpan { least, span } => span::sort(simd, v, least, span),
        NumberSort::CountInTable => repeats::sort_with_table(simd, v, &passes),
        // Only 64-bit keys get this method. The guard keeps it from being compiled for the others.
        NumberSort::Distances { least } if const { size_of::<K>() == size_of::<u64>() } => {
            passes::sort_narrow(simd, cast(v), least.as_u64(), threads);
        }
        NumberSort::Distances { .. } | NumberSort::Passes => passes(v),
    }
}
