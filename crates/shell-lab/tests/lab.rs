//! `compare`, `worst` and `search` against published values.

use std::time::Duration;

use itertools::Itertools;
use shell_gaps::{GapSequence, Hibbard, Shell};
use shell_lab::*;

fn on_threads<R: Send>(threads: usize, job: impl FnOnce() -> R + Send) -> R {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(job)
}

fn sample(gaps: &[usize], shape: Shape, len: usize, trials: usize) -> Sample {
    let inputs = Inputs::shaped(shape, len, trials, 1).unwrap();
    compare(&[gaps.to_vec()], &inputs, &Monitor::new()).remove(0)
}

#[test]
fn shapes_are_what_their_names_say() {
    let input = |shape: Shape, len| shape.generate(len, 1).unwrap();
    assert_eq!(input(Shape::Sorted, 4), [1, 2, 3, 4]);
    assert_eq!(input(Shape::Reversed, 4), [4, 3, 2, 1]);
    assert_eq!(input(Shape::OrganPipe, 6), [1, 2, 3, 3, 2, 1]);
    assert_eq!(input(Shape::Sawtooth, 8), [1, 2, 3, 1, 2, 3, 1, 2]);
    assert_eq!(input(Shape::FewUnique, 5000).iter().unique().count(), 20);
    for (shape, misplaced) in [(Shape::NearlySorted, 30..=40), (Shape::Random, 990..=1000)] {
        let keys = input(shape, 1000);
        assert!(
            misplaced.contains(&keys.iter().zip(1..).filter(|(key, place)| *key != place).count())
        );
        assert!(keys.into_iter().sorted().eq(1..=1000));
    }
    for &shape in Shape::ALL {
        assert_eq!(shape.name().parse(), Ok(shape));
        assert_eq!((input(shape, 0), input(shape, 1)), (vec![], vec![1]));
        assert_eq!(input(shape, 100) != shape.generate(100, 2).unwrap(), shape.is_random());
    }
}

/// OEIS A205669.
#[test]
fn a_fixed_input_has_an_exact_count() {
    let estimate = sample(&[62, 24, 5, 1], Shape::Reversed, 64, 1).comparisons();
    assert_eq!((estimate.mean, estimate.stderr), (264.0, 0.0));
}

#[test]
fn means_match_the_best_known_ones() {
    for best in published::BEST_KNOWN {
        let ours = sample(best.gaps, Shape::Random, best.len, 4_000_000 / best.len).comparisons();
        assert!((ours.mean - best.mean).abs() < 3.0 * ours.stderr, "{best:?}: {ours:?}");
    }
}

/// They ran 1000 trials, so their error is like ours. Some of their means lie three such errors
/// from the long-run mean, hence the margin of four.
#[test]
fn means_match_the_published_ones() {
    for &(name, len, mean) in published::CATALOGUE_MEANS {
        let gaps: Vec<usize> = shell_gaps::find(name).unwrap().gaps(len).collect();
        let ours = sample(&gaps, Shape::Random, len, 1000).comparisons();
        assert!((ours.mean - mean).abs() < 4.0 * ours.stderr * 2_f64.sqrt(), "{name}: {ours:?}");
    }
}

/// The totals are those of version 0.1.0, which counted one trial at a time.
#[test]
fn a_seed_keeps_its_inputs_and_counts() {
    for (shape, len, totals) in [
        (Shape::Random, 300, (120_035, 68_083)),
        (Shape::FewUnique, 300, (93_421, 40_642)),
        (Shape::NearlySorted, 300, (77_945, 21_940)),
        (Shape::Random, 70_000, (939_761_050, 925_781_317)),
    ] {
        let inputs = Inputs::shaped(shape, len, 40, 9).unwrap();
        let sample = compare(&[vec![57, 23, 10, 4, 1]], &inputs, &Monitor::new()).remove(0);
        let sum = |of: fn(&Counts) -> u64| sample.trials().iter().map(of).sum::<u64>();
        assert_eq!((sum(|counts| counts.comparisons), sum(|counts| counts.shifts)), totals);
    }
}

