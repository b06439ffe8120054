//! Where `sort` writes: to stdout, or to a file that is replaced only once the result is whole.

use std::fs::{self, File};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process;
use std::sync::Mutex;

use anyhow::{Context, Result};
use shell_report::escape;

use crate::console;

/// The file that Ctrl-C should remove.
static UNFINISHED: Mutex<Option<PathBuf>> = Mutex::new(None);

pub(crate) struct Output<'a> {
    writer: BufWriter<&'a mut dyn Write>,
    is_terminal: bool,
}

impl Output<'_> {
    /// Writes `text` unchanged, but spells out for a terminal what it would obey.
    #[inline]
    pub(crate) fn write(&mut self, text: &str) -> io::Result<()> {
        if !self.is_terminal {
            return self.writer.write_all(text.as_bytes());
        }
        text.replace("\r\n", "\n").split_inclusive(['\n', '\t']).try_for_each(|part| {
            let (text, space) = part.split_at(part.trim_end_matches(['\n', '\t']).len());
            write!(self.writer, "{}{space}", escape::terminal(text))
        })
    }

    /// Ends a line.
    #[inline]
    pub(crate) fn newline(&mut self) -> io::Result<()> {
        self.writer.write_all(b"\n")
    }
}

/// Lets `fill` write to `path`, or to stdout for `-` and for no path.
pub(crate) fn write_to(
    path: Option<&Path>,
    fill: impl FnOnce(&mut Output<'_>) -> io::Result<()>,
) -> Result<()> {
    let run = |writer: &mut dyn Write, is_terminal| {
        let mut output = Output { writer: BufWriter::with_capacity(1 << 17, writer), is_terminal };
        fill(&mut output).and_then(|()| output.writer.flush())
    };
    match path.filter(|&path| path != "-") {
        None => console::written(run(&mut io::stdout().lock(), io::stdout().is_terminal())),
        Some(path) => replace(path, |file| {
            let is_terminal = file.is_terminal();
            run(file, is_terminal)
        })
        .with_context(|| format!("cannot write {}", path.display())),
    }
}

fn replace(path: &Path, fill: impl FnOnce(&mut File) -> io::Result<()>) -> io::Result<()> {
    // Opening it proves that it may be written, and changes nothing.
    let old = match File::options().write(true).open(path) {
        Ok(mut device) if !device.metadata()?.is_file() => return fill(&mut device),
        Ok(file) => Some(file.metadata()?),
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    // A link stays a link.
    let target = if old.is_some() { fs::canonicalize(path)? } else { std::path::absolute(path)? };
    _ = ctrlc::set_handler(|| {
        let unfinished = UNFINISHED.lock();
        _ = unfinished.as_deref().map(|path| path.as_ref().map(fs::remove_file));
        process::exit(130)
    });

    let mut unfinished = UNFINISHED.lock().map_err(|_| io::ErrorKind::Interrupted)?;
    let folder = target.parent().unwrap_or(&target);
    let mut new = tempfile::Builder::new()
        .prefix(".shellsort")
        .make_in(folder, |path| File::create_new(path))?;
    *unfinished = Some(new.path().to_owned());
    drop(unfinished);
    if let Some(old) = old {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only some users may give a file away.
            _ = fchown(new.as_file(), Some(old.uid()), Some(old.gid()));
        }
        new.as_file().set_permissions(old.permissions())?;
    }
    fill(new.as_file_mut())?;
    new.as_file().sync_all()?;
    new.persist(&target).map(drop).map_err(|failure| failure.error)
}
