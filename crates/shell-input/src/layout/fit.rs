//! How well a candidate explains the input.
//!
//! Each rule shows a sample of the file that it is for.

use super::candidate::{Candidate, Fit};
use crate::number::{Comma, looks_numeric};
use crate::remarks::is_apart;
use crate::split::{Cell, Delimiter, Row};

/// What a cell ends in, if the wrong delimiter has cut it from a list.
const SEPARATORS: [char; 2] = [',', ';'];

/// `well_quoted` is the delimiter that the quoted cells of the file call for, if it has any.
pub(super) fn measure(table: &Candidate<'_>, well_quoted: Option<Delimiter>) -> Fit {
    let titles = (0..table.rows().len()).take_while(|&at| is_likely_title(table, at)).count();
    let rows = &table.rows()[titles..];
    if table.delimiter() == Delimiter::Nothing {
        return measure_single_column(table, rows);
    }
    let width = table.width();
    let mut cells = rows.iter().flat_map(|row| &row.cells);
    let lines = rows.iter().filter(|row| has_width(table, row, width)).count();
    Fit {
        is_well_quoted: well_quoted == Some(table.delimiter()),
        lines,
        is_even: lines == rows.len(),
        is_tidy: table.delimiter() == Delimiter::TAB || cells.all(is_tidy),
        trust: trust(table),
    }
}

/// Any text is a single column, so that reading earns lines only if they are numbers.
///
/// ```text
/// price
/// 10,5
/// ```
fn measure_single_column(table: &Candidate<'_>, rows: &[Row<'_>]) -> Fit {
    let is_numbers = !table.body().is_empty() && table.column(0).all(looks_numeric);
    Fit {
        is_well_quoted: false,
        lines: if is_numbers { rows.len() } else { 0 },
        is_even: is_numbers,
        is_tidy: rows.iter().all(|row| row.get(0).trim_matches(SEPARATORS) == row.get(0)),
        trust: trust(table),
    }
}

/// A sentence on top earns nothing, or its comma would win against the table's own delimiter. It
/// does count if `--header` has no other row to mean.
///
/// ```text
/// Results, week 2
/// a;1,5
/// ```
fn is_likely_title(table: &Candidate<'_>, at: usize) -> bool {
    let sample = &table.sample;
    let row = &table.rows()[at];
    let is_needed_as_header = sample.input.options.header == Some(true)
        && table.rows().get(1).is_some_and(Row::has_number)
        && !is_apart(row.written);
    sample.usual.is_remark(row)
        && sample.delimiter.punctuates(row)
        && !sample.is_like_next(table.top + at)
        && !is_needed_as_header
}

/// A row may lack the empty cells at its end. Spaces that only follow another delimiter cut no row.
///
/// ```text
/// 5, 6
/// 7, 8
/// ```
fn has_width(table: &Candidate<'_>, row: &Row<'_>, width: usize) -> bool {
    let has_separators = || row.cells.iter().any(|cell| cell.written.ends_with(SEPARATORS));
    row.filled() <= width
        && row.cells.len() >= table.head().filled()
        && !(table.is_spaced() && has_separators())
}

/// A cell that holds a stray quote or another delimiter suggests a cut at the wrong one. Here the
/// commas would leave `Bo;4`.
///
/// ```text
/// Li, Bo;4
/// Kay, Al;5
/// ```
fn is_tidy(cell: &Cell<'_>) -> bool {
    let value = &cell.value;
    let is_number = || looks_numeric(value) && !value.ends_with(SEPARATORS);
    let is_punctuated = || value.split([',', ';', '|']).skip(1).all(|after| after.starts_with(' '));
    let is_plain_text = || !value.contains(['\t', '"']) && is_punctuated();
    cell.is_quoted || is_number() || is_plain_text()
}

/// Breaks a tie. A tab is hardly ever anything but a delimiter, while commas and spaces often are.
fn trust(table: &Candidate<'_>) -> i8 {
    let comma = table.sample.input.options.comma;
    let commas_are_in_numbers = matches!(comma, Some(Comma::Decimal | Comma::Thousands));
    match table.delimiter() {
        Delimiter::Nothing if commas_are_in_numbers => 2,
        Delimiter::TAB => 1,
        Delimiter::COMMA if commas_are_in_numbers || table.is_punctuated() => -1,
        Delimiter::Spaces if !table.has_numbers() => -1,
        Delimiter::Nothing => -2,
        _ => 0,
    }
}
