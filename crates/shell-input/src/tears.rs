//! Whether moving rows would tear a cell that spans several lines.
//!
//! Strict CSV is read as such, and so is never torn. Any other file is also read in the two other
//! ways in which people quote: with backslash escapes, and with inner quotes left bare. A cell is
//! torn if such a reading joins lines that ours separates, and fits the file better: it is well formed
//! where ours is not, or its rows have the table's width where ours do not.

use std::collections::BTreeMap;
use std::iter;

use crate::line_ends;
use crate::quoting::{Escape, Quoting};
use crate::source::Input;
use crate::split::{Cell, Delimiter, Row, Rows};
use crate::text::{offset_in, whole_lines};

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

/// The input as we cut it into rows.
#[derive(Clone, Copy)]
pub(crate) struct Reading<'a> {
    pub(crate) input: Input<'a>,
    pub(crate) delimiter: Delimiter,
    /// The cells that a row should have, if that is known.
    pub(crate) width: Option<usize>,
    /// Where the footer starts, whose lines may have any width.
    pub(crate) footer_start: usize,
}

/// For a table whose layout is known.
pub(crate) fn in_table(reading: Reading<'_>) -> Option<Doubt> {
    // A torn cell may have kept the reader from finding the delimiter.
    let is_uncut = reading.input.options.delimiter.is_none()
        && matches!(reading.delimiter, Delimiter::NONE | Delimiter::SPACES);
    match reading.doubt() {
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
    let escaped = readings.clone().filter_map(Reading::with_escapes);
    let mut tears = escaped.chain(readings.filter_map(Reading::with_bare_quotes));
    tears.find(|doubt| matches!(doubt, Doubt::Torn(_)))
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
    Some(format!("the quoted cell on {} is torn; {cure}", source.place(whole)))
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

/// How badly a reading fits.
#[derive(Default)]
struct Misfit {
    /// The quotes that neither enclose a cell nor are escaped.
    stray_quotes: usize,
    /// The lines in rows that lack the table's width.
    uneven_lines: usize,
}

impl<'a> Reading<'a> {
    fn text(self) -> &'a str {
        &self.input.source.text
    }

    fn offset(self, part: &str) -> usize {
        offset_in(self.text(), part).unwrap_or(0)
    }

    fn doubt(self) -> Option<Doubt> {
        if let Some(doubt) = self.open_last_row() {
            return Some(doubt);
        }
        if self.is_strict() {
            return None;
        }
        match self.with_escapes() {
            Some(torn @ Doubt::Torn(_)) => Some(torn),
            escaped => self.with_bare_quotes().or(escaped),
        }
    }

    /// A last row that escapes its own line break would swallow the row that is moved below it.
    fn open_last_row(self) -> Option<Doubt> {
        let text = self.text().strip_suffix('\n').unwrap_or(self.text());
        let problem = "the last line ends in an escape character, which would join it to the next";
        let is_open = self.input.options.quoting().escapes_next(text);
        is_open.then(|| Doubt::Torn(format!("{problem}; double or remove that character")))
    }

    /// Whether every quote belongs to a quoted cell. It looks only at the quotes, and so is quick.
    fn is_strict(self) -> bool {
        let (quoting, mut rest) = (self.input.options.quoting(), self.text());
        if !quoting.has_quotes {
            return true;
        }
        let is_edge = |c: Option<char>| c.is_none_or(|c| c == '\n' || c == self.delimiter.char());
        let is_padding = |c: char| matches!(c, ' ' | '\r') && !is_edge(Some(c));
        while let Some(start) = quoting.quotes_in(rest).next() {
            let Some((length, _)) = quoting.quotation(&rest[start..]) else { return false };
            let before = rest[..start].trim_end_matches(is_padding);
            rest = rest[start + length..].trim_start_matches(is_padding);
            if !is_edge(before.chars().next_back()) || !is_edge(rest.chars().next()) {
                return false;
            }
        }
        true
    }

    fn is_uneven(self, row: &str, cells: usize) -> bool {
        let is_remark = row.starts_with('#') || self.offset(row) >= self.footer_start;
        self.width.is_some_and(|width| cells != width) && !is_remark
    }

    /// Tries backslash escapes, unless the user has named an escape character.
    ///
    /// ```text
    /// 1,"5\" x
    /// y,z",9
    /// ```
    fn with_escapes(self) -> Option<Doubt> {
        if self.input.options.escape.is_some() || !self.text().contains('\\') {
            return None;
        }
        let (csv, escaped) = (Quoting::CSV, Quoting::new(true, Some(Escape::BACKSLASH)));
        let (ours, theirs) = (self.misfit(csv), self.misfit(escaped));
        if theirs.stray_quotes >= ours.stray_quotes && theirs.uneven_lines >= ours.uneven_lines {
            return None;
        }
        let source = self.input.source;
        if let Some(row) = self.first_joined_row(escaped) {
            let place = source.place(row);
            let problem = format!("the cell on {place} is torn, since it has backslash escapes");
            return Some(Doubt::Torn(format!("{problem}; add {ESCAPE_FLAG}")));
        }
        let first = self.text().find(r#"\""#).filter(|_| theirs.stray_quotes == 0)?;
        let place = source.place(&self.text()[first..]);
        Some(Doubt::Escaped(format!("{place} seems to escape a quote; {ESCAPE_FLAG} reads that")))
    }

    fn misfit(self, quoting: Quoting) -> Misfit {
        let (mut rows, mut misfit) =
            (Rows::new(self.text(), self.delimiter, quoting), Misfit::default());
        loop {
            let mut cells = 0;
            let row = rows.visit_row(|cell| {
                cells += 1;
                if !cell.is_quoted {
                    misfit.stray_quotes += quoting.quotes_in(cell.written).count();
                }
            });
            let Some(row) = row else { return misfit };
            if self.is_uneven(row, cells) {
                misfit.uneven_lines += whole_lines(row).count();
            }
        }
    }

    /// The first row of the `other` reading within which one of our rows ends.
    fn first_joined_row(self, other: Quoting) -> Option<&'a str> {
        let written_rows = |quoting| {
            let mut rows = Rows::new(self.text(), self.delimiter, quoting);
            iter::from_fn(move || rows.visit_row(drop))
        };
        let end = |row: &str| self.offset(row) + row.trim_end().len();
        let mut our_ends = written_rows(Quoting::CSV).map(end).peekable();
        written_rows(other).find(|row| {
            while our_ends.next_if(|&ours| ours <= self.offset(row)).is_some() {}
            our_ends.peek().is_some_and(|&ours| ours < end(row))
        })
    }

    /// Tries inner quotes left bare. Then any quote that starts a cell may open a long one, and a
    /// stray quote that ends a cell on a later line may close it.
    ///
    /// ```text
    /// "5" x
    /// end",9
    /// ```
    fn with_bare_quotes(self) -> Option<Doubt> {
        let (mut rows, mut row) = (self.input.rows(self.text(), self.delimiter), Row::default());
        // By column, since the width of a joined row tells in which column it must have been opened.
        let mut openings: BTreeMap<usize, Opening<'_>> = BTreeMap::new();
        let mut last_uneven = None;
        while rows.read(&mut row) {
            let faults = self.faults(&row);
            if faults.is_uneven {
                last_uneven = Some(self.offset(row.written));
            }
            let closings = self.closing_columns(&row, faults);
            for &column in &closings {
                let cells_after = row.cells.len() - column - 1;
                let fitting = self.width.and_then(|width| width.checked_sub(cells_after + 1));
                let own = fitting.and_then(|column| openings.get_key_value(&column));
                let torn = own.into_iter().chain(openings.iter().take(MOST_RIVALS)).find(
                    |(at, opening)| {
                        let joined_is_even = self.width.is_none() || Some(**at) == fitting;
                        let ours_is_even = last_uneven < Some(self.offset(opening.row));
                        opening.fits_better(faults, joined_is_even, ours_is_even)
                    },
                );
                if let Some((_, opening)) = torn {
                    let place = self.input.source.place(opening.row);
                    let problem = format!(
                        "the quoted cell on {place} is torn, since its quotes do not pair up"
                    );
                    return Some(Doubt::Torn(format!("{problem}; double each quote inside it")));
                }
            }
            if !closings.is_empty() {
                openings.retain(|_, opening| opening.faults.is_unpaired);
            } else if faults.count() == 0 {
                openings.retain(|_, opening| !opening.may_be_closed);
            }
            let last_end = row.cells.iter().rposition(ends_in_quote);
            let starts =
                row.cells.iter().enumerate().filter(|(_, cell)| cell.written.starts_with('"'));
            for (column, _) in starts {
                let may_be_closed = last_end.is_some_and(|end| end >= column);
                // An earlier quote that is still open may hold this one.
                let is_within = openings.get(&column).is_some_and(|earlier| !earlier.may_be_closed);
                if !is_within || !may_be_closed && faults.is_unpaired {
                    openings.insert(column, Opening { row: row.written, faults, may_be_closed });
                }
            }
        }
        None
    }

    /// The cells of `row` that may close a cell from an earlier line.
    fn closing_columns(self, row: &Row<'_>, faults: Faults) -> Vec<usize> {
        let may_close = |cell: &Cell<'_>| {
            let closes_itself = cell.written.starts_with('"') && ends_in_quote(cell);
            !cell.is_quoted && cell.written.ends_with('"') && (!closes_itself || faults.is_uneven)
        };
        (0..row.cells.len()).filter(|&column| may_close(&row.cells[column])).collect()
    }

    fn faults(self, row: &Row<'_>) -> Faults {
        let (quoting, mut is_open) = (self.input.options.quoting(), false);
        for cell in row.cells.iter().filter(|cell| !cell.is_quoted) {
            for at in quoting.quotes_in(cell.written) {
                let is_inch_mark = cell.written[..at].ends_with(|c: char| c.is_ascii_digit());
                is_open = !is_open && !is_inch_mark;
            }
        }
        Faults { is_unpaired: is_open, is_uneven: self.is_uneven(row.written, row.cells.len()) }
    }
}

