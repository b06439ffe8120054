//! The flag `--first-index`, which `trace` and `slices` share.

use clap::Args;
use shell_trace::{Format, Options};

use crate::args::one_of;
use crate::console;

#[derive(Args)]
pub(super) struct Numbering {
    /// Number the indices and the slices from here; JSON always counts from 0
    #[arg(long, value_name = "I", default_value_t = 0, value_parser = one_of(&[0_usize, 1]))]
    first_index: usize,
}

impl Numbering {
    /// The options for `format` with this numbering. A note says if the format keeps its own.
    pub(super) fn options(&self, format: Format) -> Options {
        if format == Format::Json && self.first_index != 0 {
            console::note("JSON keeps its indices from 0, in spite of --first-index");
        }
        Options::new(format).first_index(self.first_index)
    }
}
