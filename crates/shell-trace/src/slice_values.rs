//! For which h some values are h-sorted, and what each slice holds.

use std::fmt::Display;

use itertools::Itertools;
use serde::Serialize;
use shell_report::table::{self, Cell, Mark, Table};

use crate::error::Error;
use crate::format::Format;
use crate::json;
use crate::options::Options;

/// Trying every h takes quadratic time.
const MAX_VALUES: usize = 10_000;

#[derive(Serialize)]
struct ValuesJson {
    h_sorted: Vec<usize>,
    #[serde(flatten)]
    slices: Option<GapJson>,
}

#[derive(Serialize)]
struct GapJson {
    gap: usize,
    slices: Vec<Vec<String>>,
    out_of_order: Vec<usize>,
}

/// Says for which gaps h the `values` are h-sorted, which means that `values[i] <= values[i + h]`
/// for every such pair.
///
/// With a `gap`, the report also shows the values in each [slice](crate) of that gap, and marks the
/// values that are out of order. With `None`, it shows the first pair that is out of order for each
/// h.
///
/// # Errors
///
/// Fails if `gap` is 0, if there are more than 10,000 values, or if `format` is SVG, HTML or plain.
///
/// # Examples
///
/// ```
/// use shell_trace::{Format, slice_values};
///
/// let report = slice_values(&[9, 1, 4, 13, 7, 8, 20, 23, 15], None, Format::Json)?;
/// assert_eq!(report, "{\"h_sorted\":[3,6,7,8]}\n");
/// # Ok::<(), shell_trace::Error>(())
/// ```
pub fn slice_values<T: Display + Ord>(
    values: &[T],
    gap: Option<usize>,
    format: Format,
) -> Result<String, Error> {
    slice_values_with(values, gap, Options::new(format))
}

/// Reports as [`slice_values`] does, with the format and the [first index](Options::first_index) of
/// `options`. The other options concern only traces.
///
/// # Errors
///
/// Fails wherever [`slice_values`] does, and if the first index is above 1.
pub fn slice_values_with<T: Display + Ord>(
    values: &[T],
    gap: Option<usize>,
    options: Options,
) -> Result<String, Error> {
    options.check_first_index()?;
    let len = values.len();
    if gap == Some(0) {
        return Err(Error::ZeroGap);
    }
    if len > MAX_VALUES {
        return Err(Error::TooLarge { unit: "values", count: len, limit: MAX_VALUES, fits: None });
    }
    let h_sorted = (1..len).filter(|&h| shell_core::is_h_sorted(values, h)).collect_vec();
    let table = || {
        let mut table =
            gap.map_or_else(|| reasons(values, options), |gap| slices(values, gap, options));
        table.notes.push(match h_sorted[..] {
            [] if len < 2 => "Fewer than two values are h-sorted for every h.".to_owned(),
            [] => format!("The values are h-sorted for no h below {len}."),
            _ => format!("The values are h-sorted for h = {}.", h_sorted.iter().join(", ")),
        });
        [table]
    };
    match options.format {
        Format::Text => Ok(table::text(&table(), None, false)),
        Format::Markdown => Ok(table::markdown(&table())),
        Format::Latex => Ok(table::latex(&table())),
        Format::Json => {
            let slices = gap.map(|gap| {
                let firsts = 0..gap.min(len);
                let slice = |first| values[first..].iter().step_by(gap);
                let out_of_order =
                    firsts.clone().filter(|&first| !slice(first).is_sorted()).collect();
                let slices = firsts.map(|first| slice(first).map(T::to_string).collect()).collect();
                GapJson { gap, slices, out_of_order }
            });
            Ok(json::line(&ValuesJson { h_sorted, slices }))
        }
        Format::Svg | Format::Html | Format::Plain => Err(Error::Unsupported(options.format)),
    }
}

fn reasons<T: Display + Ord>(values: &[T], options: Options) -> Table<'static> {
    let mut table = Table::with_header(3, ["h", "h-sorted", "first pair out of order"]);
    for h in 1..values.len() {
        let descent = values.iter().zip(&values[h..]).find_position(|(a, b)| a > b);
        table.push(match descent {
            Some((at, (a, b))) => {
                let at = options.shown_index(at);
                [h.to_string(), "no".into(), format!("{a} > {b}, at indices {at} and {}", at + h)]
            }
            None => [h.to_string(), "yes".into(), String::new()],
        });
    }
    table
}

fn slices<T: Display + Ord>(values: &[T], gap: usize, options: Options) -> Table<'static> {
    let offsets = (0..values.len()).step_by(gap).map(|offset| format!("+{offset}"));
    let names = ["slice", "in order"].map(String::from);
    let mut table = Table::with_header(2, names.into_iter().chain(offsets));
    for first in 0..gap.min(values.len()) {
        let slice = values[first..].iter().step_by(gap).collect_vec();
        let cell = |(at, value): (usize, &&T)| {
            let with_neighbours = &slice[at.saturating_sub(1)..slice.len().min(at + 2)];
            let mark = if with_neighbours.is_sorted() { Mark::None } else { Mark::Starred };
            Cell::marked(value.to_string(), mark)
        };
        let verdict = if slice.is_sorted() { "yes" } else { "no" };
        let labels = [options.shown_index(first).into(), verdict.into()];
        table.push(labels.into_iter().chain(slice.iter().enumerate().map(cell)));
    }
    let is_sorted = shell_core::is_h_sorted(values, gap);
    if !is_sorted {
        table.legend = &[(Mark::Starred, "out of order with a neighbour in its slice")];
    }
    table.title = Some(format!("gap {gap}: {}{gap}-sorted", if is_sorted { "" } else { "not " }));
    table
}
