//! A Shellsort that uses the CPU's vector instructions, which compare many values at once.
//!
//! ```
//! let mut numbers = [3.5, -0.0, f64::NAN, -7.25, 0.0];
//! shell_simd::sort(&mut numbers);
//! assert_eq!(format!("{numbers:?}"), "[-7.25, -0.0, 0.0, 3.5, NaN]");
//! ```
//!
//! Start at [`sort`] for integers and floats, at `sort_by_key` for records and text, or at `median`
//! and `Quantiles` for statistics. The page `docs/simd.md` of the repository has our call for each
//! standard one.
//!
//! The crate uses AVX-512 (with the features of Ice Lake or Zen 4), AVX2, SSE4.2, NEON or
//! WebAssembly's `simd128`. On a CPU that has none of these, it falls back on `shell_core::sort`.
//!
//! # Memory
//!
//! [`sort`], [`partial_sort`], [`sort_columns`] and [`sort_rows`] allocate nothing. Nor does a sort
//! by key of up to 8 elements, unless a key is larger than 256 bytes.
//!
//! Any other sort by key allocates 8 bytes for each element. Beside those, it holds first a copy of
//! each key, and later a copy of each element, but never both at once. On top of all this come at
//! most 40 KiB.
//!
//! The copy of one key takes this many bytes:
//!
//! - For one text, an array of up to 32 bytes, or numbers in any `Option`, `Reverse` or tuple: the
//!   size of the key. `argsort` and `sort_stable` need no copy of these.
//! - For one text behind a thin pointer, such as `&String`: the size of the key, plus 16.
//! - For numbers in another array, behind a pointer, or from a `sort_key` method: 8, 16 or 32, if
//!   their bits fit that many bytes.
//! - For any other key: 8, plus the key's encoding, in a `Vec` that may have twice the capacity
//!   that it needs.
//!
//! In that encoding, a number takes its own size, and an `Option` takes one more byte. A text takes
//! its length plus one byte, and another byte for each of its bytes that is 0 or 1. A path takes
//! one text for each component, and a slice takes one more byte for each of its keys.
//!
//! # Features
//!
//! - `std` (default): detect the CPU at run time. Without it the crate is `no_std`, and uses what
//!   the target enables at compile time. On x86 that must be a whole level, such as
//!   `-C target-cpu=x86-64-v3`: `+avx2` alone is not enough. WebAssembly needs
//!   `-C target-feature=+simd128`.
//! - `alloc` (part of `std`): the sorts by key, `nth` and the quantiles.
//! - `rayon`: the `par_` sorts and `Quantiles::parallel`. They panic if rayon cannot start its
//!   threads.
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

// The layers, from the bottom up. Each imports only from those before it, which
// `xtask/tests/simd_layers.rs` checks.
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
    map_sorted::map_sorted_columns,
    median::{column_medians, median},
    partial_argsort::partial_argsort_by_key,
    permute::permute,
    quantiles::Quantiles,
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
