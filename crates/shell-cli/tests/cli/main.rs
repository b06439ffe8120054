//! The `shellsort` binary, end to end.

mod arguments;
mod columns;
mod commands;
mod dialects;
mod free_form;
mod gap_rules;
mod in_place;
mod lab;
mod lines;
#[cfg(target_os = "linux")]
mod memory;
mod pasted_lists;
#[cfg(target_os = "linux")]
mod process;
mod quoting;
#[cfg(target_os = "linux")]
mod replacing;
mod rows;
mod titles;

use std::io::{Seek, Write};
use std::process::{Command, Output};

use deadline::WithDeadline;
use serde_json::Value;

/// `shellsort` with these arguments, which are split at spaces.
fn command(arguments: &str) -> Command {
    let mut command = deadline::command(env!("CARGO_BIN_EXE_shellsort"));
    command.args(arguments.split_whitespace()).env_remove("COLUMNS").env_remove("NO_COLOR");
    command
}

fn run(arguments: &str, stdin: impl AsRef<[u8]>) -> Run {
    let mut file = tempfile::tempfile().unwrap();
    file.write_all(stdin.as_ref()).unwrap();
    file.rewind().unwrap();
    command(arguments).stdin(file).finish().into()
}

/// The output of `sort` for values that are given with `|` between them.
fn lines(values: &str) -> String {
    values.replace('|', "\n") + "\n"
}

#[derive(Debug)]
struct Run {
    code: Option<i32>,
    stdout: String,
    stderr: String,
}

impl From<Output> for Run {
    fn from(output: Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            code: output.status.code(),
            stdout: text(output.stdout),
            stderr: text(output.stderr),
        }
    }
}

impl Run {
    /// The output of a success that had nothing to remark.
    #[track_caller]
    fn quiet(self) -> String {
        assert_eq!((self.code, self.stderr.as_str()), (Some(0), ""));
        self.stdout
    }

    /// The output of a success that remarked `note`.
    #[track_caller]
    fn noting(self, note: &str) -> String {
        assert!(self.code == Some(0) && self.stderr.contains(note), "{self:?}");
        self.stdout
    }

    #[track_caller]
    fn json(self) -> Value {
        serde_json::from_str(&self.quiet()).unwrap()
    }

    /// Expects exit 2, no output, and one line that holds each of `parts`.
    #[track_caller]
    fn fails(self, parts: &[&str]) {
        assert!(self.code == Some(2) && self.stdout.is_empty(), "{self:?}");
        assert!(self.stderr.lines().count() == 1, "{self:?}");
        assert!(parts.iter().all(|part| self.stderr.contains(part)), "{self:?}");
    }
}
