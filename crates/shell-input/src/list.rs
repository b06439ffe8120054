//! Values that are not rows: numbers in free form, lines of text, letters, or one column of a
//! table.

use std::borrow::Cow;

use anyhow::{Result, bail};
use itertools::Itertools;
use unicode_segmentation::UnicodeSegmentation;

use crate::memory::ensure_sortable;
use crate::number::{Comma, is_missing, is_wordy, looks_numeric, shared_sign};
use crate::quoting::Quoting;
use crate::remarks::is_apart;
use crate::source::{Input, Notes, Source};
use crate::split::{Delimiter, is_wrapping, words};
use crate::style::Frame;
use crate::table::{KeyColumn, Table};
use crate::text::{count_pieces, lines, quoted, trim, whole_lines};
use crate::values::{Kind, Values};
use crate::{grouped, layout, odd_values, options::Options, printed, split_cells, style};

/// Values, and the text around them.
#[derive(Debug)]
pub struct List<'a> {
    /// The missing ones too.
    pub values: Values<'a>,
    /// The titles, the text that holds the values, and the footer.
    parts: [&'a str; 3],
    /// What writing the values back in another order may break, and the cure.
    damage: Option<String>,
    quoting: Quoting,
    /// Whether the values are one column of a table.
    is_column: bool,
}

impl<'a> List<'a> {
    /// Reads the whole input, or one `column` of a table.
    pub fn read(
        source: &'a Source,
        options: &Options,
        column: Option<&str>,
        notes: &mut Notes,
    ) -> Result<Self> {
        let input = Input { source, options: *options };
        let quoting = options.quoting();
        if let Some(column) = column {
            layout::ensure_room_for_cells(source)?;
            let key = KeyColumn { column: column.trim(), is_alone: true, ..KeyColumn::default() };
            let Table { parts, mut columns, damage, .. } = Table::read_keys(input, &[key], notes)?;
            return Ok(Self {
                values: columns.remove(0).0,
                parts,
                damage,
                quoting,
                is_column: true,
            });
        }
        if options.chars {
            let letters = source.text.graphemes(true).filter(|letter| !trim(letter).is_empty());
            let values = Values::collect(&source.text, letters)?;
            return Ok(Self {
                values,
                parts: ["", &source.text, ""],
                damage: None,
                quoting,
                is_column: false,
            });
        }
        if options.delimiter.is_some() {
            layout::ensure_room_for_cells(source)?;
        } else if source.is_one_line() {
            let mut counts = b"\t;, ".iter().map(|&mark| count_pieces(&source.text, mark));
            ensure_sortable(counts.find(|&count| count > 1).unwrap_or(0))?;
        }
        if options.text {
            return text(input, notes);
        }
        let flattening =
            if is_pasted_list(input) { None } else { layout::refuse_named_columns(input)? };
        if let Some(numbers) = numbers(input, notes)? {
            notes.extend(flattening);
            return Ok(numbers);
        }
        let mut list = text(input, notes)?;
        let may_be_quoted = !source.is_arguments && !options.no_quotes && source.text.contains('"');
        if may_be_quoted && list.values.iter().any(|value| quoting.unquoted(value).is_some()) {
            notes.push("read quotes around whole lines as in CSV; --no-quotes keeps them".into());
            let bare = list.values.iter().map(|it| quoting.unquoted(it).unwrap_or(it.into()));
            list.values = Values::collect(&source.text, bare)?;
        }
        notes.extend(style::doubt(&list.values, options, "--text"));
        Ok(list)
    }

