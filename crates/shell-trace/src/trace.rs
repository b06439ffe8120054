//! A recorded run.

use std::cmp::Ordering;
use std::fmt::Display;
use std::mem;

use itertools::Itertools;
use shell_core::observe::{self, Observer};

use crate::{inversions, ties};

/// Everything that happened in one sort.
///
/// A trace displays as its table of passes, and [`render`](Self::render) gives the other views and
/// formats. The trace refers to an element by its index in the input, so that equal values stay
/// apart.
///
/// # Examples
///
/// ```
/// let trace = shell_trace::Trace::record(&[30, 10, 20], [2, 1]);
/// println!("{trace}");
///
/// let first = &trace.passes()[0];
/// let row: Vec<_> = first.after.iter().map(|&index| &trace.input()[index]).collect();
/// assert_eq!(first.gap, 2);
/// assert_eq!(row, ["20", "10", "30"]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Trace {
    pub(crate) values: Vec<String>,
    /// For each element, the number of elements that belong before it.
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
    /// Whether the greatest value belongs first.
    pub(crate) is_descending: bool,
}

/// One pass of a [`Trace`].
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Pass {
    /// The gap of the pass.
    pub gap: usize,
    /// The array afterwards, as indices into [`Trace::input`].
    pub after: Vec<usize>,
    /// The insertions, in order.
    pub insertions: Vec<Insertion>,
    /// How often the comparator was called.
    pub comparisons: u64,
    /// How often an element moved up by one gap, to make way for another.
    pub shifts: u64,
    /// How many pairs of values are still out of order afterwards.
    pub inversions: u64,
}

/// One step of a [`Pass`], in which one element moves back to its place in its slice.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Insertion {
    /// The index at which the element stood.
    pub from: usize,
    /// The index at which the element was inserted. It equals `from` if the element was in place.
    pub to: usize,
    /// How often the comparator was called.
    pub comparisons: u64,
    /// How many other elements made way.
    pub shifts: u64,
}

impl Insertion {
    pub(crate) fn replay(self, gap: usize, order: &mut [usize]) {
        (self.to..self.from).step_by(gap).rev().for_each(|low| order.swap(low, low + gap));
    }
}

impl Trace {
    /// Records how `values` would be sorted with `gaps`. It leaves `values` as they are.
    ///
    /// The gaps run in the order given, so give the largest first. The other rules are those of the
    /// [gap contract](shell_core#gap-contract).
    ///
    /// # Examples
    ///
    /// ```
    /// use shell_gaps::{GapSequence, Hibbard};
    ///
    /// let values = [4, 3, 2, 1];
    /// let trace = shell_trace::Trace::record(&values, Hibbard.gaps(values.len()));
    /// assert_eq!((trace.comparisons(), trace.shifts()), (5, 2));
    /// ```
    pub fn record<T: Display + Ord>(values: &[T], gaps: impl IntoIterator<Item = usize>) -> Self {
        Self::record_by(values, gaps, T::cmp)
    }

    /// Records as [`record`](Self::record) does, but sorts from greatest to least.
    ///
    /// Every table and picture of the trace says so. An inversion is then a pair in which the
    /// smaller value comes first. Such a trace cannot be rendered as
    /// [`Format::Html`](crate::Format::Html).
    ///
    /// # Examples
    ///
    /// ```
    /// let trace = shell_trace::Trace::record_descending(&[10, 30, 20], [1]);
    /// assert_eq!(trace.passes()[0].after, [1, 2, 0]);
    /// assert!(trace.to_string().contains("from greatest to least"));
    /// ```
    pub fn record_descending<T: Display + Ord>(
        values: &[T],
        gaps: impl IntoIterator<Item = usize>,
    ) -> Self {
        Self { is_descending: true, ..Self::record_by(values, gaps, |a, b| b.cmp(a)) }
    }

    /// Records as [`record`](Self::record) does, in the order that `compare` gives.
    ///
    /// After the sort, `compare` is called once more on each pair of neighbours, to find the equal
    /// values. Those calls are not counted.
    ///
    /// # Examples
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
        let mut order = input_order.clone();
        let mut recorder = Recorder::default();
        let mut skipped = Vec::new();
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
            is_descending: false,
        }
    }

    /// Keeps only the first `count` passes. The output then says whether the array is sorted yet.
    ///
    /// # Examples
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

    /// Says which sequence of `shell-gaps` the gaps came from, such as `"hibbard"`.
    ///
    /// Only the web page uses the name: if its reader enters more or fewer values, the page takes
    /// that sequence's gaps for the new length. A name whose sequence does not give these gaps is
    /// ignored.
    #[must_use]
    pub fn of_sequence(self, name: &'static str) -> Self {
        Self { sequence: Some(name), ..self }
    }

    /// Returns the values as text, in the order given.
    #[must_use]
    pub fn input(&self) -> &[String] {
        &self.values
    }

    /// Returns the passes that ran.
    #[must_use]
    pub fn passes(&self) -> &[Pass] {
        &self.passes
    }

    /// Returns the array after each pass, with the values as text.
    ///
    /// # Examples
    ///
    /// ```
    /// let trace = shell_trace::Trace::record(&[30, 10, 20], [2, 1]);
    /// assert!(trace.rows().eq([["20", "10", "30"], ["10", "20", "30"]]));
    /// ```
    pub fn rows(&self) -> impl DoubleEndedIterator<Item = Vec<&str>> + ExactSizeIterator {
        let value = move |&element: &usize| self.values[element].as_str();
        self.passes.iter().map(move |pass| pass.after.iter().map(value).collect())
    }

    /// Returns the gaps that were skipped, because they were 0 or not below the length. Several
    /// zeros in a row are listed once.
    #[must_use]
    pub fn skipped_gaps(&self) -> &[usize] {
        &self.skipped
    }

    /// Returns the number of comparisons in all passes.
    #[must_use]
    pub fn comparisons(&self) -> u64 {
        self.passes.iter().map(|pass| pass.comparisons).sum()
    }

    /// Returns the number of shifts in all passes.
    #[must_use]
    pub fn shifts(&self) -> u64 {
        self.passes.iter().map(|pass| pass.shifts).sum()
    }

    /// Returns how many pairs of values are out of order in the input.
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

    /// Two equal elements that have changed places by the end of the trace.
    pub(crate) fn swapped_tie(&self) -> Option<[usize; 2]> {
        ties::first_swapped(&self.passes.last()?.after, &self.ranks)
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
