//! Drives the page in a browser.

pub(crate) mod chromium;
mod firefox;

use std::fs;
use std::path::{Path, PathBuf};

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
        let output = chromium::run(folder.path(), &self.write_into(folder.path()), flags);
        assert_passed(&output);
    }

    /// Chromium skips ahead while a page waits, and Firefox does not. So a script for Firefox must
    /// wait for events, and never count on how long something takes.
    pub(crate) fn pass_in_firefox(&self) {
        let folder = tempfile::tempdir().unwrap();
        let output = firefox::run(folder.path(), &self.write_into(folder.path()));
        assert_passed(&output);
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

fn assert_passed(output: &str) {
    let rest = output.rsplit_once("<output>").map(|(_, rest)| rest);
    let verdict = rest.and_then(|rest| rest.split_once("</output>")).map(|(verdict, _)| verdict);
    assert_eq!(verdict, Some("passed"));
}
