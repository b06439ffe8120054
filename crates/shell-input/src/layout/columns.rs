//! Which column a name or a number means.

use anyhow::{Result, bail, ensure};
use itertools::Itertools;

use super::candidate::Candidate;
use super::header;
use crate::remarks::SKIP_HINT;
use crate::text::quoted;

pub(super) fn find(table: &Candidate<'_>, column: &str) -> Result<usize> {
    let name = quoted(column);
    let place = table.place();
    match (table.position(column), &table.named(column)[..]) {
        (Some(index), _) | (None, &[index]) => Ok(index),
        (None, []) => bail!("there is no column {name}; {place} has {}{SKIP_HINT}", listed(table)),
        _ => bail!("several columns are named {name}; give the number of one"),
    }
}

/// A note, if `column` is the number of one column and the name of another.
pub(super) fn doubt(table: &Candidate<'_>, column: &str) -> Option<String> {
    let index = table.position(column)?;
    let other = *table.named(column).first()?;
    let number = other + 1 - table.margin();
    (other != index && header::judge(table) != header::Header::Absent).then(|| {
        format!("took column number {column}; for the column named {column}, ask for {number}")
    })
}

/// Fails on `name,age`, which would otherwise name the one column of a table that is not split at
/// all.
pub(super) fn refuse_several(table: &Candidate<'_>, column: &str) -> Result<()> {
    let parts = column.split([',', table.delimiter().char()]).map(str::trim).collect_vec();
    let is_column = |part: &&str| table.has(part.split(':').next().unwrap_or(part));
    ensure!(
        table.has(column) || parts.len() < 2 || !parts.iter().all(is_column),
        "{} names several columns; repeat --by for each, as in --by {}, or add --delimiter none if it is one",
        quoted(column),
        parts.join(" --by ")
    );
    Ok(())
}

/// The first row, for a message.
pub(super) fn listed(table: &Candidate<'_>) -> String {
    const MAX_LISTED: usize = 12;
    let names = table.head().values().take(table.head().filled()).skip(table.margin());
    let more = (names.clone().count() > MAX_LISTED).then(|| "…".to_owned());
    names.take(MAX_LISTED).map(quoted).chain(more).join(", ")
}
