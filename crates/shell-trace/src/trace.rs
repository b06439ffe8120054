//! A recorded run.

use std::cmp::Ordering;
use std::fmt::Display;
use std::mem;

use itertools::Itertools;
use shell_core::observe::{self, Observer};

use crate::{inversions, ties};

/// Everything that happened in one sort.
///
/// An element is known by its index in the input, so equal values stay apart.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trace {
    pub(crate) values: Vec<String>,
    /// For each element, the number of elements that are less.
    pub(crate) ranks: Vec<usize>,
    /// `0, 1, 2, …`
    pub(crate) input_order: Vec<usize>,
    pub(crate) passes: Vec<Pass>,
    pub(crate) skipped: Vec<usize>,
    /// The gaps of the whole sort, if the trace was told where to stop.
    pub(crate) all_gaps: Option<Vec<usize>>,
    /// The catalogue's name for the gaps.
    pub(crate) sequence: Option<&'static str>,
    /// Whether `values` tell equal ones apart.
    pub(crate) has_letters: bool,
}

/// One h-sort of a [`Trace`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pass {
    /// The gap.
    pub gap: usize,
    /// The array afterwards, as indices into [`Trace::input`].
    pub after: Vec<usize>,
    /// The insertions, in order.
    pub insertions: Vec<Insertion>,
    /// Calls of the comparator.
    pub comparisons: u64,
    /// Moves of the form `a[j] = a[j - h]`.
    pub shifts: u64,
    /// The pairs that are still out of order afterwards.
    pub inversions: u64,
}

/// One element finding its place in its slice.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Insertion {
    /// Where it was lifted.
    pub from: usize,
    /// Where it was put down.
    pub to: usize,
    /// Calls of the comparator.
    pub comparisons: u64,
    /// The elements that made way.
    pub shifts: u64,
}

impl Insertion {
    pub(crate) fn replay(self, gap: usize, order: &mut [usize]) {
        (self.to..self.from).step_by(gap).rev().for_each(|low| order.swap(low, low + gap));
    }
}

impl Trace {
    /// Records a sort of `values` under `shell-core`'s gap contract. `values` is left as it is.
    pub fn record<T: Display + Ord>(values: &[T], gaps: impl IntoIterator<Item = usize>) -> Self {
        Self::record_by(values, gaps, T::cmp)
    }

    /// [`record`](Self::record) with a comparator.
    ///
    /// After the sort it is called once more on each pair of neighbours, to find the ties. Those calls
    /// are not counted.
    ///
    /// ```
    /// let words = ["pear", "fig", "banana"];
    /// let trace = shell_trace::Trace::record_by(&words, [2, 1], |a, b| a.len().cmp(&b.len()));
    /// assert_eq!(trace.passes()[1].after, [1, 0, 2]);
    /// ```
    pub fn record_by<T: Display>(
        values: &[T],
        gaps: impl IntoIterator<Item = usize>,
        mut compare: impl FnMut(&T, &T) -> Ordering,
    ) -> Self {
        let input_order: Vec<usize> = (0..values.len()).collect();
        let mut compare = |&a: &usize, &b: &usize| compare(&values[a], &values[b]);
        let (mut order, mut recorder, mut skipped) =
            (input_order.clone(), Recorder::default(), Vec::new());
        let gaps = gaps
            .into_iter()
            .inspect(|&gap| skipped.extend((gap == 0 || gap >= values.len()).then_some(gap)));
        observe::sort(&mut order, gaps, &mut compare, &mut recorder);
        // Gaps made by division end in as many zeros as the sort cares to read.
        skipped.dedup_by(|a, b| (*a, *b) == (0, 0));

        let mut ranks = vec![0; values.len()];
        for (place, (before, element)) in (1..).zip(order.iter().tuple_windows()) {
            ranks[*element] = if compare(before, element).is_eq() { ranks[*before] } else { place };
        }
        let mut passes = recorder.passes;
        for pass in &mut passes {
            pass.inversions = inversions::count(pass.after.iter().map(|&element| ranks[element]));
        }
        Self {
            values: values.iter().map(T::to_string).collect(),
            ranks,
            input_order,
            passes,
            skipped,
            all_gaps: None,
            sequence: None,
            has_letters: false,
        }
    }

