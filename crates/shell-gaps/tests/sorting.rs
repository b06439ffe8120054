//! Sorting with a sequence makes the very comparisons of `sort_with_gaps`.

use std::cmp::Ordering;

use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus as Rng;
use shell_gaps::{CATALOGUE, GapSequence, GapTable, Hibbard, Shellsort};

/// Ordered by its key alone, so that the tags show where the passes took equal keys.
#[derive(Clone, Copy, Debug, Eq)]
struct Item {
    key: u8,
    tag: usize,
}

impl Ord for Item {
    fn cmp(&self, other: &Self) -> Ordering {
        self.key.cmp(&other.key)
    }
}

impl PartialOrd for Item {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Item {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

fn tags(items: &[Item]) -> Vec<usize> {
    items.iter().map(|item| item.tag).collect()
}

fn logging(log: &mut Vec<usize>) -> impl FnMut(&Item, &Item) -> Ordering {
    |a, b| {
        log.extend([a.tag, b.tag]);
        a.cmp(b)
    }
}

#[track_caller]
fn assert_runs(sequence: &(impl GapSequence + ?Sized), len: usize, gaps: &[usize]) {
    let rng = &mut Rng::seed_from_u64(1);
    let input: Vec<Item> = (0..len).map(|tag| Item { key: rng.random_range(0..9), tag }).collect();
    let mut expected = input.clone();
    let mut expected_log = Vec::new();
    shell_core::sort_with_gaps_by(&mut expected, gaps.iter().copied(), logging(&mut expected_log));

    let mut v = input.clone();
    sequence.sort(&mut v);
    assert_eq!(tags(&v), tags(&expected));

    let mut v = input.clone();
    let mut log = Vec::new();
    sequence.sort_by(&mut v, logging(&mut log));
    assert_eq!((tags(&v), &log), (tags(&expected), &expected_log));

    let mut v = input;
    let mut log = Vec::new();
    sequence.sort_by_key(&mut v, |item| {
        log.push(item.tag);
        item.key
    });
    assert_eq!((tags(&v), &log), (tags(&expected), &expected_log));
}

struct Thirds;

impl GapSequence for Thirds {
    fn next_gap(&self, _len: usize, previous: usize) -> usize {
        previous / 3
    }
}

#[test]
fn every_kind_of_sequence_runs_its_textbook_passes() {
    assert_runs(&Hibbard, 100, &[63, 31, 15, 7, 3, 1]);
    assert_runs(&Thirds, 100, &[33, 11, 3, 1]);
    assert_runs(&Thirds as &dyn GapSequence, 100, &[33, 11, 3, 1]);
    assert_runs(&GapTable(&[1, 4, 10, 23]), 100, &[23, 10, 4, 1]);
    for entry in CATALOGUE {
        for len in [0, 1, 2, 3, 100] {
            assert_runs(entry, len, &entry.gaps(len).collect::<Vec<_>>());
        }
    }
}

#[test]
fn a_boxed_sequence_sorts() {
    let plain: Box<dyn GapSequence> = Box::new(Thirds);
    let shared: Box<dyn GapSequence + Send + Sync> = Box::new(Hibbard);
    let mut v = vec![3, 1, 2];
    plain.sort(&mut v);
    assert_eq!(v, [1, 2, 3]);
    shared.sort_by(&mut v, |a, b| b.cmp(a));
    assert_eq!(v, [3, 2, 1]);
}

#[test]
fn a_table_gives_its_gaps_largest_first_and_each_once() {
    let cases: [(&[usize], usize, &[usize]); 8] = [
        (&[1, 4, 10, 23], 24, &[23, 10, 4, 1]),
        (&[23, 10, 4, 1], 24, &[23, 10, 4, 1]),
        (&[1, 4, 10, 23], 23, &[10, 4, 1]),
        (&[4, 0, 10, 4, usize::MAX], 100, &[10, 4, 1]),
        (&[usize::MAX, usize::MAX - 1], usize::MAX, &[usize::MAX - 1, 1]),
        (&[], 5, &[1]),
        (&[0], 5, &[1]),
        (&[1, 4], 1, &[]),
    ];
    for (table, len, expected) in cases {
        assert_eq!(GapTable(table).gaps(len).collect::<Vec<_>>(), expected, "{table:?}, {len}");
    }
}
