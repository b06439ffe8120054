//! Puts values and rows in order: numbers exactly, text by code point.

use anyhow::Result;
use itertools::Itertools;

use crate::memory::ensure_sortable;
use crate::number::Key;
use crate::table::Table;
use crate::values::{Kind, Values};

/// How values or rows are arranged, beside being in order.
#[derive(Clone, Copy, Debug, Default)]
pub struct Arrangement {
    /// The greatest comes first.
    pub reverse: bool,
    /// Of several that are equal, only the first stays.
    pub unique: bool,
}

/// What decides between equal numbers, such as `7` and `07`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Ties {
    Spelling,
    InputOrder,
}

impl Values<'_> {
    /// The indices of the values, with the missing ones last. `gaps` asks for textbook passes.
    pub fn order(&self, arrangement: Arrangement, gaps: Option<Vec<usize>>) -> Result<Vec<u32>> {
        let Arrangement { reverse, unique } = arrangement;
        let mut order = self.indices()?;
        let missing = order.extract_if(.., |index| self.is_missing(*index as usize)).collect_vec();
        if let Some(gaps) = gaps {
            let ranks = self.ranks()?;
            let key = |&index: &u32| ((!unique).then(|| self.at(index)), index);
            shell_core::sort_with_gaps_by(&mut order, gaps, |a, b| {
                ranks[*a as usize].cmp(&ranks[*b as usize]).then_with(|| key(a).cmp(&key(b)))
            });
        } else {
            self.sort(&mut order, if unique { Ties::InputOrder } else { Ties::Spelling });
        }
        order.dedup_by(|a, b| unique && self.are_equal(*a, *b));
        if reverse {
            order.reverse();
        }
        let repeats = |a, b| self.at(a) == self.at(b) && !self.is_comment(a) && !self.is_comment(b);
        order.extend(missing.into_iter().dedup_by(|&a, &b| unique && repeats(a, b)));
        Ok(order)
    }

    /// A stand-in for each value that compares as it does. `7` and `07` get the same.
    pub fn ranks(&self) -> Result<Vec<u32>> {
        let (mut order, mut ranks) = (self.indices()?, vec![0; self.len()]);
        self.sort(&mut order, Ties::InputOrder);
        for (rank, equals) in (0..).zip(order.chunk_by(|&a, &b| self.are_equal(a, b))) {
            equals.iter().for_each(|&index| ranks[index as usize] = rank);
        }
        Ok(ranks)
    }

    /// All indices, once it is clear that there is room to sort them.
    fn indices(&self) -> Result<Vec<u32>> {
        ensure_sortable(self.len()).map(|()| (0..self.len() as u32).collect())
    }

    /// Sorts `order` by the values that it points to, ascending and stably.
    fn sort(&self, order: &mut [u32], ties: Ties) {
        let Kind::Numbers(notation, keys) = &self.kind else {
            return shell_simd::sort_by_key(order, |&index| self.at(index));
        };
        shell_simd::sort_by_key(order, |&index| keys[index as usize].0);
        if ties == Ties::InputOrder && self.iter().all(Key::is_exact_for) {
            return;
        }
        // Keys and spellings are looked up ahead, for all runs at once, so that the cache misses
        // overlap.
        let sorted: Vec<Key> = order.iter().map(|&index| keys[index as usize]).collect();
        let runs = sorted.chunk_by(Key::eq).scan(0, |end, run| {
            *end += run.len();
            Some(*end - run.len()..*end)
        });
        let runs = runs.filter(|run| run.len() > 1);
        let tied = runs.clone().flat_map(|run| &order[run]).copied().collect_vec();
        let mut spellings = self.in_order(&tied);
        for run in runs.filter(|run| spellings.by_ref().take(run.len()).dedup().count() > 1) {
            shell_simd::sort_by_key(&mut order[run], |&index| {
                (notation.exact(self.at(index)), (ties == Ties::Spelling).then(|| self.at(index)))
            });
        }
    }

    fn are_equal(&self, a: u32, b: u32) -> bool {
        let ours = self.at(a);
        let theirs = self.at(b);
        match &self.kind {
            Kind::Text => ours == theirs,
            Kind::Numbers(..) if self.is_unordered(a) => self.is_unordered(b),
            Kind::Numbers(notation, keys) => {
                keys[a as usize] == keys[b as usize]
                    && (ours == theirs || notation.exact(ours) == notation.exact(theirs))
            }
        }
    }

    /// In a table, NaN is one more way to write a missing number.
    pub(crate) fn is_unordered(&self, index: u32) -> bool {
        self.is_missing(index as usize)
            || matches!(&self.kind, Kind::Numbers(_, keys) if keys[index as usize] == Key::NOT_A_NUMBER)
    }
}

impl Table<'_> {
    /// The indices of the rows. The order is stable in either direction, with missing cells last.
    pub fn order(&self, arrangement: Arrangement) -> Result<Vec<u32>> {
        let Arrangement { reverse, unique } = arrangement;
        let mut order = self.rows.indices()?;
        // Each sort is stable, so the first key, which comes last, weighs most.
        for (column, descends) in self.columns.iter().rev() {
            let missing = order.extract_if(.., |index| column.is_unordered(*index)).collect_vec();
            let turn = if *descends != reverse { <[u32]>::reverse } else { |_: &mut _| () };
            turn(&mut order);
            column.sort(&mut order, Ties::InputOrder);
            turn(&mut order);
            order.extend(missing);
        }
        let are_equal = |a, b| self.columns.iter().all(|(column, _)| column.are_equal(a, b));
        let mut kept = None;
        // A comment has no key, so it repeats nothing.
        let is_comment = |row| self.columns.iter().any(|(column, _)| column.is_comment(row));
        let mut is_new = |row| kept.replace(row).is_none_or(|last| !are_equal(last, row));
        order.retain(|&row| !unique || is_comment(row) || is_new(row));
        Ok(order)
    }
}
