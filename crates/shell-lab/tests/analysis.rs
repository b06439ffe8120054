//! The claims of `docs/analysis.md`, held against real sorts. The tests follow the order of the
//! claims.

use itertools::Itertools;
use shell_core::observe::{self, Observer};
use shell_core::{h_sort, is_h_sorted};
use shell_gaps::{CATALOGUE, GapSequence, Hibbard, Knuth, Pratt, Shell, theory};
use shell_lab::{Shape, bad_input, count};

#[derive(Clone, Copy, Debug, Default)]
struct Work {
    comparisons: u64,
    shifts: u64,
    longest_move: usize,
}

/// The work of each pass, and of the one under way.
#[derive(Default)]
struct PerPass(Vec<Work>, Work);

impl Observer<u32> for PerPass {
    fn compared(&mut self) {
        self.1.comparisons += 1;
    }
    fn shifted(&mut self) {
        self.1.shifts += 1;
    }
    fn inserted(&mut self, from: usize, to: usize) {
        self.1.longest_move = self.1.longest_move.max(from - to);
    }
    fn pass_finished(&mut self, _: usize, _: &[u32]) {
        self.0.push(std::mem::take(&mut self.1));
    }
}

fn work(mut input: Vec<u32>, gaps: impl IntoIterator<Item = usize>) -> Vec<Work> {
    let mut passes = PerPass::default();
    observe::sort(&mut input, gaps, Ord::cmp, &mut passes);
    passes.0
}

fn permutations(len: usize) -> impl Iterator<Item = Vec<u32>> {
    (0..len as u32).permutations(len)
}

fn random(len: usize, seed: u64) -> Vec<u32> {
    Shape::Random.generate(len, seed).unwrap()
}

/// The exponent e for which the cost grows as len^e between two lengths.
fn slope([short, long]: [usize; 2], cost: impl Fn(usize) -> u64) -> f64 {
    (cost(long) as f64 / cost(short) as f64).ln() / (long as f64 / short as f64).ln()
}

#[test]
fn a_pass_sorts_each_slice_by_itself() {
    for gap in 1..20 {
        let input = random(100, gap as u64);
        let mut after = input.clone();
        h_sort(&mut after, gap);
        for slice in 0..gap {
            assert!(
                input[slice..].iter().step_by(gap).sorted().eq(after[slice..].iter().step_by(gap))
            );
        }
    }
}

#[test]
fn sorted_input_is_the_best_case() {
    for entry in CATALOGUE {
        let sorted = count(&mut Shape::Sorted.generate(5000, 0).unwrap(), entry.gaps(5000));
        assert_eq!(sorted.comparisons, entry.gaps(5000).map(|gap| 5000 - gap as u64).sum());
        assert_eq!(theory::min_comparisons(entry.gaps(5000), 5000), sorted.comparisons.into());

        let least =
            permutations(6).map(|mut input| count(&mut input, entry.gaps(6)).comparisons).min();
        assert_eq!(least.map(u128::from), Some(theory::min_comparisons(entry.gaps(6), 6)));
    }
    // Squaring n doubles a logarithm, and quadruples its square.
    let growth = |cost: &dyn Fn(usize) -> u128| {
        (cost(1 << 30) as f64 / cost(1 << 15) as f64 / 32768.0).round()
    };
    assert_eq!(growth(&|len| theory::min_comparisons(Hibbard.gaps(len), len)), 2.0);
    assert_eq!(growth(&|len| theory::min_comparisons(Pratt.gaps(len), len)), 4.0);
}

#[test]
fn reversed_input_reaches_the_maximum_of_a_pass() {
    for (len, gap) in (2..=7).flat_map(|len| (1..len).map(move |gap| (len, gap))) {
        let most = permutations(len).map(|input| work(input, [gap])[0].shifts).max().unwrap();
        assert_eq!(theory::max_pass_shifts(gap, len), most.into());
    }
    for gap in 1..200 {
        let pass = work(Shape::Reversed.generate(200, 0).unwrap(), [gap])[0];
        assert_eq!(theory::max_pass_shifts(gap, 200), pass.shifts.into());
        assert!(pass.comparisons == pass.shifts && pass.shifts <= 200 * 200 / (2 * gap as u64));
    }
}

#[test]
fn shells_gaps_are_quadratic() {
    for len in (2..=12).map(|m| 1_usize << m) {
        let passes = work(bad_input::interleaved(len), Shell.gaps(len));
        let (last, early) = passes.split_last().unwrap();
        let half = len as u64 / 2;
        assert!(early.iter().all(|pass| pass.shifts == 0));
        assert_eq!(last.shifts, half * (half - 1) / 2);
        assert!(
            Shell.gaps(len).map(|gap| theory::max_pass_shifts(gap, len)).sum::<u128>()
                < (len * len) as u128
        );
    }
}

#[test]
fn order_survives_later_passes_and_extends_to_sums() {
    for (x, y) in (2..14).cartesian_product(2..14) {
        let mut v = random(150, (x * 20 + y) as u64);
        h_sort(&mut v, x);
        h_sort(&mut v, y);
        assert!((0..8).cartesian_product(0..8).all(|(a, b)| is_h_sorted(&v, a * x + b * y)));
    }
}

#[test]
fn the_offset_below_the_bound_can_be_out_of_order() {
    for (x, y) in [(3, 7), (4, 13), (7, 15), (10, 23)] {
        let bound = theory::frobenius_bound(x, y).unwrap() as usize;
        let v = bad_input::zero_one(2 * bound, &[x, y]);
        assert!(is_h_sorted(&v, x) && is_h_sorted(&v, y) && !is_h_sorted(&v, bound - 1));
        assert!((bound..2 * bound).all(|offset| is_h_sorted(&v, offset)));
    }
}

