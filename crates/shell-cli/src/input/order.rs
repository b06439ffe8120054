//! Puts values in order: numbers exactly, text by code point.

use std::cmp::Ordering;
use std::collections::HashMap;

use itertools::Itertools;

use super::kind::Kind;
use super::number::{Key, Notation};
use super::values::{Index, Values};

/// What decides between equal numbers, such as `7` and `07`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ties {
    Spelling,
    InputOrder,
}

impl Values<'_> {
    /// Sorts `order` by the values that it points to, ascending and stably.
    pub(crate) fn sort<'a>(&'a self, order: &mut [Index<'a>], ties: Ties) {
        let Kind::Numbers(notation, keys) = &self.kind else {
            return shell_simd::sort_by_bytes(order, |index| self.get(index.get()).as_bytes());
        };
        shell_simd::sort_by_key(order, |index| keys[index.get()].0);
        if ties == Ties::InputOrder && self.iter().all(Key::is_exact_for) {
            return;
        }
        // Keys and spellings are looked up ahead, for all runs at once, so that the cache misses overlap.
        let sorted: Vec<Key> = order.iter().map(|index| keys[index.get()]).collect();
        let runs = sorted.chunk_by(Key::eq).scan(0, |end, run| {
            *end += run.len();
            Some(*end - run.len()..*end)
        });
        let runs = runs.filter(|run| run.len() > 1);
        let tied = runs.clone().flat_map(|run| &order[run]).copied().collect_vec();
        let mut spellings = self.in_order(&tied);
        for run in runs {
            if spellings.by_ref().take(run.len()).dedup().count() > 1 {
                self.sort_exactly(*notation, &mut order[run], ties);
            }
        }
    }

    /// The same order, by textbook passes.
    pub(crate) fn sort_with_gaps(&self, order: &mut [Index<'_>], ties: Ties, gaps: Vec<usize>) {
        let ranks = self.ranks();
        shell_core::sort_with_gaps_by(order, gaps, |a, b| {
            ranks[a.get()].cmp(&ranks[b.get()]).then_with(|| match ties {
                Ties::Spelling => self.get(a.get()).cmp(self.get(b.get())),
                Ties::InputOrder => a.get().cmp(&b.get()),
            })
        });
    }

    /// Sorts rows by this column, stably in either direction, with the missing cells last.
    pub(crate) fn sort_rows<'a>(&'a self, order: &mut Vec<Index<'a>>, is_descending: bool) {
        let missing = order.extract_if(.., |index| self.is_unordered(*index)).collect_vec();
        if is_descending {
            order.reverse();
        }
        self.sort(order, Ties::InputOrder);
        if is_descending {
            order.reverse();
        }
        order.extend(missing);
    }

    /// A stand-in for each value that compares as it does. `7` and `07` get the same.
    pub(crate) fn ranks(&self) -> Vec<u32> {
        let (mut order, mut ranks) = (self.indices(), vec![0; self.len()]);
        self.sort(&mut order, Ties::InputOrder);
        for (rank, equals) in (0..).zip(order.chunk_by(|&a, &b| self.are_equal(a, b))) {
            equals.iter().for_each(|index| ranks[index.get()] = rank);
        }
        ranks
    }

    pub(crate) fn are_equal(&self, a: Index<'_>, b: Index<'_>) -> bool {
        let (ours, theirs) = (self.get(a.get()), self.get(b.get()));
        match &self.kind {
            Kind::Text => ours == theirs,
            Kind::Numbers(..) if self.is_unordered(a) => self.is_unordered(b),
            Kind::Numbers(notation, keys) => {
                keys[a.get()] == keys[b.get()]
                    && (ours == theirs
                        || notation.exact(ours).cmp(&notation.exact(theirs)) == Ordering::Equal)
            }
        }
    }

    /// In a table, NaN is one more way to write a missing number.
    fn is_unordered(&self, index: Index<'_>) -> bool {
        self.is_missing(index.get())
            || matches!(&self.kind, Kind::Numbers(_, keys) if keys[index.get()] == Key::NOT_A_NUMBER)
    }

    /// For numbers that round to one `f64`. Each spelling is parsed once.
    fn sort_exactly(&self, notation: Notation, close: &mut [Index<'_>], ties: Ties) {
        let spellings = close.iter().map(|index| self.get(index.get())).unique();
        let mut exact = spellings.map(|value| (notation.exact(value), value)).collect_vec();
        shell_core::sort(&mut exact);
        let equals = exact.chunk_by(|a, b| ties == Ties::InputOrder && a.0 == b.0);
        let ranks: HashMap<&str, usize> = (equals.enumerate())
            .flat_map(|(rank, equals)| equals.iter().map(move |(_, value)| (*value, rank)))
            .collect();
        shell_simd::sort_by_key(close, |index| ranks[self.get(index.get())]);
    }
}
