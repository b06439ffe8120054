//! Where the titles end and the table starts.
//!
//! Each rule shows a sample of the file that it is for. A file that needs yet another rule is
//! better served by `--skip`.

use super::sample::{Names, Sample, has_name, is_rule};
use crate::number::{is_missing, looks_numeric};
use crate::remarks::is_apart;
use crate::split::{Delimiter, Row};

impl Sample<'_> {
    /// The first row of the table, or `None` if the delimiter makes no table of these rows.
    pub(super) fn find_top(&self, wanted: Names) -> Option<usize> {
        let max_titles = self.input.max_titles(self.rows.iter().map(|row| row.written));
        let tops = 0..self.rows.len().min(max_titles + 1);
        let by_shape = tops.clone().find(|&top| self.starts_table(top));

        // Below the start of the table, a row with numbers is data, whatever else it holds.
        let is_data =
            |top: usize| by_shape.is_some_and(|start| start < top) && self.rows[top].has_number();
        let named = tops.clone().filter(|&top| has_name(&self.rows[top], wanted) && !is_data(top));
        let mut fitting = named.clone().filter(|&top| self.fits_rows_below(top));

        // A delimiter that is not in question must make a table, even of rows that fit it badly.
        if self.delimiter == Delimiter::Nothing || self.input.options.delimiter.is_some() {
            let is_header = |&top: &usize| !self.below(top).is_empty();
            fitting.find(is_header).or(named.min()).or(by_shape).or(tops.min())
        } else {
            fitting.next().or(by_shape)
        }
    }

    /// A comment just above the table is its header, if it has the table's width, and the table has
    /// no header of its own.
    ///
    /// ```text
    /// # x,y
    /// 2046,318
    /// ```
    pub(super) fn adopt_commented_header(&mut self, wanted: Names) {
        let (Some(comment), Some(first)) = (self.comment_above.take(), self.rows.first()) else {
            return;
        };
        if comment.cells.len() != first.cells.len() || has_name(first, wanted) {
            return;
        }
        let first_is_record = first.has_number() && !self.is_title(0);
        if first_is_record || has_name(&comment, wanted) {
            self.rows.insert(0, comment);
        }
    }

    /// Whether a row with a wanted name is cut as the rows below are. A title may hold the name
    /// too.
    ///
    /// ```text
    /// Scores by city
    /// name city
    /// ```
    fn fits_rows_below(&self, top: usize) -> bool {
        let is_ragged = self.is_spaced() && !self.is_even_below(top);
        let is_uncut = self.rows[top].cells.len() == 1 && !self.is_above_row_names(top);
        !is_ragged && !is_uncut
    }

    /// Whether row `top` is a header or a record, and sets the width of the others.
    fn starts_table(&self, top: usize) -> bool {
        if self.delimiter == Delimiter::Nothing {
            return self.starts_column_of_numbers(top);
        }
        let is_title = || self.is_padded_title(top) || self.is_title(top);
        let is_kept = || !self.input.may_have_remarks() || !is_title();
        let is_cut = self.rows[top].cells.len() > 1;
        self.is_above_row_names(top) || is_cut && self.is_followed(top) && is_kept()
    }

    /// A single column starts with the last line above its numbers.
    ///
    /// ```text
    /// score
    /// 30
    /// ```
    fn starts_column_of_numbers(&self, top: usize) -> bool {
        let has_number_above = self.rows[..top].iter().any(|row| looks_numeric(row.get(0)));
        self.has_numbers_below(top, 0) && !has_number_above
    }

    /// Whether the rows below keep to the width of row `top`. Half of them are enough, but any
    /// sentence has spaces, so between spaces it takes all of them.
    ///
    /// ```text
    /// name,n
    /// Al,3
    /// ```
    fn is_followed(&self, top: usize) -> bool {
        let body = self.below(top);
        if self.is_spaced() {
            let has_record_above = (0..top).any(|above| self.is_like_next(above));
            return body.len() >= 2 && self.is_even_below(top) && !has_record_above;
        }
        if body.is_empty() {
            return top == 0;
        }
        let width = self.width_from(top);
        let followers = body.iter().filter(|row| row.cells.len() > 1 && row.filled() <= width);
        2 * followers.count() >= body.len()
    }

    /// A spreadsheet pads a title with empty cells. Unlike a record with empty cells, it has a
    /// header below it.
    ///
    /// ```text
    /// Report,,
    /// id,n,note
    /// ```
    fn is_padded_title(&self, top: usize) -> bool {
        if self.rows[top].filled() >= 2 {
            return false;
        }
        let is_cut = |row: &Row<'_>| row.filled() > 1;
        if self.input.options.header == Some(true) && self.below(top).iter().any(is_cut) {
            return true;
        }
        let mut filled = (top + 1..self.rows.len()).filter(|&at| self.rows[at].filled() > 0);
        let (Some(next), Some(_record)) = (filled.next(), filled.next()) else { return false };
        let is_words = self.rows[top].values().any(|cell| cell.contains(char::is_alphabetic));
        let stands_out = is_words || self.rows[top].filled() == 0 || next > top + 1;
        is_cut(&self.rows[next])
            && (self.has_only_names(next) || stands_out && self.has_unnamed_index(next))
    }

    /// Whether row `top` is a title that happens to hold the delimiter.
    fn is_title(&self, top: usize) -> bool {
        let row = &self.rows[top];
        let is_remark = self.usual.is_remark(row);
        // A comment that has the table's width passes for its header, but not above a title.
        if is_apart(row.written) && !self.below(top).is_empty() && self.is_title(top + 1) {
            return true;
        }
        self.is_wide_remark(top)
            || (is_remark || self.is_unlike_names(row)) && self.is_above_header(top)
    }

    /// A sentence with more cells than the two rows below it.
    ///
    /// ```text
    /// Oslo, Lima, Rome
    /// Al,3
    /// ```
    fn is_wide_remark(&self, top: usize) -> bool {
        let [row, next, third, ..] = &self.rows[top..] else { return false };
        let is_wider = row.cells.len() > next.cells.len() && next.cells.len() == third.cells.len();
        is_wider && self.usual.is_remark(row)
    }

    /// A row with a number, an empty cell or several words in a cell. With `--header`, the words
    /// are not enough, since names may have several too.
    ///
    /// ```text
    /// Results,2024
    /// name,n
    /// ```
    fn is_unlike_names(&self, row: &Row<'_>) -> bool {
        let guesses_header = self.input.options.header.is_none();
        let has_words = |cell: &str| self.is_spaced() || guesses_header && cell.contains(' ');
        row.values().any(|cell| cell.is_empty() || looks_numeric(cell) || has_words(cell))
    }

    /// Whether the row below `top` names every column, and the row after that has a number.
    ///
    /// ```text
    /// name,n
    /// Al,3
    /// ```
    pub(super) fn is_above_header(&self, top: usize) -> bool {
        let [row, next, third, ..] = &self.rows[top..] else { return false };
        let is_above_record = third.has_number() && next.filled() >= third.filled().max(2);
        let mut names = next.values().take(next.filled());
        let has_all_names = if self.has_unnamed_index(top + 1) {
            // The empty cell may as well be a missing value, so it takes more to tell.
            let is_misplaced =
                |column| looks_numeric(row.get(column)) && !self.has_numbers_below(top, column);
            let stands_out = self.usual.is_remark(row)
                || row.cells.len() != next.cells.len()
                || (0..row.cells.len()).any(is_misplaced) && !looks_numeric(row.get(0));
            !names.skip(1).any(is_missing) && (stands_out || self.has_only_names(top + 1))
        } else {
            !names.any(is_missing)
        };
        is_above_record && has_all_names && !next.has_number() && !is_rule(next)
    }

    /// pandas leaves the first name of its header empty.
    ///
    /// ```text
    /// ,name
    /// 0,Al
    /// ```
    fn has_unnamed_index(&self, index: usize) -> bool {
        self.rows[index].get(0).is_empty() && !self.rows[index].has_number()
    }
}
