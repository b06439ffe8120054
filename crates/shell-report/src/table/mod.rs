//! One table model, with a thin renderer for each format. Renderers escape every cell.

mod latex;
mod markdown;
mod text;

use std::borrow::Cow;
use std::ops::Range;

pub use latex::latex;
pub use markdown::markdown;
pub use text::text;

/// A table whose first column labels the rows.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Table<'a> {
    /// A line above.
    pub title: Option<String>,
    /// Lines below.
    pub notes: Vec<String>,
    /// What each mark means.
    pub legend: &'static [(Mark, &'static str)],
    /// This many columns are flush left, and the others flush right.
    left: usize,
    /// The header comes first. All have a cell for each column.
    rows: Vec<Vec<Cell<'a>>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Align {
    Left,
    Right,
}

/// How a cell stands out. Each format shows it without colour too, but for [`Mark::Faded`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mark {
    /// Plain.
    #[default]
    None,
    /// Starred or bold.
    Starred,
    /// In brackets or a box.
    Boxed,
    /// Grey.
    Faded,
    /// A line to write on, as wide as the text, which is not shown.
    Blank,
}

/// Unescaped text.
#[derive(Clone, Debug, Default)]
pub struct Cell<'a> {
    text: Cow<'a, str>,
    mark: Mark,
}

impl<'a> Cell<'a> {
    /// A cell that stands out.
    pub fn marked(text: impl Into<Cow<'a, str>>, mark: Mark) -> Self {
        Self { text: text.into(), mark }
    }
}

impl<'a> From<&'a str> for Cell<'a> {
    fn from(text: &'a str) -> Self {
        Self::marked(text, Mark::None)
    }
}

macro_rules! cell_from_owned {
    ($($type:ty),*) => {$(
        impl From<$type> for Cell<'_> {
            fn from(value: $type) -> Self {
                Self { text: value.to_string().into(), mark: Mark::None }
            }
        }
    )*};
}
cell_from_owned!(String, usize, u64);

impl<'a> Table<'a> {
    /// A table whose first `left` columns are flush left, and the others flush right.
    pub fn with_header(left: usize, names: impl IntoIterator<Item = impl Into<Cell<'a>>>) -> Self {
        let header = names.into_iter().map(Into::into).collect();
        Self { title: None, notes: Vec::new(), legend: &[], left, rows: vec![header] }
    }

    /// Adds a row. Missing cells are blank, and cells past the last column are dropped.
    pub fn push(&mut self, cells: impl IntoIterator<Item = impl Into<Cell<'a>>>) {
        let mut row: Vec<Cell<'a>> = cells.into_iter().map(Into::into).collect();
        row.resize_with(self.column_count(), Cell::default);
        self.rows.push(row);
    }

    fn column_count(&self) -> usize {
        self.rows[0].len()
    }

    fn align(&self, column: usize) -> Align {
        if column < self.left { Align::Left } else { Align::Right }
    }

    /// The widest cell of each column.
    fn widths(&self, width: impl Fn(&Cell<'_>) -> usize) -> Vec<usize> {
        let mut widths = vec![0; self.column_count()];
        for row in &self.rows {
            widths
                .iter_mut()
                .zip(row)
                .for_each(|(widest, cell)| *widest = width(cell).max(*widest));
        }
        widths
    }

    /// The rows that have something to show in `columns`.
    fn rows_within(&self, columns: &Range<usize>) -> impl Iterator<Item = &[Cell<'a>]> {
        let shows = |row: &&[Cell<'_>]| {
            columns.is_empty() || row[columns.clone()].iter().any(|cell| !cell.text.is_empty())
        };
        self.rows.iter().map(Vec::as_slice).filter(shows)
    }
}

/// Groups the columns after the first so that each group, with the first, fits `limit` if it can.
fn bands(widths: &[usize], limit: usize) -> Vec<Range<usize>> {
    let mut bands = Vec::new();
    let mut start = 1;
    let mut used = widths[0];
    for (column, &width) in widths.iter().enumerate().skip(1) {
        if column > start && used + width > limit {
            bands.push(start..column);
            start = column;
            used = widths[0];
        }
        used += width;
    }
    bands.push(start..widths.len());
    bands
}
