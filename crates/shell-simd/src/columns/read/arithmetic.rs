//! From rows of keys to rows of results. The keys are ordered bits, unless `value_of` says how to
//! read them.
//!
//! These are plain loops over the functions of `value.rs`, which the compiler turns into vectors.
//! With few frames they take much of the time, so each simpler case has a loop of its own.

use core::iter::zip;

use super::results::Results;
use super::value::{Value, between};
use crate::cpu::Isa;

/// Each result is the value of one key of `row`, converted to a float.
#[inline(never)]
pub(super) fn add_values<K: Copy, T: Value>(
    isa: Isa,
    row: &[K],
    value_of: impl Fn(K) -> T,
    results: &mut Results<'_, T::Float>,
) {
    isa.enable(
        #[inline(always)]
        move || results.extend(row.iter().map(|&key| value_of(key).to_float())),
    );
}

/// Each result lies halfway between the values of two keys.
#[inline(never)]
pub(super) fn add_means<K: Copy, T: Value>(
    isa: Isa,
    lows: &[K],
    highs: &[K],
    value_of: impl Fn(K) -> T,
    results: &mut Results<'_, T::Float>,
) {
    isa.enable(
        #[inline(always)]
        move || {
            results.extend(
                zip(lows, highs).map(|(&low, &high)| T::mean(value_of(low), value_of(high))),
            );
        },
    );
}

/// Each result lies `weight` of the way between two values.
#[inline(never)]
pub(super) fn add_between<T: Value>(
    isa: Isa,
    lows: &[T::Ordered],
    highs: &[T::Ordered],
    weight: f64,
    results: &mut Results<'_, T::Float>,
) {
    isa.enable(
        #[inline(always)]
        move || {
            results.extend(zip(lows, highs).map(
                #[inline(always)]
                |(&low, &high)| between(T::from_ordered(low), T::from_ordered(high), weight),
            ));
        },
    );
}

/// Each result has a weight of its own.
#[inline(never)]
pub(super) fn add_between_each<T: Value>(
    isa: Isa,
    lows: &[T::Ordered],
    highs: &[T::Ordered],
    weights: &[f64],
    results: &mut Results<'_, T::Float>,
) {
    isa.enable(
        #[inline(always)]
        move || {
            results.extend(zip(zip(lows, highs), weights).map(
                #[inline(always)]
                |((&low, &high), &weight)| {
                    between(T::from_ordered(low), T::from_ordered(high), weight)
                },
            ));
        },
    );
}