    /// The values without the missing ones, of which a note tells.
    pub fn present(mut self, source: &Source, notes: &mut Notes) -> Values<'a> {
        notes.extend(self.damage);
        let mut missing = (0..self.values.len()).filter(|&index| self.values.is_missing(index));
        let Some(first) = missing.next() else { return self.values };
        let count = 1 + missing.count();
        let place = source.place(self.values.origin(first));
        let (what, cure) = match self.values.at(first as u32) {
            _ if self.values.is_comment(first as u32) => ("a comment".into(), "--lines keeps it"),
            "" => ("an empty cell".to_owned(), "sort --by keeps such rows"),
            word => (quoted(word), "--text keeps such words"),
        };
        notes.push(match count {
            1 => format!("skipped 1 missing value, {what} on {place}; {cure}"),
            _ => format!("skipped {count} missing values, the first {what} on {place}; {cure}"),
        });
        self.values.remove_missing();
        self.values
    }

    /// The place of the first line of text that is not, byte for byte, one of the values.
    pub fn changed_line(&self, source: &Source) -> Option<String> {
        let is_recoded = |line: &str| source.encoding.is_guessed() && !line.is_ascii();
        let mut values = self.values.iter();
        let is_text = matches!(self.values.kind, Kind::Text) && !self.values.is_empty();
        let mut lines = whole_lines(self.parts[1]).map(|line| line.trim_end_matches(['\n', '\r']));
        let is_changed = |&line: &&str| values.next() != Some(line) || is_recoded(line);
        is_text.then(|| lines.find(is_changed))?.map(|line| source.place(line))
    }

    /// A table with a row for each value: its whole line. `None` if a line holds more than one
    /// value, unless it is the only line, and the values are no column of it.
    pub fn into_table(self, source: &'a Source) -> Result<Option<Table<'a>>> {
        let Self { values, parts: parts @ [_, body, _], damage, quoting, is_column } = self;
        let bare = |text| str::trim_matches(text, is_wrapping);
        let holds_only = |((line, value), index)| {
            bare(line) == bare(value)
                || values.is_comment(index)
                || quoting.unquoted(line).is_some_and(|inner| inner.trim() == str::trim(value))
                || quoting.plain_value(line) == value
        };
        let is_even = lines(body).count() == values.len();
        let rows = if is_even && lines(body).zip(values.iter()).zip(0..).all(holds_only) {
            Values::collect(body, whole_lines(body))?
        } else if !is_column && source.is_one_line() {
            Values::collect(body, values.iter())?
        } else {
            return Ok(None);
        };
        Ok(Some(Table { source, parts, rows, columns: vec![(values, false)], damage }))
    }
}

/// Whether the lines are one printed list, however much they look like the rows of a table.
fn is_pasted_list(input @ Input { source, options }: Input<'_>) -> bool {
    let may_be_wrapped = options.delimiter.is_none() && options.header != Some(true);
    let is_wrapped = || may_be_wrapped && printed::is_wrapped_list(&source.text);
    options.pasted && (inside_frame(input, &source.text).is_some() || is_wrapped())
}

/// What stands within the brackets of a printed list. `--delimiter none` keeps them.
fn inside_frame<'t>(input: Input<'_>, text: &'t str) -> Option<&'t str> {
    printed::inside_frame(text).filter(|_| input.options.delimiter != Some(Delimiter::Nothing))
}

/// A list without brackets that has a name, such as `A =`, and runs on over several lines. The name
/// is cut off.
fn named_run<'t>(input: Input<'_>, text: &'t str) -> Option<&'t str> {
    let may_run_on = input.options.pasted && input.options.delimiter.is_none();
    may_run_on.then(|| printed::named_run(text)).flatten()
}

/// One value a line, or the items of a printed list.
fn text<'a>(input @ Input { source, options }: Input<'a>, notes: &mut Notes) -> Result<List<'a>> {
    let mut rest = whole_lines(&source.text);
    if options.header == Some(true) && !rest.clone().all(is_apart) {
        let header = rest.find(|line| !is_apart(line));
        notes.extend(input.took(source.split_at(header).0, "a comment", "--no-header"));
    }
    let (top, body) = source.split_at(rest.next());
    let inside = inside_frame(input, body).or_else(|| named_run(input, body));
    let may_join_lines = options.pasted;
    let is_printed = source.is_one_line()
        || may_join_lines && inside.is_some()
        || may_join_lines && options.delimiter.is_none() && printed::runs_on(body);
    let mut values = if is_printed {
        let list = trim(inside.unwrap_or(body));
        Values::collect(body, printed::items(list, options.delimiter, options.quoting()))?
    } else if let Some(delimiter) = options.delimiter
        && input.rows(&source.text, delimiter).any(|row| row.filled() > 1)
    {
        let cure = "choose one with --column, or sort rows with --by";
        bail!("--delimiter {delimiter} makes several columns; {cure}")
    } else {
        Values::collect(body, lines(body))?
    };
    // `sort` keeps lines whole, and so cannot have misread them.
    if options.delimiter != Some(Delimiter::Nothing) && (options.pasted || source.is_one_line()) {
        let are_lines = options.delimiter.is_none() && values.len() > 1 && !source.is_one_line();
        let lines_of_letters = are_lines.then(|| printed::doubt(values.iter())).flatten();
        notes.extend(lines_of_letters.or_else(|| odd_values::note(source, &values)));
    }
    if options.unique && source.encoding.is_guessed() {
        values.untrim();
    }
    let damage = if source.is_one_line() { None } else { torn_cell(input, body)? };
    Ok(List {
        values,
        parts: [top, body, ""],
        damage,
        quoting: options.quoting(),
        is_column: false,
    })
}

