use anyhow::{Context, Result};
use clap::Args;
use itertools::Itertools;
use serde_json::{Value, json};
use shell_gaps::{CATALOGUE, Entry, GapSequence};
use shell_report::table::Table;

use crate::args::{self, TableFormat};
use crate::console;
use crate::gap_choice::GapChoice;

/// What is shown when neither `--terms` nor `--len` is given.
const USUAL_TERMS: usize = 8;
const USUAL_LEN: usize = 100;

/// List the catalogue of gap sequences, or show one
#[derive(Args)]
#[command(after_help = "\
Examples:
  shellsort gaps
  shellsort gaps hibbard --len 100
  shellsort gaps tokuda --terms 12")]
pub(crate) struct Gaps {
    /// The sequence to show; without one, every sequence is listed
    name: Option<String>,
    /// Show the gaps for this many elements, in the order that the sort runs them
    #[arg(long, value_name = "N", value_parser = args::count)]
    len: Option<usize>,
    /// Show this many terms, smallest first
    #[arg(long, value_name = "K", conflicts_with = "len", value_parser = args::count)]
    terms: Option<usize>,
    /// The format of the output
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: TableFormat,
}

impl Gaps {
    pub(crate) fn run(self) -> Result<()> {
        let Some(name) = &self.name else { return self.catalogue() };
        let choice = GapChoice::parse(name)?;
        let gaps = match (&choice, self.terms) {
            (GapChoice::Named(entry), Some(count)) => first_terms(entry, count)?,
            (GapChoice::Named(entry), None) => self.listing(entry).1,
            (GapChoice::List(gaps), Some(count)) => {
                gaps.iter().copied().sorted().take(count).collect()
            }
            (GapChoice::List(_), None) => choice.running(self.len.unwrap_or(usize::MAX)),
        };
        // The bare list can be handed to `--gaps`.
        if self.format == TableFormat::Text && (self.len.is_some() || self.terms.is_some()) {
            return console::print(gaps.iter().join(" ") + "\n");
        }
        let mut table = Table::with_header(2, ["name".to_owned(), choice.to_string()]);
        let GapChoice::Named(entry) = choice else {
            table.push(["gaps".to_owned(), gaps.iter().join(" ")]);
            return console::report(
                self.format,
                table,
                &json!({ "name": choice.to_string(), "gaps": gaps }),
            );
        };
        table.push(["by", &format!("{}, {}", entry.author, entry.year)].map(String::from));
        table.push(["formula", entry.formula]);
        table.push(["cut-off", entry.cut_off]);
        table.push(["OEIS", entry.oeis.unwrap_or("none")]);
        table.push(["worst case", entry.worst_case.unwrap_or("unknown")]);
        table.push(["gaps".to_owned(), self.listing_text(entry)]);
        console::report(self.format, table, &self.entry_json(entry))
    }

    fn catalogue(&self) -> Result<()> {
        let mut table = Table::with_header(4, ["name", "year", "worst case", "gaps"]);
        for entry in CATALOGUE {
            let worst_case = entry.worst_case.unwrap_or("unknown");
            table.push(
                [entry.name, &entry.year.to_string(), worst_case, &self.listing_text(entry)]
                    .map(String::from),
            );
        }
        let sequences = CATALOGUE.iter().map(|entry| self.entry_json(entry)).collect_vec();
        console::report(self.format, table, &json!({ "sequences": sequences }))
    }

    /// The terms of `entry`, or else a length and the gaps for it.
    fn listing(&self, entry: &Entry) -> (Option<usize>, Vec<usize>) {
        match entry.terms().filter(|_| self.len.is_none()) {
            Some(terms) => (None, terms.take(self.terms.unwrap_or(USUAL_TERMS)).collect()),
            None => {
                let len = self.len.unwrap_or(USUAL_LEN);
                (Some(len), entry.gaps(len).collect())
            }
        }
    }

    fn listing_text(&self, entry: &Entry) -> String {
        match self.listing(entry) {
            (Some(len), gaps) => format!("n = {len}: {}", gaps.iter().format(" ")),
            (None, terms) => format!("{} …", terms.iter().format(" ")),
        }
    }

    fn entry_json(&self, entry: &Entry) -> Value {
        let (len, gaps) = self.listing(entry);
        json!({
            "name": entry.name, "gaps": gaps, "len": len, "author": entry.author, "year": entry.year,
            "formula": entry.formula, "cut_off": entry.cut_off, "oeis": entry.oeis,
            "worst_case": entry.worst_case,
        })
    }
}

fn first_terms(entry: &Entry, count: usize) -> Result<Vec<usize>> {
    let no_terms = || {
        format!("{} derives its gaps from the length, so it has no terms; use --len", entry.name)
    };
    let terms = entry.terms().with_context(no_terms)?.take(count).collect_vec();
    if terms.len() < count {
        console::note(format_args!("only {} terms fit in {} bits", terms.len(), usize::BITS));
    }
    Ok(terms)
}
