//! The start of the input as one delimiter reads it, and how well that fits.

use itertools::Itertools;

use crate::number::{Comma, is_missing, looks_numeric};
use crate::remarks::{Usual, is_apart};
use crate::source::Input;
use crate::split::{Cell, Delimiter, Row, Rows};

/// The columns that were asked for, by name or by number.
pub(super) type Names<'a> = &'a [&'a str];

const MOST_ROWS: usize = 200;
const MOST_BYTES: usize = 1 << 20;

pub(super) struct Candidate<'a> {
    pub(super) input: Input<'a>,
    pub(super) delimiter: Delimiter,
    pub(super) usual: Usual,
    /// Without the comments.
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
    /// `None` if `delimiter` makes no table of the input.
    pub(super) fn new(input: Input<'a>, delimiter: Delimiter, wanted: Names) -> Option<Self> {
        // Cutting one huge line into cells for each delimiter would take seconds.
        let most = if wanted.is_empty() { MOST_BYTES } else { usize::MAX };
        let text = &input.source.text[..input.source.text.floor_char_boundary(most)];
        let usual = Usual::of(input, text, delimiter).unwrap_or_default();
        let (rows, fit) = (sample(input.rows(text, delimiter), usual, wanted), Fit::default());
        let (top, has_row_names, has_rule) = (0, false, false);
        let mut table = Self { input, delimiter, usual, rows, top, has_row_names, has_rule, fit };
        table.top = table.find_top(wanted)?;
        table.has_rule = table.rows.get(table.top + 1).is_some_and(is_rule);
        table.has_row_names = input.may_skip() && table.starts_with_row_names(table.top);
        table.fit = table.measure();
        let is_named = wanted.iter().any(|column| table.is_by_name(column));
        let is_asked_for = input.options.delimiter.is_some() || is_named;
        (delimiter != Delimiter::SPACES || table.has_numbers() || is_asked_for).then_some(table)
    }

    pub(super) fn head(&self) -> &Row<'a> {
        &self.rows[self.top]
    }

    pub(super) fn place(&self) -> String {
        self.input.source.place(self.head().written)
    }

    /// The rows below the first. A line of dashes under that belongs to it.
    pub(super) fn body(&self) -> &[Row<'a>] {
        &self.rows[self.top + 1 + usize::from(self.has_rule)..]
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
        let has_exact = self.head().values().contains(&name);
        let found = |cell| cell == name || !has_exact && is_named(cell, name);
        self.head().values().positions(found).map(|at| at + self.has_row_names as usize).collect()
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

    pub(super) fn is_punctuated(&self) -> bool {
        self.rows[self.top..].iter().all(|row| self.is_sentence(row))
    }

    pub(super) fn is_spaced(&self) -> bool {
        self.delimiter == Delimiter::SPACES
    }

    fn is_sentence(&self, row: &Row<'_>) -> bool {
        !self.is_spaced() && self.delimiter.punctuates(row.written)
    }

    /// Whether the first row could as well be a title.
    pub(super) fn may_be_title(&self) -> bool {
        self.is_above_header(self.top) || self.usual.is_remark(self.head())
    }

    /// Whether to try this when `likelier` lacks a column that was asked for.
    pub(super) fn may_stand_in_for(&self, likelier: &Self) -> bool {
        let starts_higher = self.head().written.as_ptr() < likelier.head().written.as_ptr();
        match (self.delimiter, likelier.delimiter) {
            (ours, theirs) if ours == theirs || theirs == Delimiter::NONE => true,
            (Delimiter::SPACES, _) => self.has_numbers() && self.fit.lines >= likelier.fit.lines,
            _ => self.fit.lines >= likelier.fit.lines || self.fit.lines == 0 || starts_higher,
        }
    }

    /// The first row of the table: the one with a wanted name, or the first that the rest follow.
    fn find_top(&self, wanted: Names) -> Option<usize> {
        let most_titles = self.input.most_titles(self.rows.iter().map(|row| row.written));
        let tops = || (0..self.rows.len()).take(most_titles + 1);
        let is_bound = self.delimiter == Delimiter::NONE || self.input.options.delimiter.is_some();
        let by_shape = tops().find(|&top| self.starts_table(top));
        let by_name = tops().find(|&top| {
            let row = &self.rows[top];
            // Below the start of the table, a row with numbers is data, whatever else it holds.
            let is_data = by_shape.is_some_and(|start| start < top) && row.has_number();
            let is_ragged = self.is_spaced() && !self.is_even_below(top);
            let is_uncut = row.cells.len() == 1 && !self.starts_with_row_names(top);
            has_name(row, wanted) && !is_data && (is_bound || !is_ragged && !is_uncut)
        });
        by_name.or(by_shape).or(tops().next().filter(|_| is_bound))
    }

    /// Whether row `top` is a header or a record, and sets the width of the others.
    fn starts_table(&self, top: usize) -> bool {
        let (row, body) = (&self.rows[top], &self.rows[top + 1..]);
        if self.delimiter == Delimiter::NONE {
            return body.iter().take(1).any(|next| looks_numeric(next.get(0)))
                && self.rows[..top].iter().all(|title| !looks_numeric(title.get(0)));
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
        let is_names = |next: &Row<'_>| !next.has_number() && next.filled() > 1;
        let has_header = filled.next().is_some_and(is_names) && filled.next().is_some()
            || self.input.options.header == Some(true) && body.iter().any(|it| it.filled() > 1);
        let is_padded = row.filled() < 2 && has_header;
        let is_title = self.input.may_skip() && (is_padded || self.is_title(top));
        self.starts_with_row_names(top) || row.cells.len() > 1 && is_followed && !is_title
    }

    /// The first row sets the width, unless it is a record that ends earlier than most.
    fn width_from(&self, top: usize) -> usize {
        let (own, body) = (self.rows[top].cells.len(), &self.rows[top + 1..]);
        let wider = || body.iter().filter(|row| row.filled() > own);
        let is_short = 2 * wider().count() > body.len() && !self.is_spaced();
        wider()
            .next()
            .filter(|_| is_short && self.is_like_next(top))
            .map_or(own, |row| row.cells.len())
    }

    /// Whether a row starts as the next one does, up to and with a number, and so is no title.
    fn is_like_next(&self, index: usize) -> bool {
        let [row, next, ..] = &self.rows[index..] else { return false };
        let pairs = row.values().map(looks_numeric).zip(next.values().map(looks_numeric));
        let alike = pairs.take_while(|(a, b)| a == b).collect_vec();
        alike.len() > 1 && alike.contains(&(true, true)) && !self.is_sentence(row)
    }

    /// A title that happens to hold the delimiter is a remark, or has a number, a hole or several words in a cell.
    /// With `--header`, words are not enough.
    fn is_title(&self, top: usize) -> bool {
        let [row, next, third, ..] = &self.rows[top..] else { return false };
        let guesses = self.input.options.header.is_none();
        let has_words = |cell: &str| self.is_spaced() || guesses && cell.contains(' ');
        let is_odd = row.values().any(|it| it.is_empty() || looks_numeric(it) || has_words(it));
        let is_wider = row.cells.len() > next.cells.len() && next.cells.len() == third.cells.len();
        let is_remark = self.usual.is_remark(row);
        is_remark && is_wider || (is_remark || is_odd) && self.is_above_header(top)
    }

    /// Whether the next row has only names, and the one after it a number.
    fn is_above_header(&self, top: usize) -> bool {
        let [_, next, third, ..] = &self.rows[top..] else { return false };
        let has_hole = next.values().take(next.filled()).skip(1).any(is_missing);
        let is_above_data = third.has_number() && next.filled() >= third.filled().max(2);
        !next.has_number() && !has_hole && !is_rule(next) && is_above_data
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
        let is_above_header = || !body[0].has_number() && body.iter().any(Row::has_number);
        let are_names = || !row.has_number() && names().all_unique();
        is_one_short && are_names() && is_like_r() && !is_above_header()
    }

    fn measure(&self) -> Fit {
        let (table, options) = (&self.rows[self.top..], self.input.options);
        let commas_join = matches!(options.comma, Some(Comma::Decimal | Comma::Thousands));
        // What may be a title earns nothing, unless `--header` has no other row to mean.
        let is_needed = options.header == Some(true) && table.get(1).is_some_and(Row::has_number);
        let is_odd = |at: usize| self.usual.is_remark(&self.rows[at]) && !self.is_like_next(at);
        let is_prose = |line| (is_apart(line) || !is_needed) && self.delimiter.punctuates(line);
        let is_title = |&at: &usize| is_prose(self.rows[at].written) && is_odd(at);
        let table = &table[(self.top..self.rows.len()).take_while(is_title).count()..];
        if self.delimiter == Delimiter::NONE {
            let is_numbers = !self.body().is_empty() && self.column(0).all(looks_numeric);
            let trust = if commas_join { 2 } else { -2 };
            let is_tidy = table.iter().all(|row| row.get(0).trim_matches([',', ';']) == row.get(0));
            return Fit { lines: if is_numbers { table.len() } else { 0 }, is_tidy, trust };
        }
        let width = self.width();
        // In `1, 2` the space only follows the delimiter.
        let has_marks = |row: &Row| row.cells.iter().any(|cell| cell.written.ends_with([',', ';']));
        let is_even = |row: &Row| row.filled() <= width && row.cells.len() >= self.head().filled();
        let fits = |row: &&Row| is_even(row) && !(self.is_spaced() && has_marks(row));
        let others = [Delimiter::COMMA, Delimiter::SEMICOLON, Delimiter::PIPE];
        let is_tidy = |cell @ Cell { value, .. }: &Cell<'_>| {
            (cell.is_quoted() || self.delimiter == Delimiter::TAB)
                || looks_numeric(value) && !value.ends_with([',', ';'])
                || !value.contains(['\t', '"']) && others.iter().all(|it| it.punctuates(value))
        };
        Fit {
            lines: table.iter().filter(fits).count(),
            is_tidy: table.iter().flat_map(|row| &row.cells).all(is_tidy),
            trust: match self.delimiter {
                Delimiter::TAB => 1,
                Delimiter::COMMA if commas_join || self.is_punctuated() => -1,
                Delimiter::SPACES if !self.has_numbers() => -1,
                _ => 0,
            },
        }
    }
}

