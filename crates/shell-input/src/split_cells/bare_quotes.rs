//! The reading in which the quotes inside a quoted cell are left bare.
//!
//! ```text
//! "5" x
//! end",9
//! ```
//!
//! Nothing marks where such a cell ends. So any quote that starts a cell is an [`Opening`], any
//! stray quote that ends a cell on a later line is a [`Closing`], and each pair is judged by the
//! rows between.

use std::collections::BTreeMap;

use super::reading::Reading;
use crate::split::{Cell, Row};

/// How many openings a closing is tried with, beside the one that gives the table's width. Without
/// a limit, the work could grow with the square of that width.
const MAX_OTHER_OPENINGS: usize = 16;

/// The first of our rows that fits better when it is joined with rows below it.
pub(super) fn first_joined_row(ours: Reading<'_>) -> Option<&str> {
    if !may_have_opening(ours) {
        return None;
    }
    let mut rows = ours.rows();
    let mut row = Row::default();
    let mut search = Search::default();
    while rows.read(&mut row) {
        let faults = Faults::of(&row, ours);
        if faults.is_uneven {
            search.last_uneven_row = Some(ours.offset(row.written));
        }
        let closings = closings(&row, faults, search.doubts_quoted_cells(faults));
        if let Some(opening) = closings.iter().find_map(|closing| search.partner(closing, ours)) {
            return Some(opening.row);
        }
        search.forget_settled(faults, !closings.is_empty());
        search.add_openings(&row, faults);
    }
    None
}

/// A quick test that spares the search where every quote follows a letter or a digit.
fn may_have_opening(ours: Reading<'_>) -> bool {
    let is_within_cell = |c: char| c.is_alphanumeric() && c != ours.delimiter.char();
    ours.quoting().quotes_in(ours.text()).any(|at| !ours.text()[..at].ends_with(is_within_cell))
}

/// What is wrong with a row as we read it.
#[derive(Clone, Copy)]
struct Faults {
    /// It has a quote without a partner. The inch mark of `5" nail` needs none.
    is_unpaired: bool,
    /// It lacks the table's width.
    is_uneven: bool,
}

impl Faults {
    fn of(row: &Row<'_>, ours: Reading<'_>) -> Self {
        let mut is_open = false;
        for cell in row.cells.iter().filter(|cell| !cell.is_quoted) {
            for at in ours.quoting().quotes_in(cell.written) {
                is_open = !is_open && !ends_in_digit(&cell.written[..at]);
            }
        }
        Self { is_unpaired: is_open, is_uneven: ours.is_uneven(row.written, row.cells.len()) }
    }

    fn count(self) -> usize {
        usize::from(self.is_unpaired) + usize::from(self.is_uneven)
    }
}

/// A quote after such a text may be an inch mark.
fn ends_in_digit(text: &str) -> bool {
    text.ends_with(|c: char| c.is_ascii_digit())
}

/// A cell that starts with a quote, and so may go on below its row.
struct Opening<'a> {
    row: &'a str,
    faults: Faults,
    /// Whether its own row has a quote that could close it.
    may_be_closed: bool,
    /// Whether it starts with words in a pair of quotes, as `"Big" Joe` does. In `"5" x` the second
    /// quote may be an inch mark instead.
    starts_with_quotation: bool,
}

/// A cell that ends in a stray quote, and so may have started above its row.
struct Closing {
    cells_after: usize,
    faults: Faults,
    /// Whether it also starts with a quote, as `"5" nail"` does.
    may_be_whole: bool,
}

fn closings(row: &Row<'_>, faults: Faults, doubts_quoted: bool) -> Vec<Closing> {
    let from_last = row.cells.iter().rev().enumerate();
    let strays = from_last
        .filter(|(_, cell)| (doubts_quoted || !cell.is_quoted) && cell.written.ends_with('"'));
    let closing = |(cells_after, cell): (usize, &Cell<'_>)| {
        let may_be_whole = cell.written.starts_with('"') && ends_in_second_quote(cell);
        Closing { cells_after, faults, may_be_whole }
    };
    strays.map(closing).collect()
}

