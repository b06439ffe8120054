//! The start of the input as one delimiter reads it, and how well that fits.

use itertools::Itertools;

use crate::number::{is_missing, looks_numeric};
use crate::options::Options;
use crate::split::{Cell, Delimiter, Row, Rows};
use crate::text::{offset_in, whole_lines};
use crate::title;

const MOST_ROWS: usize = 200;
const MOST_BYTES: usize = 1 << 20;

#[derive(Default)]
pub(super) struct Candidate<'a> {
    pub(super) delimiter: Delimiter,
    pub(super) rows: Vec<Row<'a>>,
    /// The rows before this one are titles.
    pub(super) top: usize,
    /// Whether the first column has no cell in the header.
    pub(super) has_row_names: bool,
    /// Whether a line of dashes follows the first row.
    pub(super) has_rule: bool,
    pub(super) fit: Fit,
}

/// Greater is better, and earlier fields weigh more.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Fit {
    /// The rows that have the table's width.
    pub(super) lines: usize,
    /// Whether no cell holds a stray quote, or what looks like another delimiter.
    pub(super) is_tidy: bool,
    /// Some delimiters are hardly ever anything else, and some often are.
    pub(super) trust: i8,
}

impl<'a> Candidate<'a> {
    /// `None` if `delimiter` makes no table of `text`.
    pub(super) fn new(
        text: &'a str,
        delimiter: Delimiter,
        options: &Options,
        wanted: &[&str],
    ) -> Option<Self> {
        let mut bytes = 0;
        let is_within_limit = |(index, row): &(usize, Row<'_>)| {
            bytes += row.written.len();
            bytes <= MOST_BYTES || *index < 3
        };
        let text = after_many_comments(text, delimiter, options);
        // Cutting one huge line into cells for each delimiter would take seconds.
        let text =
            if wanted.is_empty() { &text[..text.floor_char_boundary(MOST_BYTES)] } else { text };
        let rows = Rows::new(text, options.dialect(delimiter)).enumerate().take(MOST_ROWS);
        let rows = rows.take_while(is_within_limit).map(|(_, row)| row).collect_vec();
        let mut table = Self { delimiter, rows, ..Self::default() };
        table.top = table.find_top(options, wanted)?;
        table.has_rule = table.rows.get(table.top + 1).is_some_and(is_rule);
        table.has_row_names = !options.is_all_data() && table.starts_with_row_names(table.top);
        table.fit = table.measure(options);
        let is_asked_for =
            options.delimiter.is_some() || wanted.iter().any(|column| table.is_by_name(column));
        (delimiter != Delimiter::SPACES || table.has_numbers() || is_asked_for).then_some(table)
    }

