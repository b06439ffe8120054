//! How a table is laid out, judged by its first rows.
//!
//! Each delimiter gives a [`Candidate`], and the one that explains the most lines wins. Only
//! well-formed quoting weighs more, since no other delimiter explains the quotes.

mod candidate;
mod columns;
mod fit;
mod header;
mod rows;
mod sample;
mod titles;

use anyhow::{Result, bail, ensure};
use itertools::Itertools;

use self::candidate::Candidate;
use self::columns::{find, listed};
use self::header::Header;
pub(crate) use self::rows::{Layout, Oddities};
use self::sample::{Names, delimiter_line};
use crate::dialect;
use crate::memory::ensure_room;
use crate::number::{is_wordy, looks_numeric};
use crate::options::Options;
use crate::remarks::SKIP_HINT;
use crate::source::{Input, Notes, Source};
use crate::split::{Cell, Delimiter};
use crate::text::quoted;

/// An error, a note, or nothing.
type Doubt = Result<Option<String>>;

/// The layout in which the `wanted` columns are found. Call [`ensure_room_for_cells`] first.
pub(crate) fn settle<'a>(input: Input<'a>, wanted: Names, notes: &mut Notes) -> Result<Layout<'a>> {
    let Input { source, options } = input;
    let all = candidates(input, wanted);
    let Some(likeliest) = all.first() else {
        return Ok(Layout { top: &source.text, ..Layout::default() });
    };
    wanted.iter().try_for_each(|column| columns::refuse_several(likeliest, column))?;
    let usable = all.iter().filter(|table| wanted.iter().all(|column| table.has(column)));
    let best = usable.clone().find(|table| table.may_stand_in_for(likeliest)).unwrap_or(likeliest);
    refuse_uneven_spaces(input, wanted, best)?;
    let columns: Vec<usize> = wanted.iter().map(|column| find(best, column)).try_collect()?;
    notes.extend(wanted.iter().filter_map(|column| columns::doubt(best, column)));

    for rival in usable.filter(|_| !best.fit.is_well_quoted) {
        let theirs: Option<Vec<usize>> = wanted.iter().map(|name| find(rival, name).ok()).collect();
        if !theirs.is_some_and(|theirs| rival.cells_in(&theirs).eq(best.cells_in(&columns))) {
            notes.extend(doubt(best, rival)?);
        }
    }

    let header = match options.header {
        Some(true) if best.may_be_title() => Header::Likely,
        Some(is_header) => Header::Given(is_header),
        None if wanted.iter().any(|column| best.is_by_name(column)) => Header::Given(true),
        None => header::judge(best),
    };
    notes.extend(explain(best, header)?);
    if best.is_spaced() && options.delimiter.is_none() && !best.has_numbers() {
        notes.push("took the spaces for delimiters; --delimiter none keeps lines whole".to_owned());
    }
    let first_data = if header.is_header() { best.body().first() } else { Some(best.head()) };
    Ok(Layout {
        delimiter: best.delimiter(),
        usual: best.sample.usual,
        top: source.split_at(first_data.map(|row| row.written)).0,
        width: best.width(),
        columns,
        header: header.is_header().then(|| best.head().written.trim()),
        coded: (0..best.width()).filter(|&at| best.is_mostly(at, |cell| !is_wordy(cell))).collect(),
        is_ruled: best.delimiter() == Delimiter::PIPE && header.is_header() && best.has_rule,
    })
}

