use std::ffi::OsString;
use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use shell_trace::Format;

use super::numbering::Numbering;
use crate::args::{self, one_of};
use crate::input::Reader;
use crate::ranked::ranked;
use crate::{console, lone_value};

const FORMATS: &[Format] = &[Format::Text, Format::Markdown, Format::Latex, Format::Json];

/// Say for which gaps some values are already sorted, or show the slices of one gap
#[derive(Args)]
#[command(mut_group("Reader", |flags| flags.conflicts_with("len")))]
#[command(after_help = "\
Examples:
  shellsort slices 9 1 4 13 7 8 20 23 15
  shellsort slices 9 1 4 13 7 8 20 23 15 --gap 4
  shellsort slices --len 15 --gap 5")]
pub(crate) struct Slices {
    /// The values; without any, they are read from stdin
    #[arg(value_name = "VALUE", conflicts_with_all = ["input", "len"])]
    values: Vec<OsString>,
    /// Read the values from a file
    #[arg(long, value_name = "FILE", conflicts_with = "len")]
    input: Option<PathBuf>,
    /// Show indices instead of values, for this many elements
    #[arg(long, value_name = "N", requires = "gap", value_parser = args::count)]
    len: Option<usize>,
    /// Show the slices of this gap: the groups of values that lie this far apart
    #[arg(long, value_name = "H", value_parser = args::count)]
    gap: Option<usize>,
    #[command(flatten)]
    numbering: Numbering,
    /// The format of the output
    #[arg(long, default_value_t, ignore_case = true, value_parser = one_of(FORMATS))]
    format: Format,
    #[command(flatten)]
    reader: Reader,
}

impl Slices {
    pub(crate) fn run(self) -> Result<()> {
        let options = self.numbering.options(self.format);
        if let (Some(len), Some(gap)) = (self.len, self.gap) {
            return console::print(shell_trace::slice_table_with(len, gap, options)?);
        }
        let source = self.reader.source(&self.values, self.input.as_deref())?;
        lone_value::note_file_name(&self.values, &self.reader);
        let values = self.reader.read(&source)?;
        console::print(shell_trace::slice_values_with(&ranked(&values)?, self.gap, options)?)
    }
}
