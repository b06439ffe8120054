//! What to render, and how much of it there may be.

use crate::error::Error;
use crate::format::{Format, View};

/// The most values in a picture or on the page.
pub(crate) const MOST_DRAWN: usize = 2000;

/// Rows times values. Only long lists of gaps get here before the limit on values.
const MOST_CELLS: usize = 20_000_000;

/// How to render.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub(crate) format: Format,
    pub(crate) view: View,
    pub(crate) width: Option<usize>,
    pub(crate) color: bool,
    pub(crate) exercise: bool,
    pub(crate) ties: bool,
}

impl Options {
    /// The passes view in `format`, without colour, at any width.
    #[must_use]
    pub fn new(format: Format) -> Self {
        Self { format, ..Self::default() }
    }

    /// Chooses the view.
    #[must_use]
    pub fn view(self, view: View) -> Self {
        Self { view, ..self }
    }

    /// Cuts text tables into bands of at most this many terminal columns.
    #[must_use]
    pub fn width(self, columns: usize) -> Self {
        Self { width: Some(columns), ..self }
    }

    /// Adds terminal colours to text. Colour is never the only mark.
    #[must_use]
    pub fn color(self, color: bool) -> Self {
        Self { color, ..self }
    }

    /// Leaves blank all that the passes do, for a student to fill in. The page opens on practice.
    #[must_use]
    pub fn exercise(self, exercise: bool) -> Self {
        Self { exercise, ..self }
    }

    /// Tells equal values apart by letters in input order, and says whether they kept that order.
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

    /// Says, before anything is sorted, whether a trace of `len` values with `gaps` can be rendered.
    ///
    /// # Errors
    ///
    /// [`Error::TooLarge`] past the limit of the [`View`] or the [`Format`], or past 20 million cells.
    /// [`Error::NoExercise`] for an exercise as JSON or SVG.
    pub fn check(self, len: usize, gaps: &[usize]) -> Result<(), Error> {
        if self.exercise && matches!(self.format, Format::Json | Format::Svg) {
            return Err(Error::NoExercise(self.format));
        }
        let Some((unit, count, limit)) = self.excess(len, gaps) else { return Ok(()) };
        let fits = [View::Steps, View::Slices, View::Passes]
            .into_iter()
            .find(|&view| Self::default().view(view).excess(len, gaps).is_none());
        Err(Error::TooLarge { unit, count, limit, fits })
    }

    fn excess(self, len: usize, gaps: &[usize]) -> Option<(&'static str, usize, usize)> {
        let view = if self.format == Format::Html { View::Passes } else { self.view };
        let most_values = match (view, self.format) {
            (View::Steps, _) => 500,
            (View::Slices, _) => 1000,
            (View::Passes, Format::Svg | Format::Html) => MOST_DRAWN,
            (View::Passes, _) => 100_000,
        };
        if len > most_values {
            return Some(("values", len, most_values));
        }
        let rows = |&gap: &usize| match view {
            View::Passes => 1,
            View::Slices => 2 * gap,
            View::Steps => len - gap,
        };
        let cells =
            gaps.iter().filter(|&&gap| gap < len).map(rows).sum::<usize>().saturating_mul(len);
        (cells > MOST_CELLS).then_some(("cells", cells, MOST_CELLS))
    }
}
