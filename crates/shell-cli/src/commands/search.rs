use anyhow::Result;
use clap::{Args, ValueEnum};
use itertools::Itertools;
use serde_json::json;
use shell_gaps::{Ciura, GapSequence};
use shell_lab::Metric;
use shell_report::table::Table;

use super::estimates::{STANDARD_ERROR, estimate_cells, estimate_json, sample_cells};
use crate::args::{self, TableFormat};
use crate::console;
use crate::gap_choice::GapChoice;
use crate::long_run::Effort;

/// Search for gaps that are cheap on random input of one length
#[derive(Args)]
#[command(after_help = "\
Examples:
  shellsort search --len 128 --seconds 20
  shellsort search --len 1000 --from 996,409,156,57,23,10,4,1 --seed 2
  shellsort search --len 64 --metric shifts --evaluations 100000")]
pub(crate) struct Search {
    /// The number of elements
    #[arg(long, value_name = "N", value_parser = args::count)]
    len: usize,
    /// The count that the gaps should keep low, on average
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    metric: Goal,
    /// Also start from these gaps, such as a rule or an earlier answer; the flag may be repeated
    #[arg(long, value_name = "G")]
    from: Vec<String>,
    #[command(flatten)]
    effort: Effort,
    /// The format of the output
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: TableFormat,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Goal {
    #[default]
    Comparisons,
    Shifts,
}

impl Search {
    pub(crate) fn run(self) -> Result<()> {
        let (metric, name) = match self.metric {
            Goal::Comparisons => (Metric::Comparisons, "comparisons"),
            Goal::Shifts => (Metric::Shifts, "shifts"),
        };
        let len = self.len;
        let seed = self.effort.seed;
        let starts = GapChoice::parse_several(&self.from)?;
        let starts: Vec<_> = starts.iter().map(|gaps| gaps.vetted(len)).try_collect()?;
        let found = self.effort.spend(|budget, monitor| {
            shell_lab::search_from(&starts, len, metric, budget, seed, monitor)
        })?;
        let ciura_gaps = Ciura.gaps(len).collect_vec();
        let trials = found.sample.trials().len();
        let difference = found.sample.minus(&found.ciura, metric);

        let mut table =
            Table::with_header(2, ["sequence", "gaps", "comparisons", "±", "shifts", "±"]);
        table.title = Some(format!("{trials} fresh random inputs of {len} elements, seed {seed}"));
        for (label, gaps, sample) in
            [("found", &found.gaps, &found.sample), ("ciura", &ciura_gaps, &found.ciura)]
        {
            table.push(
                [label.to_owned(), gaps.iter().join(",")].into_iter().chain(sample_cells(sample)),
            );
        }
        let [mean, stderr] = estimate_cells(difference);
        table.notes.push(STANDARD_ERROR.to_owned());
        table.notes.push(format!(
            "On the same input, the {name} of the found gaps minus those of ciura average {mean} ± {stderr}."
        ));
        let flag =
            if metric == Metric::Comparisons { String::new() } else { format!(" --metric {name}") };
        // Another seed brings fresh inputs, on which the answer has no head start.
        let gaps = found.gaps.iter().join(",");
        let next_seed = seed.wrapping_add(1);
        let go_on = format!("shellsort search --len {len}{flag} --from {gaps} --seed {next_seed}");
        table.notes.push(format!("To continue the search: {go_on}"));

        let json = json!({
            "len": len, "seed": seed, "metric": name, "trials": trials, "gaps": found.gaps,
            "comparisons": estimate_json(found.sample.comparisons()),
            "shifts": estimate_json(found.sample.shifts()),
            "ciura": {
                "gaps": ciura_gaps,
                "comparisons": estimate_json(found.ciura.comparisons()),
                "shifts": estimate_json(found.ciura.shifts()),
            },
            "difference": estimate_json(difference), "continue": go_on,
        });
        console::report(self.format, table, &json)
    }
}
