//! `shell_simd::sort_by_key` leaves exactly the order of the standard stable sort.

#![no_main]

use std::cmp::Reverse;

use libfuzzer_sys::arbitrary::{self, Arbitrary};
use libfuzzer_sys::fuzz_target;
use shell_simd::SortKey;

const MAX_LEN: usize = 6000;

/// Keys in even steps. A few bytes of input so give a long slice, with runs, repeats or disorder.
#[derive(Arbitrary, Debug)]
struct Stretch {
    first: u64,
    step: u64,
    mask: u64,
    len: u16,
}

#[derive(Arbitrary, Debug)]
enum KeyType {
    Byte,
    Signed,
    Wide,
    Pair,
    Text,
}

fn check<K: SortKey + Ord>(seeds: &[u64], key: impl Fn(u64) -> K) {
    // The box makes an element that is dropped twice, or never, an error for the sanitizer.
    let elements =
        || seeds.iter().copied().zip((0..).map(Box::new)).collect::<Vec<(u64, Box<u32>)>>();
    let mut ours = elements();
    shell_simd::sort_by_key(&mut ours, |&(seed, _)| key(seed));
    let mut standard = elements();
    standard.sort_by_cached_key(|&(seed, _)| key(seed));
    assert!(ours == standard);
}

/// Texts of many lengths, which often share a long start and may hold zero bytes.
fn text(seed: u64) -> Vec<u8> {
    let [shared, len, rest @ ..] = seed.to_le_bytes();
    let mut text = vec![b'a'; usize::from(shared % 40)];
    text.extend(&rest[..usize::from(len) % (rest.len() + 1)]);
    text
}

fuzz_target!(|case: (KeyType, Vec<Stretch>)| {
    let (key_type, stretches) = case;
    let keys_of = |&Stretch { first, step, mask, len }: &Stretch| {
        (0..u64::from(len % 2048)).map(move |at| first.wrapping_add(step.wrapping_mul(at)) & !mask)
    };
    let seeds: Vec<u64> = stretches.iter().flat_map(keys_of).take(MAX_LEN).collect();
    match key_type {
        KeyType::Byte => check(&seeds, |seed| seed as u8),
        KeyType::Signed => check(&seeds, |seed| seed as i32),
        KeyType::Wide => check(&seeds, |seed| seed),
        KeyType::Pair => check(&seeds, |seed| (seed as u8, Reverse(seed >> 8))),
        KeyType::Text => check(&seeds, text),
    }
});
