//! The other sorts of numbers and records.

use shell_gaps::{Ciura, GapSequence};
use voracious_radix_sort::{RadixSort, Radixable};

use super::contest::Field;
use super::inputs::numbers::Number;
use super::inputs::records::Record;
use super::race::{Judge, Runner};

/// A number that every peer takes.
pub(super) trait Raced: Number {
    /// If this build has it.
    const VQSORT: Option<fn(&mut [Self])>;

    fn field() -> Field<'static, Self>;
}

macro_rules! raced {
    ($($type:ty),*) => {$(
        impl Raced for $type {
            const VQSORT: Option<fn(&mut [Self])> = cfg_select! {
                feature = "vqsort" => Some(vqsort_rs::sort),
                _ => None,
            };

            fn field() -> Field<'static, Self> {
                let others = [
                    Runner::new("voracious", <[Self]>::voracious_sort),
                    Runner::new("brainsort", brainsort::sort),
                    Runner::new("radsort", radsort::sort),
                    Runner::new("stable sort", Self::sort_stable),
                ];
                Field {
                    judge: Judge::sorted(Self::order),
                    standard: Runner::new("sort_unstable", Self::sort_unstable),
                    ours: vec![Runner::new("ours", shell_simd::sort)],
                    peers: Self::VQSORT.map(|sort| Runner::new("vqsort", sort)).into_iter().chain(others).collect(),
                }
            }
        }
    )*};
}

raced!(u16, u32, i32, u64, f32, f64);

macro_rules! radixable {
    ($($key:ty),*) => {$(
        impl<const N: usize> Radixable<$key> for Record<$key, N> {
            type Key = $key;

            fn key(&self) -> $key {
                self.key
            }
        }
    )*};
}
radixable!(u32, u64);

pub(super) fn of_records<K, const N: usize>() -> Field<'static, Record<K, N>>
where
    K: Ord
        + shell_simd::SortKey
        + radsort::Key
        + brainsort::Key
        + voracious_radix_sort::RadixKey
        + 'static,
    Record<K, N>: Radixable<K>,
{
    let key = |record: &Record<K, N>| record.key;
    Field {
        judge: Judge::sorted(|a, b| a.key.cmp(&b.key)),
        standard: Runner::new("stable sort", move |v: &mut [_]| v.sort_by_key(key)),
        ours: vec![Runner::new("ours", move |v| shell_simd::sort_by_key(v, key))],
        peers: vec![
            Runner::new("sort_unstable", move |v: &mut [_]| v.sort_unstable_by_key(key)),
            Runner::new("brainsort", move |v| brainsort::sort_by_key(v, key)),
            Runner::new("radsort", move |v| radsort::sort_by_key(v, key)),
            Runner::new("voracious", <[Record<K, N>]>::voracious_stable_sort),
        ],
    }
}

/// Elements that are their own keys.
pub(super) fn of_keys<T: Ord + shell_simd::SortKey + 'static>() -> Field<'static, T> {
    Field {
        judge: Judge::sorted(T::cmp),
        standard: Runner::new("stable sort", <[T]>::sort),
        ours: vec![Runner::new("ours", shell_simd::sort_stable)],
        peers: vec![Runner::new("sort_unstable", <[T]>::sort_unstable)],
    }
}

/// Shellsort as the books print it, with Ciura's gaps. Plain data moves by copying.
pub(super) fn textbook<T: Ord + Copy>(v: &mut [T]) {
    textbook_moving(v, |slot| *slot);
}

pub(super) fn textbook_moving<T: Ord>(v: &mut [T], take: impl Fn(&mut T) -> T) {
    textbook_with_gaps(v, Ciura.gaps(v.len()), take);
}

pub(super) fn textbook_with_gaps<T: Ord>(
    v: &mut [T],
    gaps: impl Iterator<Item = usize>,
    take: impl Fn(&mut T) -> T,
) {
    for gap in gaps {
        for i in gap..v.len() {
            let lifted = take(&mut v[i]);
            let mut j = i;
            while j >= gap && v[j - gap] > lifted {
                v[j] = take(&mut v[j - gap]);
                j -= gap;
            }
            v[j] = lifted;
        }
    }
}

pub(super) fn vqsort_description() -> String {
    match std::env::var("HIGHWAY_VERSION") {
        Ok(version) => format!("vqsort of Highway {version}"),
        Err(_) => "no vqsort (pkg-config must find libhwy-contrib 1.2 or later)".to_owned(),
    }
}
