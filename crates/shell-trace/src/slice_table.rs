//! Which indices belong to which slice.

use itertools::Itertools;
use shell_report::table::{self, Cell, Table};

use crate::error::Error;
use crate::format::Format;
use crate::json;

const MOST_INDICES: usize = 1_000_000;

/// Lists the indices in each [slice](crate) of `gap`, for an array of `len` elements.
///
/// # Errors
///
/// Fails if `gap` is 0, if `len` is above a million, or if `format` is SVG or HTML.
///
/// # Examples
///
/// ```
/// let table = shell_trace::slice_table(5, 2, shell_trace::Format::Text)?;
/// assert_eq!(table, "slice  0:   0   2   4\nslice  1:   1   3\n");
/// # Ok::<(), shell_trace::Error>(())
/// ```
pub fn slice_table(len: usize, gap: usize, format: Format) -> Result<String, Error> {
    if gap == 0 {
        return Err(Error::ZeroGap);
    }
    if len > MOST_INDICES {
        return Err(Error::TooLarge {
            unit: "values",
            count: len,
            limit: MOST_INDICES,
            fits: None,
        });
    }
    let slices: Vec<Vec<usize>> =
        (0..gap.min(len)).map(|first| (first..len).step_by(gap).collect()).collect();
    let table = || {
        let rows = (0..len.div_ceil(gap)).map(|row| format!("+{}", row * gap));
        let mut table = Table::with_header(0, ["slice".to_owned()].into_iter().chain(rows));
        for slice in &slices {
            table.push([slice[0]].iter().chain(slice).map(|&index| Cell::from(index)));
        }
        [table]
    };
    match format {
        Format::Text => Ok(text(&slices, len, gap)),
        Format::Markdown => Ok(table::markdown(&table())),
        Format::Latex => Ok(table::latex(&table())),
        Format::Json => Ok(json::line(&SliceTable { len, gap, slices: &slices })),
        Format::Svg | Format::Html => Err(Error::Unsupported(format)),
    }
}

#[derive(serde::Serialize)]
struct SliceTable<'a> {
    len: usize,
    gap: usize,
    slices: &'a [Vec<usize>],
}

fn text(slices: &[Vec<usize>], len: usize, gap: usize) -> String {
    let digits = |number: usize| number.max(1).ilog10() as usize + 1;
    let label_width = digits(slices.len().saturating_sub(1)).max(2);
    // A column ends just before the next one starts, or with the array.
    let cell = |&index: &usize| {
        format!(
            "{index:>width$}",
            width = digits((index - index % gap).saturating_add(gap).min(len) - 1)
        )
    };
    let line = |slice: &Vec<usize>| {
        format!("slice {:>label_width$}:   {}\n", slice[0], slice.iter().map(cell).join("   "))
    };
    slices.iter().map(line).collect()
}
