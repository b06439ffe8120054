//! The sorts by key on every back end, against the standard stable sort.

#![cfg(feature = "alloc")]

mod key_types;
mod shapes_of_input;

use std::cmp::Ordering;

/// They lie on both sides of the limits of a handful (8 and 20), and of entries of 32 bits (8192).
const LENGTHS: [usize; 15] = [0, 1, 2, 3, 5, 8, 9, 16, 17, 20, 21, 200, 1000, 8193, 20_000];

/// Not generic, so that the standard sort is compiled once, and not for each type of key.
fn order_of(len: usize, order: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..len).collect();
    indices.sort_by(|&a, &b| order(a, b));
    indices
}

fn stable_order<K>(keys: &[K], order: fn(&K, &K) -> Ordering) -> Vec<usize> {
    order_of(keys.len(), &|a, b| order(&keys[a], &keys[b]))
}

/// Short, often a prefix of another, and made of the bytes that an encoding has to escape.
fn awkward_text(bits: u64) -> Vec<u8> {
    const BYTES: [u8; 5] = [0, 1, 2, 254, 255];
    let len = ((bits >> 61) ^ bits) % 4;
    let byte = |at: u64| BYTES[(bits >> (8 * at)) as usize % BYTES.len()];
    (1..=len).map(byte).collect()
}
