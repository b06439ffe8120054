//! Where `sort` writes: to a stream, or to a file that is replaced only once the result is whole.

#[cfg(unix)]
mod access;
mod replace;

use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{self, Path, PathBuf};

use anyhow::{Context, Result};
use same_file::Handle;
use shell_report::escape;

use crate::{console, input};

#[derive(PartialEq, Eq)]
enum Kind {
    Stdout,
    Stderr,
    /// A device, a pipe, or a file that the shell has opened for us.
    Stream,
    File,
    /// The file that was read.
    Input,
}

pub(crate) struct Destination<'a> {
    kind: Kind,
    typed: &'a Path,
    /// With all links followed, so that a link stays a link. It need not exist.
    target: PathBuf,
}

impl<'a> Destination<'a> {
    /// Where to write what was made of the `bytes` of `source`.
    pub(crate) fn new(path: Option<&'a Path>, source: Option<&Path>, bytes: &[u8]) -> Self {
        let Some(typed) = input::file(path) else {
            return Self { kind: Kind::Stdout, typed: "-".as_ref(), target: PathBuf::new() };
        };
        let (target, descriptor) = follow_links(typed);
        let is_file = fs::metadata(typed).ok().map(|metadata| metadata.is_file());
        let kind = match descriptor {
            Some(1) => Kind::Stdout,
            Some(2) => Kind::Stderr,
            _ if is_file == Some(true) && is_input(typed, source, bytes) => Kind::Input,
            _ if is_file == Some(false) || descriptor.is_some() => Kind::Stream,
            _ => Kind::File,
        };
        Self { kind, typed, target }
    }

    pub(crate) fn is_input(&self) -> bool {
        self.kind == Kind::Input
    }

    pub(crate) fn is_other_file(&self) -> bool {
        self.kind == Kind::File
    }

    pub(crate) fn write(&self, fill: impl FnOnce(&mut Output<'_>) -> io::Result<()>) -> Result<()> {
        let run = |is_terminal, writer: &mut dyn Write| {
            let writer = BufWriter::with_capacity(1 << 17, writer);
            let mut output = Output { writer, is_terminal };
            fill(&mut output).and_then(|()| output.writer.flush())
        };
        let cannot_write = || format!("cannot write {}", self.typed.display());
        console::written(match self.kind {
            Kind::Stdout => run(io::stdout().is_terminal(), &mut io::stdout().lock()),
            Kind::Stderr => run(io::stderr().is_terminal(), &mut io::stderr().lock()),
            Kind::Stream => {
                let mut stream =
                    File::options().append(true).open(self.typed).with_context(cannot_write)?;
                run(stream.is_terminal(), &mut stream)
            }
            Kind::File | Kind::Input => {
                let replaced = replace::file(&self.target, |writer| run(false, writer));
                return replaced.with_context(cannot_write);
            }
        })
    }
}

/// The end of a chain of links, and the descriptor if it leads through a name such as `/dev/fd/1`.
fn follow_links(path: &Path) -> (PathBuf, Option<u32>) {
    /// Beyond this the system reports a loop.
    const MOST_LINKS: usize = 64;
    let (mut path, mut descriptor) = (path::absolute(path).unwrap_or(path.into()), None);
    let descriptors = fs::canonicalize("/dev/fd").ok();
    for _ in 0..MOST_LINKS {
        let Some(folder) = path.parent().and_then(|folder| fs::canonicalize(folder).ok()) else {
            break;
        };
        if Some(&folder) == descriptors.as_ref() {
            descriptor = path.file_name().and_then(|name| name.to_str()?.parse().ok());
        }
        let Ok(link) = fs::read_link(&path) else { break };
        path = folder.join(link);
    }
    (path, descriptor)
}

/// Whether the `bytes` of `source` came from `file`. A pipe, as in `cat f | …`, shows it only by them.
fn is_input(file: &Path, source: Option<&Path>, bytes: &[u8]) -> bool {
    let source = input::file(source);
    let is_piped = match source {
        Some(path) => !path.is_file(),
        None => {
            !Handle::stdin().and_then(|stdin| stdin.as_file().metadata()).is_ok_and(|m| m.is_file())
        }
    };
    if is_piped {
        return fs::metadata(file).is_ok_and(|file| file.len() == bytes.len() as u64)
            && fs::read(file).is_ok_and(|content| content == bytes);
    }
    let source = source.map_or_else(Handle::stdin, Handle::from_path);
    source.is_ok_and(|source| Handle::from_path(file).is_ok_and(|file| file == source))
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
