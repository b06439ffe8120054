//! Where `sort` writes: to a stream, or to a file that is replaced only once the result is whole.

#[cfg(unix)]
mod access;
pub(crate) mod lines_only_move;
mod replace;
mod target;

use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use shell_report::escape;

use self::lines_only_move::LOSS;
use self::target::TargetKind;
use crate::{console, input};

pub(crate) struct Destination<'a> {
    kind: TargetKind,
    typed: &'a Path,
    /// With all links followed, so that a link stays a link. It need not exist.
    target: PathBuf,
}

impl<'a> Destination<'a> {
    /// Where to write what was made of the `bytes` of `source`.
    pub(crate) fn new(path: Option<&'a Path>, source: Option<&Path>, bytes: &[u8]) -> Result<Self> {
        let Some(typed) = input::file(path) else {
            return Ok(Self {
                kind: TargetKind::Stdout,
                typed: "-".as_ref(),
                target: PathBuf::new(),
            });
        };
        let (kind, target) =
            target::find(typed, input::file(source), bytes).with_context(|| cannot_write(typed))?;
        Ok(Self { kind, typed, target })
    }

    pub(crate) fn is_input(&self) -> bool {
        self.kind == TargetKind::Input
    }

    pub(crate) fn is_other_file(&self) -> bool {
        self.kind == TargetKind::File
    }

    /// Replaces all of the input below its `skipped` bytes by the `pieces`, if they pass the
    /// `check`.
    ///
    /// That gets the old bytes and the new ones, and counts the lines that `-u` dropped although
    /// they differ from those kept. Returns a note on them.
    pub(crate) fn rewrite(
        &self,
        skipped: &[u8],
        pieces: impl Iterator<Item = impl AsRef<[u8]>>,
        check: impl FnOnce(&[u8], &[u8]) -> Result<usize>,
    ) -> Result<Option<String>> {
        // From the disk again, so that the check misses neither a part that was not read nor a
        // later change.
        let old = fs::read(&self.target)
            .with_context(|| format!("cannot check {}", self.typed.display()))?;
        let below_skipped = old.strip_prefix(skipped).context(LOSS)?;
        let new = lines_only_move::concat(pieces, below_skipped.len())?;
        let dropped = check(below_skipped, &new)?;
        drop(old);
        // In parts, so that a signal need not wait for the whole.
        replace::file(&self.target, |file| {
            [skipped, &new]
                .iter()
                .flat_map(|bytes| bytes.chunks(1 << 20))
                .try_for_each(|part| file.write_all(part))
        })
        .with_context(|| cannot_write(self.typed))?;
        Ok(match dropped {
            0 => None,
            1 => Some("-u dropped 1 line that differs from the one kept".to_owned()),
            _ => Some(format!("-u dropped {dropped} lines that differ from the ones kept")),
        })
    }

    /// For any destination but the input.
    pub(crate) fn write(&self, fill: impl FnOnce(&mut Output<'_>) -> io::Result<()>) -> Result<()> {
        let run = |is_terminal, writer: &mut dyn Write| {
            let writer = BufWriter::with_capacity(1 << 17, writer);
            let mut output = Output { writer, is_terminal };
            fill(&mut output).and_then(|()| output.writer.flush())
        };
        let cannot_write = || cannot_write(self.typed);
        console::written(match self.kind {
            TargetKind::Stdout => run(io::stdout().is_terminal(), &mut io::stdout().lock()),
            TargetKind::Stderr => run(io::stderr().is_terminal(), &mut io::stderr().lock()),
            TargetKind::Stream => {
                let mut stream =
                    File::options().append(true).open(self.typed).with_context(cannot_write)?;
                run(stream.is_terminal(), &mut stream)
            }
            TargetKind::Input => anyhow::bail!(LOSS),
            TargetKind::File => {
                let replaced = replace::file(&self.target, |writer| run(false, writer));
                return replaced.with_context(cannot_write);
            }
        })
    }
}

fn cannot_write(path: &Path) -> String {
    format!("cannot write {}", path.display())
}

pub(crate) struct Output<'a> {
    writer: BufWriter<&'a mut dyn Write>,
    is_terminal: bool,
}

impl Output<'_> {
    /// Writes `bytes` unchanged, but spells out for a terminal what it would obey.
    #[inline]
    pub(crate) fn write(&mut self, bytes: impl AsRef<[u8]>) -> io::Result<()> {
        if !self.is_terminal {
            return self.writer.write_all(bytes.as_ref());
        }
        let text = String::from_utf8_lossy(bytes.as_ref()).replace("\r\n", "\n");
        text.split_inclusive(['\n', '\t']).try_for_each(|part| {
            let (text, space) = part.split_at(part.trim_end_matches(['\n', '\t']).len());
            write!(self.writer, "{}{space}", escape::terminal(text))
        })
    }

    #[inline]
    pub(crate) fn write_line(&mut self, bytes: impl AsRef<[u8]>) -> io::Result<()> {
        self.write(bytes).and_then(|()| self.writer.write_all(b"\n"))
    }
}
