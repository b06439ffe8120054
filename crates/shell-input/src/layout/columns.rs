//! Which column a name or a number means.

use anyhow::{Result, bail};
use itertools::Itertools;

use super::candidate::Candidate;
use super::header;
use crate::Notes;
use crate::source::Source;
use crate::text::quoted;

pub(super) fn find(
    source: &Source,
    table: &Candidate<'_>,
    column: &str,
    notes: &mut Notes,
) -> Result<usize> {
    match (table.position(column), &table.named(column)[..]) {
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
