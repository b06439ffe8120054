//! How a table is laid out, judged by its first rows.
//!
//! Each delimiter gives a [`Candidate`], and the one that explains the most lines wins.

mod candidate;
mod columns;
mod header;

use anyhow::{Result, bail, ensure};
use itertools::Itertools;

use self::candidate::{Candidate, is_punctuation};
use self::header::Header;
use crate::number::looks_numeric;
use crate::options::Options;
use crate::source::Source;
use crate::split::{Delimiter, Dialect, Row};
use crate::text::quoted;
use crate::{Notes, title};

const DELIMITERS: [Delimiter; 6] = [
    Delimiter::TAB,
    Delimiter::SEMICOLON,
    Delimiter::COMMA,
    Delimiter::PIPE,
    Delimiter::SPACES,
    Delimiter::NONE,
];

pub(crate) struct Layout {
    pub(crate) dialect: Dialect,
    /// The offset at which the titles and the header end.
    pub(crate) body: usize,
    /// The most cells that a row should have.
    pub(crate) width: usize,
    /// The index of each column that was asked for.
    pub(crate) columns: Vec<usize>,
    /// Whether it has bars and a rule, as in Markdown. Such a table ends at its first break.
    pub(crate) is_ruled: bool,
    /// Whether its own delimiters have a space after them, as those of a sentence do.
    is_punctuated: bool,
}

impl Layout {
    /// Whether a footer may start at `row`.
    pub(crate) fn may_end_at(&self, row: &Row<'_>, is_after_blank: bool) -> bool {
        match self.is_ruled {
            true => is_after_blank || row.cells.len() == 1,
            false => {
                (is_after_blank || title::is_comment(row.written) || row.filled() == 0)
                    && self.is_foreign(row)
            }
        }
    }

    /// Whether `row` looks like a sentence rather than a record.
    pub(crate) fn is_foreign(&self, row: &Row<'_>) -> bool {
        match self.dialect.delimiter {
            _ if self.width == 1 => false,
            Delimiter::SPACES => {
                row.cells.len() != self.width && !row.values().any(looks_numeric)
                    || row.get(0).ends_with(':')
            }
            _ if row.cells.len() == 1
                || row.filled() <= 1 && row.get(0).contains(": ")
                || row.filled() == 0 =>
            {
                true
            }
            Delimiter::TAB => false,
            own => !self.is_punctuated && is_punctuation(row.written, own.char()),
        }
    }
}

/// The layout in which the `wanted` columns are found.
pub(crate) fn settle(
    source: &Source,
    options: &Options,
    wanted: &[&str],
    notes: &mut Notes,
) -> Result<Layout> {
    let all = candidates(source, options, wanted);
    let Some(likeliest) = all.first() else {
        let (dialect, body) = (options.dialect(Delimiter::NONE), source.text.len());
        return Ok(Layout {
            dialect,
            body,
            width: 1,
            columns: Vec::new(),
            is_ruled: false,
            is_punctuated: false,
        });
    };
    let usable = all.iter().filter(|table| wanted.iter().all(|column| table.has(column)));
    let best = usable.clone().find(|table| table.may_stand_in_for(likeliest)).unwrap_or(likeliest);
    refuse_uneven_spaces(source, options, wanted, best)?;
    let columns: Vec<usize> =
        wanted.iter().map(|column| columns::find(source, best, column, notes)).try_collect()?;

    for rival in usable {
        let theirs = |column| columns::find(source, rival, column, &mut Notes::new());
        let theirs: Option<Vec<usize>> = wanted.iter().map(|column| theirs(column).ok()).collect();
        if !theirs.is_some_and(|theirs| rival.cells_in(&theirs).eq(best.cells_in(&columns))) {
            notes.extend(doubt(best, rival)?);
        }
    }

    let header = match options.header {
        Some(is_header) => Header::Given(is_header),
        None if wanted.iter().any(|column| best.is_by_name(column)) => Header::Given(true),
        None => header::judge(best),
    };
    explain(source, options, best, header, notes)?;
    let first_data = best.rows.get(best.top + best.header_rows(header.is_header()));
    Ok(Layout {
        dialect: options.dialect(best.delimiter),
        body: source.split_at(first_data.map(|row| row.written)).0.len(),
        width: best.width(),
        columns,
        is_ruled: best.delimiter == Delimiter::PIPE && header.is_header() && best.has_rule,
        is_punctuated: best.rows[best.top..].iter().take(2).any(|row| {
            row.written
                .split('"')
                .step_by(2)
                .all(|bare| is_punctuation(bare, best.delimiter.char()))
        }),
    })
}

