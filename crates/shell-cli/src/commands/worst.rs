use anyhow::Result;
use clap::{Args, ValueEnum};
use itertools::Itertools;
use serde_json::json;

use crate::gap_choice::GapChoice;
use crate::long_run::Effort;
use crate::{args, console};

/// Find an input on which some gaps make many comparisons
#[derive(Args)]
#[command(after_help = "\
Examples:
  shellsort worst shell --len 8 | shellsort trace --gaps shell
  shellsort worst 13,4,1 --len 32 --seconds 1 --format json")]
pub(crate) struct Worst {
    /// The gaps: a name, a rule such as h/3+1, or a list such as 5,3,1
    #[arg(value_name = "G")]
    gaps: String,
    /// The number of elements; for 10 or fewer, every possible order is tried
    #[arg(long, value_name = "N", value_parser = args::count)]
    len: usize,
    #[command(flatten)]
    effort: Effort,
    /// The format of the output; `text` prints only the input, and puts its cost on stderr
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: WorstFormat,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum WorstFormat {
    #[default]
    Text,
    Json,
}

impl Worst {
    pub(crate) fn run(self) -> Result<()> {
        let gaps = GapChoice::parse(&self.gaps)?.affordable(self.len)?;
        let seed = self.effort.seed;
        let worst = self
            .effort
            .spend(|budget, monitor| shell_lab::worst(&gaps, self.len, budget, seed, monitor))?;
        let comparisons = worst.counts.comparisons;
        let shifts = worst.counts.shifts;
        match self.format {
            WorstFormat::Text => {
                let claim = if worst.exact {
                    "exact: no input takes more comparisons"
                } else {
                    "the most found; an input with more comparisons may exist"
                };
                console::note(format_args!(
                    "{comparisons} comparisons and {shifts} shifts ({claim})"
                ));
                console::print(worst.input.iter().join(" ") + "\n")
            }
            WorstFormat::Json => {
                let json = json!({
                    "gaps": gaps, "input": worst.input, "comparisons": comparisons, "shifts": shifts,
                    "exact": worst.exact, "seed": seed,
                });
                console::print(format!("{json}\n"))
            }
        }
    }
}
