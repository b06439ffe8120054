use std::ffi::OsString;
use std::fmt::Display;
use std::path::PathBuf;

use anyhow::{Result, anyhow};
use clap::{Args, ColorChoice};
use shell_input::Source;
use shell_lab::Metric;
use shell_trace::{Format, View};

use super::numbering::Numbering;
use crate::args::{self, one_of};
use crate::gap_choice::{self, GapChoice, TypedSequence};
use crate::input::Reader;
use crate::made_input::{self, MadeInput};
use crate::ranked::ranked;
use crate::{bad_shape, console, lone_value};

/// Show a sort pass by pass, slice by slice or step by step
#[derive(Args)]
#[command(mut_group("Reader", |flags| flags.conflicts_with_all(["shape", "len", "seed"])))]
#[command(after_help = "\
Examples:
  shellsort trace 62 83 18 53 07 17 95 86 47 69 25 28 --gaps 5,3,1
  shellsort trace --chars SHELLSORTEXAMPLE --gaps knuth --view steps
  shellsort trace 49 38 65 97 76 13 27 55 4 --gaps n/3 --first-index 1 --no-counts
  shellsort trace --shape random --len 20 --format html > lesson.html
  shellsort trace --len 10 --seed 7 --gaps 4,1 --exercise --format latex")]
pub(crate) struct Trace {
    /// The values; without any, they are read from stdin
    #[arg(value_name = "VALUE", conflicts_with_all = ["input", "shape", "len", "seed"])]
    values: Vec<OsString>,
    /// Read the values from a file
    #[arg(long, value_name = "FILE", conflicts_with_all = ["shape", "len", "seed"])]
    input: Option<PathBuf>,
    /// The gaps: a name, a rule such as h/3+1, or a list such as 5,3,1
    #[arg(long, value_name = "G", default_value = gap_choice::DEFAULT)]
    gaps: String,
    /// Show a row for each pass, for each slice of a pass, or for each insertion
    #[arg(long, default_value_t, ignore_case = true, value_parser = one_of(View::ALL))]
    view: View,
    /// Sort from greatest to least; every format but html can show that
    #[arg(short, long)]
    reverse: bool,
    /// Stop after this many passes
    #[arg(long, value_name = "K", value_parser = args::count)]
    passes: Option<usize>,
    /// Leave the passes blank, for a student to fill in
    #[arg(long)]
    exercise: bool,
    /// Tell equal values apart, as 2a and 2b, and say whether they kept their order
    #[arg(long)]
    ties: bool,
    #[command(flatten)]
    numbering: Numbering,
    /// Leave out the counts of comparisons, shifts and inversions
    #[arg(long)]
    no_counts: bool,
    /// The format of the output; `plain` is only the array after each pass
    #[arg(long, default_value_t, ignore_case = true, value_parser = one_of(Format::ALL))]
    format: Format,
    /// Make an input of this shape [default with --len: random]
    #[arg(long, ignore_case = true, value_parser = one_of(&made_input::ALL))]
    shape: Option<MadeInput>,
    /// Make an input of this length [default with --shape: 16]
    #[arg(long, value_name = "N", value_parser = args::count)]
    len: Option<usize>,
    /// Make the input from this random seed [default: 1]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    #[command(flatten)]
    reader: Reader,
}

impl Trace {
    pub(crate) fn run(self, color: ColorChoice) -> Result<()> {
        let gaps = GapChoice::parse(&self.gaps)?;
        let options = self
            .numbering
            .options(self.format)
            .view(self.view)
            .exercise(self.exercise)
            .ties(self.ties)
            .counts(!self.no_counts);
        if self.format == Format::Json && self.no_counts {
            console::note("JSON keeps its counts, in spite of --no-counts");
        }
        if self.format == Format::Html && self.view != View::Passes {
            console::note(format_args!(
                "the page has views of its own, and its practice asks for whole passes; \
                 --view {} needs another --format",
                self.view
            ));
        }
        let options = console::width().map_or(options, |columns| options.width(columns));
        let admit = |len| {
            options.check(len, &gaps.running(len)?)?;
            gaps.vetted(len)
        };

        let trace = if self.shape.is_some() || self.len.is_some() || self.seed.is_some() {
            let len = self.len.unwrap_or(16);
            admit(len)?;
            self.record(&self.make_input(&gaps, len)?, &gaps)?
        } else {
            let source = self.reader.source(&self.values, self.input.as_deref())?;
            lone_value::note_file_name(&self.values, &self.reader);
            let values = self.reader.read(&source).map_err(|error| or_ties(error, &source))?;
            admit(values.len())?;
            lone_value::refuse_word(&self.values, &self.reader, &values)?;
            self.record(&ranked(&values)?, &gaps)?
        };
        let trace = match gaps.sequence {
            TypedSequence::Named(entry) => trace.of_sequence(entry.name),
            TypedSequence::Rule(_) | TypedSequence::List(_) => trace,
        };
        let trace = match self.passes {
            Some(count) => trace.stop_after(count),
            None => trace,
        };
        console::print_in_color(color, |color| Ok(trace.render(options.color(color))?))
    }

    fn make_input(&self, gaps: &GapChoice, len: usize) -> Result<Vec<u32>> {
        if let MadeInput::Shaped(shape) = self.shape.unwrap_or_default() {
            return Ok(shape.generate(len, self.seed.unwrap_or(1))?);
        }
        bad_shape::note_missed_lengths(gaps, &[len]);
        let mut values = bad_shape::input(gaps, len, Metric::Comparisons)?.input;
        // The values 1 to `len` are arranged to be bad for an ascending sort. Their mirror image is
        // just as bad for a descending one.
        if self.reverse {
            for value in &mut values {
                *value = len as u32 + 1 - *value;
            }
        }
        Ok(values)
    }

    fn record<T: Display + Ord>(
        &self,
        values: &[T],
        gaps: &GapChoice,
    ) -> Result<shell_trace::Trace> {
        let gaps = gaps.offered(values.len())?;
        Ok(if self.reverse {
            shell_trace::Trace::record_descending(values, gaps)
        } else {
            shell_trace::Trace::record(values, gaps)
        })
    }
}

/// Textbooks mark the second of two equal numbers, as in `49*`, `49'` or `49b`.
fn or_ties(error: anyhow::Error, source: &Source) -> anyhow::Error {
    let is_mark = |c: char| "*＊'′".contains(c) || c.is_ascii_lowercase();
    let is_marked =
        |word: &str| word.strip_suffix(is_mark).is_some_and(|n| n.parse::<i64>().is_ok());
    if source.text().split(|c: char| c.is_whitespace() || ",;，、；[]()".contains(c)).any(is_marked)
    {
        anyhow!("{error:#}; equal values need no mark, since --ties tells them apart")
    } else {
        error
    }
}