/// A cell takes many times the bytes of its delimiter. Several rows are held at once, in lists that
/// double.
pub(crate) fn ensure_room_for_cells(source: &Source) -> Result<()> {
    let marks = |row: &str| row.bytes().filter(|byte| b"\t ,;|".contains(byte)).count();
    let cells = source.long_pieces().map(marks).k_largest(3).sum::<usize>();
    ensure_room(cells.saturating_mul(3 * size_of::<Cell<'_>>()))
}

/// Columns that are aligned with spaces may hold spaces too, so only the user can say that they are
/// columns.
fn refuse_uneven_spaces(input: Input, wanted: Names, best: &Candidate) -> Result<()> {
    let is_cut =
        best.delimiter() != Delimiter::Nothing && wanted.iter().all(|column| best.has(column));
    if input.options.delimiter.is_some() || is_cut {
        return Ok(());
    }
    let options = Options { delimiter: Some(Delimiter::Spaces), ..input.options };
    let Some(spaced) = candidates(Input { options, ..input }, wanted).pop() else { return Ok(()) };
    let is_numbers = |index| spaced.width() > 1 && spaced.is_mostly(index, looks_numeric);
    let needs_spaces = |column: &&str| {
        if best.has(column) {
            best.fit.lines == 0 && spaced.position(column).is_some_and(is_numbers)
        } else {
            spaced.has(column) && (best.delimiter() == Delimiter::Nothing || spaced.has_numbers())
        }
    };
    if !wanted.iter().any(needs_spaces) {
        return Ok(());
    }
    let otherwise = match best.delimiter() {
        Delimiter::Spaces => String::new(),
        guessed => format!("; if not, add --delimiter {guessed}"),
    };
    bail!(
        "{} has {}; if spaces separate its columns, add --delimiter space{otherwise}{SKIP_HINT}",
        best.place(),
        listed(best)
    )
}

/// Weighs a `rival` that reads other cells than `best`: an error if it fits as well, a note if
/// nearly.
fn doubt(best: &Candidate<'_>, rival: &Candidate<'_>) -> Doubt {
    let ours = best.delimiter();
    let theirs = rival.delimiter();
    let cure = format!("add --delimiter {ours} or --delimiter {theirs}");
    ensure!(rival.fit != best.fit, "two delimiters fit the table equally well; {cure}");
    let commas = "took the commas for delimiters; if they are within numbers, \
        add --comma decimal or --comma thousands";
    let is_level = rival.fit.lines == best.fit.lines;
    Ok(match theirs {
        Delimiter::Nothing => (ours == Delimiter::COMMA && is_level).then(|| commas.to_owned()),
        Delimiter::Spaces => None,
        _ => (!best.fit.is_tidy || rival.fit.lines >= best.fit.lines && rival.fit.trust >= 0)
            .then(|| format!("split the cells at {ours}; --delimiter {theirs} gives other cells")),
    })
}

/// Fails on a table with named columns, since which one is meant cannot be guessed. For one without
/// names, it returns the note to give if its cells are taken as one list.
pub(crate) fn refuse_named_columns(input @ Input { source, options }: Input) -> Doubt {
    let all = if source.is_arguments { Vec::new() } else { candidates(input, &[]) };
    let has_columns = |it: &&Candidate| it.rows().iter().any(|row| row.filled() > 1);
    let Some(best) = all.first().filter(has_columns).filter(|best| !best.body().is_empty()) else {
        return Ok(None);
    };
    let is_named = options.header.unwrap_or_else(|| match header::judge(best) {
        Header::Likely => best.delimiter() != Delimiter::PIPE && !best.is_punctuated(),
        header => header.is_header() || header == Header::Undecided,
    });
    let cure = "choose one with --column NAME or --column N, \
        sort rows with --by, or take each line as a value with --text";
    ensure!(!is_named, "{} names several columns ({}); {cure}", best.place(), listed(best));
    let is_literal = best.head().written.trim_start().starts_with(['[', '{', '(']);
    let is_table = best.fit.lines == best.rows().len() && !best.is_spaced() && !is_literal;
    let note = "took all cells as one list; to keep rows whole, use sort --by N";
    Ok((is_table && options.comma.is_none() && options.delimiter.is_none())
        .then(|| note.to_owned()))
}

/// Best first. A single column comes last, unless its lines are numbers.
fn candidates<'a>(input: Input<'a>, wanted: Names) -> Vec<Candidate<'a>> {
    let measured = |delimiter, well_quoted| {
        let table = Candidate::new(input, delimiter, wanted)?;
        Some(Candidate { fit: fit::measure(&table, well_quoted), ..table })
    };
    if let Some(given) = input.options.delimiter {
        return Vec::from_iter(measured(given, None));
    }
    let text = &input.source.text;
    if let Some(table) = delimiter_line(text).and_then(|(named, _)| measured(named, None)) {
        return vec![table];
    }
    let well_quoted = dialect::delimiter_of_quoted_cells(text.as_bytes(), &input.options);
    let all = Delimiter::USUAL.into_iter().filter_map(|delimiter| measured(delimiter, well_quoted));
    all.sorted_by_key(|candidate| std::cmp::Reverse(candidate.fit)).collect()
}

/// Notes each guess that decides which rows are data, and stops where there is no good one.
fn explain(table: &Candidate<'_>, header: Header) -> Result<Notes> {
    let place = table.place();
    let head = quoted(table.head().written.trim());
    let top = table.sample.input.source.split_at(Some(table.head().written)).0;
    let top = delimiter_line(top).map_or(top, |(_, titles)| titles);
    let skip = table.sample.input.source.skip_through(table.head().written);
    let took = |role, cure| {
        Some(format!("took {place} for {role}: {head}; {cure}, and {skip} makes it a title"))
    };
    let cure = format!("add --header or --no-header, or {skip} if it is a title");
    let header = match header {
        Header::Undecided => bail!("{place} may be a header or data: {head}; {cure}"),
        Header::Certain | Header::Likely => took("a header", "--no-header reads it as data"),
        Header::Unlikely => took("data", "--header makes it the header"),
        Header::Absent | Header::Given(_) => None,
    };
    let names = "has one cell fewer than the rows, so took the first column for row names, as in R";
    let mut notes = table.sample.input.took_titles(top, "--no-header");
    notes.extend(header.into_iter().chain(table.has_row_names.then(|| format!("{place} {names}"))));
    Ok(notes)
}
