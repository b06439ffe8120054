mod chart;
mod csv;
mod report;

use std::collections::BTreeMap;
use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::{Args, ValueEnum};
use itertools::Itertools;
use shell_gaps::CATALOGUE;
use shell_lab::{Inputs, Monitor};

use self::report::{CompareMetric, Outcome, Report};
use crate::args::{self, TableFormat, one_of};
use crate::gap_choice::GapChoice;
use crate::input::Reader;
use crate::made_input::{self, MadeInput};
use crate::{bad_shape, console, long_run};

/// The counts of every sort are kept, in 16 bytes each.
const MAX_SORTS: usize = 50_000_000;

/// Count the work of several sequences on the same inputs
#[derive(Args)]
#[command(mut_group("Reader", |flags| flags.requires("input")))]
#[command(after_help = "\
Examples:
  shellsort compare ciura tokuda 23,10,4,1 --len 100,1000
  shellsort compare 'thirds=h/3+1' '2^k-1' ciura --len 100,1000,10000
  shellsort compare --len 100,1000,1e4 --format svg > catalogue.svg
  shellsort compare shell hibbard --shape bad --len 1024,4096,16384 --metric shifts
  shellsort compare shell knuth --input scores.csv --column points")]
pub(crate) struct Compare {
    /// Names, rules such as h/3+1, or lists such as 5,3,1; NAME=G adds a label [default: the whole
    /// catalogue]
    #[arg(value_name = "G")]
    sequences: Vec<String>,
    /// The number of elements; several may be given, as in 100,1000
    #[arg(long, value_name = "N", default_value = "1000", value_delimiter = ',', value_parser = args::count)]
    len: Vec<usize>,
    /// The kind of input; `bad` gives each sequence an input that is built to slow it down
    #[arg(long, default_value_t, ignore_case = true, value_parser = one_of(&made_input::ALL))]
    shape: MadeInput,
    /// The measure by which the sequences are ranked and charted
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    metric: CompareMetric,
    /// How many inputs to sort at each length [default: 10^6 / N, kept within 3 to 1000; 1 if the
    /// shape is not random]
    #[arg(long, value_name = "T", value_parser = args::count)]
    trials: Option<usize>,
    /// The seed of the random inputs
    #[arg(long, value_name = "S", default_value_t = 1)]
    seed: u64,
    /// Use the values in this file as the only input; `-` is stdin
    #[arg(long, value_name = "FILE", conflicts_with_all = ["len", "shape", "trials"])]
    input: Option<PathBuf>,
    /// The format of the output
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: CompareFormat,
    /// Write a row for each input, instead of the means; needs --format csv
    #[arg(long)]
    per_trial: bool,
    #[command(flatten)]
    reader: Reader,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum CompareFormat {
    #[default]
    Text,
    Markdown,
    Latex,
    Json,
    Csv,
    Svg,
}

impl Compare {
    pub(crate) fn run(self) -> Result<()> {
        ensure!(
            !self.per_trial || self.format == CompareFormat::Csv,
            "--per-trial needs --format csv"
        );
        ensure!(
            !self.per_trial || self.metric != CompareMetric::Time,
            "--per-trial lists counts, not times"
        );
        let mut choices = GapChoice::parse_several(&self.sequences)?;
        if choices.is_empty() {
            choices.extend(CATALOGUE.iter().map(GapChoice::named));
        }
        let rounds = self.rounds()?;
        let sorts = choices.len().saturating_mul(rounds.iter().map(Round::trials).sum());
        ensure!(
            sorts <= MAX_SORTS,
            "{sorts} sorts are above the limit of {MAX_SORTS}; lower --trials"
        );
        for (round, choice) in rounds.iter().cartesian_product(&choices) {
            choice.vetted(round.len())?;
        }

        let monitor = &Monitor::new();
        let outcomes = long_run::with_progress(monitor, &format!(" of {sorts}"), || {
            // The longest first, so that one past a limit is refused at once.
            let longest_first = rounds
                .iter()
                .enumerate()
                .sorted_by_key(|(_, round)| std::cmp::Reverse(round.len()));
            longest_first
                .map(|(at, round)| Ok((at, self.run_round(&choices, round, monitor)?)))
                .collect::<Result<BTreeMap<_, _>>>()
        })?;
        if self.shape == MadeInput::Bad {
            for choice in &choices {
                bad_shape::note_missed_lengths(choice, &self.len);
            }
        }
        let shape = self.input.is_none().then_some(self.shape);
        let rounds = outcomes.into_values().collect();
        let report = Report { seed: self.seed, shape, metric: self.metric, rounds };
        let table = |format| console::report(format, report.table(), &report.json());
        match self.format {
            CompareFormat::Text => table(TableFormat::Text),
            CompareFormat::Markdown => table(TableFormat::Markdown),
            CompareFormat::Latex => table(TableFormat::Latex),
            CompareFormat::Json => table(TableFormat::Json),
            CompareFormat::Csv if self.per_trial => console::written(csv::print_trials(&report)),
            CompareFormat::Csv => console::written(csv::print_means(&report)),
            CompareFormat::Svg => console::print(chart::svg(&report)),
        }
    }

