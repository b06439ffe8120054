//! Drives the page in Chromium.

use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::Value;

/// Headless, and with its profile in `folder`.
pub(crate) fn chromium(folder: &Path) -> Command {
    let is_root = Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n");
    let mut command = Command::new(std::env::var_os("CHROMIUM").unwrap_or("chromium".into()));
    command
        .args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"])
        .args(["--disable-background-networking", "--disable-component-update"])
        .args(is_root.then_some("--no-sandbox"))
        .arg(format!("--user-data-dir={}", folder.join("profile").display()));
    command
}

/// Has `script` drive each page with what it should find there, as `harness.js` describes.
pub(crate) fn pass_in_chromium(cases: Vec<(String, Value)>, script: &str, flags: &[&str]) {
    let folder = tempfile::tempdir().unwrap();
    let (pages, cases): (Vec<String>, Vec<Value>) = cases.into_iter().unzip();
    for (index, page) in pages.iter().enumerate() {
        fs::write(folder.path().join(format!("{index}.html")), page).unwrap();
    }
    fs::write(folder.path().join("harness.js"), include_str!("harness.js")).unwrap();
    fs::write(folder.path().join("test.js"), script).unwrap();
    let cases = Value::from(cases).to_string().replace('<', r"\u003c");
    let start = format!(
        "import {{ runAll }} from './harness.js'; import {{ test }} from './test.js'; runAll({cases}, test);"
    );
    let harness = folder.path().join("harness.html");
    fs::write(
        &harness,
        format!("<!DOCTYPE html><meta charset=utf-8><body><script type=module>{start}</script>"),
    )
    .unwrap();

    let output = chromium(folder.path())
        .args(flags)
        .args(["--virtual-time-budget=600000", "--allow-file-access-from-files", "--dump-dom"])
        .arg(&harness)
        .output()
        .expect("chromium is on the PATH, or named by CHROMIUM");
    let dom = String::from_utf8_lossy(&output.stdout);
    let verdict = dom.rsplit_once("<output>").and_then(|(_, rest)| rest.split_once("</output>"));
    assert_eq!(verdict.map(|(verdict, _)| verdict), Some("passed"));
}
