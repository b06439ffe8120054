//! The work on numbers, as one table of plain functions for each type of key.
//!
//! Everything below this layer is generic, and generic code is compiled in the crate that calls it.
//! These functions are not generic, so we can choose. With `#[inline]` they are still compiled in
//! the calling crate, which then pays only for the types that it uses. Without it, they are
//! compiled here. `build.rs` says when that is better.

#[cfg(feature = "alloc")]
use crate::columns::read::{self, interpolation::Levels, results::Results};
#[cfg(feature = "alloc")]
use crate::columns::view::View;
use crate::columns::{self, view::ViewMut};
use crate::cpu::{Isa, Plain};
use crate::numbers::number::Number;
use crate::numbers::{select, sort};
use crate::passes::{Integer, Threads};

pub(crate) trait Compiled: Plain {
    /// The type of a median or a quantile. Even a private associated type makes `T::Name` ambiguous
    /// for users whose own trait has one of that name, so this name is an unlikely one.
    type CompiledQuantile;

    fn sort(isa: Isa, v: &mut [Self], threads: Threads);

    fn sort_columns(isa: Isa, keys: ViewMut<'_, Self>, short_row: &mut [Self], threads: Threads);

    /// Sorts each `width` keys of `v`. The rows of a matrix are the columns of its transposed view.
    #[inline]
    fn sort_rows(isa: Isa, v: &mut [Self], width: usize) {
        let (whole_rows, short_row) = v.split_at_mut(v.len() - v.len() % width);
        let transposed = ViewMut::new(whole_rows, width).transposed();
        Self::sort_columns(isa, transposed, &mut [], Threads::One);
        Self::sort(isa, short_row, Threads::One);
    }

    fn partial_sort(isa: Isa, v: &mut [Self], k: usize);

    #[cfg(feature = "alloc")]
    fn nth(isa: Isa, v: &[Self], index: usize) -> Self;

    #[cfg(feature = "alloc")]
    fn sorted_columns(isa: Isa, keys: View<'_, Self>, visit: &mut dyn FnMut(&[Self]));

    #[cfg(feature = "alloc")]
    fn median(v: &[Self]) -> Self::CompiledQuantile;

    #[cfg(feature = "alloc")]
    fn quantiles(
        isa: Isa,
        v: &[Self],
        levels: Levels<'_>,
        results: &mut Results<'_, Self::CompiledQuantile>,
    );

    /// It is apart from `column_quantiles`, so that a program that needs only medians compiles
    /// less.
    #[cfg(feature = "alloc")]
    fn column_medians(
        isa: Isa,
        keys: View<'_, Self>,
        results: &mut Results<'_, Self::CompiledQuantile>,
    );

    /// `results` has a row for each level.
    #[cfg(feature = "alloc")]
    fn column_quantiles(
        isa: Isa,
        keys: View<'_, Self>,
        levels: Levels<'_>,
        results: &mut [Results<'_, Self::CompiledQuantile>],
    );

    /// An unsigned integer that orders as the key does.
    fn word(self) -> u64;
}

macro_rules! compile {
    ($($key:ty),* => $float:ty) => {$(
        impl Compiled for $key {
            type CompiledQuantile = $float;

            #[cfg_attr(any(test, not(precompiled)), inline)]
            fn sort(isa: Isa, v: &mut [Self], threads: Threads) {
                sort::sort(isa, v, threads);
            }

            #[cfg_attr(any(test, not(precompiled)), inline)]
            fn sort_columns(
                isa: Isa,
                keys: ViewMut<'_, Self>,
                short_row: &mut [Self],
                threads: Threads,
            ) {
                columns::sort::sort_columns(isa, keys, short_row, threads);
            }

            #[cfg_attr(any(test, not(precompiled)), inline)]
            fn partial_sort(isa: Isa, v: &mut [Self], k: usize) {
                select::least::partial_sort(isa, v, k);
            }

            #[cfg(feature = "alloc")]
            #[cfg_attr(any(test, not(precompiled)), inline)]
            fn nth(isa: Isa, v: &[Self], index: usize) -> Self {
                let [ordered, _] = select::nth::nth(isa, v, [index, index]);
                Self::from_ordered(ordered)
            }

            #[cfg(feature = "alloc")]
            #[cfg_attr(any(test, not(precompiled)), inline)]
            fn sorted_columns(isa: Isa, keys: View<'_, Self>, visit: &mut dyn FnMut(&[Self])) {
                read::strategy::sorted_columns(isa, keys, visit);
            }

            #[cfg(feature = "alloc")]
            #[cfg_attr(any(test, not(precompiled)), inline)]
            fn median(v: &[Self]) -> $float {
                read::one_column::median(v)
            }

            #[cfg(feature = "alloc")]
            #[cfg_attr(any(test, not(precompiled)), inline)]
            fn quantiles(
                isa: Isa,
                v: &[Self],
                levels: Levels<'_>,
                results: &mut Results<'_, $float>,
            ) {
                read::one_column::quantiles(isa, v, levels, &mut |quantile| results.push(quantile));
            }

            #[cfg(feature = "alloc")]
            #[cfg_attr(any(test, not(precompiled)), inline)]
            fn column_medians(isa: Isa, keys: View<'_, Self>, results: &mut Results<'_, $float>) {
                read::strategy::medians(isa, keys, results);
            }

            #[cfg(feature = "alloc")]
            #[cfg_attr(any(test, not(precompiled)), inline)]
            fn column_quantiles(
                isa: Isa,
                keys: View<'_, Self>,
                levels: Levels<'_>,
                results: &mut [Results<'_, $float>],
            ) {
                read::strategy::quantiles(isa, keys, levels, results);
            }

            #[inline(always)]
            fn word(self) -> u64 {
                self.to_ordered().above(Integer::MIN)
            }
        }
    )*};
}

compile!(i8, u8, i16, u16, f32 => f32);
compile!(i32, u32, i64, u64, isize, usize, f64 => f64);
