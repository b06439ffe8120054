//! Starts Chromium.

use std::path::Path;
use std::process::Command;

use deadline::WithDeadline;

/// Headless, and with its profile in `folder`.
pub(crate) fn command(folder: &Path) -> Command {
    let is_root = deadline::command("id").arg("-u").finish().stdout == b"0\n";
    let mut command = deadline::command(std::env::var_os("CHROMIUM").unwrap_or("chromium".into()));
    command
        .args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"])
        .args(["--disable-background-networking", "--disable-component-update"])
        .args(is_root.then_some("--no-sandbox"))
        .arg(format!("--user-data-dir={}", folder.join("profile").display()));
    command
}

/// Opens `harness`, and prints what it logs to the console.
pub(super) fn opening(folder: &Path, harness: &Path) -> Command {
    let mut command = command(folder);
    command.args(["--enable-logging=stderr", "--allow-file-access-from-files"]).arg(harness);
    // A browser that is ended from outside does not remove its temporary files.
    command.env("TMPDIR", folder);
    command
}