    pub(super) fn head(&self) -> &Row<'a> {
        &self.rows[self.top]
    }

    /// The rows below the first.
    pub(super) fn body(&self) -> &[Row<'a>] {
        &self.rows[self.top + self.header_rows(true)..]
    }

    /// A line of dashes under the header belongs to it.
    pub(super) fn header_rows(&self, is_header: bool) -> usize {
        usize::from(is_header) * (1 + usize::from(self.has_rule))
    }

    pub(super) fn width(&self) -> usize {
        self.width_from(self.top) + usize::from(self.has_row_names)
    }

    /// The cells that are left of a Markdown table's first bar, and are no column.
    pub(super) fn margin(&self) -> usize {
        let is_framed = |row: &Row<'_>| row.written.starts_with('|') && row.get(0).is_empty();
        usize::from(self.has_rule && self.rows[self.top..].iter().all(is_framed))
    }

    /// A number that fits the table is a position, even if it is also a name.
    pub(super) fn position(&self, column: &str) -> Option<usize> {
        let index = column.parse::<usize>().ok()?.checked_sub(1)?.checked_add(self.margin())?;
        (index < self.width()).then_some(index)
    }

    /// The columns with this name. Letter case counts only where it tells two apart.
    pub(super) fn named(&self, name: &str) -> Vec<usize> {
        let mut found = self.head().values().positions(|cell| cell == name).collect_vec();
        if found.is_empty() {
            found = self.head().values().positions(|cell| is_named(cell, name)).collect();
        }
        found.into_iter().map(|index| index + usize::from(self.has_row_names)).collect()
    }

    pub(super) fn is_by_name(&self, column: &str) -> bool {
        self.position(column).is_none() && !self.named(column).is_empty()
    }

    pub(super) fn has(&self, column: &str) -> bool {
        self.position(column).is_some() || self.is_by_name(column)
    }

    /// The cells below the first row in `column`, without the missing ones.
    pub(super) fn column(&self, column: usize) -> impl Iterator<Item = &str> + Clone {
        self.body().iter().map(move |row| row.get(column)).filter(|cell| !is_missing(cell))
    }

    pub(super) fn is_mostly(&self, column: usize, test: impl Fn(&str) -> bool) -> bool {
        2 * self.column(column).filter(|cell| test(cell)).count() > self.column(column).count()
    }

    pub(super) fn has_numbers(&self) -> bool {
        (0..self.width()).any(|column| self.is_mostly(column, looks_numeric))
    }

    pub(super) fn cells_in(&self, columns: &[usize]) -> impl Iterator<Item = &str> {
        self.rows[self.top..].iter().flat_map(|row| columns.iter().map(|&column| row.get(column)))
    }

    /// `Paris, France` is punctuation. A program writes no space after its delimiter.
    pub(super) fn is_punctuated(&self) -> bool {
        let punctuates = |row: &Row<'_>| is_punctuation(row.written, self.delimiter.char());
        self.delimiter != Delimiter::TAB && self.rows.iter().all(punctuates)
    }

    /// Whether to try this when `likelier` lacks a column that was asked for.
    pub(super) fn may_stand_in_for(&self, likelier: &Self) -> bool {
        let is_named_here =
            self.fit.lines == 0 || self.head().written.as_ptr() < likelier.head().written.as_ptr();
        match (self.delimiter, likelier.delimiter) {
            (ours, theirs) if ours == theirs || theirs == Delimiter::NONE => true,
            (Delimiter::SPACES, _) => self.has_numbers() && self.fit.lines >= likelier.fit.lines,
            _ => self.fit.lines >= likelier.fit.lines || is_named_here,
        }
    }

    /// The first row of the table: the one with a wanted name, or the first that the rest follow.
    fn find_top(&self, options: &Options, wanted: &[&str]) -> Option<usize> {
        let most_titles = title::most(self.rows.iter().map(|row| row.written), options);
        let tops = || (0..self.rows.len()).take(most_titles + 1);
        let is_bound = self.delimiter == Delimiter::NONE || options.delimiter.is_some();
        let by_shape = tops().find(|&top| self.starts_table(top, options));
        let by_name = tops().find(|&top| {
            let row = &self.rows[top];
            // Below the start of the table, a row with numbers is data, whatever else it holds.
            let is_data = by_shape.is_some_and(|start| start < top) && has_number(row);
            let is_ragged = self.delimiter == Delimiter::SPACES && !self.is_even_below(top);
            let is_uncut = row.cells.len() == 1 && !self.starts_with_row_names(top);
            let is_name = |name: &&str| {
                name.parse::<usize>().is_err() && row.values().any(|cell| is_named(cell, name))
            };
            wanted.iter().any(is_name) && !is_data && (is_bound || !is_ragged && !is_uncut)
        });
        by_name.or(by_shape).or(tops().next().filter(|_| is_bound))
    }

    /// Whether row `top` is a header or a record, and sets the width of the others.
    fn starts_table(&self, top: usize, options: &Options) -> bool {
        let (row, body) = (&self.rows[top], &self.rows[top + 1..]);
        if self.delimiter == Delimiter::NONE {
            return body.iter().take(1).any(|next| looks_numeric(next.get(0)))
                && self.rows[..top].iter().all(|title| !looks_numeric(title.get(0)));
        }
        if self.starts_with_row_names(top) {
            return true;
        }
        let width = self.width_from(top);
        let follows = |other: &&Row<'_>| other.cells.len() > 1 && other.filled() <= width;
        let is_followed = match self.delimiter {
            Delimiter::SPACES if body.len() < 2 || !self.is_even_below(top) => false,
            Delimiter::SPACES => !(0..top).any(|above| self.is_like_next(above)),
            _ if body.is_empty() => top == 0,
            _ => 2 * body.iter().filter(follows).count() >= body.len(),
        };
        // A spreadsheet pads a title with empty cells, but then a header follows.
        let mut filled = body.iter().filter(|other| other.filled() > 0);
        let is_above_names =
            filled.next().is_some_and(|next| !has_number(next) && next.filled() > 1)
                && filled.next().is_some();
        let is_padded_title = !options.is_all_data()
            && (is_above_names
                || options.header == Some(true) && body.iter().any(|other| other.filled() > 1));
        let is_wide = row.filled() > 1 || row.cells.len() > 1 && !is_padded_title;
        is_wide && is_followed && (options.header.is_some() || !self.is_title_above_header(top))
    }

    /// The first row sets the width, unless it is a record that ends earlier than most.
    fn width_from(&self, top: usize) -> usize {
        let (own, body) = (self.rows[top].cells.len(), &self.rows[top + 1..]);
        let wider = || body.iter().filter(|row| row.filled() > own);
        let is_short = 2 * wider().count() > body.len()
            && self.delimiter != Delimiter::SPACES
            && self.is_like_next(top);
        wider().next().filter(|_| is_short).map_or(own, |row| row.cells.len())
    }

    /// Whether a row starts as the next one does, up to and with a number, and so is no title.
    fn is_like_next(&self, index: usize) -> bool {
        let [row, next, ..] = &self.rows[index..] else { return false };
        let alike =
            row.values().zip(next.values()).map(|(a, b)| (looks_numeric(a), looks_numeric(b)));
        let alike = alike.take_while(|(a, b)| a == b).collect_vec();
        let is_sentence =
            !self.delimiter.is_blank() && is_punctuation(row.written, self.delimiter.char());
        let is_remark = is_sentence || title::is_comment(row.written);
        alike.len() > 1 && alike.contains(&(true, true)) && !is_remark
    }

    /// A title that happens to hold the delimiter has a cell of several words, a number or a hole.
    fn is_title_above_header(&self, top: usize) -> bool {
        let [row, next, third, ..] = &self.rows[top..] else { return false };
        let is_sentence =
            row.values().any(|cell| cell.contains(' ') || cell.is_empty() || looks_numeric(cell));
        let is_names =
            !has_number(next) && !next.values().take(next.filled()).skip(1).any(is_missing);
        let is_above_data = has_number(third) && next.filled() >= third.filled().max(2);
        is_sentence && is_names && !is_rule(next) && is_above_data
    }

    fn is_even_below(&self, top: usize) -> bool {
        let width = self.rows[top].cells.len() + usize::from(self.starts_with_row_names(top));
        self.rows[top + 1..].iter().all(|row| row.cells.len() == width)
    }

    /// R writes a name before each row, and no cell for them in the header.
    fn starts_with_row_names(&self, top: usize) -> bool {
        let (row, body) = (&self.rows[top], &self.rows[top + 1..]);
        let (width, names) = (row.cells.len() + 1, || body.iter().map(|row| row.get(0)));
        let is_one_short = body.iter().all(|other| other.cells.len() == width)
            && body.iter().any(|other| other.filled() == width);
        // Otherwise each row may as well have an unquoted delimiter within a cell.
        let is_like_r = || match self.delimiter {
            _ if row.cells.iter().all(Cell::is_quoted) => true,
            Delimiter::COMMA => false,
            Delimiter::TAB => width > 2,
            _ => width > 2 && names().zip(1..).all(|(name, number)| name.parse() == Ok(number)),
        };
        let is_above_header = || !has_number(&body[0]) && body.iter().any(has_number);
        let are_names = || !has_number(row) && names().all_unique();
        is_one_short && are_names() && is_like_r() && !is_above_header()
    }

    fn measure(&self, options: &Options) -> Fit {
        let table = &self.rows[self.top..];
        if self.delimiter == Delimiter::NONE {
            let is_numbers = !self.body().is_empty() && self.column(0).all(looks_numeric);
            let trust = if options.has_commas_in_numbers() { 2 } else { -2 };
            let is_tidy = table.iter().all(|row| row.get(0).trim_matches([',', ';']) == row.get(0));
            return Fit { lines: if is_numbers { table.len() } else { 0 }, is_tidy, trust };
        }
        let width = self.width();
        // In `1, 2` the space only follows the delimiter.
        let has_marks =
            |row: &Row<'_>| row.cells.iter().any(|cell| cell.written.ends_with([',', ';']));
        let fits = |row: &&Row<'_>| {
            row.filled() <= width
                && row.cells.len() >= self.head().filled()
                && !(self.delimiter == Delimiter::SPACES && has_marks(row))
        };
        let is_tidy = |cell: &Cell<'_>| {
            cell.is_quoted()
                || looks_numeric(&cell.value) && !cell.value.ends_with([',', ';'])
                || !cell.value.contains(['\t', '"'])
                    && [',', ';', '|'].iter().all(|&c| is_punctuation(&cell.value, c))
        };
        let is_tab = self.delimiter == Delimiter::TAB;
        Fit {
            lines: table.iter().filter(fits).count(),
            is_tidy: is_tab || table.iter().flat_map(|row| &row.cells).all(is_tidy),
            trust: match self.delimiter {
                Delimiter::TAB => 1,
                Delimiter::COMMA if options.has_commas_in_numbers() || self.is_punctuated() => -1,
                Delimiter::SPACES if !self.has_numbers() => -1,
                _ => 0,
            },
        }
    }
}

