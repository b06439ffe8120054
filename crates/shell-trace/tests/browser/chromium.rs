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

/// Opens `harness`, and returns its markup once it has nothing left to do.
pub(super) fn run(folder: &Path, harness: &Path, flags: &[&str]) -> String {
    let output = command(folder)
        .args(flags)
        .args(["--virtual-time-budget=600000", "--allow-file-access-from-files", "--dump-dom"])
        .arg(harness)
        .finish();
    String::from_utf8_lossy(&output.stdout).into_owned()
}
