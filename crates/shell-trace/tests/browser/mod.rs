//! Drives the page in a browser.

pub(crate) mod chromium;
mod firefox;

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use deadline::WithDeadline;
use serde_json::Value;

/// A script that drives pages, as `harness.js` describes.
pub(crate) struct Suite {
    /// Each page, with what the script should find there.
    pub(crate) cases: Vec<(String, Value)>,
    pub(crate) script: &'static str,
}

impl Suite {
    pub(crate) fn pass_in_chromium(&self, flags: &[&str]) {
        let folder = tempfile::tempdir().unwrap();
        let mut browser = chromium::opening(folder.path(), &self.write_into(folder.path()));
        assert_eq!(verdict_of(browser.args(flags), folder.path()), "passed");
    }

    pub(crate) fn pass_in_firefox(&self) {
        let folder = tempfile::tempdir().unwrap();
        let mut browser = firefox::opening(folder.path(), &self.write_into(folder.path()));
        assert_eq!(verdict_of(&mut browser, folder.path()), "passed");
    }

    /// Returns the file that runs the suite when a browser opens it.
    fn write_into(&self, folder: &Path) -> PathBuf {
        for (index, (page, _)) in self.cases.iter().enumerate() {
            fs::write(folder.join(format!("{index}.html")), page).unwrap();
        }
        fs::write(folder.join("harness.js"), include_str!("harness.js")).unwrap();
        fs::write(folder.join("test.js"), self.script).unwrap();
        let expected: Value = self.cases.iter().map(|(_, expected)| expected.clone()).collect();
        let expected = expected.to_string().replace('<', r"\u003c");
        let start = format!("import {{ runAll }} from './harness.js'; runAll({expected});");
        let html = format!(
            "<!DOCTYPE html><meta charset=utf-8><body><script type=module>{start}</script>"
        );
        let harness = folder.join("harness.html");
        fs::write(&harness, html).unwrap();
        harness
    }
}

/// Runs `browser` until the harness has logged its verdict, and then ends it.
///
/// The browser is not left to say when the page is done. Chromium's `--virtual-time-budget`, for
/// one, can run out while a script is still loading.
fn verdict_of(browser: &mut Command, folder: &Path) -> String {
    let log_path = folder.join("browser.log");
    let log_file = File::create(&log_path).unwrap();
    let mut running = browser.stdout(log_file.try_clone().unwrap()).stderr(log_file).start();
    loop {
        let ended = running.wait_for(Duration::from_millis(100));
        let log = String::from_utf8_lossy(&fs::read(&log_path).unwrap()).into_owned();
        if let Some(verdict) = verdict_in(&log) {
            return verdict.to_owned();
        }
        if let Some(output) = ended {
            panic!("the browser ended without a verdict ({}):\n{log}", output.status);
        }
    }
}

fn verdict_in(log: &str) -> Option<&str> {
    let (_, rest) = log.split_once("<verdict>")?;
    let (verdict, _) = rest.split_once("</verdict>")?;
    Some(verdict)
}
