use std::fmt;

use anyhow::{Result, ensure};
use clap::Args;
use itertools::Itertools;
use serde_json::{Value, json};
use shell_gaps::{CATALOGUE, Entry};
use shell_report::table::Table;

use crate::args::{self, TableFormat};
use crate::console;
use crate::gap_choice::{GapChoice, TypedSequence};

/// What is shown when neither `--terms` nor `--len` is given.
const USUAL_TERMS: usize = 8;
const USUAL_LEN: usize = 100;

/// List the catalogue of gap sequences, or show one
#[derive(Args)]
#[command(after_help = "\
Examples:
  shellsort gaps
  shellsort gaps hibbard --len 100
  shellsort gaps 'h/3+1' --len 100
  shellsort gaps tokuda --terms 12")]
pub(crate) struct Gaps {
    /// The sequence to show, by its name or as a rule such as h/3+1; without one, every sequence is
    /// listed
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

/// The gaps that are shown of a sequence.
struct Listing {
    /// The length that they are for. Without one, they are the first terms.
    len: Option<usize>,
    gaps: Vec<usize>,
}

impl fmt::Display for Listing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let gaps = self.gaps.iter().format(" ");
        match self.len {
            Some(len) => write!(f, "n = {len}: {gaps}"),
            None => write!(f, "{gaps} …"),
        }
    }
}

impl Gaps {
    pub(crate) fn run(self) -> Result<()> {
        let Some(text) = &self.name else { return self.catalogue() };
        let choice = GapChoice::parse(text)?;
        let name = choice.to_string();
        let mut table = Table::with_header(2, ["name", &name]);

        if let TypedSequence::List(list) = &choice.sequence {
            let gaps = match self.terms {
                Some(count) => list.iter().copied().sorted().take(count).collect(),
                None => choice.running(self.len.unwrap_or(usize::MAX))?,
            };
            table.push(["gaps".to_owned(), gaps.iter().join(" ")]);
            return self.print(&gaps, table, &json!({ "name": name, "gaps": gaps }));
        }

        let listing = self.listing(&choice)?;
        if let Some(count) = self.terms {
            ensure!(
                listing.len.is_none(),
                "{name} derives its gaps from the length, so it has no terms; use --len"
            );
            if listing.gaps.len() < count {
                let found = listing.gaps.len();
                console::note(format_args!("only {found} terms fit in {} bits", usize::BITS));
            }
        }
        let json = if let TypedSequence::Named(entry) = choice.sequence {
            table.push(["by".to_owned(), format!("{}, {}", entry.author, entry.year)]);
            table.push(["formula", entry.formula]);
            table.push(["cut-off", entry.cut_off]);
            table.push(["OEIS", entry.oeis.unwrap_or("none")]);
            table.push(["worst case", entry.worst_case.unwrap_or("unknown")]);
            entry_json(&name, entry, &listing)
        } else {
            json!({ "name": name, "gaps": listing.gaps, "len": listing.len })
        };
        table.push(["gaps".to_owned(), listing.to_string()]);
        self.print(&listing.gaps, table, &json)
    }

    fn print(&self, gaps: &[usize], table: Table<'_>, json: &Value) -> Result<()> {
        // The bare list can be handed to `--gaps`.
        if self.format == TableFormat::Text && (self.len.is_some() || self.terms.is_some()) {
            return console::print(gaps.iter().join(" ") + "\n");
        }
        console::report(self.format, table, json)
    }

    fn catalogue(&self) -> Result<()> {
        let mut table = Table::with_header(4, ["name", "year", "worst case", "gaps"]);
        let mut sequences = Vec::new();
        for entry in CATALOGUE {
            let listing = self.listing(&GapChoice::named(entry))?;
            let worst_case = entry.worst_case.unwrap_or("unknown");
            table.push(
                [entry.name, &entry.year.to_string(), worst_case, &listing.to_string()]
                    .map(String::from),
            );
            sequences.push(entry_json(entry.name, entry, &listing));
        }
        console::report(self.format, table, &json!({ "sequences": sequences }))
    }

    fn listing(&self, choice: &GapChoice) -> Result<Listing> {
        match choice.sequence.terms().filter(|_| self.len.is_none()) {
            Some(terms) => {
                let gaps = terms.take(self.terms.unwrap_or(USUAL_TERMS)).try_collect()?;
                Ok(Listing { len: None, gaps })
            }
            None => {
                let len = self.len.unwrap_or(USUAL_LEN);
                Ok(Listing { len: Some(len), gaps: choice.running(len)? })
            }
        }
    }
}

fn entry_json(name: &str, entry: &Entry, listing: &Listing) -> Value {
    json!({
        "name": name, "gaps": listing.gaps, "len": listing.len, "author": entry.author,
        "year": entry.year, "formula": entry.formula, "cut_off": entry.cut_off, "oeis": entry.oeis,
        "worst_case": entry.worst_case,
    })
}
