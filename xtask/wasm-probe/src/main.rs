//! Races our sorts against the standard ones, by the method of `bench/race.rs`. `node.mjs` is its
//! host.

use std::cmp::Ordering;
use std::hint::black_box;

use rand::rngs::Xoshiro256PlusPlus as Rng;
use rand::{RngExt, SeedableRng};

type Record = (u64, [u64; 3]);

// SAFETY: these are the signatures in `node.mjs`, and neither function touches memory.
#[link(wasm_import_module = "host")]
unsafe extern "C" {
    safe fn milliseconds() -> f64;
    safe fn print(number: f64);
}

/// Prints how many times as fast as the first sort the second is, at each length.
fn race<T: Copy>(make: fn(&mut Rng) -> T, order: fn(&T, &T) -> Ordering, sorts: [fn(&mut [T]); 2]) {
    const ROUNDS: usize = 9;
    for len in [1000, 10_000, 100_000, 1_000_000] {
        let rng = &mut Rng::seed_from_u64(len as u64);
        let mut times = [vec![], vec![]];
        for round in 0..ROUNDS {
            let batch: Vec<T> = (0..len.max(100_000)).map(|_| make(rng)).collect();
            let mut results = [batch.clone(), batch];
            for turn in [round % 2, 1 - round % 2] {
                let started = milliseconds();
                results[turn].chunks_mut(len).for_each(|v| sorts[turn](black_box(v)));
                times[turn].push(milliseconds() - started);
            }
            assert!(results[0].iter().zip(&results[1]).all(|(a, b)| order(a, b).is_eq()));
        }
        times.iter_mut().for_each(|times| times.sort_by(f64::total_cmp));
        print(times[0][ROUNDS / 2] / times[1][ROUNDS / 2]);
    }
}

fn main() {
    race(|rng| rng.random(), u32::cmp, [<[_]>::sort_unstable, shell_simd::sort]);
    let floats = [|v: &mut [f32]| v.sort_unstable_by(f32::total_cmp), shell_simd::sort];
    race(|rng| rng.random_range(-1e6..1e6), f32::total_cmp, floats);
    race(|rng| rng.random(), u64::cmp, [<[_]>::sort_unstable, shell_simd::sort]);
    race(
        |rng| rng.random::<Record>(),
        Ord::cmp,
        [
            |v: &mut [Record]| v.sort_by_key(|row| row.0),
            |v| shell_simd::sort_by_key(v, |row| row.0),
        ],
    );
}
