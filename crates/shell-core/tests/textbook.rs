//! The textbook passes against a plain reference, and the gap contract.

use std::collections::VecDeque;
use std::iter;

use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus as Rng;
use shell_core::observe::{self, Counts, Observer};

/// A key, and a tag that the comparator ignores, so that the fate of equal keys shows.
type Item = (u8, usize);

#[derive(Debug, Default, PartialEq)]
struct Log {
    passes: Vec<(usize, Vec<Item>)>,
    insertions: Vec<(usize, usize)>,
    comparisons: u64,
    shifts: u64,
}

impl Observer<Item> for Log {
    fn compared(&mut self) {
        self.comparisons += 1;
    }
    fn shifted(&mut self) {
        self.shifts += 1;
    }
    fn inserted(&mut self, from: usize, to: usize) {
        self.insertions.push((from, to));
    }
    fn pass_finished(&mut self, gap: usize, after: &[Item]) {
        self.passes.push((gap, after.to_vec()));
    }
}

/// Shellsort as books print it. Returns its log and the pairs that it compared.
fn reference(mut a: Vec<Item>, gaps: &[usize]) -> (Log, Vec<(Item, Item)>) {
    let mut log = Log::default();
    let mut pairs = Vec::new();
    for &h in gaps {
        for i in h..a.len() {
            let lifted = a[i];
            let mut j = i;
            while j >= h {
                pairs.push((lifted, a[j - h]));
                if a[j - h].0 <= lifted.0 {
                    break;
                }
                a[j] = a[j - h];
                log.shifts += 1;
                j -= h;
            }
            a[j] = lifted;
            log.insertions.push((i, j));
        }
        log.passes.push((h, a.clone()));
    }
    log.comparisons = pairs.len() as u64;
    (log, pairs)
}

#[test]
fn every_pass_and_comparison_matches_the_reference() {
    let rng = &mut Rng::seed_from_u64(1);
    for _ in 0..2000 {
        let len = rng.random_range(3..70);
        let input: Vec<Item> = (0..len).map(|tag| (rng.random_range(0..30), tag)).collect();
        let count = rng.random_range(0..5);
        let gaps: Vec<usize> = (0..count).map(|_| rng.random_range(2..len)).chain([1]).collect();
        let (expected, expected_pairs) = reference(input.clone(), &gaps);
        let sorted = &expected.passes[count].1;

        let mut log = Log::default();
        observe::sort(&mut input.clone(), gaps.clone(), |a, b| a.0.cmp(&b.0), &mut log);
        assert_eq!(log, expected);

        let mut log = Log::default();
        let chosen_at_run_time: &mut dyn Observer<Item> = &mut log;
        observe::sort(&mut input.clone(), gaps.clone(), |a, b| a.0.cmp(&b.0), chosen_at_run_time);
        assert_eq!(log, expected);

        let mut v = input.clone();
        let mut keyed = Vec::new();
        shell_core::sort_with_gaps_by_key(&mut v, gaps.clone(), |item| {
            keyed.push(*item);
            item.0
        });
        let expected_keyed: Vec<Item> = expected_pairs.iter().flat_map(|&(a, b)| [a, b]).collect();
        assert_eq!((&v, keyed), (sorted, expected_keyed));

        let mut v = input.clone();
        let mut pairs = Vec::new();
        shell_core::sort_with_gaps_by(&mut v, gaps.clone(), |a, b| {
            pairs.push((*a, *b));
            a.0.cmp(&b.0)
        });
        assert_eq!((&v, &pairs), (sorted, &expected_pairs));

        let mut v = input.clone();
        let mut by_key = input.clone();
        for (gap, after) in &expected.passes {
            shell_core::h_sort_by(&mut v, *gap, |a, b| a.0.cmp(&b.0));
            shell_core::h_sort_by_key(&mut by_key, *gap, |item| item.0);
            assert_eq!([&v, &by_key], [after; 2]);
        }

        let mut queue = VecDeque::from(input);
        let mut pairs = Vec::new();
        let less = |q: &VecDeque<Item>, i, j| {
            let a: Item = q[i];
            let b: Item = q[j];
            pairs.push((a, b));
            a.0 < b.0
        };
        shell_core::sort_by_index(&mut queue, len, gaps, less, VecDeque::swap);
        assert_eq!((&Vec::from(queue), &pairs), (sorted, &expected_pairs));
    }
}

