//! Pipe tables.

use itertools::Itertools;

use super::{Align, Cell, Mark, Table};
use crate::escape;

/// Renders `tables`, with a blank line between blocks.
#[must_use]
pub fn markdown(tables: &[Table<'_>]) -> String {
    tables.iter().flat_map(blocks).join("\n\n") + "\n"
}

fn blocks(table: &Table<'_>) -> impl Iterator<Item = String> {
    let rule = (0..table.column_count())
        .map(|column| if table.align(column) == Align::Left { "---" } else { "--:" });
    let mut lines: Vec<String> =
        table.rows.iter().map(|row| format!("| {} |", row.iter().map(cell).join(" | "))).collect();
    lines.insert(1, format!("|{}|", rule.format("|")));

    let legend = table
        .legend
        .iter()
        .map(|&(mark, meaning)| format!("{} {meaning}", cell(&Cell::marked("x", mark))));
    let paragraph = |text: &String| escape::markdown(text).into_owned();
    (table.title.iter().map(paragraph))
        .chain([lines.join("\n")])
        .chain(legend.reduce(|keys, key| keys + "; " + &key))
        .chain(table.notes.iter().map(paragraph))
}

fn cell(cell: &Cell<'_>) -> String {
    let text = escape::markdown(&cell.text);
    match cell.mark {
        // Emphasis cannot be empty, nor start or end with a space.
        Mark::Starred if !text.trim().is_empty() => format!("**{}**", text.trim()),
        Mark::Boxed => format!(r"**\[{text}\]**"),
        Mark::Blank => String::new(),
        _ => text.into_owned(),
    }
}