/// Leaves out a long run of comments, which would fill the sample. The last may be the header. Data
/// may start with `#` too, but then has no space after it, and the width of the rows below.
fn after_many_comments<'a>(text: &'a str, delimiter: Delimiter, options: &Options) -> &'a str {
    let comments = whole_lines(text).take_while(|line| title::is_comment(line)).collect_vec();
    let below = whole_lines(text).nth(comments.len()).or(comments.last().copied());
    let are_many = comments.len() > title::MOST_LINES && !options.is_all_data();
    let Some(below) = below.filter(|_| are_many) else { return text };
    let width =
        |line: &str| Rows::new(line, options.dialect(delimiter)).next().map(|row| row.cells.len());
    let table_width = width(below);
    let is_no_data = |line: &str| line[1..].starts_with(['#', ' ']) || width(line) != table_width;
    let last = comments.array_windows().rfind(|[line, _]| is_no_data(line));
    &text[last.and_then(|[_, next]| offset_in(text, next)).unwrap_or(0)..]
}

fn is_named(cell: &str, name: &str) -> bool {
    !cell.is_empty() && cell.to_lowercase() == name.to_lowercase()
}

fn is_rule(row: &Row<'_>) -> bool {
    row.written.contains("---") && row.written.chars().all(|c| "-+:| \t\r\n".contains(c))
}

fn has_number(row: &Row<'_>) -> bool {
    row.values().any(looks_numeric)
}

pub(super) fn is_punctuation(text: &str, mark: char) -> bool {
    text.split(mark).skip(1).all(|after| after.starts_with(' '))
}