    fn rounds(&self) -> Result<Vec<Round>> {
        if let Some(path) = &self.input {
            let ranks = self.reader.read(&self.reader.source(&[], Some(path))?)?.ranks()?;
            return Ok(vec![Round::Common(Inputs::given(ranks))]);
        }
        let round = |&len: &usize| {
            let MadeInput::Shaped(shape) = self.shape else { return Ok(Round::Bad { len }) };
            let usual = if shape.is_random() { (1_000_000 / len.max(1)).clamp(3, 1000) } else { 1 };
            Ok(Round::Common(Inputs::shaped(shape, len, self.trials.unwrap_or(usual), self.seed)?))
        };
        self.len.iter().unique().map(round).collect()
    }

    fn run_round(
        &self,
        choices: &[GapChoice],
        round: &Round,
        monitor: &Monitor,
    ) -> Result<Vec<Outcome>> {
        match round {
            Round::Common(inputs) => self.measure(choices, inputs, None, monitor),
            &Round::Bad { len } => {
                let metric = self.metric.count().unwrap_or(shell_lab::Metric::Comparisons);
                let alone = |choice: &[GapChoice]| {
                    let bad = bad_shape::input(&choice[0], len, metric)?;
                    self.measure(choice, &Inputs::given(bad.input), Some(bad.name), monitor)
                };
                choices.chunks(1).map(alone).flatten_ok().collect()
            }
        }
    }

    fn measure(
        &self,
        choices: &[GapChoice],
        inputs: &Inputs,
        construction: Option<&'static str>,
        monitor: &Monitor,
    ) -> Result<Vec<Outcome>> {
        let len = inputs.input_len();
        let lists: Vec<_> = choices.iter().map(|choice| choice.running(len)).try_collect()?;
        let samples = shell_lab::compare(&lists, inputs, monitor);
        let mut outcomes: Vec<Outcome> = Vec::new();
        for (choice, gaps, sample) in itertools::izip!(choices, lists, samples) {
            let baseline = outcomes.first().zip(self.metric.count());
            let difference = baseline.map(|(first, metric)| sample.minus(&first.sample, metric));
            let seconds =
                (self.metric == CompareMetric::Time).then(|| shell_lab::time(&gaps, inputs));
            let name = choice.to_string();
            outcomes.push(Outcome { name, len, gaps, construction, sample, difference, seconds });
        }
        Ok(outcomes)
    }
}

/// The inputs of one length.
enum Round {
    Common(Inputs),
    /// Each sequence has its own.
    Bad {
        len: usize,
    },
}

impl Round {
    fn len(&self) -> usize {
        match self {
            Self::Common(inputs) => inputs.input_len(),
            Self::Bad { len } => *len,
        }
    }

    fn trials(&self) -> usize {
        match self {
            Self::Common(inputs) => inputs.trials(),
            Self::Bad { .. } => 1,
        }
    }
}