/// The first rows. A comment just above them is their header, if it has their width and they have none.
fn sample<'a>(all: Rows<'a>, usual: Usual, wanted: Names) -> Vec<Row<'a>> {
    let (mut rows, mut bytes, mut above) = (Vec::new(), 0, None);
    for row in all {
        if usual.is_comment(&row, rows.is_empty()) {
            above = (rows.is_empty() && !row.has_number()).then_some(row);
            continue;
        }
        bytes += row.written.len();
        if rows.len() == MOST_ROWS || bytes > MOST_BYTES && rows.len() >= 3 {
            break;
        }
        let fits = |it: &Row<'_>| it.cells.len() == row.cells.len() && !has_name(&row, wanted);
        let is_header = |it: &Row<'_>| fits(it) && (row.has_number() || has_name(it, wanted));
        rows.extend(above.take().filter(is_header).into_iter().chain([row]));
    }
    rows
}

fn has_name(row: &Row<'_>, wanted: Names) -> bool {
    let mut names = wanted.iter().filter(|name| name.parse::<usize>().is_err());
    names.any(|name| row.values().any(|cell| is_named(cell, name)))
}

fn is_named(cell: &str, name: &str) -> bool {
    !cell.is_empty() && cell.to_lowercase() == name.to_lowercase()
}

fn is_rule(row: &Row<'_>) -> bool {
    row.written.contains("---") && row.written.chars().all(|c| "-+:| \t\r\n".contains(c))
}
