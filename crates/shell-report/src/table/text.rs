//! Tables for a terminal.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::{Align, Cell, Mark, Table, bands};
use crate::escape;

/// Renders `tables`. One that is wider than `limit` is cut into bands, each with the row labels.
#[must_use]
pub fn text(tables: &[Table<'_>], limit: Option<usize>, color: bool) -> String {
    tables.iter().map(|table| one_table(table, limit.unwrap_or(usize::MAX), color)).join("\n")
}

impl Table<'_> {
    /// The terminal columns that [`text`] needs to show the table in one piece.
    #[must_use]
    pub fn text_width(&self) -> usize {
        self.widths(width).iter().map(|width| width + 2).sum::<usize>().saturating_sub(1)
    }
}

fn width(cell: &Cell<'_>) -> usize {
    escape::terminal(&cell.text).width()
}

fn one_table(table: &Table<'_>, limit: usize, color: bool) -> String {
    let widths = table.widths(width);
    // Two spaces between columns. Marks stand in them.
    let outer: Vec<usize> = widths.iter().map(|width| width + 2).collect();
    let band = |columns| {
        let mut lines = String::new();
        for row in table.rows_within(&columns) {
            let mut line = String::new();
            for column in [0].into_iter().chain(columns.clone()) {
                line += &padded(&row[column], widths[column], table.align(column), color);
            }
            lines += line.strip_prefix(' ').unwrap_or(&line).trim_end_matches(' ');
            lines.push('\n');
        }
        lines
    };
    let key =
        |&(mark, meaning): &(Mark, &str)| format!("{} {meaning}", brackets(mark).concat().trim());
    let legend = table.legend.iter().map(key).reduce(|keys, key| keys + "   " + &key);
    let line = |text: &String| format!("{}\n", escape::terminal(text));

    let mut out: String = table.title.iter().map(line).collect();
    out += &bands(&outer, limit.saturating_add(1)).into_iter().map(band).join("\n");
    out.extend(legend.iter().chain(&table.notes).map(line));
    out
}

fn padded(cell: &Cell<'_>, width: usize, align: Align, color: bool) -> String {
    let text = escape::terminal(&cell.text);
    let padding = " ".repeat(width - text.width());
    let [open, close] = brackets(cell.mark);
    let marked = match cell.mark {
        Mark::Starred if color => format!("{open}\x1b[1;36m{text}{close}\x1b[0m"),
        Mark::Boxed if color => format!("\x1b[1;31m{open}{text}{close}\x1b[0m"),
        Mark::Faded if color => format!("{open}\x1b[2m{text}\x1b[0m{close}"),
        Mark::Blank => format!("{open}{}{close}", "_".repeat(text.width())),
        _ => format!("{open}{text}{close}"),
    };
    if align == Align::Left { marked + &padding } else { padding + &marked }
}

fn brackets(mark: Mark) -> [&'static str; 2] {
    match mark {
        Mark::None | Mark::Faded | Mark::Blank => [" ", " "],
        Mark::Starred => [" ", "*"],
        Mark::Boxed => ["[", "]"],
    }
}
