//! Runs the real `shellsort` for the output that the docs show.

use std::ffi::OsString;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use super::{markdown, row};
use xtask::toolchain::{build_shellsort, target_dir};

const FENCE: &str = "```console\n";

/// A POSIX shell that finds a fresh `shellsort`, in a scratch folder inside the workspace's target.
pub(super) struct Shell {
    path: OsString,
    folder: PathBuf,
}

impl Shell {
    pub(super) fn new() -> Result<Self> {
        let inherited = env::var_os("PATH").unwrap_or_default();
        let path = env::join_paths(
            [build_shellsort()?.with_file_name("")].into_iter().chain(env::split_paths(&inherited)),
        )?;
        let folder = target_dir()?.join("doc-examples");
        _ = fs::remove_dir_all(&folder);
        fs::create_dir_all(&folder)?;
        Ok(Self { path, folder })
    }

    /// `page`, with fresh output under each `$ command` of its `console` blocks.
    pub(super) fn rerun_examples(&self, page: &str) -> Result<String> {
        let mut parts = page.split(FENCE);
        let mut rerun = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let (block, after) = part.split_once("```").context("a console block is not closed")?;
            rerun += FENCE;
            for command in block.lines().filter_map(|line| line.strip_prefix("$ ")) {
                rerun += &format!("$ {command}\n{}", self.run(command)?);
            }
            rerun += &format!("```{after}");
        }
        Ok(rerun)
    }

    /// A file that an example wrote.
    pub(super) fn written(&self, name: &str) -> Result<String> {
        fs::read_to_string(self.folder.join(name))
            .with_context(|| format!("no example wrote {name}"))
    }

    /// A table of the commands that `shellsort --help` lists, each with its summary.
    pub(super) fn overview(&self) -> Result<String> {
        let help = self.run("shellsort --help")?;
        let (_, listed) = help.split_once("\nCommands:\n").context("the help lists no commands")?;
        let rows = listed
            .lines()
            .map_while(|line| line.trim().split_once(' '))
            .filter(|&(name, _)| name != "help")
            .map(|(name, summary)| row![name, summary.trim()]);
        Ok(markdown(2, ["command", "what it does"], rows))
    }

    /// What a terminal would show. An example of an error ends in `# fails`.
    pub(super) fn run(&self, command: &str) -> Result<String> {
        // That is the binary just built, and cargo would only add its progress.
        let script =
            format!("exec 2>&1; {}", command.replace("cargo run --release --", "shellsort"));
        let mut sh = Command::new("sh");
        sh.args(["-c", &script])
            .env("PATH", &self.path)
            .env_remove("COLUMNS")
            .env_remove("CLICOLOR_FORCE");
        let output =
            sh.current_dir(&self.folder).stdin(Stdio::null()).output().context("cannot run sh")?;
        let text = String::from_utf8(output.stdout)?;
        ensure!(
            output.status.success() != command.ends_with("# fails"),
            "`{command}`: {}\n{text}",
            output.status
        );
        Ok(text)
    }
}
