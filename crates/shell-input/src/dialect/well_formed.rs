//! Whether a text is a well-formed table in one dialect.

use std::ops::Range;

use super::scan::{ScannedRow, Scanner};
use super::{COMMON_DELIMITERS, Dialect, is_blank};

/// The most lines that may stand above a table, or directly below it. Comments are not counted.
const MAX_REMARKS: usize = 10;

/// At least two rows that keep the rules of a dialect, and have one width of at least two cells.
///
/// Titles may stand above them, comments among them, and a footer below them.
#[derive(Clone, Debug)]
pub(crate) struct WellFormed {
    pub(crate) dialect: Dialect,
    /// From the start of the first row to the end of the last.
    pub(super) range: Range<usize>,
    rows: usize,
    width: usize,
    pub(super) has_quoted_cell: bool,
    pub(super) has_escaped_line_break: bool,
    /// Where the first escape stands that keeps a delimiter, a quote or a line break within its
    /// cell.
    pub(crate) first_escape: Option<usize>,
    /// Whether a row spans several lines.
    pub(super) has_multiline_row: bool,
}

impl WellFormed {
    pub(super) fn find(text: &[u8], dialect: Dialect) -> Option<Self> {
        // Titles can have one width too, so the table is the largest run of rows.
        let runs = runs_near_top(text, dialect).into_iter();
        let mut table = runs.filter(|run| run.rows >= 2).max_by_key(Self::size)?;

        // A footer of any length may follow a blank line. Many lines without one are more likely
        // rows that do not fit, and so are any that outnumber the rows that do.
        let below = Scanner::new(text, dialect).below(table.range.end);
        let attached = below.map(|row| &text[row.range]).take_while(|row| !is_blank(row));
        let max_attached = MAX_REMARKS.min(table.rows - 1);
        let attached = attached.filter(|row| !is_comment(row)).take(max_attached + 1).count();

        // A last row may end in a backslash, above the blank line that sets off a footer. With
        // escapes, the row swallows that line. Its bytes must not count, or escapes would seem to
        // fit better.
        if attached > 0 && text[table.range.clone()].ends_with(b"\n") {
            let is_content = |byte: &u8| !matches!(byte, b'\r' | b'\n');
            table.range.end = text[..table.range.end].iter().rposition(is_content)?;
        }
        (attached <= max_attached).then_some(table)
    }

    /// How many bytes of the text it explains.
    pub(super) fn size(&self) -> usize {
        self.range.len()
    }

    fn starting_at(row: &ScannedRow, dialect: Dialect) -> Self {
        let mut table = Self {
            dialect,
            range: row.range.clone(),
            rows: 0,
            width: row.cells,
            has_quoted_cell: false,
            has_escaped_line_break: false,
            first_escape: None,
            has_multiline_row: false,
        };
        table.push(row);
        table
    }

    fn push(&mut self, row: &ScannedRow) {
        self.range.end = row.range.end;
        self.rows += 1;
        self.has_quoted_cell |= row.has_quoted_cell;
        self.has_escaped_line_break |= row.has_escaped_line_break;
        self.first_escape = self.first_escape.or(row.first_escape);
        self.has_multiline_row |= row.spans_lines;
    }
}

/// Each run of well-formed rows of one width that has only a few lines above it.
fn runs_near_top(text: &[u8], dialect: Dialect) -> Vec<WellFormed> {
    let mut ended_runs = Vec::new();
    let mut current_run: Option<WellFormed> = None;
    let mut rows_seen = 0;
    for row in Scanner::new(text, dialect) {
        let written = &text[row.range.clone()];
        let may_be_row = row.is_well_formed() && row.cells >= 2;
        if let Some(run) = current_run.as_mut().filter(|run| may_be_row && run.width == row.cells) {
            run.push(&row);
            rows_seen += 1;
            continue;
        }
        // A line that leaves a quote open is the start of a cell in some other dialect. Taking it
        // for a title would make an opening quote of the one that closes that cell.
        if dialect.escape.is_none() && dialect.has_quotes && may_leave_cell_open(written) {
            break;
        }
        if is_blank(written) || is_comment(written) && !row.spans_lines {
            continue;
        }
        if rows_seen > MAX_REMARKS {
            break;
        }
        ended_runs.extend(current_run);
        current_run = may_be_row.then(|| WellFormed::starting_at(&row, dialect));
        rows_seen += 1;
    }
    ended_runs.extend(current_run);
    ended_runs
}

/// Whether a quote in `line` has no partner, and one stands where some dialect would start a cell.
fn may_leave_cell_open(line: &[u8]) -> bool {
    let quotes = || memchr::memchr_iter(b'"', line);
    let may_start_cell = |at: usize| {
        let before = line[..at].iter().rfind(|&&byte| byte != b' ');
        before.is_none_or(|byte| COMMON_DELIMITERS.contains(byte))
    };
    quotes().count() % 2 == 1 && quotes().any(may_start_cell)
}

fn is_comment(row: &[u8]) -> bool {
    row.starts_with(b"#")
}
