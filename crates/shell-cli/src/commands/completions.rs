use anyhow::Result;
use clap::{Args, Command};
use clap_complete::Shell;

use crate::console;

/// Print a completion script for a shell
#[derive(Args)]
#[command(after_help = "Example:\n  shellsort completions bash > shellsort.bash")]
pub(crate) struct Completions {
    /// The shell that will run the script
    shell: Shell,
}

impl Completions {
    pub(crate) fn run(self, mut tree: Command) -> Result<()> {
        // Given stdout, the generator would panic on a closed pipe.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut tree, "shellsort", &mut script);
        console::print(script)
    }
}