/// What sorting the lines of `body` would do to a quoted cell, and the cure.
fn torn_cell(input: Input<'_>, body: &str) -> Result<Option<String>> {
    let Input { source, options } = input;
    let may_span_lines =
        options.quoting().has_escapes() || memchr::memchr2(b'"', b'\\', body.as_bytes()).is_some();
    if options.no_quotes || source.is_arguments || !may_span_lines {
        return Ok(None);
    }
    layout::ensure_room_for_cells(source)?;
    Ok(split_cells::in_lines(input, body))
}

/// The numbers of `source`, or `None` if it is text.
fn numbers<'a>(input: Input<'a>, notes: &mut Notes) -> Result<Option<List<'a>>> {
    let Input { source, ref options } = input;
    let comma = options.comma.unwrap_or_default();
    if !options.numeric && options.delimiter.is_none() && is_plainly_text(&source.text, comma) {
        return Ok(None);
    }
    let is_all_list = options.header != Some(true) && inside_frame(input, &source.text).is_some();
    // `A = 5,` above `2,` starts the list. Taken for a title, it would lose its number.
    let named = named_run(input, &source.text).filter(|_| options.header != Some(true));
    let titles = if is_all_list || named.is_some() { 0 } else { titles(input) };
    let (top, body) = source.split_at(whole_lines(&source.text).nth(titles));
    let guessed = if options.header == Some(true) { "" } else { top };
    let inside = inside_frame(input, body).or(named);
    let mut values = candidates(input, inside.unwrap_or(body))?;
    if values.is_empty() && lines(guessed).next().is_some() && options.numeric {
        values = Values::collect(top, lines(top))?;
    }
    let cure = if options.numeric { "leave out -n" } else { "compare all as text with --text" };
    values.kind = style::kind(input, &values, input.data(guessed).count(), cure)?;
    let Kind::Numbers(notation, _) = values.kind else { return Ok(None) };
    if options.comma.is_none() && options.delimiter.is_none() && notation.sign.is_none() {
        let frame = if inside.is_some() { Frame::Present } else { Frame::Absent };
        style::refuse_joined(input, inside.unwrap_or(body), frame)?;
    }
    notes.extend(input.took_titles(guessed, "--text"));
    notes.extend(style::doubt(&values, options, "--text"));
    let is_settled = options.comma == Some(Comma::Separator) || options.delimiter.is_some();
    let damage = if is_settled { None } else { grouped::note(input, &values) };
    Ok(Some(List {
        values,
        parts: [top, body, ""],
        damage,
        quoting: options.quoting(),
        is_column: false,
    }))
}

/// Spares a long text the search for numbers, if lines from all over it are nearly all prose.
fn is_plainly_text(text: &str, comma: Comma) -> bool {
    const SAMPLE: usize = 500;
    let starts = (0..SAMPLE).map(|at| text.floor_char_boundary(text.len() / SAMPLE * at));
    let pieces = starts.map(|start| &text[start..text.floor_char_boundary(start + 4096)]);
    let is_words = |line: &str| is_prose(line, comma) || !words(line, comma).any(looks_numeric);
    let is_text = |line: &&str| !looks_numeric(line) && !is_missing(line) && is_words(line);
    let texts = pieces.filter_map(|piece| lines(piece).nth(1)).filter(is_text);
    text.len() > 1 << 18 && texts.count() > SAMPLE * 9 / 10
}

