//! The rows and cells of a table whose layout is settled.

use std::borrow::Cow;

use anyhow::{Result, anyhow};
use itertools::chain;

use crate::layout::{self, Layout, Oddities};
use crate::source::{Input, Notes, Source};
use crate::split::Row;
use crate::split_cells::{self, Escapes, Reading};
use crate::text::{lines, offset_in};
use crate::values::{Kind, Values};
use crate::{options::Options, style};

/// Rows, and the cells to sort them by.
#[derive(Debug)]
pub struct Table<'a> {
    pub(crate) source: &'a Source,
    /// The titles and the header, the rows, and the footer, as written.
    pub(crate) parts: [&'a str; 3],
    /// As written, each with its line ending.
    pub(crate) rows: Values<'a>,
    /// A cell for each row, and whether they are to descend.
    pub(crate) columns: Vec<(Values<'a>, bool)>,
    /// What moving its rows would break, and the cure.
    pub damage: Option<String>,
}

/// A column, and how to compare it.
#[derive(Clone, Copy, Default)]
pub(crate) struct KeyColumn<'k> {
    pub(crate) column: &'k str,
    pub(crate) is_numeric: Option<bool>,
    pub(crate) descends: bool,
    /// Whether it comes from `--column`, and not from `--by`.
    pub(crate) is_alone: bool,
}

impl<'k> KeyColumn<'k> {
    /// A suffix that is part of a column's name counts as that, unless it is the direction.
    fn parse(typed: &'k str, is_column: impl Fn(&str) -> bool) -> Self {
        let mut key = Self { column: typed.trim(), ..Self::default() };
        let mut has_direction = false;
        while let Some((column, suffix)) = key.column.rsplit_once(':') {
            match suffix.trim().to_lowercase().as_str() {
                word @ ("desc" | "descending" | "asc" | "ascending") if !has_direction => {
                    (key.descends, has_direction) = (word.starts_with('d'), true);
                }
                word @ ("num" | "text") if key.is_numeric.is_none() && !is_column(key.column) => {
                    key.is_numeric = Some(word == "num");
                }
                _ => break,
            }
            key.column = column.trim();
        }
        key
    }

    /// What makes text of the column, the way a shell needs it typed.
    fn text_flag(self) -> String {
        if self.is_alone {
            "--text".to_owned()
        } else if self.column.chars().all(|c| c.is_alphanumeric() || "_-.:".contains(c)) {
            format!("--by {}:text", self.column)
        } else {
            format!("--by '{}:text'", self.column.replace('\'', r"'\''"))
        }
    }
}

impl<'a> Table<'a> {
    /// Reads the rows, and the cells of `keys`. Each is `COLUMN[:text|:num][:desc]`.
    pub fn read(
        source: &'a Source,
        options: &Options,
        keys: &[&str],
        notes: &mut Notes,
    ) -> Result<Self> {
        let input = Input { source, options: *options };
        layout::ensure_room_for_cells(source)?;
        let is_column = |name: &str| layout::settle(input, &[name], &mut Notes::new()).is_ok();
        let keys: Vec<KeyColumn<'_>> =
            keys.iter().map(|key| KeyColumn::parse(key, is_column)).collect();
        Self::read_keys(input, &keys, notes)
    }

    /// Reads the table as the options say. If it may have escapes that they do not mention, it is
    /// also read with those, to see whether that would change the result.
    pub(crate) fn read_keys(
        input: Input<'a>,
        keys: &[KeyColumn<'_>],
        notes: &mut Notes,
    ) -> Result<Self> {
        let table = Self::read_as_told(input, keys, notes);
        let Some(escapes) = Escapes::suspect(input) else { return table };
        match (table, Self::read_as_told(escapes.input, keys, &mut Notes::new())) {
            (Ok(table), Ok(escaped)) if table.sorts_like(&escaped)? => {
                notes.push(escapes.note());
                Ok(Self { damage: escaped.damage, ..table })
            }
            (Ok(table), _) => Ok(Self { damage: Some(escapes.damage()), ..table }),
            (Err(_), Ok(_)) => Err(anyhow!(escapes.damage())),
            (Err(error), Err(_)) => Err(with_damage(error, Some(escapes.damage()))),
        }
    }

    fn read_as_told(input: Input<'a>, keys: &[KeyColumn<'_>], notes: &mut Notes) -> Result<Self> {
        let wanted: Vec<&str> = keys.iter().map(|key| key.column).collect();
        let layout = layout::settle(input, &wanted, notes)
            .map_err(|error| with_damage(error, split_cells::in_unknown_table(input)))?;
        let damage = |footer: &str| {
            split_cells::in_table(Reading {
                input,
                delimiter: layout.delimiter,
                width: Some(layout.width),
                footer_start: input.source.text.len() - footer.len(),
            })
        };
        let table = Self::read_cells(input, &layout, keys, notes)
            .map_err(|error| with_damage(error, damage("")))?;
        Ok(Self { damage: damage(table.parts[2]).or(table.damage), ..table })
    }