#[test]
fn samples_from_different_inputs_are_not_paired() {
    let ours = sample(&[1], Shape::Random, 50, 100);
    let longer = sample(&[1], Shape::Random, 50, 300);
    let other_seed = Inputs::shaped(Shape::Random, 50, 100, 2).unwrap();
    let other_seed = compare(&[vec![1]], &other_seed, &Monitor::new()).remove(0);
    assert!(ours.is_paired_with(&sample(&[4, 1], Shape::Random, 50, 100)));
    for theirs in [longer, other_seed, sample(&[1], Shape::Reversed, 50, 1)] {
        let a = ours.shifts();
        let b = theirs.shifts();
        let difference = ours.minus(&theirs, Metric::Shifts);
        assert!(!ours.is_paired_with(&theirs));
        assert_eq!(
            (difference.mean, difference.stderr),
            (a.mean - b.mean, a.stderr.hypot(b.stderr))
        );
    }
}

/// The sort runs its schedule in one go, and the theory resumes it for each gap.
#[test]
fn the_theory_and_the_sort_agree_on_which_gaps_run() {
    struct Passes(Vec<usize>);
    impl shell_core::observe::Observer<u8> for Passes {
        fn pass_finished(&mut self, gap: usize, _: &[u8]) {
            self.0.push(gap);
        }
    }
    let choices = [0, 1, 2, 3, 4, usize::MAX];
    for gaps in (0..=4).flat_map(|count| vec![choices; count].into_iter().multi_cartesian_product())
    {
        for len in 0..=5 {
            let mut passes = Passes(Vec::new());
            shell_core::observe::sort(&mut vec![0; len], gaps.clone(), Ord::cmp, &mut passes);
            assert!(shell_gaps::theory::running_gaps(gaps.clone(), len).eq(passes.0), "{gaps:?}");
        }
    }
}

/// Insertion sort makes one shift per inversion, whose mean and variance are known.
#[test]
fn the_standard_error_is_that_of_the_mean() {
    let n = 50.0_f64;
    let trials = 20_000.0;
    let shifts = sample(&[1], Shape::Random, 50, 20_000).shifts();
    let stderr = (n * (n - 1.0) * (2.0 * n + 5.0) / 72.0 / trials).sqrt();
    assert!((shifts.stderr / stderr - 1.0).abs() < 0.03);
    assert!((shifts.mean - n * (n - 1.0) / 4.0).abs() < 3.0 * stderr);
    assert!(sample(&[1], Shape::Random, 50, 1).shifts().stderr.is_nan());
}

#[test]
fn log2_factorial_agrees_with_its_sum() {
    for n in [0, 1, 2, 255, 256, 100_000] {
        assert!((log2_factorial(n) - (1..=n).map(|k| (k as f64).log2()).sum::<f64>()).abs() < 1e-6);
    }
}

#[test]
fn every_sequence_sees_the_same_inputs() {
    let inputs = Inputs::shaped(Shape::Random, 300, 50, 9).unwrap();
    let samples = compare(&[vec![7, 1], vec![1], vec![7, 1]], &inputs, &Monitor::new());
    assert_eq!(samples[0], samples[2]);
    assert_eq!(samples[0].minus(&samples[2], Metric::Shifts).stderr, 0.0);
    assert_eq!(samples[1].trials()[0], count(&mut Shape::Random.generate(300, 9).unwrap(), [1]));
    assert!(samples[1].trials().iter().unique().count() > 45);
}

#[test]
fn results_do_not_depend_on_the_number_of_threads() {
    let run = || {
        let budget = Budget::Evaluations(30_000);
        (
            sample(&[13, 4, 1], Shape::Random, 100, 1000),
            worst(&[13, 4, 1], 40, budget, 5, &Monitor::new()),
            search(200, Metric::Comparisons, budget, 5, &Monitor::new()),
        )
    };
    assert!(on_threads(1, run) == on_threads(5, run));
}