/// Columns that are aligned with spaces may hold spaces too, so only the user can say that they are columns.
fn refuse_uneven_spaces(
    source: &Source,
    options: &Options,
    wanted: &[&str],
    best: &Candidate<'_>,
) -> Result<()> {
    if options.delimiter.is_some()
        || best.delimiter != Delimiter::NONE && wanted.iter().all(|column| best.has(column))
    {
        return Ok(());
    }
    let told = &Options { delimiter: Some(Delimiter::SPACES), ..*options };
    let Some(spaced) = Candidate::new(&source.text, Delimiter::SPACES, told, wanted) else {
        return Ok(());
    };
    let needs_spaces = |column: &&str| match best.has(column) {
        true => {
            best.fit.lines == 0
                && spaced.width() > 1
                && spaced
                    .position(column)
                    .is_some_and(|index| spaced.is_mostly(index, looks_numeric))
        }
        false => spaced.has(column) && (best.delimiter == Delimiter::NONE || spaced.has_numbers()),
    };
    ensure!(
        !wanted.iter().any(needs_spaces),
        "{} has {}; if spaces separate its columns, add --delimiter space, or else --delimiter {}",
        source.place(best.head().written),
        columns::listed(best),
        best.delimiter
    );
    Ok(())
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

/// Fails on a table with named columns, since which one is meant cannot be guessed. For one without
/// names, it returns the note to give if its cells are taken as one list.
pub(crate) fn refuse_named_columns(source: &Source, options: &Options) -> Result<Option<String>> {
    let all = if source.is_arguments { Vec::new() } else { candidates(source, options, &[]) };
    let has_columns =
        |best: &&Candidate<'_>| best.rows[best.top..].iter().any(|row| row.filled() > 1);
    let Some(best) = all.first().filter(has_columns).filter(|best| !best.body().is_empty()) else {
        return Ok(None);
    };
    let is_named = options.header.unwrap_or_else(|| match header::judge(best) {
        Header::Likely => best.delimiter != Delimiter::PIPE && !best.is_punctuated(),
        header => header.is_header() || header == Header::Undecided,
    });
    ensure!(
        !is_named,
        "{} names several columns ({}); choose one with --column NAME or --column N, \
         sort rows with --by, or take each line as a value with --text",
        source.place(best.head().written),
        columns::listed(best)
    );
    let is_told = options.comma.is_some() || options.delimiter.is_some();
    let is_table = best.fit.lines == best.rows.len() - best.top
        && best.delimiter != Delimiter::SPACES
        && !best.head().written.trim_start().starts_with(['[', '{', '(']);
    Ok((is_table && !is_told)
        .then(|| "took all cells as one list; to keep rows whole, use sort --by N".to_owned()))
}

/// Best first. A single column comes last, unless its lines are numbers.
fn candidates<'a>(source: &'a Source, options: &Options, wanted: &[&str]) -> Vec<Candidate<'a>> {
    let delimiters = options.delimiter.as_ref().map_or(&DELIMITERS[..], std::slice::from_ref);
    let mut all = (delimiters.iter())
        .filter_map(|&delimiter| Candidate::new(&source.text, delimiter, options, wanted))
        .collect_vec();
    all.sort_by_key(|candidate| std::cmp::Reverse(candidate.fit));
    all
}

/// Notes each guess that decides which rows are data, and stops where there is no good one.
fn explain(
    source: &Source,
    options: &Options,
    table: &Candidate<'_>,
    header: Header,
    notes: &mut Notes,
) -> Result<()> {
    let (place, head) = (source.place(table.head().written), quoted(table.head().written.trim()));
    let above = source.split_at(Some(table.head().written)).0;
    notes.extend(title::note(source, above, "--no-header"));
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
    if table.delimiter == Delimiter::SPACES && options.delimiter.is_none() && !table.has_numbers() {
        notes.push("took the spaces for delimiters; --delimiter none keeps lines whole".to_owned());
    }
    Ok(())
}
