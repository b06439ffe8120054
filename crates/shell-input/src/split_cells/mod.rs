//! Whether moving rows would tear a cell that spans several lines, in a text that is not strict
//! CSV.
//!
//! People write such cells in two other ways: with backslash escapes, and with the quotes inside a
//! quoted cell left bare. Each message names its cure.

mod bare_quotes;
mod escapes;
mod reading;

pub(crate) use self::escapes::Escapes;
pub(crate) use self::reading::Reading;
use crate::line_ends;
use crate::quoting::{Escape, Quoting};
use crate::source::Input;
use crate::split::Delimiter;
use crate::text::whole_lines;

/// For a table whose layout is known.
pub(crate) fn in_table(reading: Reading<'_>) -> Option<String> {
    // Bare quotes may have kept the reader from finding the delimiter.
    let is_uncut = reading.input.options.delimiter.is_none()
        && matches!(reading.delimiter, Delimiter::Nothing | Delimiter::Spaces);
    damage(reading).or_else(|| is_uncut.then(|| in_unknown_table(reading.input))?)
}

/// For text that may be a table with any of the usual delimiters.
pub(crate) fn in_unknown_table(input: Input<'_>) -> Option<String> {
    if !may_have_long_cell(input) || Reading::all(input).any(Reading::is_strict) {
        return None;
    }
    Reading::all(input).find_map(damage)
}

/// For a list in which each line is a value, so that even a well quoted cell is torn.
pub(crate) fn in_lines(input: Input<'_>, body: &str) -> Option<String> {
    let escapes = Escapes::in_well_formed_table(input)
        .or_else(|| may_have_long_cell(input).then(|| Escapes::before_quotes(input))?)
        .filter(|escapes| first_long_cell(escapes.input, body).is_some());
    if let Some(damage) = escapes.map(|it| it.damage()).or_else(|| in_unknown_table(input)) {
        return Some(format!("{damage}; then sort whole rows with --by 1"));
    }
    let place = input.source.place(first_long_cell(input, body)?);
    let cure = "--by 1 keeps it whole, and --lines takes its lines as they are";
    Some(format!("the quoted cell on {place} would be torn; {cure}"))
}

/// A quick test that spares the search in most texts with quotes, such as logs and lines of JSON.
fn may_have_long_cell(input: Input<'_>) -> bool {
    let escaped = Quoting::CSV.with_escape(input.options.escape.or(Some(Escape::BACKSLASH)));
    let leaves_quote_open = |line| escaped.quotes_in(line).count() % 2 == 1;
    input.options.quoting().has_escapes() || whole_lines(&input.source.text).any(leaves_quote_open)
}

/// The first part of `body` that is one cell or row of several lines, whatever the delimiter.
fn first_long_cell<'t>(input: Input<'_>, body: &'t str) -> Option<&'t str> {
    let spans_lines = |text: &&str| text.strip_suffix('\n').unwrap_or(text).contains('\n');
    if input.options.quoting().has_escapes() {
        let rows = Reading::all(input).flat_map(|reading| input.rows(body, reading.delimiter));
        rows.map(|row| row.written).find(spans_lines)
    } else {
        line_ends::quotations(body.as_bytes()).map(|at| &body[at]).find(spans_lines)
    }
}

fn damage(ours: Reading<'_>) -> Option<String> {
    let unended = ours.text().strip_suffix('\n').unwrap_or(ours.text());
    if ours.quoting().escapes_line_feed(unended) {
        let problem =
            "the last line ends in an escape character, and so would swallow a line below it";
        return Some(format!("{problem}; double or remove that character"));
    }
    if ours.is_strict() {
        return None;
    }
    let place = ours.input.source.place(bare_quotes::first_joined_row(ours)?);
    let cure = "double each quote inside it, or add --no-quotes if quotes enclose no cell";
    Some(format!("the quoted cell on {place} would be torn; {cure}"))
}
