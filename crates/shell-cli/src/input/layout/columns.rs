//! Which column a name or a number means.

use anyhow::{Result, bail};
use itertools::Itertools;

use super::candidate::Candidate;
use super::header;
use crate::console::quoted;
use crate::input::{Notes, Source};

pub(super) fn is_named(cell: &str, name: &str) -> bool {
    !cell.is_empty() && cell.to_lowercase() == name.to_lowercase()
}

/// A number that fits the table is a position, even if it is also a name.
fn position(table: &Candidate<'_>, column: &str) -> Option<usize> {
    let index = column.parse::<usize>().ok()?.checked_sub(1)?.checked_add(table.margin())?;
    (index < table.width()).then_some(index)
}

/// The columns with this name. Letter case counts only where it tells two apart.
fn named(table: &Candidate<'_>, name: &str) -> Vec<usize> {
    let names = || table.head().values();
    let mut found = names().positions(|cell| cell == name).collect_vec();
    if found.is_empty() {
        found = names().positions(|cell| is_named(cell, name)).collect();
    }
    found.into_iter().map(|index| index + usize::from(table.has_row_names)).collect()
}

pub(super) fn is_by_name(table: &Candidate<'_>, column: &str) -> bool {
    position(table, column).is_none() && !named(table, column).is_empty()
}

pub(super) fn exists(table: &Candidate<'_>, column: &str) -> bool {
    position(table, column).is_some() || is_by_name(table, column)
}

pub(super) fn find(
    source: &Source,
    table: &Candidate<'_>,
    column: &str,
    notes: &mut Notes,
) -> Result<usize> {
    match (position(table, column), &named(table, column)[..]) {
        (Some(index), &[other, ..])
            if other != index && header::judge(table) != header::Header::Absent =>
        {
            let number = other + 1 - table.margin();
            notes.push(format!(
                "took column number {column}; for the column named {column}, ask for {number}"
            ));
            Ok(index)
        }
        (Some(index), _) | (None, &[index]) => Ok(index),
        (None, []) => bail!(
            "there is no column {}; {} has {}",
            quoted(column),
            source.place(table.head().written),
            listed(table)
        ),
        _ => bail!("several columns are named {}; give the number of one", quoted(column)),
    }
}

/// The first row, for a message.
pub(super) fn listed(table: &Candidate<'_>) -> String {
    const MOST: usize = 12;
    let names = table.head().values().take(table.head().filled()).skip(table.margin());
    let more = (names.clone().count() > MOST).then(|| "…".to_owned());
    names.take(MOST).map(quoted).chain(more).join(", ")
}