#[test]
fn odd_gaps_follow_the_gap_contract() {
    let zeros_then_three =
        |zeros| [vec![5], vec![0; zeros], vec![3], vec![0; 63], vec![2]].concat();
    let cases: [(&[usize], &[usize]); 9] = [
        (&zeros_then_three(63), &[5, 3, 2, 1]),
        (&zeros_then_three(64), &[5, 1]),
        (&[], &[1]),
        (&[0, 0], &[1]),
        (&[usize::MAX, 10, 9], &[9, 1]),
        (&[usize::MAX - 1, 3, 0, 3], &[3, 3, 1]),
        (&[2, 7, 4], &[2, 7, 4, 1]),
        (&[4, 1, 3, 1], &[4, 1]),
        (&[1, 4], &[1]),
    ];
    for (given, expected) in cases {
        let input: Vec<Item> = (0..10).rev().map(|key| (key, 0)).collect();
        let (reference_log, pairs) = reference(input.clone(), expected);
        let mut log = Log::default();
        observe::sort(&mut input.clone(), given.iter().copied(), Ord::cmp, &mut log);
        assert_eq!(log, reference_log, "{given:?}");

        let mut v = input;
        let mut comparisons = 0;
        let less = |v: &[Item], i: usize, j: usize| {
            comparisons += 1;
            v[i] < v[j]
        };
        shell_core::sort_by_index(&mut v[..], 10, given.iter().copied(), less, <[Item]>::swap);
        assert!(v.is_sorted() && comparisons == pairs.len(), "{given:?}");
    }
}

#[test]
fn gaps_are_not_read_past_the_first_one() {
    let mut v = [3, 1, 2];
    shell_core::sort_with_gaps(&mut v, [2, 1].into_iter().chain(iter::repeat_with(|| panic!())));
    assert_eq!(v, [1, 2, 3]);
}

#[test]
fn a_single_pass_skips_gaps_that_do_not_fit() {
    for (gap, expected) in
        [(2, [2, 1, 4, 3]), (0, [4, 3, 2, 1]), (4, [4, 3, 2, 1]), (usize::MAX, [4, 3, 2, 1])]
    {
        let mut v = [4, 3, 2, 1];
        shell_core::h_sort(&mut v, gap);
        assert_eq!(v, expected);
        assert!(shell_core::is_h_sorted(&v, gap) && !shell_core::is_h_sorted(&v, 1));
    }
}

#[test]
fn h_sortedness_agrees_with_a_check_of_each_slice() {
    let rng = &mut Rng::seed_from_u64(2);
    for _ in 0..2000 {
        let len = rng.random_range(0..8);
        let items: Vec<Item> = (0..len).map(|tag| (rng.random_range(0..3), len - tag)).collect();
        for gap in 1..=len + 1 {
            let keys = |first| items.iter().skip(first).step_by(gap).map(|item| item.0);
            let rises = (0..gap).all(|first| keys(first).is_sorted());
            let falls_strictly = (0..gap).all(|first| keys(first).is_sorted_by(|a, b| a > b));
            assert_eq!(shell_core::is_h_sorted_by_key(&items, gap, |item| &item.0), rises);
            assert_eq!(shell_core::is_h_sorted_by(&items, gap, |a, b| a.0 > b.0), falls_strictly);
        }
    }
    for gap in [0, usize::MAX] {
        assert!(shell_core::is_h_sorted_by(&[2, 1], gap, |_, _| false));
    }
    assert!(!shell_core::is_h_sorted_by_key(&[1.0, f64::NAN], 1, |&x| x));
}