/// Counts the lines above the first line of numbers, down to the last that is prose.
fn titles(input @ Input { source, options }: Input<'_>) -> usize {
    let comma = options.comma.unwrap_or_default();
    let lines = || lines(&source.text);
    let max_titles = if source.is_one_line() { 0 } else { input.max_titles(lines()) };
    let is_data = |line: &str| looks_numeric(line) || words(line, comma).all(looks_numeric);
    let is_cut = |line: &str| options.delimiter.is_some_and(|own| line.contains(own.char()));
    let is_above = |line: &&str| input.is_comment(line) || !is_data(line) && !is_cut(line);
    let is_title = |line| input.is_comment(line) || is_prose(line, comma);
    let last = lines().take(max_titles).take_while(is_above).positions(is_title).last();
    let count = last.map_or(0, |last| last + 1);
    let is_all_text = lines().nth(count).is_none_or(|next| is_prose(next, comma) && !is_data(next));
    if options.header == Some(true) && (count == 0 || is_all_text) { 1 } else { count }
}

/// What may be numbers in `body`. A line of prose stays whole, and so counts once against them.
fn candidates<'a>(input @ Input { source, options }: Input, body: &'a str) -> Result<Values<'a>> {
    let comma = options.comma.unwrap_or_default();
    let mut values = Values::within(body);
    if let Some(delimiter) = options.delimiter {
        for row in input.rows(body, delimiter) {
            if input.is_comment(row.written) {
                values.push_comment(row.written)?;
            } else {
                row.values().take(row.filled()).try_for_each(|cell| values.push(cell))?;
            }
        }
        return Ok(values);
    }
    // With a sign on each, as in `$1,200` or `5 %`, a comma or a space need not end a value.
    let are_whole = are_signed(input.data(body));
    // In a column, spaces may group digits. Within one line they more likely separate values.
    let line_may_be_number = comma == Comma::Separator || !source.is_one_line();
    for line in lines(body) {
        if input.is_comment(line) {
            values.push_comment(line)?;
        } else if are_whole || line_may_be_number && comma.reads(line) {
            values.push(line)?;
        } else if let Some(items) = grouped_items(line, comma) {
            items.into_iter().try_for_each(|item| values.push(item))?;
        } else if let Some(items) = signed_items(line) {
            items.iter().try_for_each(|item| values.push(item))?;
        } else if is_prose(line, comma) {
            values.push(line)?;
        } else {
            words(line, comma).try_for_each(|word| values.push(word))?;
        }
    }
    Ok(values)
}

fn are_signed<'a>(mut values: impl Iterator<Item = &'a str> + Clone) -> bool {
    shared_sign(values.clone()).is_some()
        && values.all(|value| looks_numeric(value) || is_missing(value))
}

/// The items of a line such as `1 000, 2 500`, if the user has said that digits may be grouped.
fn grouped_items(line: &str, comma: Comma) -> Option<Vec<&str>> {
    if comma == Comma::Separator {
        return None;
    }
    let items = line.trim_end_matches([',', ';']).split([';', '\t']).flat_map(|it| it.split(", "));
    let items = items.map(trim).collect_vec();
    (items.len() > 1 && items.iter().all(|item| comma.reads(item))).then_some(items)
}

/// The items of a line such as `5 €, 10 €` or `$1,200 $900`.
fn signed_items(line: &str) -> Option<Vec<Cow<'_, str>>> {
    line.find(|c| matches!(c, '%' | '$') || !c.is_ascii())?;
    let signed = |items: Vec<_>| are_signed(items.iter().map(Cow::as_ref)).then_some(items);
    signed(printed::items(line, None, Quoting::CSV).collect())
        .or_else(|| signed(words(line, Comma::Decimal).map(Cow::from).collect()))
}

/// Whether `line` is words, rather than numbers with a slip such as `1O0` among them.
fn is_prose(line: &str, comma: Comma) -> bool {
    let weigh = |(lead, has_word): (isize, bool), word| {
        if comma.reads(word) {
            (lead - 1, has_word)
        } else {
            (lead + isize::from(!is_missing(word)), has_word || is_wordy(word))
        }
    };
    matches!(words(line, comma).fold((0, false), weigh), (0.., true))
}
