//! The last pass would hide a fault in any other, so these look at the passes one by one.

extern crate std;

use std::vec::Vec;

use fearless_simd::Simd;
use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus;

use super::budget::Budget;
use super::gaps::{self, gaps_for};
use super::lane::{TILE, lanes};
use super::schedule::{sort_on_budget, sort_with_gaps};
use super::{gap_pass, last_pass, small_gaps, wavefront};
use crate::cpu::on_each_backend;

fn random(len: usize) -> Vec<i32> {
    Xoshiro256PlusPlus::seed_from_u64(len as u64).random_iter().take(len).collect()
}

/// Sorted for each of `gaps`, but with large keys on every index that they cannot reach from 0.
fn sorted_for(gaps: &[usize], len: usize) -> Vec<i32> {
    let mut reached = std::vec![false; len];
    for i in 0..len {
        reached[i] = i == 0 || gaps.iter().any(|&gap| i >= gap && reached[i - gap]);
    }
    reached.into_iter().map(i32::from).collect()
}

#[test]
fn a_pass_is_an_exact_h_sort() {
    fn test<S: Simd>(simd: S) {
        let lanes = lanes::<S, i32>();
        for gap in (lanes..3 * lanes + 2).chain([1031, 9001]) {
            for rows in [8, 9, 15, 16, 17, 24, 71, 72, 73, 150] {
                for spare in [0, 1, lanes - 1, gap / 2, gap - 1] {
                    let mut keys = random(rows * gap + spare);
                    let mut expected = keys.clone();
                    shell_core::h_sort(&mut expected, gap);
                    gap_pass::whole(simd, &mut keys, gap, &mut Budget::unlimited()).unwrap();
                    assert!(keys == expected, "gap {gap}, {rows} rows and {spare}");
                }
            }
        }
    }
    on_each_backend!(test);
}

#[test]
fn the_wavefront_leaves_what_whole_passes_leave() {
    fn test<S: Simd>(simd: S) {
        let mut keys = random(200_003);
        let mut expected = keys.clone();
        let gaps = gaps_for(simd, keys.len(), size_of::<i32>());
        gaps.iter().rev().for_each(|&gap| shell_core::h_sort(&mut expected, gap));
        wavefront::passes(simd, &mut keys, gaps, &mut Budget::unlimited()).unwrap();
        assert!(keys == expected);
    }
    on_each_backend!(test);
}

#[test]
fn the_transposed_passes_sort_all_but_a_few_keys_at_the_end() {
    fn test<S: Simd>(simd: S) {
        if const { small_gaps::fits::<S, i32>() } {
            let min_len = small_gaps::min_len::<S, i32>();
            for len in (min_len..12_000).step_by(251) {
                let mut keys = random(len);
                let mut expected = keys.clone();
                let sorted = small_gaps::passes(simd, &mut keys, &mut Budget::unlimited()).unwrap();
                expected[..sorted].sort_unstable();
                assert!(keys == expected, "{len}");
                let tile_in_each_stretch = TILE * lanes::<S, i32>().pow(2);
                assert!(len - sorted < tile_in_each_stretch, "{len}");
            }
        }
    }
    on_each_backend!(test);
}

#[test]
fn periodic_input_stays_within_the_budget() {
    fn test<S: Simd>(simd: S) {
        for (len, period) in [(5000, 8), (100_000, 8), (100_000, 16)] {
            // The top byte of a key is its index within the period, and the other bytes are random.
            let mut keys = random(len);
            for (at, key) in keys.iter_mut().enumerate() {
                let phase = (at % period) as i32;
                *key = (phase << 24) | (*key & 0x00FF_FFFF);
            }
            let gaps = gaps_for(simd, len, size_of::<i32>());
            assert!(sort_on_budget(simd, &mut keys, gaps).is_ok(), "{len}");
        }
    }
    on_each_backend!(test);
}

#[test]
fn random_input_stays_within_the_budget() {
    fn test<S: Simd>(simd: S) {
        for len in [300, 1000, 5000, 30_000, 1_000_000] {
            let gaps = gaps_for(simd, len, size_of::<i32>());
            assert!(sort_on_budget(simd, &mut random(len), gaps).is_ok(), "{len}");
        }
    }
    on_each_backend!(test);
}

#[test]
fn poor_gaps_exhaust_the_budget_and_the_fallback_sorts() {
    fn test<S: Simd>(simd: S) {
        let gaps = [64, 256, 1024];
        let input = sorted_for(&[4], 100_000);
        assert!(sort_on_budget(simd, &mut input.clone(), &gaps).is_err());

        let mut keys = input.clone();
        let mut expected = input;
        sort_with_gaps(simd, &mut keys, &gaps);
        expected.sort_unstable();
        assert!(keys == expected);
    }
    on_each_backend!(test);
}

#[test]
fn every_fallback_pass_is_linear() {
    fn test<S: Simd>(simd: S) {
        let len = 300_000;
        let gaps: Vec<usize> = gaps::pratt(len, lanes::<S, i32>()).collect();
        let bad = (1..gaps.len()).step_by(3).map(|count| sorted_for(&gaps[..count], len));
        for mut keys in bad.chain([random(len)]) {
            // Four extra merges per tile: 56 rows are the most that a first pass can have.
            let linear = || Budget::new::<S, i32>(len, 0);
            for &gap in &gaps {
                gap_pass::whole(simd, &mut keys, gap, &mut linear()).unwrap();
            }
            last_pass::sort(simd, &mut keys, 0, &mut linear()).unwrap();
            assert!(keys.is_sorted());
        }
    }
    on_each_backend!(test);
}
