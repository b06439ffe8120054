//! Which indices belong to which slice.

use itertools::Itertools;
use shell_report::table::{self, Cell, Table};

use crate::error::Error;
use crate::format::Format;
use crate::json;
use crate::options::Options;

const MAX_INDICES: usize = 1_000_000;

/// Lists the indices in each [slice](crate) of `gap`, for an array of `len` elements.
///
/// # Errors
///
/// Fails if `gap` is 0, if `len` is above a million, or if `format` is SVG, HTML or plain.
///
/// # Examples
///
/// ```
/// let table = shell_trace::slice_table(5, 2, shell_trace::Format::Text)?;
/// assert_eq!(table, "slice  0:   0   2   4\nslice  1:   1   3\n");
/// # Ok::<(), shell_trace::Error>(())
/// ```
pub fn slice_table(len: usize, gap: usize, format: Format) -> Result<String, Error> {
    slice_table_with(len, gap, Options::new(format))
}

/// Lists the indices as [`slice_table`] does, with the format and the
/// [first index](Options::first_index) of `options`. The other options concern only traces.
///
/// # Errors
///
/// Fails wherever [`slice_table`] does, and if the first index is above 1.
///
/// # Examples
///
/// ```
/// let from_one = shell_trace::Options::default().first_index(1);
/// let table = shell_trace::slice_table_with(5, 2, from_one)?;
/// assert_eq!(table, "slice  1:   1   3   5\nslice  2:   2   4\n");
/// # Ok::<(), shell_trace::Error>(())
/// ```
pub fn slice_table_with(len: usize, gap: usize, options: Options) -> Result<String, Error> {
    options.check_first_index()?;
    if gap == 0 {
        return Err(Error::ZeroGap);
    }
    if len > MAX_INDICES {
        return Err(Error::TooLarge { unit: "values", count: len, limit: MAX_INDICES, fits: None });
    }
    let slices: Vec<Vec<usize>> =
        (0..gap.min(len)).map(|first| (first..len).step_by(gap).collect()).collect();
    let table = || {
        let rows = (0..len.div_ceil(gap)).map(|row| format!("+{}", row * gap));
        let mut table = Table::with_header(0, ["slice".to_owned()].into_iter().chain(rows));
        for slice in &slices {
            table.push(
                [slice[0]].iter().chain(slice).map(|&index| Cell::from(options.shown_index(index))),
            );
        }
        [table]
    };
    match options.format {
        Format::Text => Ok(text(&slices, len, gap, options)),
        Format::Markdown => Ok(table::markdown(&table())),
        Format::Latex => Ok(table::latex(&table())),
        Format::Json => Ok(json::line(&SliceTableJson { len, gap, slices: &slices })),
        Format::Svg | Format::Html | Format::Plain => Err(Error::Unsupported(options.format)),
    }
}

#[derive(serde::Serialize)]
struct SliceTableJson<'a> {
    len: usize,
    gap: usize,
    slices: &'a [Vec<usize>],
}

fn text(slices: &[Vec<usize>], len: usize, gap: usize, options: Options) -> String {
    let digits = |index: usize| options.shown_index(index).max(1).ilog10() as usize + 1;
    let label_width = digits(slices.len().saturating_sub(1)).max(2);
    let cell = |&index: &usize| {
        // A column ends just before the next one starts, or with the array.
        let width = digits((index - index % gap).saturating_add(gap).min(len) - 1);
        format!("{:>width$}", options.shown_index(index))
    };
    let line = |slice: &Vec<usize>| {
        let label = options.shown_index(slice[0]);
        format!("slice {label:>label_width$}:   {}\n", slice.iter().map(cell).join("   "))
    };
    slices.iter().map(line).collect()
}
