//! A Shellsort that runs its slices in vector lanes: numbers in place, and anything else by key.
//!
//! ```
//! let mut numbers = [3.5, -0.0, f64::NAN, -7.25, 0.0];
//! shell_simd::sort(&mut numbers);
//! assert_eq!(format!("{numbers:?}"), "[-7.25, -0.0, 0.0, 3.5, NaN]");
//! ```
//!
//! The slices of a Shellsort pass are independent, and neighbouring slices lie side by side in
//! memory. So a pass is plain vector loads, `min`, `max` and stores. It uses AVX-512 (with the features of Ice Lake
//! or Zen 4), AVX2, SSE4.2, NEON or WebAssembly's `simd128`, and `shell_core::sort` where there is none of them.
//!
//! | You have | Call | Stable | Allocates |
//! |---|---|---|---|
//! | Integers or floats | [`sort`] | Equal keys are identical | No |
//! | A matrix of those | [`sort_columns`], [`sort_rows`] | The same | No |
//! | An `ndarray` of those | `sort_axis`, `argsort_axis` | The same | A little |
//! | Numbers, and want the least few | [`partial_sort`] | The same | No |
//! | Numbers, and want their median | `median`, `Quantiles`, `nth` | The same | A little |
//! | Frames, and want each column's median | `column_medians`, `median_axis`, `Quantiles` | The same | A little |
//! | Frames, and want another summary | `map_sorted_columns`, `map_sorted_axis` | The same | A little |
//! | Strings, tuples, or other keys | `sort_stable` | Yes | Yes |
//! | Records, and a key for each | `sort_by_key` | Yes | Yes |
//! | Records that hold the text to sort by | `sort_by_bytes` | Yes | Yes |
//! | Records that hold several fields to sort by | `argsort_by_key`, then `permute` | Yes | Yes |
//! | Keys, and want their order | `argsort` | Yes | Yes |
//! | Records, and want the first few | `partial_argsort_by_key` | Yes | Yes |
//!
//! # Memory
//!
//! A stable sort of up to 8 elements allocates nothing, unless a key is larger than 256 bytes. Any other
//! needs 8 bytes for each element, and beside those first its key, then a copy of the element. A key takes:
//!
//! | Key | Bytes |
//! |---|---|
//! | One text, an array of up to 32 bytes, or numbers in any `Option`, `Reverse` or tuple | Its own size; nothing for `argsort` and `sort_stable` |
//! | One text behind a thin pointer, such as `&String` | 16 more |
//! | Numbers in another array, behind a pointer, or from a `sort_key` | 8, 16 or 32, if their bits fit |
//! | Any other | 8, and its encoding, in a `Vec` that may have twice that capacity |
//!
//! In the encoding, a number takes its own size and an `Option` one byte. A text takes its length
//! and one byte, and another for each 0 or 1 in it. A path is a text for each component, and a slice
//! takes a byte more for each key. On top of all this come at most 40 KiB.
//!
//! # Features
//!
//! - `std` (default): detect the CPU at run time. Without it the crate is `no_std`, and uses what
//!   the target enables at compile time. On x86 that must be a whole level, such as
//!   `-C target-cpu=x86-64-v3`: `+avx2` alone is not enough. WebAssembly needs
//!   `-C target-feature=+simd128`.
//! - `alloc` (part of `std`): the sorts by key, `nth` and the quantiles.
//! - `rayon`: the `par_` sorts and `Quantiles::parallel`. They panic if rayon cannot start its threads.
//! - `ndarray`: the `_axis` functions and `Quantiles::along`, for ndarray 0.17.1 or a later 0.17.

#![cfg_attr(doctest, doc = include_str!("../README.md"))]
#![no_std]
#![cfg_attr(
    not(feature = "ndarray"),
    allow(dead_code, reason = "some helpers serve only a feature")
)]
#![cfg_attr(
    not(any(
        target_arch = "x86",
        target_arch = "x86_64",
        target_arch = "aarch64",
        all(target_arch = "wasm32", target_feature = "simd128")
    )),
    allow(unused, reason = "without a vector back end, nothing calls the vector passes")
)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

// The floors, from the bottom up. Each imports only from those before it.
mod cpu;

mod passes;

mod numbers;

mod columns;

mod compiled;

#[cfg(feature = "alloc")]
mod by_key;

mod api;

pub use api::backend::Backend;
pub use api::key::Key;
pub use api::matrix::{sort_columns, sort_rows};
pub use api::select::partial_sort;
pub use api::sort::sort;
#[cfg(feature = "alloc")]
pub use api::{
    argsort::{argsort, argsort_by_key},
    partial_argsort::partial_argsort_by_key,
    permute::permute,
    quantiles::{Quantiles, column_medians, map_sorted_columns, median},
    select::nth,
    sort_by_key::{sort_by_bytes, sort_by_key, sort_stable},
};
#[cfg(feature = "ndarray")]
pub use api::{
    argsort_axis::argsort_axis,
    axis::{map_sorted_axis, median_axis, sort_axis},
};
#[cfg(feature = "rayon")]
pub use api::{
    matrix::par_sort_columns,
    par_sort_by_key::{par_argsort, par_sort_by_key},
    sort::par_sort,
};
#[cfg(feature = "alloc")]
pub use {by_key::sort_key::SortKey, columns::read::interpolation::Interpolation};
