use rand::prelude::*;

use super::*;
use crate::seed;
use crate::shape::Shape;

/// On every unit, and on emulated vectors so that this also tests a CPU without any.
fn check(inputs: &Inputs, sequences: &[Vec<usize>]) {
    const FIRST_TRIAL: usize = 5;
    let mut keys = vec![0; inputs.input_len()];
    let mut textbook = |gaps: &Vec<usize>, trial| {
        inputs.fill(FIRST_TRIAL + trial, &mut keys);
        crate::count(&mut keys, gaps.iter().copied())
    };
    let expected: Vec<Vec<Counts>> = (sequences.iter())
        .map(|gaps| (0..inputs.trials()).map(|trial| textbook(gaps, trial)).collect())
        .collect();
    for unit in Unit::available().map(|unit| Some(unit.1)).chain([None]) {
        let mut actual = vec![vec![Counts::default(); inputs.trials()]; sequences.len()];
        let mut jobs: Vec<Job<'_>> =
            sequences.iter().zip(&mut actual).map(|(gaps, counts)| Job { gaps, counts }).collect();
        match unit {
            Some(unit) => unit.count(inputs, FIRST_TRIAL, &mut jobs),
            None => count(fearless_simd::Fallback::new(), inputs, FIRST_TRIAL, &mut jobs),
        }
        assert!(actual == expected, "{unit:?}, {inputs:?}, {sequences:?}");
    }
}

#[test]
fn lanes_count_as_the_textbook_pass_does() {
    let rng = &mut seed::stream(1, 0);
    for case in 0..400 {
        let len = if case < 40 { case } else { rng.random_range(40..700) };
        // In any order, some too large or 0, and each starting like the one before.
        let mut gaps = Vec::new();
        let sequences: Vec<Vec<usize>> = (0..8)
            .map(|_| {
                gaps.truncate(rng.random_range(0..8));
                for _ in 0..rng.random_range(0..4) {
                    gaps.push(rng.random_range(0..len + 3) >> rng.random_range(0..6));
                }
                gaps.clone()
            })
            .collect();
        let shape = *Shape::ALL.choose(rng).unwrap();
        let inputs = Inputs::shaped(shape, len, rng.random_range(1..40), case as u64).unwrap();
        check(&inputs, &sequences);
    }
}

#[test]
fn keys_and_counts_outgrow_sixteen_bits() {
    for len in [65_535, 65_536] {
        let inputs = Inputs::shaped(Shape::Random, len, 3, 1).unwrap();
        check(&inputs, &[vec![9001, 2003, 401, 90, 19, 4, 1]]);
        // Some elements shift more than 2¹⁵ times in one insertion.
        check(&Inputs::shaped(Shape::NearlySorted, len, 1, 1).unwrap(), &[vec![1]]);
    }
}
