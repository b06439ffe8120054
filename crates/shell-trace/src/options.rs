//! What to render, and how much of it there may be.

use crate::error::Error;
use crate::format::{Format, View};

/// The most values in a picture or on the page.
pub(crate) const MAX_DRAWN_VALUES: usize = 2000;

/// Rows times values. Only long lists of gaps get here before the limit on values.
const MAX_CELLS: usize = 20_000_000;

/// How to [render](crate::Trace::render) a trace. The default is the table of passes, as
/// [`Format::Text`].
///
/// # Examples
///
/// ```
/// use shell_trace::{Format, Options, Trace, View};
///
/// let options = Options::new(Format::Markdown).view(View::Steps).exercise(true);
/// let worksheet = Trace::record(&[4, 3, 2, 1], [2, 1]).render(options)?;
/// assert!(worksheet.contains("Fill in the array after each insertion"));
/// # Ok::<(), shell_trace::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Options {
    pub(crate) format: Format,
    pub(crate) view: View,
    pub(crate) width: Option<usize>,
    pub(crate) color: bool,
    pub(crate) exercise: bool,
    pub(crate) ties: bool,
    pub(crate) first_index: usize,
    pub(crate) hides_counts: bool,
}

impl Options {
    /// Returns the options for the table of passes in `format`, with no colour and no limit on the
    /// width.
    #[must_use]
    pub fn new(format: Format) -> Self {
        Self { format, ..Self::default() }
    }

    /// Chooses the view.
    #[must_use]
    pub fn view(self, view: View) -> Self {
        Self { view, ..self }
    }

    /// Limits the width of text tables. A wider table is cut into parts, which stand one below the
    /// other.
    #[must_use]
    pub fn width(self, columns: usize) -> Self {
        Self { width: Some(columns), ..self }
    }

    /// Adds terminal colours to text. Whatever is coloured also has a mark that shows without
    /// colour.
    #[must_use]
    pub fn color(self, color: bool) -> Self {
        Self { color, ..self }
    }

    /// Leaves the results of the passes blank, for a student to fill in. With [`Format::Html`], the
    /// page opens in its practice mode.
    #[must_use]
    pub fn exercise(self, exercise: bool) -> Self {
        Self { exercise, ..self }
    }

    /// Labels equal values with letters, as in 2a and 2b, and says whether the sort kept their
    /// order.
    ///
    /// # Examples
    ///
    /// ```
    /// use shell_trace::{Options, Trace};
    ///
    /// let table = Trace::record(&[2, 2, 1], [2, 1]).render(Options::default().ties(true))?;
    /// assert!(table.ends_with("Equal values changed their order: 2b is before 2a.\n"));
    /// # Ok::<(), shell_trace::Error>(())
    /// ```
    #[must_use]
    pub fn ties(self, ties: bool) -> Self {
        Self { ties, ..self }
    }

    /// Numbers the indices and the slices from `first`, which is 0 by default, or 1 as in many
    /// books.
    ///
    /// JSON is for programs, and keeps its indices from 0.
    ///
    /// # Examples
    ///
    /// ```
    /// use shell_trace::{Options, Trace};
    ///
    /// let as_in_my_book = Options::default().first_index(1).counts(false);
    /// assert_eq!(
    ///     Trace::record(&[3, 2, 1], [2, 1]).render(as_in_my_book)?,
    ///     "\
    /// index  1  2  3
    /// input  3  2  1
    /// gap 2  1* 2  3*
    /// gap 1  1  2  3
    /// * moved in this pass
    /// "
    /// );
    /// # Ok::<(), shell_trace::Error>(())
    /// ```
    #[must_use]
    pub fn first_index(self, first: usize) -> Self {
        Self { first_index: first, ..self }
    }

    /// Shows the comparisons, shifts and inversions, which is the default, or leaves them out.
    ///
    /// JSON is for programs, and keeps its keys.
    #[must_use]
    pub fn counts(self, counts: bool) -> Self {
        Self { hides_counts: !counts, ..self }
    }

    /// Says, before anything is sorted, whether a trace of `len` values with `gaps` can be
    /// rendered.
    ///
    /// # Errors
    ///
    /// Returns [`Error::TooLarge`] if there are more values than the [`View`] or the [`Format`]
    /// takes, or if the tables would have more than 20 million cells. Also fails if the first index
    /// is above 1, or if the format cannot honour an option:
    ///
    /// - JSON, SVG and [`Format::Plain`] have no exercise.
    /// - [`Format::Plain`] has only the view of passes.
    /// - HTML always counts from 0, and always shows its counts.
    ///
    /// # Examples
    ///
    /// ```
    /// use shell_trace::{Options, View};
    ///
    /// assert!(Options::default().check(501, &[4, 1]).is_ok());
    /// assert!(Options::default().view(View::Steps).check(501, &[4, 1]).is_err());
    /// ```
    pub fn check(self, len: usize, gaps: &[usize]) -> Result<(), Error> {
        self.check_first_index()?;
        self.check_combination()?;
        let Some((unit, count, limit)) = self.excess(len, gaps) else { return Ok(()) };
        let fits = [View::Steps, View::Slices, View::Passes]
            .into_iter()
            .find(|&view| Self::default().view(view).excess(len, gaps).is_none());
        Err(Error::TooLarge { unit, count, limit, fits })
    }

    pub(crate) fn check_first_index(self) -> Result<(), Error> {
        if self.first_index > 1 { Err(Error::BadFirstIndex(self.first_index)) } else { Ok(()) }
    }

    /// Refuses options that the format cannot honour.
    fn check_combination(self) -> Result<(), Error> {
        match self.format {
            Format::Json | Format::Svg | Format::Plain if self.exercise => {
                Err(Error::NoExercise(self.format))
            }
            Format::Plain if self.view != View::Passes => {
                Err(Error::NoView(self.format, self.view))
            }
            Format::Html if self.first_index == 1 => Err(Error::NoIndexFromOne(self.format)),
            Format::Html if self.hides_counts => Err(Error::NoHiddenCounts(self.format)),
            _ => Ok(()),
        }
    }

    /// The number that the reader sees for the index or the slice `index`.
    pub(crate) fn shown_index(self, index: usize) -> usize {
        index + self.first_index
    }

    fn excess(self, len: usize, gaps: &[usize]) -> Option<(&'static str, usize, usize)> {
        let view = if self.format == Format::Html { View::Passes } else { self.view };
        let max_values = match (view, self.format) {
            (View::Steps, _) => 500,
            (View::Slices, _) => 1000,
            (View::Passes, Format::Svg | Format::Html) => MAX_DRAWN_VALUES,
            (View::Passes, _) => 100_000,
        };
        if len > max_values {
            return Some(("values", len, max_values));
        }
        let rows = |&gap: &usize| match view {
            View::Passes => 1,
            View::Slices => 2 * gap,
            View::Steps => len - gap,
        };
        let cells =
            gaps.iter().filter(|&&gap| gap < len).map(rows).sum::<usize>().saturating_mul(len);
        (cells > MAX_CELLS).then_some(("cells", cells, MAX_CELLS))
    }
}