/// OEIS A205669 and A204772.
#[test]
fn published_counts_on_reversed_input() {
    for (len, gaps, expected) in
        [(64, &[62, 24, 5, 1][..], 264), (128, &[127, 120, 76, 16, 4, 1], 624)]
    {
        let mut v: Vec<u32> = (0..len).rev().collect();
        let mut counts = Counts::default();
        observe::sort(&mut v, gaps.iter().copied(), Ord::cmp, &mut counts);
        assert_eq!(counts.comparisons, expected);
    }
}

#[test]
fn tables_sort_at_compile_time() {
    const SCRAMBLED: [usize; 500] = {
        let mut table = [0; 500];
        let mut i = 0;
        while i < 500 {
            table[i] = i * 137 % 500;
            i += 1;
        }
        table
    };
    const UP: [usize; 500] = shell_core::sorted!(SCRAMBLED);
    const DOWN: [usize; 500] = shell_core::sorted!(SCRAMBLED, |a, b| *a > *b);
    const EMPTY: [u8; 0] = shell_core::sorted!([0_u8; 0]);
    assert!(UP.into_iter().eq(0..500) && DOWN.into_iter().eq((0..500).rev()));
    assert_eq!(EMPTY, []);
}

#[test]
fn gaps_by_repeated_division_end() {
    let thirds = || std::iter::successors(Some(2), |gap| Some(gap / 3));
    let mut v = [6, 5, 4, 3, 2, 1];
    let mut w = [6, 5, 4, 3, 2, 1];
    shell_core::sort_with_gaps(&mut v, thirds());
    shell_core::sort_by_index(&mut w, 6, thirds(), |w, i, j| w[i] < w[j], |w, i, j| w.swap(i, j));
    assert_eq!([v, w], [[1, 2, 3, 4, 5, 6]; 2]);
}

/// Such elements all lie at one address, so the pass cannot tell their places by their pointers.
#[test]
fn elements_of_size_zero_are_compared_like_any_others() {
    #[derive(Default)]
    struct Insertions(Vec<(usize, usize)>);
    impl Observer<[u64; 0]> for Insertions {
        fn inserted(&mut self, from: usize, to: usize) {
            self.0.push((from, to));
        }
    }
    let always_less = |a: &[u64; 0], b: &[u64; 0]| {
        assert!(a.as_ptr().is_aligned() && b.as_ptr().is_aligned());
        std::cmp::Ordering::Less
    };

    let mut insertions = Insertions::default();
    observe::h_sort(&mut [[]; 6], 2, always_less, &mut insertions);
    assert_eq!(insertions.0, [(2, 0), (3, 1), (4, 0), (5, 1)]);

    let mut insertions = Insertions::default();
    observe::h_sort(&mut [[]; usize::MAX], usize::MAX - 2, always_less, &mut insertions);
    assert_eq!(insertions.0, [(usize::MAX - 2, 0), (usize::MAX - 1, 1)]);
}

#[test]
fn compact_runs_textbook_passes_with_its_documented_gaps() {
    fn test<const PADDING: usize>(input: &[Item], expected: &[(Item, Item)]) {
        // The tag is narrowed so that an element without padding is small enough to be lifted.
        let mut v: Vec<_> =
            input.iter().map(|&(key, tag)| (key, tag as u16, [0_u8; PADDING])).collect();
        let mut pairs = Vec::new();
        shell_core::compact::sort_by(&mut v, |a, b| {
            pairs.push(((a.0, usize::from(a.1)), (b.0, usize::from(b.1))));
            a.0.cmp(&b.0)
        });
        assert_eq!(pairs, expected);
    }
    let rng = &mut Rng::seed_from_u64(3);
    for len in (0..300).chain([511, 512, 2047]) {
        let input: Vec<Item> = (0..len).map(|tag| (rng.random(), tag)).collect();
        let first_lengths = [(305, 512), (89, 128), (29, 32), (11, 8), (5, 2), (1, 0)];
        let used = first_lengths.into_iter().filter(|&(_, first_len)| len >= first_len);
        let gaps: Vec<usize> = used.map(|(gap, _)| gap).collect();
        let (_, expected) = reference(input.clone(), &gaps);
        test::<0>(&input, &expected);
        test::<100>(&input, &expected);
    }
}