#[test]
fn tiny_worst_cases_are_exact() {
    for gaps in [&[1][..], &[4, 1], &[5, 3], &[2, 4, 1, 9]] {
        let found = worst(gaps, 7, Budget::Evaluations(0), 0, &Monitor::new()).unwrap();
        let cost = |mut input: Vec<u32>| count(&mut input, gaps.iter().copied()).comparisons;
        assert_eq!(Some(found.counts.comparisons), (0..7).permutations(7).map(cost).max());
        assert!(found.exact);
    }
}

/// Records from Michael Dokken's repository mkdokken/ShellSort.
#[test]
fn worst_comes_close_to_the_records() {
    for (len, gaps, record, share) in [
        (16, &[14, 5, 1][..], 85.0, 0.97),
        (32, &[13, 4, 1], 272.0, 0.97),
        (128, &[85, 24, 9, 4, 1], 1970.0, 0.9),
    ] {
        let mut found = worst(gaps, len, Budget::Evaluations(400_000), 1, &Monitor::new()).unwrap();
        assert!(found.counts.comparisons as f64 >= share * record && !found.exact, "{found:?}");
        assert_eq!(count(&mut found.input, gaps.iter().copied()), found.counts);
        assert!(found.input.into_iter().eq(1..=len as u32));
    }
}

#[test]
fn worst_is_never_below_the_known_constructions() {
    let check = |gaps: Vec<usize>, mut known: Vec<u32>| {
        let found = worst(&gaps, known.len(), Budget::Evaluations(0), 0, &Monitor::new()).unwrap();
        assert!(found.counts.comparisons >= count(&mut known, gaps).comparisons);
    };
    [16, 256, 4096]
        .into_iter()
        .for_each(|len| check(Shell.gaps(len).collect(), bad_input::interleaved(len)));
    [112, 480, 1984]
        .into_iter()
        .for_each(|len| check(Hibbard.gaps(len).collect(), bad_input::hibbard(len)));
}

/// The best known mean at 128 is 1002.25 (Dokken); the catalogue's best is about 1006.
#[test]
fn search_comes_close_to_the_best_known_mean() {
    let found =
        search(128, Metric::Comparisons, Budget::Evaluations(1_000_000), 1, &Monitor::new())
            .unwrap();
    assert!(found.sample.comparisons().mean < 1002.25 * 1.002, "{:?}", found.gaps);
}

#[test]
fn search_goes_on_from_the_gaps_it_is_given() {
    let best = published::BEST_KNOWN.iter().find(|best| best.len == 1000).unwrap().gaps.to_vec();
    let budget = Budget::Evaluations(0);
    let monitor = &Monitor::new();
    let found = search_from(
        &[[&[5000], &best[..]].concat()],
        1000,
        Metric::Comparisons,
        budget,
        1,
        monitor,
    );
    assert_eq!(found.unwrap().gaps, best);
}

#[test]
fn search_can_minimise_shifts() {
    let found =
        search(64, Metric::Shifts, Budget::Evaluations(100_000), 1, &Monitor::new()).unwrap();
    assert!(found.sample.shifts().mean < 0.8 * found.ciura.shifts().mean);
}

#[test]
fn a_stopped_run_returns_what_it_has() {
    let monitor = Monitor::new();
    let forever = Budget::Time(Duration::MAX);
    monitor.stop();
    assert_eq!(worst(&[4, 1], 50, forever, 0, &monitor).unwrap().input.len(), 50);
    for len in [2, 3, 50] {
        assert!(
            search(len, Metric::Comparisons, forever, 0, &monitor).unwrap().gaps.ends_with(&[1])
        );
    }
}

#[test]
fn requests_past_a_limit_are_refused() {
    let budget = Budget::Evaluations(1);
    let monitor = &Monitor::new();
    let error = Inputs::shaped(Shape::Random, 10, 0, 0).unwrap_err();
    assert_eq!(error.to_string(), "the trial count 0 is outside the limits, 1 to 10000000");
    assert!(Inputs::shaped(Shape::Random, 100_000_001, 1, 0).is_err());
    assert!(worst(&[1], 100_001, budget, 0, monitor).is_err());
    assert!(search(1_000_001, Metric::Shifts, budget, 0, monitor).is_err());
}
