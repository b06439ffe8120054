//! The first rows of the input as one delimiter cuts them, and what their shapes say.
//!
//! Each rule shows a sample of the file that it is for.

use itertools::Itertools;

use crate::number::{is_missing, looks_numeric};
use crate::quoting::Quoting;
use crate::remarks::{Place, Usual, is_apart};
use crate::source::Input;
use crate::split::{Delimiter, Row, Rows};
use crate::text::{offset_in, whole_lines};

/// The columns that were asked for, by name or by number.
pub(super) type Names<'a> = &'a [&'a str];

const MAX_ROWS: usize = 200;
const MAX_BYTES: usize = 1 << 20;

pub(super) struct Sample<'a> {
    pub(super) input: Input<'a>,
    pub(super) delimiter: Delimiter,
    pub(super) usual: Usual,
    /// Without the comments.
    pub(super) rows: Vec<Row<'a>>,
    /// The comment just above the first row, unless it has a number. It may turn out to be the
    /// header.
    pub(super) comment_above: Option<Row<'a>>,
}

impl<'a> Sample<'a> {
    pub(super) fn new(input: Input<'a>, delimiter: Delimiter, wanted: Names) -> Self {
        let text = without_footer(input, delimiter, wanted);
        let text = delimiter_line(text).map_or(text, |(_, rest)| rest);
        // Cutting one huge line into cells for each delimiter would take seconds.
        let max_bytes = if wanted.is_empty() { MAX_BYTES } else { usize::MAX };
        let text = &text[..text.floor_char_boundary(max_bytes)];

        let usual = Usual::of(input, text, delimiter).unwrap_or_default();
        let mut rows = Vec::new();
        let mut bytes = 0;
        let mut comment_above = None;
        for row in input.rows(text, delimiter) {
            let place = if rows.is_empty() { Place::AboveRows } else { Place::AmongRows };
            if usual.is_comment(&row, place) {
                if rows.is_empty() {
                    comment_above = (!row.has_number()).then_some(row);
                }
                continue;
            }
            bytes += row.written.len();
            if rows.len() == MAX_ROWS || bytes > MAX_BYTES && rows.len() >= 3 {
                break;
            }
            rows.push(row);
        }
        Self { input, delimiter, usual, rows, comment_above }
    }

    pub(super) fn is_spaced(&self) -> bool {
        self.delimiter == Delimiter::Spaces
    }

    pub(super) fn below(&self, index: usize) -> &[Row<'a>] {
        &self.rows[index + 1..]
    }

    /// Whether `row` has the delimiter only as punctuation, as `Paris, France` has its comma.
    pub(super) fn is_sentence(&self, row: &Row<'_>) -> bool {
        !self.is_spaced() && self.delimiter.punctuates(row)
    }

    /// Whether every row below row `index` has exactly the cells that it calls for.
    pub(super) fn is_even_below(&self, index: usize) -> bool {
        let width = self.rows[index].cells.len() + usize::from(self.is_above_row_names(index));
        self.below(index).iter().all(|row| row.cells.len() == width)
    }

    /// The width of a table that starts at row `top`. That row sets it, unless it is a record that
    /// ends earlier than most.
    ///
    /// ```text
    /// b,5
    /// a,3,x
    /// ```
    pub(super) fn width_from(&self, top: usize) -> usize {
        let own_width = self.rows[top].cells.len();
        let body = self.below(top);
        let wider = body.iter().filter(|row| row.filled() > own_width).collect_vec();
        let ends_early = 2 * wider.len() > body.len() && !self.is_spaced();
        if ends_early && self.is_like_next(top) { wider[0].cells.len() } else { own_width }
    }

    /// A row that starts as the next one does, up to and with a number, is a record and no title.
    ///
    /// ```text
    /// Bo,2054
    /// Al,1406
    /// ```
    pub(super) fn is_like_next(&self, index: usize) -> bool {
        let [row, next, ..] = &self.rows[index..] else { return false };
        let has_number = |column| looks_numeric(row.get(column));
        let is_alike = |&column: &usize| {
            has_number(column) == looks_numeric(next.get(column))
                || self.lacks_number(index + 1, column)
        };
        let shared_columns = 0..row.cells.len().min(next.cells.len());
        let alike = shared_columns.take_while(is_alike).count();
        alike > 1 && (0..alike).any(has_number) && !self.is_sentence(row)
    }

    /// Whether row `index` could name the columns. A row without numbers is still a record if it
    /// has only missing values where the rows below have their numbers.
    ///
    /// ```text
    /// NA,x
    /// 1,a
    /// ```
    pub(super) fn has_only_names(&self, index: usize) -> bool {
        let row = &self.rows[index];
        let columns = || 0..row.cells.len();
        let names_numbers =
            |column| !is_missing(row.get(column)) && self.has_numbers_below(index, column);
        let is_record = columns().any(|column| self.lacks_number(index, column))
            && !columns().any(names_numbers);
        !row.has_number() && !is_record
    }

    /// Whether row `index` has a missing value in a `column` that goes on with numbers.
    fn lacks_number(&self, index: usize, column: usize) -> bool {
        is_missing(self.rows[index].get(column)) && self.has_numbers_below(index, column)
    }

