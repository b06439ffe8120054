//! What the path after `-o` stands for. A question that cannot be answered is an error, never a
//! "no": taking the input for another file would skip the check that keeps it whole.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::{self, Path, PathBuf};

use same_file::Handle;

#[derive(PartialEq, Eq)]
pub(super) enum TargetKind {
    Stdout,
    Stderr,
    /// A device, a pipe, or a file that the shell has opened for us.
    Stream,
    File,
    /// The file that was read.
    Input,
}

/// The kind of `path`, and where its links lead. The input was the `bytes` of `source`, or of
/// stdin.
pub(super) fn find(
    path: &Path,
    source: Option<&Path>,
    bytes: &[u8],
) -> io::Result<(TargetKind, PathBuf)> {
    let (target, descriptor) = follow_links(path)?;
    let kind = match (descriptor, unless_missing(fs::metadata(path))?) {
        (Some(1), _) => TargetKind::Stdout,
        (Some(2), _) => TargetKind::Stderr,
        (_, Some(file)) if !file.is_file() => TargetKind::Stream,
        (_, Some(_)) if is_input(path, source, bytes)? => TargetKind::Input,
        (Some(_), _) => TargetKind::Stream,
        (None, _) => TargetKind::File,
    };
    Ok((kind, target))
}

pub(super) fn unless_missing<T>(result: io::Result<T>) -> io::Result<Option<T>> {
    match result {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(None),
        result => result.map(Some),
    }
}

/// The end of a chain of links, and the descriptor if it leads through a name such as `/dev/fd/1`.
fn follow_links(path: &Path) -> io::Result<(PathBuf, Option<u32>)> {
    /// Beyond this the system reports a loop.
    const MAX_LINKS: usize = 64;
    let mut path = path::absolute(path)?;
    let mut descriptor = None;
    let descriptors = unless_missing(fs::canonicalize("/dev/fd"))?;
    for _ in 0..MAX_LINKS {
        let Some(folder) = unless_missing(fs::canonicalize(path.parent().unwrap_or(&path)))? else {
            break;
        };
        if Some(&folder) == descriptors.as_ref() {
            descriptor = path.file_name().and_then(|name| name.to_str()?.parse().ok());
        }
        if !unless_missing(fs::symlink_metadata(&path))?.is_some_and(|file| file.is_symlink()) {
            break;
        }
        path = folder.join(fs::read_link(&path)?);
    }
    Ok((path, descriptor))
}

/// Whether the `bytes` of `source` came from `file`. A pipe, as in `cat f | …`, shows it only by
/// them.
fn is_input(file: &Path, source: Option<&Path>, bytes: &[u8]) -> io::Result<bool> {
    let source = match source {
        // Opening a named pipe again would wait for another writer.
        Some(path) if !fs::metadata(path)?.is_file() => return holds(file, bytes),
        Some(path) => Handle::from_path(path)?,
        None => Handle::stdin()?,
    };
    if !source.as_file().metadata()?.is_file() {
        return holds(file, bytes);
    }
    // For writing, since a file that is replaced need not be readable.
    Ok(Handle::from_file(File::options().write(true).open(file)?)? == source)
}

fn holds(file: &Path, bytes: &[u8]) -> io::Result<bool> {
    if fs::metadata(file)?.len() != bytes.len() as u64 {
        return Ok(false);
    }
    let (mut file, mut buffer) = (File::open(file)?, [0; 1 << 16]);
    for part in bytes.chunks(buffer.len()) {
        file.read_exact(&mut buffer[..part.len()])?;
        if buffer[..part.len()] != *part {
            return Ok(false);
        }
    }
    Ok(true)
}
