//! Step two: how a table is laid out, judged by its first rows.
//!
//! Each delimiter gives a [`Candidate`], and the one that explains the most lines wins.

mod candidate;
mod columns;
mod header;

use anyhow::{Result, bail, ensure};
use itertools::Itertools;

use self::candidate::Candidate;
use self::header::Header;
use super::number::Comma;
use super::records::Delimiter;
use super::source::offset_in;
use super::{Notes, Reader, Source};
use crate::console::quoted;

const DELIMITERS: [Delimiter; 6] = [
    Delimiter::TAB,
    Delimiter::SEMICOLON,
    Delimiter::COMMA,
    Delimiter::PIPE,
    Delimiter::SPACES,
    Delimiter::NONE,
];

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Layout {
    pub(super) delimiter: Delimiter,
    /// The offset at which the titles and the header end.
    pub(super) body: usize,
    /// The most cells that a row should have.
    pub(super) width: usize,
    /// The index of each column that was asked for.
    pub(super) columns: Vec<usize>,
}

/// The layout in which the `wanted` columns are found, or `None` if the input has no rows.
pub(super) fn settle(
    source: &Source,
    flags: &Reader,
    wanted: &[&str],
    notes: &mut Notes,
) -> Result<Option<Layout>> {
    let all = candidates(source, flags, wanted);
    let Some(likeliest) = all.first() else { return Ok(None) };
    let usable =
        all.iter().filter(|table| wanted.iter().all(|column| columns::exists(table, column)));
    let best = usable.clone().find(|table| table.may_stand_in_for(likeliest)).unwrap_or(likeliest);
    let columns: Vec<usize> =
        wanted.iter().map(|column| columns::find(source, best, column, notes)).try_collect()?;

    for rival in usable {
        let theirs = |column| columns::find(source, rival, column, &mut Notes::new());
        let theirs: Option<Vec<usize>> = wanted.iter().map(|column| theirs(column).ok()).collect();
        if !theirs.is_some_and(|theirs| rival.cells_in(&theirs).eq(best.cells_in(&columns))) {
            notes.extend(doubt(best, rival)?);
        }
    }

    let header = match flags.header() {
        Some(is_header) => Header::Given(is_header),
        None if wanted.iter().any(|column| columns::is_by_name(best, column)) => {
            Header::Given(true)
        }
        None => header::judge(best),
    };
    explain(source, flags, best, header, notes)?;
    let first_data = best.rows.get(best.top + best.header_rows(header.is_header()));
    let body = first_data.and_then(|row| offset_in(source.text(), row.written));
    let (delimiter, body) = (best.delimiter, body.unwrap_or(source.text().len()));
    Ok(Some(Layout { delimiter, body, width: best.width(), columns }))
}

/// Weighs a `rival` that reads other cells than `best`: an error if it fits as well, a note if nearly.
fn doubt(best: &Candidate<'_>, rival: &Candidate<'_>) -> Result<Option<String>> {
    let (ours, theirs) = (best.delimiter, rival.delimiter);
    ensure!(
        rival.fit != best.fit,
        "the table can be split in two ways; add --delimiter {ours} or --delimiter {theirs}"
    );
    Ok(match theirs {
        Delimiter::NONE => {
            (ours == Delimiter::COMMA && rival.fit.lines == best.fit.lines).then(|| {
                "took the commas for delimiters; if they are within numbers, \
             add --comma decimal or --comma thousands"
                    .to_owned()
            })
        }
        Delimiter::SPACES => None,
        _ => (!best.fit.is_tidy || rival.fit.lines >= best.fit.lines && rival.fit.trust >= 0)
            .then(|| format!("split the cells at {ours}; --delimiter {theirs} gives other cells")),
    })
}

/// Fails on a table with named columns, since which one is meant cannot be guessed.
pub(super) fn refuse_named_columns(source: &Source, flags: &Reader) -> Result<()> {
    let all = if source.is_arguments { Vec::new() } else { candidates(source, flags, &[]) };
    let has_columns =
        |best: &&Candidate<'_>| best.rows[best.top..].iter().any(|row| row.filled() > 1);
    let Some(best) = all.first().filter(has_columns).filter(|best| !best.body().is_empty()) else {
        return Ok(());
    };
    let is_named = flags.header().unwrap_or_else(|| match header::judge(best) {
        Header::Likely => best.delimiter != Delimiter::PIPE && !best.is_prose(),
        header => header.is_header() || header == Header::Undecided,
    });
    ensure!(
        !is_named,
        "{} names several columns ({}); choose one with --column NAME or --column N, \
         sort rows with --by, or take whole lines with --text",
        source.place(best.head().written),
        columns::listed(best)
    );
    Ok(())
}

/// Best first. A single column comes last, unless its lines are numbers.
fn candidates<'a>(source: &'a Source, flags: &Reader, wanted: &[&str]) -> Vec<Candidate<'a>> {
    let delimiters = flags.delimiter.as_ref().map_or(&DELIMITERS[..], std::slice::from_ref);
    let mut all = (delimiters.iter())
        .filter_map(|&delimiter| Candidate::new(source.text(), delimiter, flags, wanted))
        .collect_vec();
    all.sort_by_key(|candidate| std::cmp::Reverse(candidate.fit));
    all
}

/// Notes each guess that decides which rows are data, and stops where there is no good one.
fn explain(
    source: &Source,
    flags: &Reader,
    table: &Candidate<'_>,
    header: Header,
    notes: &mut Notes,
) -> Result<()> {
    let (place, head) = (source.place(table.head().written), quoted(table.head().written.trim()));
    if let Some(title) = table.rows[..table.top].first() {
        notes.push(format!(
            "took what is above {place} for a title, starting {}; --no-header reads it as data",
            quoted(title.written.trim())
        ));
    }
    match header {
        Header::Undecided => {
            bail!("{place} may be a header or data: {head}; add --header or --no-header")
        }
        Header::Certain | Header::Likely => {
            notes.push(format!("took {place} for a header: {head}; --no-header reads it as data"));
        }
        Header::Unlikely => {
            notes.push(format!("took {place} for data: {head}; --header makes it the header"));
        }
        Header::Absent | Header::Given(_) => {}
    }
    if table.has_row_names {
        notes.push(format!(
            "{place} is one cell short, so took the first column for row names, as R writes them"
        ));
    }
    if table.delimiter == Delimiter::SPACES && flags.delimiter.is_none() && !table.has_numbers() {
        notes.push("took the spaces for delimiters; --delimiter none keeps lines whole".to_owned());
    }
    Ok(())
}

impl Reader {
    /// Whether the user said that commas stand within numbers.
    fn has_commas_in_numbers(&self) -> bool {
        matches!(self.comma, Some(Comma::Decimal | Comma::Thousands))
    }
}