/// How many open quotes in other columns a closing quote is tried with. Without a limit, the work could
/// grow with the square of a table's width.
const MOST_RIVALS: usize = 16;

/// Whether `cell` ends in a quote other than its first character.
fn ends_in_quote(cell: &Cell<'_>) -> bool {
    cell.written.len() > 1 && cell.written.ends_with('"')
}

/// What is wrong with a row as we read it.
#[derive(Clone, Copy)]
struct Faults {
    /// It has a quote that is no inch mark, as in `5" nail`, and has no partner, as in `"Big" Joe`.
    is_unpaired: bool,
    /// It lacks the table's width.
    is_uneven: bool,
}

impl Faults {
    fn count(self) -> usize {
        usize::from(self.is_unpaired) + usize::from(self.is_uneven)
    }
}

/// A cell that starts with a quote, and so may go on below its row.
struct Opening<'a> {
    row: &'a str,
    faults: Faults,
    /// Whether its own row has a quote that could close it.
    may_be_closed: bool,
}

impl Opening<'_> {
    /// Whether one row from here down to a row with the faults of `closing` fits better than ours do.
    fn fits_better(&self, closing: Faults, joined_is_even: bool, ours_is_even: bool) -> bool {
        let faults = self.faults.count() + closing.count();
        if self.may_be_closed {
            // Most quoted cells are just what they seem, so a single fault nearby is chance.
            joined_is_even && faults >= 2
        } else if joined_is_even {
            faults >= 1 || !ours_is_even
        } else {
            // Neither reading has the table's width, but only the joined one is well formed.
            !ours_is_even && self.faults.is_unpaired && closing.is_unpaired
        }
    }
}
