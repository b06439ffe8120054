use std::path::PathBuf;

use anyhow::Result;
use clap::Args;

use crate::gap_choice::GapChoice;
use crate::input::{Reader, Source, Ties};
use crate::output::{self, Output};

/// Sort numbers, text or the rows of a table, and print them as typed
#[derive(Args)]
#[command(after_help = "\
Examples:
  echo 10 9 007 -2.5 | shellsort sort
  shellsort sort scores.csv --column points --reverse
  shellsort sort scores.csv --by points:desc --by name -o scores.csv")]
pub(crate) struct Sort {
    /// The file to read; stdin if absent or `-`
    file: Option<PathBuf>,
    /// Sort whole rows by this column; repeat it to break ties
    #[arg(long, value_name = "COLUMN[:desc]", conflicts_with_all = ["column", "chars", "gaps"])]
    by: Vec<String>,
    /// Run textbook passes with these gaps: a name, or a list such as 5,3,1
    #[arg(long, value_name = "G")]
    gaps: Option<String>,
    /// Print the greatest first
    #[arg(long, short)]
    reverse: bool,
    /// Keep only the first of equal values or keys
    #[arg(long, short)]
    unique: bool,
    /// Insist on numbers: text is an error
    #[arg(long, short, conflicts_with_all = ["text", "chars"])]
    numeric: bool,
    /// Write to this file, which may be the input
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    reader: Reader,
}

impl Sort {
    pub(crate) fn run(mut self) -> Result<()> {
        let gaps = self.gaps.as_deref().map(GapChoice::parse).transpose()?;
        self.reader.numeric = self.numeric;
        let source = Source::open(self.file.as_deref())?;
        if self.by.is_empty() { self.sort_values(&source, gaps) } else { self.sort_rows(&source) }
    }

    fn sort_values(&self, source: &Source, gaps: Option<GapChoice>) -> Result<()> {
        let values = self.reader.read(source)?;
        let ties = if self.unique { Ties::InputOrder } else { Ties::Spelling };
        let mut order = values.indices();
        match gaps {
            None => values.sort(&mut order, ties),
            Some(gaps) => {
                gaps.warn_if_slow(values.len());
                values.sort_with_gaps(&mut order, ties, gaps.offered(values.len()));
            }
        }
        if self.unique {
            order.dedup_by(|a, b| values.are_equal(*a, *b));
        }
        if self.reverse {
            order.reverse();
        }
        output::write_to(self.output.as_deref(), |out| {
            values
                .in_order(&order)
                .try_for_each(|value| out.write(value).and_then(|()| out.newline()))
        })
    }

    fn sort_rows(&self, source: &Source) -> Result<()> {
        let (columns, descending): (Vec<&str>, Vec<bool>) =
            self.by.iter().map(|key| split_direction(key)).unzip();
        let table = self.reader.read_table(source, &columns)?;
        let mut order = table.rows.indices();
        // Each sort is stable, so the first key, which comes last, weighs most.
        for (column, is_descending) in table.columns.iter().zip(descending).rev() {
            column.sort_rows(&mut order, is_descending != self.reverse);
        }
        if self.unique {
            order.dedup_by(|a, b| table.columns.iter().all(|column| column.are_equal(*a, *b)));
        }

        let first_line =
            [table.top].into_iter().chain(table.rows.iter()).find(|line| !line.is_empty());
        let ending = ["\r\n", "\r"]
            .into_iter()
            .find(|ending| first_line.is_some_and(|line| line.ends_with(ending)));
        let write_line = |out: &mut Output<'_>, line: &str| {
            out.write(line)?;
            let is_ended = line.is_empty() || line.ends_with(['\n', '\r']);
            if is_ended { Ok(()) } else { out.write(ending.unwrap_or("\n")) }
        };
        output::write_to(self.output.as_deref(), |out| {
            // Without the mark, a spreadsheet would no longer know the file's encoding.
            if self.output.as_ref().is_some_and(|path| path != "-") && !source.is_plain_utf8() {
                out.write("\u{feff}")?;
            }
            write_line(out, table.top)?;
            table.rows.in_order(&order).try_for_each(|row| write_line(out, row))
        })
    }
}

/// The column of a `--by`, and whether it descends.
fn split_direction(key: &str) -> (&str, bool) {
    let (column, direction) = key.rsplit_once(':').unwrap_or((key, ""));
    match direction.trim().to_lowercase().as_str() {
        "desc" | "descending" => (column.trim(), true),
        "asc" | "ascending" => (column.trim(), false),
        _ => (key.trim(), false),
    }
}
