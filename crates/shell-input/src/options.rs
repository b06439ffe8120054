//! What the user has settled.

use crate::number::Comma;
use crate::quoting::{Escape, Quoting};
use crate::split::Delimiter;

/// Each field settles a guess. Messages call it by the flag of the same name.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// What stands between cells.
    pub delimiter: Option<Delimiter>,
    /// Whether the first row names the columns. If not, every line is data.
    pub header: Option<bool>,
    /// A quote is a character like any other.
    pub no_quotes: bool,
    /// What makes the next character ordinary, such as a quote within a quoted cell.
    pub escape: Option<Escape>,
    /// What a comma between digits means.
    pub comma: Option<Comma>,
    /// Everything is text.
    pub text: bool,
    /// Text is an error.
    pub numeric: bool,
    /// Each letter is a value.
    pub chars: bool,
    /// Several lines of text may be one printed list, with brackets and commas to drop.
    pub pasted: bool,
    /// Equal values will be dropped, so trimming must not make two equal by a guess.
    pub unique: bool,
}

impl Options {
    pub(crate) fn quoting(self) -> Quoting {
        let quoting = if self.no_quotes { Quoting::NONE } else { Quoting::CSV };
        quoting.with_escape(self.escape)
    }
}
