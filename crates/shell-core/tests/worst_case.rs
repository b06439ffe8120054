//! The tuned sort's bound on comparisons, for elements of one word and of five. Those take
//! different passes and gaps, on every word size.

use std::cmp::Ordering;

use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus as Rng;

fn bound(len: usize) -> usize {
    2 * len * len.next_power_of_two().ilog2().pow(2) as usize
}

/// Sorts `0..len` as elements of `WORDS` words. Returns the order and the number of comparisons.
fn sort_ids<const WORDS: usize>(
    len: usize,
    mut compare: impl FnMut(usize, usize, usize) -> Ordering,
) -> (Vec<usize>, usize) {
    let mut v: Vec<[usize; WORDS]> = (0..len).map(|id| [id; WORDS]).collect();
    let mut calls = 0;
    shell_core::sort_by(&mut v, |a, b| {
        calls += 1;
        compare(calls - 1, a[0], b[0])
    });
    assert!(calls <= bound(len), "{calls} comparisons for {len} elements");
    (v.iter().map(|element| element[0]).collect(), calls)
}

#[test]
fn the_bound_holds_for_every_sequence_of_answers_on_tiny_input() {
    for len in 2..=5 {
        let mut answers = Vec::new();
        let mut runs = 0_usize;
        // Depth first through the tree of answers.
        while runs == 0 || !answers.is_empty() {
            runs += 1;
            sort_ids::<1>(len, |call, _, _| {
                answers.resize(answers.len().max(call + 1), Ordering::Less);
                answers[call]
            });
            while answers.pop_if(|answer| answer.is_gt()).is_some() {}
            if let Some(last) = answers.last_mut() {
                *last = Ordering::Greater;
            }
        }
        assert!(runs >= (1..=len).product());
    }
}

#[test]
fn the_bound_holds_for_lying_comparators() {
    fn test<const WORDS: usize>() {
        let rng = &mut Rng::seed_from_u64(1);
        for len in (0..300).chain([1024, 1025, 20_000]) {
            for chance_of_less in [0.5, 0.9, 0.99, 1.0] {
                // The one `Greater` gets it past the check for runs.
                sort_ids::<WORDS>(len, |call, _, _| {
                    if call != 1 && rng.random_bool(chance_of_less) {
                        Ordering::Less
                    } else {
                        Ordering::Greater
                    }
                });
            }
        }
    }
    test::<1>();
    test::<5>();
}

/// An adversary that stays consistent, but keeps its options open: it answers "less" unless its
/// earlier answers imply the opposite.
struct Adversary {
    /// Bit `b` of row `a`: `a` is known to be less than `b`.
    less: Vec<Vec<u64>>,
}

impl Adversary {
    fn knows(&self, a: usize, b: usize) -> bool {
        self.less[a][b / 64] >> (b % 64) & 1 == 1
    }

    fn compare(&mut self, a: usize, b: usize) -> Ordering {
        if self.knows(b, a) {
            return Ordering::Greater;
        }
        if !self.knows(a, b) {
            let mut from_b_up = self.less[b].clone();
            from_b_up[b / 64] |= 1 << (b % 64);
            for x in 0..self.less.len() {
                if x == a || self.knows(x, a) {
                    self.less[x].iter_mut().zip(&from_b_up).for_each(|(word, new)| *word |= new);
                }
            }
        }
        Ordering::Less
    }
}

#[test]
fn the_bound_holds_against_an_adaptive_adversary() {
    fn test<const WORDS: usize>() {
        for len in [10, 64, 300, 1500] {
            let mut adversary = Adversary { less: vec![vec![0; len / 64 + 1]; len] };
            let (order, calls) = sort_ids::<WORDS>(len, |_, a, b| adversary.compare(a, b));
            assert!(calls > len, "the adversary fell for the check for runs");
            assert!(order.windows(2).all(|pair| adversary.knows(pair[0], pair[1])));
        }
    }
    test::<1>();
    test::<5>();
}

#[test]
fn the_bound_holds_for_fixed_inputs() {
    let len = 30_000;
    let mut inputs: Vec<Vec<usize>> = vec![
        (0..len).map(|i| i.min(len - i)).collect(),
        (0..len).map(|i| i % 2 * len + i).collect(),
        (0..len).map(|i| i % 132).collect(),
    ];
    // Weiss and Sedgewick's input: 1 on each index that is a sum of the gaps it is aimed at.
    for gaps in
        [&[301, 701, 1750, 3937, 8859, 19_933][..], &[179, 457, 1171, 2987], &[305, 1121, 4289]]
    {
        let mut ones = vec![1; len];
        for i in 1..len {
            ones[i] = gaps.iter().any(|&gap| i >= gap && ones[i - gap] == 1).into();
        }
        inputs.push(ones);
    }
    for keys in inputs {
        let compare = |_, a: usize, b: usize| keys[a].cmp(&keys[b]);
        for (order, _) in [sort_ids::<1>(len, compare), sort_ids::<5>(len, compare)] {
            assert!(order.is_sorted_by_key(|&id| keys[id]));
        }
    }
}

#[test]
fn input_is_sorted_after_the_budget_runs_out() {
    fn test<const WORDS: usize>() {
        let len = 3000;
        let budget = len * 12 * 12 / 2;
        // Pratt's gaps make a fixed number of comparisons, so one run shows where they start. The
        // second run lies up to there, and leaves all the sorting to them.
        let lie = |call| if call == 1 { Ordering::Greater } else { Ordering::Less };
        let (_, total) = sort_ids::<WORDS>(len, |call, _, _| lie(call));
        let pratt_gaps = (0..12).flat_map(|p| (0..8).map(move |q| 2_usize.pow(p) * 3_usize.pow(q)));
        let fallback_start = total - pratt_gaps.map(|gap| len.saturating_sub(gap)).sum::<usize>();
        assert!(fallback_start >= budget);
        let (order, _) =
            sort_ids::<WORDS>(
                len,
                |call, a, b| if call < fallback_start { lie(call) } else { a.cmp(&b) },
            );
        assert!(order.into_iter().eq(0..len));
    }
    test::<1>();
    test::<5>();
}

#[test]
fn sorted_and_reversed_input_take_n_comparisons() {
    for len in [2, 3, 100, 10_000] {
        for run in [1, 3, len] {
            let rising = |id: usize| id / run;
            let (order, calls) = sort_ids::<1>(len, |_, a, b| rising(a).cmp(&rising(b)));
            assert!(calls == len && order.is_sorted_by_key(|&id| rising(id)));
            let (order, calls) = sort_ids::<1>(len, |_, a, b| rising(b).cmp(&rising(a)));
            assert!(calls == len && order.iter().rev().is_sorted_by_key(|&id| rising(id)));
        }
    }
}