    /// Judges by the first cell that is not missing.
    pub(super) fn has_numbers_below(&self, index: usize, column: usize) -> bool {
        let mut cells = self.below(index).iter().map(|row| row.get(column));
        cells.find(|cell| !is_missing(cell)).is_some_and(looks_numeric)
    }

    /// R writes a name before each row, and no cell for those names in the header.
    ///
    /// ```text
    /// "x","y"
    /// "1","a",30
    /// ```
    pub(super) fn is_above_row_names(&self, index: usize) -> bool {
        let header = &self.rows[index];
        let body = self.below(index);
        let width = header.cells.len() + 1;
        let is_one_cell_short = body.iter().all(|row| row.cells.len() == width)
            && body.iter().any(|row| row.filled() == width);
        if !is_one_cell_short || header.has_number() {
            return false;
        }
        let names = || body.iter().map(|row| row.get(0));
        let are_row_numbers = || names().zip(1..).all(|(name, number)| name.parse() == Ok(number));
        // Otherwise each row may as well have an unquoted delimiter within a cell.
        let is_written_by_r = match self.delimiter {
            _ if header.cells.iter().all(|cell| cell.is_quoted) => true,
            Delimiter::COMMA => false,
            Delimiter::TAB => width > 2,
            _ => width > 2 && are_row_numbers(),
        };
        let has_own_header = self.has_only_names(index + 1) && body.iter().any(Row::has_number);
        is_written_by_r && names().all_unique() && !has_own_header
    }
}

/// The text without the sentences that follow a table after a blank line. They could outvote the
/// rows of a short table, or make a table of their own with another delimiter.
///
/// ```text
/// name,n
/// Al,3
///
/// Source: our survey
/// ```
fn without_footer<'a>(input: Input<'a>, delimiter: Delimiter, wanted: Names) -> &'a str {
    /// Below a longer text, a footer has too few lines to matter.
    const MAX_TEXT: usize = 1 << 16;
    let text = input.source.text.as_str();
    if !input.may_have_remarks() || text.len() > MAX_TEXT {
        return text;
    }
    // Rows that are cut at spaces, or not at all, look like sentences themselves.
    let marks: &[Delimiter] = match delimiter {
        Delimiter::Nothing => &[],
        Delimiter::Spaces => &[Delimiter::TAB],
        _ => &[delimiter, Delimiter::TAB, Delimiter::SEMICOLON, Delimiter::COMMA, Delimiter::PIPE],
    };
    let is_record = |line: &str| {
        let cuts = |&mark: &Delimiter| {
            let row = Rows::new(line, mark, Quoting::NONE).next().unwrap_or_default();
            !mark.punctuates(&row) || has_name(&row, wanted)
        };
        !is_apart(line) && marks.iter().any(cuts)
    };
    // A blank line within a quoted cell starts no footer.
    let may_close_cell = |line: &str| line.matches('"').count() % 2 == 1;
    let mut records = 0;
    let mut end_of_line = 0;
    let mut footer_start = None;
    for line in whole_lines(text) {
        let start = offset_in(text, line).unwrap_or(end_of_line);
        if is_record(line) {
            records += 1;
            footer_start = None;
        } else if may_close_cell(line) {
            footer_start = None;
        } else if start > end_of_line && records >= 2 {
            footer_start.get_or_insert(start);
        }
        end_of_line = start + line.len();
    }
    &text[..footer_start.unwrap_or(text.len())]
}

/// The delimiter that the first line names for a spreadsheet, and the text below that line.
///
/// ```text
/// sep=^
/// a^b
/// ```
pub(super) fn delimiter_line(text: &str) -> Option<(Delimiter, &str)> {
    let (line, rest) = text.split_once('\n')?;
    let line = line.trim_end_matches('\r').trim_matches('"');
    let (key, character) = line.split_at_checked("sep=".len())?;
    (key.eq_ignore_ascii_case("sep=") && character.len() == 1).then_some(())?;
    Some((character.parse().ok()?, rest))
}

/// Whether `row` holds one of the `wanted` names. A number asks for a position, and is no name.
pub(super) fn has_name(row: &Row<'_>, wanted: Names) -> bool {
    let mut names = wanted.iter().filter(|name| name.parse::<usize>().is_err());
    names.any(|name| row.values().any(|cell| is_named(cell, name)))
}

pub(super) fn is_named(cell: &str, name: &str) -> bool {
    !cell.is_empty() && cell.to_lowercase() == name.to_lowercase()
}

/// Whether `row` is the line of dashes under a Markdown header.
///
/// ```text
/// | x | y |
/// |---|---|
/// ```
///
/// Markdown asks for only one dash in each cell. But a bare `-|-` is more likely a record of
/// missing values.
pub(super) fn is_rule(row: &Row<'_>) -> bool {
    let line = row.written.trim();
    if !line.chars().all(|c| "-+:| \t".contains(c)) {
        return false;
    }
    let cells = || line.trim_matches('|').split('|');
    let is_framed = line.starts_with('|') && line.ends_with('|');
    let is_bare = !is_framed && cells().all(|cell| cell == "-");
    let is_markdown = line.contains('|') && cells().all(|cell| cell.contains('-')) && !is_bare;
    is_markdown || line.contains("---")
}
