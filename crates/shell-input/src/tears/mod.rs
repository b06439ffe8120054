//! Whether moving rows would tear a cell that spans several lines.
//!
//! Strict CSV is read as such, and so is never torn. Any other file is also read in the two other
//! ways in which people quote: with backslash escapes, and with inner quotes left bare. A cell is
//! torn if such a reading joins lines that ours separates, and fits the file better: it is well formed
//! where ours is not, or its rows have the table's width where ours do not.

mod bare_quotes;
mod escapes;
mod reading;

pub(crate) use self::reading::Reading;
use crate::line_ends;
use crate::quoting::{Escape, Quoting};
use crate::source::Input;
use crate::split::Delimiter;
use crate::text::whole_lines;

const ESCAPE_FLAG: &str = r"--escape '\'";

/// What speaks against our reading of the quotes. Each message names its cure.
pub(crate) enum Doubt {
    /// Moving the rows would damage the file.
    Torn(String),
    /// The rows are whole, but their cells may be misread.
    Escaped(String),
}

impl Doubt {
    pub(crate) fn message(&self) -> &str {
        let (Self::Torn(message) | Self::Escaped(message)) = self;
        message
    }
}

/// For a table whose layout is known.
pub(crate) fn in_table(reading: Reading<'_>) -> Option<Doubt> {
    // A torn cell may have kept the reader from finding the delimiter.
    let is_uncut = reading.input.options.delimiter.is_none()
        && matches!(reading.delimiter, Delimiter::NONE | Delimiter::SPACES);
    match doubt(reading) {
        None if is_uncut => in_unknown_table(reading.input),
        doubt => doubt,
    }
}

/// For text that may be a table with any of the usual delimiters.
pub(crate) fn in_unknown_table(input: Input<'_>) -> Option<Doubt> {
    let text = &input.source.text;
    // This spares the search in most texts with quotes, such as logs and lines of JSON.
    let escaped = Quoting::new(true, input.options.escape.or(Some(Escape::BACKSLASH)));
    let leaves_quote_open = |line| escaped.quotes_in(line).count() % 2 == 1;
    if !input.options.quoting().has_escapes() && !whole_lines(text).any(leaves_quote_open) {
        return None;
    }
    let readings = likely_delimiters(input).map(|delimiter| Reading {
        input,
        delimiter,
        width: None,
        footer_start: text.len(),
    });
    if readings.clone().any(Reading::is_strict) {
        return None;
    }
    // Escapes are tried with every delimiter first, since with a wrong one they pass for bare quotes.
    let escaped = readings.clone().filter(|&reading| escapes::fit_better(reading));
    escaped.chain(readings).filter_map(doubt).find(|doubt| matches!(doubt, Doubt::Torn(_)))
}

/// For a list in which each line is a value, so that even a well quoted cell is torn.
pub(crate) fn in_lines(input: Input<'_>, body: &str) -> Option<String> {
    let Input { source, options } = input;
    if let Some(doubt) = in_unknown_table(input) {
        return Some(format!("{}, and sort whole rows with --by 1", doubt.message()));
    }
    let spans_lines = |text: &&str| text.trim_end().contains('\n');
    let whole = if options.quoting().has_escapes() {
        let rows = likely_delimiters(input).flat_map(|delimiter| input.rows(body, delimiter));
        rows.map(|row| row.written).find(spans_lines)
    } else {
        line_ends::quotations(body.as_bytes()).map(|at| &body[at]).find(spans_lines)
    }?;
    let cure = "--by 1 keeps it whole, and --lines takes its lines as they are";
    Some(format!("the quoted cell on {} would be torn; {cure}", source.place(whole)))
}

fn likely_delimiters(input: Input<'_>) -> impl Iterator<Item = Delimiter> + Clone {
    let given = input.options.delimiter;
    let is_likely = move |delimiter: &Delimiter| {
        given.is_none()
            && *delimiter != Delimiter::SPACES
            && input.source.text.contains(delimiter.char())
    };
    given.into_iter().chain(Delimiter::USUAL.into_iter().filter(is_likely))
}

fn doubt(ours: Reading<'_>) -> Option<Doubt> {
    let place = |part| ours.input.source.place(part);
    let unended = ours.text().strip_suffix('\n').unwrap_or(ours.text());
    if ours.quoting().escapes_next(unended) {
        let problem =
            "the last line ends in an escape character, and so would swallow a line below it";
        return Some(Doubt::Torn(format!("{problem}; double or remove that character")));
    }
    if ours.is_strict() {
        return None;
    }

    let has_escapes = escapes::fit_better(ours);
    if has_escapes && let Some(row) = escapes::first_joined_row(ours) {
        let problem = format!("the cell on {} would be torn", place(row));
        return Some(Doubt::Torn(format!("{problem}; to read its backslashes, add {ESCAPE_FLAG}")));
    }
    // A quote that an escape explains is not bare.
    let best = if has_escapes { ours.with_backslashes() } else { ours };
    if let Some(row) = bare_quotes::first_joined_row(best) {
        let problem = format!("the quoted cell on {} would be torn", place(row));
        return Some(Doubt::Torn(format!("{problem}; double each quote inside it")));
    }
    let first_escape = &ours.text()[ours.text().find('\\').filter(|_| has_escapes)?..];
    let problem = format!("{} seems to have a backslash escape", place(first_escape));
    Some(Doubt::Escaped(format!("{problem}; to read it, add {ESCAPE_FLAG}")))
}