/// A cell that is a single quote cannot both open and close.
fn ends_in_second_quote(cell: &Cell<'_>) -> bool {
    cell.written.len() > 1 && cell.written.ends_with('"')
}

/// What the rows so far have left open.
#[derive(Default)]
struct Search<'a> {
    /// At most one for each column.
    openings: BTreeMap<usize, Opening<'a>>,
    /// Where the last row of the wrong width starts.
    last_uneven_row: Option<usize>,
}

impl<'a> Search<'a> {
    /// Whether a cell such as `"7"` may only seem to be well quoted, in a row with these `faults`.
    /// It may if a row above has left a quote open, and either of the two rows lacks the table's
    /// width.
    fn doubts_quoted_cells(&self, faults: Faults) -> bool {
        let mut above =
            self.openings.values().take(MAX_OTHER_OPENINGS).map(|opening| opening.faults);
        above.any(|above| above.is_unpaired && (above.is_uneven || faults.is_uneven))
    }

    /// The opening with which `closing` makes one row that fits better than ours do.
    fn partner(&self, closing: &Closing, ours: Reading<'_>) -> Option<&Opening<'a>> {
        let even_column = ours.width.and_then(|width| width.checked_sub(closing.cells_after + 1));
        let even = even_column.and_then(|column| self.openings.get_key_value(&column));
        let mut tried = even.into_iter().chain(self.openings.iter().take(MAX_OTHER_OPENINGS));
        let found = tried.find(|&(&column, opening)| {
            let joined_is_even = ours.width.is_none() || Some(column) == even_column;
            let ours_are_even = self.last_uneven_row < Some(ours.offset(opening.row));
            joining_fits_better(opening, closing, joined_is_even, ours_are_even)
        });
        found.map(|(_, opening)| opening)
    }

    /// Keeps an old quote from being paired with one far below, which has nothing to do with it.
    fn forget_settled(&mut self, faults: Faults, has_closing: bool) {
        if has_closing {
            self.openings.retain(|_, opening| opening.faults.is_unpaired);
        }
        if faults.count() == 0 {
            self.openings.retain(|_, opening| !opening.may_be_closed);
        }
    }

    fn add_openings(&mut self, row: &Row<'a>, faults: Faults) {
        let last_end = row.cells.iter().rposition(ends_in_second_quote);
        let cells = row.cells.iter().enumerate();
        for (column, cell) in cells.filter(|(_, cell)| cell.written.starts_with('"')) {
            let may_be_closed = last_end.is_some_and(|end| end >= column);
            // This quote may lie within an earlier cell, unless it is plainly left open itself.
            let is_within = self.openings.get(&column).is_some_and(|above| !above.may_be_closed);
            if !is_within || !may_be_closed && faults.is_unpaired {
                let quoted_words =
                    cell.written[1..].split_once('"').filter(|_| !faults.is_unpaired);
                let starts_with_quotation =
                    quoted_words.is_some_and(|(words, _)| !ends_in_digit(words));
                let opening =
                    Opening { row: row.written, faults, may_be_closed, starts_with_quotation };
                self.openings.insert(column, opening);
            }
        }
    }
}

fn joining_fits_better(
    opening: &Opening<'_>,
    closing: &Closing,
    joined_is_even: bool,
    ours_are_even: bool,
) -> bool {
    let faults = opening.faults.count() + closing.faults.count();
    let is_left_open = opening.faults.is_unpaired && !opening.may_be_closed;
    // Many tables have short rows, so those below a complete quotation prove nothing.
    let widths_tell = opening.faults.is_uneven || !ours_are_even && !opening.starts_with_quotation;
    if closing.may_be_whole && ours_are_even && !is_left_open {
        // Both rows make sense as they are.
        false
    } else if !joined_is_even {
        // The row may go on with another long cell, so its width proves little against many faults.
        !ours_are_even && faults >= 3
    } else if opening.may_be_closed {
        // Most quoted cells are just what they seem, so a single fault below one is chance.
        widths_tell || faults >= 2
    } else {
        widths_tell || opening.faults.is_unpaired || closing.faults.is_unpaired
    }
}