    /// Keeps only the first `count` passes. The output then says whether the array is sorted yet.
    ///
    /// ```
    /// let trace = shell_trace::Trace::record(&[4, 3, 2, 1], [2, 1]).stop_after(1);
    /// assert_eq!(trace.passes()[0].after, [2, 3, 0, 1]);
    /// assert_eq!(trace.shifts(), 2);
    /// ```
    #[must_use]
    pub fn stop_after(mut self, count: usize) -> Self {
        self.all_gaps = self.all_gaps.take().or_else(|| Some(self.gaps()));
        self.passes.truncate(count);
        self
    }

    /// Names the sequence of the catalogue that the gaps came from, so that the page can follow it for
    /// other lengths. A name that does not give these gaps is ignored.
    #[must_use]
    pub fn of_sequence(self, name: &'static str) -> Self {
        Self { sequence: Some(name), ..self }
    }

    /// The values, in the order given.
    #[must_use]
    pub fn input(&self) -> &[String] {
        &self.values
    }

    /// The passes that ran.
    #[must_use]
    pub fn passes(&self) -> &[Pass] {
        &self.passes
    }

    /// The gaps that did not run, being 0 or not below the length. Zeros in a row are listed once.
    #[must_use]
    pub fn skipped_gaps(&self) -> &[usize] {
        &self.skipped
    }

    /// The comparisons of all passes.
    #[must_use]
    pub fn comparisons(&self) -> u64 {
        self.passes.iter().map(|pass| pass.comparisons).sum()
    }

    /// The shifts of all passes.
    #[must_use]
    pub fn shifts(&self) -> u64 {
        self.passes.iter().map(|pass| pass.shifts).sum()
    }

    /// The pairs that are out of order in the input.
    #[must_use]
    pub fn inversions(&self) -> u64 {
        inversions::count(self.ranks.iter().copied())
    }

    pub(crate) fn gaps(&self) -> Vec<usize> {
        self.passes.iter().map(|pass| pass.gap).collect()
    }

    /// Each pass with the array before it.
    pub(crate) fn passes_from(&self) -> impl Iterator<Item = (&[usize], &Pass)> {
        let afters = self.passes.iter().map(|pass| &pass.after[..]);
        [&self.input_order[..]].into_iter().chain(afters).zip(&self.passes)
    }

    pub(crate) fn inversions_left(&self) -> u64 {
        self.passes.last().map_or_else(|| self.inversions(), |pass| pass.inversions)
    }

    /// A sentence on the skipped gaps, if there are any.
    pub(crate) fn skipped_note(&self) -> Option<String> {
        let (gaps, len) = (self.skipped.iter().join(", "), self.values.len());
        (!self.skipped.is_empty())
            .then(|| format!("Skipped {gaps}: no two of {len} values lie that far apart."))
    }

    /// Two equal elements that have changed places by the end of the trace.
    pub(crate) fn swapped_tie(&self) -> Option<[usize; 2]> {
        ties::first_swapped(&self.passes.last()?.after, &self.ranks)
    }

    /// Sentences on the skipped gaps, on where the trace stopped, and on equal values.
    pub(crate) fn notes(&self) -> impl Iterator<Item = String> {
        let stopped = self.all_gaps.as_ref().map(|all| {
            let state = if self.inversions_left() == 0 { "sorted" } else { "not sorted yet" };
            format!("After pass {} of {}, the array is {state}.", self.passes.len(), all.len())
        });
        let ties = self.has_letters.then(|| match self.swapped_tie() {
            Some(pair) => {
                let [first, second] = pair.map(|element| &self.values[element]);
                format!("Equal values changed their order: {first} is before {second}.")
            }
            None if self.ranks.iter().all_unique() => "No two values are equal.".to_owned(),
            None => "Equal values kept their order.".to_owned(),
        });
        [self.skipped_note(), stopped, ties].into_iter().flatten()
    }
}

#[derive(Default)]
struct Recorder {
    passes: Vec<Pass>,
    pass: Pass,
    insertion: Insertion,
}

impl Observer<usize> for Recorder {
    fn compared(&mut self) {
        self.insertion.comparisons += 1;
    }

    fn shifted(&mut self) {
        self.insertion.shifts += 1;
    }

    fn inserted(&mut self, from: usize, to: usize) {
        let insertion = Insertion { from, to, ..mem::take(&mut self.insertion) };
        self.pass.comparisons += insertion.comparisons;
        self.pass.shifts += insertion.shifts;
        self.pass.insertions.push(insertion);
    }

    fn pass_finished(&mut self, gap: usize, after: &[usize]) {
        self.passes.push(Pass { gap, after: after.to_vec(), ..mem::take(&mut self.pass) });
    }
}
