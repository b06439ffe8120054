//! Input that needs less than the passes. One [`survey`] looks at it, and [`sort`] decides.
//!
//! | The survey finds | Shortcut | What is left for the passes |
//! |---|---|---|
//! | Nearly all keys rise, or nearly all fall | [`strays`] | The keys that are out of place |
//! | A few values make up most of the keys | [`repeats`], by vector comparisons | The other keys |
//! | The keys span under 4096 | [`span`] | Nothing |
//! | Hundreds of values repeat | [`repeats`], by a hash table | The other keys |
//! | 64-bit keys span under 2³² | [`wide`] | The same keys in 32-bit lanes |
//!
//! Up to 16 keys need no survey: [`tiny`] sorts them.

#[path = "easy/count.rs"]
mod count;
#[path = "easy/repeats.rs"]
mod repeats;
pub(crate) mod sample;
#[path = "easy/span.rs"]
mod span;
#[path = "easy/strays.rs"]
mod strays;
#[path = "easy/survey.rs"]
mod survey;
#[path = "../passes/tiny.rs"]
pub(crate) mod tiny;
#[path = "../passes/wide.rs"]
pub(crate) mod wide;

use fearless_simd::Simd;

use self::survey::Values;
use crate::cast::cast;
use crate::integer::{Integer, Threads};
use crate::isa::{Isa, dispatch};
use crate::key::Number;

/// Sorts more than [`tiny::MOST_KEYS`] keys.
#[inline(always)]
pub(crate) fn sort<T: Number>(isa: Isa, v: &mut [T], threads: Threads) {
    match survey::trend(v) {
        Some(trend) if strays::sort(isa, v, trend, &|v| sort_unordered(isa, v, threads)) => {}
        _ => sort_unordered(isa, v, threads),
    }
}

#[inline(never)]
fn sort_unordered<T: Number>(isa: Isa, v: &mut [T], threads: Threads) {
    let bits: &mut [T::IntegerInThePasses] = cast(v);
    dispatch!(
        isa,
        |simd| match survey::is_worth_asking::<T>(bits.len()) {
            true => sort_by_values(simd, bits, threads),
            false => Integer::passes(simd, bits, threads),
        },
        shell_core::sort(bits)
    );
    T::reorder(bits);
}

#[inline(never)]
fn sort_by_values<S: Simd, K: Integer>(simd: S, v: &mut [K], threads: Threads) {
    let passes = |v: &mut [K]| K::passes(simd, v, threads);
    match survey::values(simd, v, &passes) {
        Values::Few(mut few) => repeats::sort(simd, v, &mut few, &passes),
        Values::Close { least, span } => span::sort(simd, v, least, span),
        Values::Hundreds => repeats::sort_with_table(simd, v, &passes),
        Values::Narrow { least } => K::sort_narrow(simd, v, least, threads),
        Values::Many => passes(v),
    }
}