    /// Whether both have the same rows, and their keys put those in the same order.
    fn sorts_like(&self, other: &Self) -> Result<bool> {
        if !self.rows.iter().eq(other.rows.iter()) {
            return Ok(false);
        }
        for ((ours, _), (theirs, _)) in self.columns.iter().zip(&other.columns) {
            let go_last_alike = (0..ours.len() as u32)
                .all(|row| ours.is_unordered(row) == theirs.is_unordered(row));
            if !go_last_alike || ours.ranks()? != theirs.ranks()? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn read_cells(
        input: Input<'a>,
        layout: &Layout<'a>,
        keys: &[KeyColumn<'_>],
        notes: &mut Notes,
    ) -> Result<Self> {
        let Input { source, options } = input;
        let body = &source.text[layout.top.len()..];
        let columns = keys.iter().map(|key| (Values::within(body), key.descends)).collect();
        let parts = [layout.top, body, ""];
        let rows = Values::within(body);
        let mut table = Self { source, parts, rows, columns, damage: None };
        notes.extend(table.read_rows(input, layout)?);
        for ((values, _), key) in table.columns.iter_mut().zip(keys) {
            let numeric = key.is_numeric.unwrap_or(options.numeric);
            if key.is_numeric.unwrap_or(!options.text) {
                let options = Options { numeric, ..options };
                let flag = key.text_flag();
                let cure = if numeric && key.is_numeric.is_none() {
                    "leave out -n".to_owned()
                } else {
                    format!("compare the column as text with {flag}")
                };
                values.kind = style::kind(Input { source, options }, values, 0, &cure)?;
                notes.extend(style::doubt(values, &options, &flag));
            }
            if options.unique && source.encoding.is_guessed() && matches!(values.kind, Kind::Text) {
                values.untrim();
            }
        }
        Ok(table)
    }

    /// Returns a note on the footer, and on the first odd row of each kind.
    fn read_rows(&mut self, input: Input<'_>, layout: &Layout<'_>) -> Result<Notes> {
        let source = self.source;
        let body = self.parts[1];
        let mut row = Row::default();
        let mut rows = input.rows(body, layout.delimiter);
        let mut odd = Oddities::default();
        // Up to `table_end`, the text is known to be no footer.
        let mut end = 0;
        let mut table_end = 0;
        while rows.read(&mut row) {
            let start = offset_in(body, row.written).unwrap_or(end);
            if start >= table_end
                && input.may_have_remarks()
                && layout.may_end_at(&row, start > end)
            {
                let later = || [row.clone()].into_iter().chain(rows.clone());
                let record = later().find(|later| !layout.is_ruled && !layout.is_foreign(later));
                if record.is_none() && later().any(|later| later.filled() > 0) {
                    (self.parts[1], self.parts[2]) = body.split_at(end);
                    let place = source.place(row.written);
                    let cure = "--no-header reads it as data";
                    odd.notes.insert("", format!("took all from {place} for a footer; {cure}"));
                    break;
                }
                table_end = record.and_then(|it| offset_in(body, it.written)).unwrap_or(body.len());
            }
            let is_comment = odd.see(&row, start > end, layout, input)?;
            end = start + row.written.len();
            self.rows.push(row.written)?;
            for ((values, _), &column) in self.columns.iter_mut().zip(&layout.columns) {
                if is_comment {
                    values.push_comment(row.written)?;
                } else {
                    values.push_cell(row.get(column), row.written)?;
                }
            }
        }
        self.damage = odd.damage;
        Ok(odd.notes.into_values().collect())
    }

    /// The skipped lines, the titles, the rows in `order`, and the footer. A row without a line
    /// ending gets one.
    pub fn text<'t>(&'t self, order: &'t [u32]) -> impl Iterator<Item = Cow<'t, str>> {
        let skipped = Some(self.source.skipped.text()).filter(|text| !text.is_empty());
        chain!(skipped, self.pieces(order).map(|piece| self.source.encoding.unswap(piece)))
    }

    /// The same without the skipped lines, in the encoding of the input.
    pub fn bytes<'t>(&'t self, order: &'t [u32]) -> impl Iterator<Item = Cow<'t, [u8]>> {
        let encoding = &self.source.encoding;
        let [mark, end] = encoding.frame.each_ref().map(|text| encoding.bytes_of(text));
        chain!([mark], self.pieces(order).map(|piece| encoding.encode(piece)), [end])
    }

    /// The same in UTF-8, and with `\n` at the end of each line.
    pub fn pieces<'t>(&'t self, order: &'t [u32]) -> impl Iterator<Item = &'t str> {
        let [top, _, footer] = self.parts;
        let ending = self.source.line_break();
        let lacks_end = |line: &str| !line.is_empty() && !line.ends_with('\n');
        let ended = move |line: &'t str| [line, if lacks_end(line) { ending } else { "" }];
        let top = if lines(top).next().is_some() { ended(top) } else { [top, ""] };
        let rows = self.rows.in_order(order).flat_map(ended);
        chain!(top, rows, ended(footer)).filter(|piece| !piece.is_empty())
    }
}

/// Misread quotes cause all kinds of errors, whose own advice would not help.
fn with_damage(error: anyhow::Error, damage: Option<String>) -> anyhow::Error {
    match damage {
        Some(damage) => anyhow!("{damage} (as it stands, {error:#})"),
        None => error,
    }
}
