//! The one reader behind `sort`, `trace` and `compare`.
//!
//! It takes three pure steps: [`decode`] the bytes, settle the [`layout`], and read the [`cells`].
//! Input that is no table is a [`list`] of numbers, or [`text`]. Where two readings are plausible it
//! stops and names the flag that settles the matter, and whatever it leaves out, it notes.

mod cells;
mod decode;
mod kind;
mod layout;
mod list;
mod number;
mod order;
mod records;
mod source;
#[cfg(test)]
mod tests;
mod text;
mod values;

use anyhow::{Result, ensure};
use clap::Args;

pub(crate) use self::cells::Table;
use self::number::Comma;
pub(crate) use self::order::Ties;
use self::records::Delimiter;
pub(crate) use self::source::Source;
use self::values::MOST_VALUES;
pub(crate) use self::values::Values;
use crate::console::{self, quoted};

/// Above the values, this many lines may be a title.
const MOST_TITLE_LINES: usize = 10;

/// What the user should know about a reading that went through.
type Notes = Vec<String>;

#[derive(Args, Default)]
#[command(next_help_heading = "Reading values")]
pub(crate) struct Reader {
    /// Take one column of a table, by its name or by its number from 1
    #[arg(long, value_name = "NAME|N")]
    column: Option<String>,
    /// What stands between the cells: a character, tab, space or none
    #[arg(long, value_name = "C")]
    delimiter: Option<Delimiter>,
    /// The first row names the columns
    #[arg(long)]
    header: bool,
    /// Every line is data: there is no header and no title
    #[arg(long, conflicts_with = "header")]
    no_header: bool,
    /// Compare as text, even what looks like a number
    #[arg(long)]
    text: bool,
    /// Take each letter as a value
    #[arg(long, conflicts_with_all = ["column", "comma", "delimiter", "header"])]
    chars: bool,
    /// What a comma between digits means
    #[arg(long, value_name = "ROLE", conflicts_with = "text")]
    comma: Option<Comma>,
    /// Whether text is an error. Only `sort` has a flag for it.
    #[arg(skip)]
    pub(crate) numeric: bool,
}

impl Reader {
    /// The values of a list or of one column. Notes go to stderr.
    pub(crate) fn read<'a>(&self, source: &'a Source) -> Result<Values<'a>> {
        noting(source, |notes| self.values(source, notes))
    }

    /// The rows of a table, with their cells in the `wanted` columns. Notes go to stderr.
    pub(crate) fn read_table<'a>(&self, source: &'a Source, wanted: &[&str]) -> Result<Table<'a>> {
        noting(source, |notes| self.table(source, wanted, notes))
    }

    pub(crate) fn is_declared_text(&self) -> bool {
        self.text || self.chars
    }

    fn header(&self) -> Option<bool> {
        (self.header || self.no_header).then_some(self.header)
    }

    fn table<'a>(
        &self,
        source: &'a Source,
        wanted: &[&str],
        notes: &mut Notes,
    ) -> Result<Table<'a>> {
        match layout::settle(source, self, wanted, notes)? {
            Some(layout) => cells::read(source, self, &layout, notes),
            None => {
                let columns = wanted.iter().map(|_| Values::default()).collect();
                Ok(Table { top: "", rows: Values::default(), columns })
            }
        }
    }

    fn values<'a>(&self, source: &'a Source, notes: &mut Notes) -> Result<Values<'a>> {
        if let Some(column) = &self.column {
            let Table { rows, mut columns, .. } = self.table(source, &[column.trim()], notes)?;
            let mut values = columns.remove(0);
            skip_missing(&mut values, |_, index| source.place(rows.get(index)), notes);
            return Ok(values);
        }
        if self.chars {
            return text::letters(source);
        }
        if self.text {
            return text::verbatim(source, self);
        }
        layout::refuse_named_columns(source, self)?;
        let Some(mut numbers) = list::numbers(source, self, notes)? else {
            return text::detected(source, self, notes);
        };
        skip_missing(&mut numbers, |values, index| source.place(values.get(index)), notes);
        Ok(numbers)
    }
}

fn noting<T>(source: &Source, read: impl FnOnce(&mut Notes) -> Result<T>) -> Result<T> {
    // Counted first, since holding that many may take more memory than there is.
    let is_too_many =
        source.text().len() / 2 >= MOST_VALUES && source.lines().nth(MOST_VALUES + 1).is_some();
    ensure!(!is_too_many, "the input is above the limit of {MOST_VALUES} values");
    let mut notes = source.decoded.notes.clone();
    let result = read(&mut notes)?;
    notes.into_iter().for_each(console::note);
    Ok(result)
}

fn skip_missing(
    values: &mut Values<'_>,
    place: impl Fn(&Values<'_>, usize) -> String,
    notes: &mut Notes,
) {
    let mut missing = (0..values.len()).filter(|&index| values.is_missing(index));
    let Some(first) = missing.next() else { return };
    let (count, place) = (1 + missing.count(), place(values, first));
    let (what, cure) = match values.get(first) {
        "" => ("an empty cell".to_owned(), "sort --by keeps such rows"),
        word => (quoted(word), "--text keeps such words"),
    };
    notes.push(match count {
        1 => format!("skipped 1 missing value, {what} on {place}; {cure}"),
        _ => format!("skipped {count} missing values, the first {what} on {place}; {cure}"),
    });
    values.remove_missing();
}
