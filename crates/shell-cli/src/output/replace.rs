//! Replaces a file in one step, by writing a new one beside it and renaming that.

use std::fs::File;
use std::io::{self, Write};
use std::path::Path;

use super::target::unless_missing;
use crate::{console, signals};

/// Whatever goes wrong, `target` is either as it was or whole, and no other file stays behind.
pub(super) fn file(
    target: &Path,
    fill: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    // Opening it proves that it may be written, and changes nothing.
    let old = unless_missing(File::options().write(true).open(target))?;
    let folder = target.parent().unwrap_or(target);
    let notes = signals::deferred(|is_signalled| {
        let mut options = File::options();
        #[cfg(unix)]
        if old.is_some() {
            std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        }
        let create = |path: &Path| options.write(true).create_new(true).open(path);
        let new = tempfile::Builder::new().prefix(".shellsort").make_in(folder, create);
        let new = new.map_err(|error| {
            if error.kind() == io::ErrorKind::NotFound && !folder.exists() {
                return io::Error::other(format!("there is no folder {}", folder.display()));
            }
            // The error's own text would name the temporary file, which the user never asked for.
            let cause = io::Error::from(error.kind());
            io::Error::other(format!("cannot create a file in {}: {cause}", folder.display()))
        })?;
        #[cfg(unix)]
        let notes = old.map(|old| super::access::copy(&old, new.as_file())).transpose()?;
        #[cfg(not(unix))]
        let notes = old.map(|_| Vec::<String>::new());

        let mut writer = Interruptible { file: new.as_file(), is_signalled };
        fill(&mut writer)?;
        new.as_file().sync_all()?;
        writer.flush()?;
        new.persist(target)?;
        Ok(notes)
    })?;
    notes.into_iter().flatten().for_each(console::note);
    Ok(())
}

/// Fails once a signal has come.
struct Interruptible<'a> {
    file: &'a File,
    is_signalled: &'a dyn Fn() -> bool,
}

impl Write for Interruptible<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.flush().and_then(|()| self.file.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        if (self.is_signalled)() { Err(io::Error::other("interrupted")) } else { Ok(()) }
    }
}
