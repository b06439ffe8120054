//! Values that are not numbers.

use anyhow::{Result, ensure};
use itertools::Itertools;
use unicode_segmentation::UnicodeSegmentation;

use super::records::{Delimiter, Row, Rows};
use super::source::trim;
use super::{Notes, Reader, Source, Values, kind};

/// Each letter with its accents. Spaces are left out.
pub(super) fn letters(source: &Source) -> Result<Values<'_>> {
    let letters = source.text().graphemes(true).filter(|letter| !trim(letter).is_empty());
    Values::collect(source.text(), letters)
}

/// One value a line, or the items of a single line.
pub(super) fn verbatim<'a>(source: &'a Source, flags: &Reader) -> Result<Values<'a>> {
    let mut lines = source.lines().skip(flags.header.into());
    if source.is_one_line() {
        return Values::collect(
            source.text(),
            lines.next().map_or(Vec::new(), |line| items(line, flags)),
        );
    }
    if let Some(delimiter) = flags.delimiter {
        ensure!(
            Rows::new(source.text(), delimiter).all(|row| row.filled() <= 1),
            "--delimiter {delimiter} makes several columns; choose one with --column, or sort rows with --by"
        );
    }
    Values::collect(source.text(), lines)
}

/// [`verbatim`], for input that nobody declared as text. It says so if numbers may have been meant.
pub(super) fn detected<'a>(
    source: &'a Source,
    flags: &Reader,
    notes: &mut Notes,
) -> Result<Values<'a>> {
    let mut values = verbatim(source, flags)?;
    let has_quotes = memchr::memchr(b'"', source.text().as_bytes()).is_some();
    if has_quotes && !source.is_arguments && values.iter().any(|value| unquoted(value).is_some()) {
        notes.push("removed the quotes around whole lines; --text keeps them".to_owned());
        let mut bare = Values::within(source.text());
        values
            .iter()
            .try_for_each(|value| bare.push(unquoted(value).as_deref().unwrap_or(value)))?;
        values = bare;
    }
    notes.extend(kind::doubt(&values, flags));
    Ok(values)
}

/// The content of a line that is one quoted cell, as a spreadsheet writes it.
fn unquoted(line: &str) -> Option<String> {
    let inner = line.strip_prefix('"')?.strip_suffix('"')?;
    let is_one_cell = !inner.is_empty() && inner.split("\"\"").all(|part| !part.contains('"'));
    is_one_cell.then(|| inner.replace("\"\"", "\""))
}

/// Splits at tabs, semicolons, commas or spaces: the first kind that occurs outside quotes.
pub(super) fn items(line: &str, flags: &Reader) -> Vec<String> {
    let inside = |(open, close)| line.trim_end_matches(';').strip_prefix(open)?.strip_suffix(close);
    let literal = [('[', ']'), ('{', '}')].into_iter().find_map(inside);
    let line = literal.unwrap_or(line);
    let occurs = |delimiter: &Delimiter| {
        line.split('"').step_by(2).any(|part| part.contains(delimiter.char()))
    };
    let found = [Delimiter::TAB, Delimiter::SEMICOLON, Delimiter::COMMA].into_iter().find(occurs);
    let rows =
        Rows::new(line, flags.delimiter.or(found).unwrap_or(Delimiter::SPACES)).collect_vec();
    let items = rows.iter().flat_map(Row::values).map(|cell| match literal {
        Some(_) => cell.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')).unwrap_or(cell),
        None => cell,
    });
    items.filter(|item| !item.is_empty()).map(String::from).collect()
}