#[test]
fn hibbards_bound_grows_as_n_to_the_1_5() {
    let bound = |len| theory::analyse(Hibbard.gaps(len), len).unwrap().max_comparisons;
    assert!((slope([1 << 14, 1 << 20], bound) - 1.5).abs() < 0.03);
    for (gap, pass) in Hibbard.gaps(8064).zip(work(bad_input::hibbard(8064), Hibbard.gaps(8064))) {
        assert!(pass.longest_move / gap < 8 * gap + 4);
    }
}

#[test]
fn misprint_an_element_can_shift_more_than_8h_minus_4_times() {
    let v = vec![1, 0, 0, 1, 0, 0, 1, 1, 0, 1, 1, 0];
    assert!(is_h_sorted(&v, 3) && is_h_sorted(&v, 7));
    assert_eq!(work(v, [1])[0].longest_move, 6);
}

#[test]
fn pratts_input_makes_hibbards_bound_tight() {
    let cost = |len| count(&mut bad_input::hibbard(len), Hibbard.gaps(len));
    assert_eq!((cost(112).comparisons, cost(480).comparisons), (997, 6965));
    // Shifts, because the n log n comparisons that any input needs still flatten the slope here.
    assert!((slope([130_560, 523_264], |len| cost(len).shifts) - 1.5).abs() < 0.03);
    assert!([15, 31, 63, 127, 255].iter().all(|&gap| is_h_sorted(&bad_input::hibbard(480), gap)));
}

#[test]
fn scrambling_adds_cost_and_changes_no_later_pass() {
    let gaps: Vec<usize> = Hibbard.gaps(480).collect();
    let early = &gaps[..5];
    for input in [bad_input::pratt(480, early), bad_input::zero_one(480, early)] {
        let mut scrambled = input.clone();
        bad_input::scramble(&mut scrambled, early);
        let cost = |input: &[u32]| count(&mut input.to_vec(), gaps.clone()).comparisons;
        assert!(cost(&scrambled) > cost(&input));
        early.iter().for_each(|&gap| h_sort(&mut scrambled, gap));
        assert_eq!(scrambled, input);
    }
}

#[test]
fn misprint_knuths_gaps_cost_more_than_n_to_the_4_thirds() {
    let cost = |len| {
        let gaps: Vec<usize> = Knuth.gaps(len).collect();
        let cut_at = |cut| count(&mut bad_input::pratt(len, &gaps[..cut]), gaps.clone()).shifts;
        (1..gaps.len()).map(cut_at).max().unwrap()
    };
    assert!((slope([9000, 81_000], cost) - 1.5).abs() < 0.05);
}

fn assert_within_bounds(gaps: &[usize], len: usize, inputs: impl Iterator<Item = Vec<u32>>) {
    let analysis = theory::analyse(gaps.iter().copied(), len).unwrap();
    for input in inputs {
        let passes = work(input, gaps.iter().copied());
        assert!(
            passes.iter().map(|pass| pass.comparisons).sum::<u64>() <= analysis.max_comparisons
        );
        for (pass, bound) in passes.iter().zip_eq(&analysis.passes) {
            assert!(pass.longest_move / bound.gap <= bound.max_shifts_per_element, "{gaps:?}");
            assert!(
                pass.shifts <= bound.max_shifts && pass.comparisons <= bound.max_comparisons,
                "{gaps:?}"
            );
        }
    }
}

#[test]
fn no_permutation_of_up_to_8_exceeds_a_bound() {
    for len in 0..=8 {
        let all: Vec<Vec<u32>> = permutations(len).collect();
        let unordered = (2..len).permutations(2).chain([vec![3, 3, 0]]);
        for gaps in (2..len).rev().powerset().chain(unordered) {
            assert_within_bounds(&gaps, len, all.iter().cloned());
        }
    }
}

#[test]
fn no_random_or_bad_input_exceeds_a_bound() {
    for (entry, len) in CATALOGUE.iter().cartesian_product([9, 100, 512, 1290]) {
        let gaps: Vec<usize> = entry.gaps(len).collect();
        let shaped = Shape::ALL
            .iter()
            .cartesian_product(0..5)
            .map(|(shape, seed)| shape.generate(len, seed).unwrap());
        let bad = (1..gaps.len()).flat_map(|cut| {
            let mut scrambled = bad_input::pratt(len, &gaps[..cut]);
            bad_input::scramble(&mut scrambled, &gaps[..cut]);
            [scrambled, bad_input::zero_one(len, &gaps[..cut])]
        });
        assert_within_bounds(&gaps, len, shaped.chain(bad).chain([bad_input::interleaved(len)]));
    }
}

#[test]
fn the_bound_on_an_element_is_reached() {
    for early in [[7, 3], [13, 4], [23, 10]] {
        let bound = theory::analyse(early, 500).unwrap().passes[2].max_shifts_per_element;
        assert_eq!(work(bad_input::zero_one(500, &early), early)[2].longest_move, bound);
    }
}

#[test]
fn with_pratts_gaps_an_element_shifts_once_at_most() {
    let passes = work(random(20_000, 1), Pratt.gaps(20_000));
    assert!(Pratt.gaps(20_000).zip_eq(passes).all(|(gap, pass)| pass.longest_move == gap));
}
