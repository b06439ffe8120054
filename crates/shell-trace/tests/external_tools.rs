//! Output in the programs that it is for. `.ci/run` installs them and runs these tests.

use std::fs;
use std::process::Command;

use itertools::Itertools;
use serde_json::{Value, json};
use shell_trace::{Format, Options, Trace, View};

const VALUES: [&str; 13] = [
    "</script>",
    "a|b",
    r"\input{x}",
    "50%",
    "\x1b[31m",
    "<img src=x>",
    "東京",
    "é",
    "50%",
    "[1]",
    "--",
    "#$^~_`'\"",
    "b",
];

/// Has `script` drive the page of each trace, as `browser/harness.js` describes.
fn pass_in_chromium(traces: &[Trace], options: Options, script: &str, flags: &[&str]) {
    let case = |trace: &Trace| {
        let passes = trace.passes().iter().map(|pass| {
            let after = pass.after.iter().map(|&element| &trace.input()[element]).collect_vec();
            json!({ "gap": pass.gap, "after": after, "comparisons": pass.comparisons, "shifts": pass.shifts })
        });
        let page = trace.render(options).unwrap();
        json!({ "page": page, "input": trace.input(), "passes": passes.collect_vec() })
    };
    let cases = traces.iter().map(case).collect::<Value>().to_string().replace('<', r"\u003c");
    let script = format!("const cases = {cases};\n{}{script}", include_str!("browser/harness.js"));
    let folder = tempfile::tempdir().unwrap();
    let harness = folder.path().join("harness.html");
    fs::write(
        &harness,
        format!("<!DOCTYPE html><meta charset=utf-8><body><script>{script}</script>"),
    )
    .unwrap();

    let is_root = Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n");
    let output = Command::new(std::env::var_os("CHROMIUM").unwrap_or("chromium".into()))
        .args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"])
        .args(["--disable-background-networking", "--disable-component-update"])
        .args(is_root.then_some("--no-sandbox"))
        .args(flags)
        .arg(format!("--user-data-dir={}", folder.path().join("profile").display()))
        .args(["--virtual-time-budget=120000", "--dump-dom"])
        .arg(&harness)
        .output()
        .expect("chromium is on the PATH, or named by CHROMIUM");
    let dom = String::from_utf8_lossy(&output.stdout);
    let verdict = dom.rsplit_once("<output>").and_then(|(_, rest)| rest.split_once("</output>"));
    assert_eq!(verdict.map(|(verdict, _)| verdict), Some("passed"));
}

#[test]
#[ignore = "needs chromium"]
fn the_page_replays_the_trace_in_a_browser() {
    let long = |len: u32, gaps: &[usize]| {
        Trace::record(&(0..len).map(|i| i * 7919 % len).collect_vec(), gaps.iter().copied())
    };
    let traces = [
        Trace::record(&VALUES, [20, 5, 3, 1]),
        long(60, &[36, 32, 27, 24, 18, 16, 12, 9, 8, 6, 4, 3, 2, 1]),
        long(2000, &[301, 23, 1]),
    ];
    let (options, script) = (Options::new(Format::Html), include_str!("browser/player.js"));
    pass_in_chromium(&traces, options, script, &[]);
    pass_in_chromium(&traces[..1], options, script, &["--force-prefers-reduced-motion"]);
}

#[test]
#[ignore = "needs chromium"]
fn the_exercise_checks_a_students_rows() {
    let numbers = ["62", "7", "18", "53", "07", "17", "95", "86", "47", "18"];
    let by_value = |a: &&str, b: &&str| a.parse::<u8>().ok().cmp(&b.parse().ok());
    let traces = [Trace::record_by(&numbers, [5, 3, 1], by_value), Trace::record(&VALUES, [4, 1])];
    let options = Options::new(Format::Html).exercise(true);
    pass_in_chromium(&traces, options, include_str!("browser/exercise.js"), &[]);
}

#[test]
#[ignore = "needs pdflatex"]
fn every_view_compiles_within_the_page() {
    let numbers = (0..70).map(|i| (i * 37 % 101).to_string());
    let values = VALUES.map(String::from).into_iter().chain(numbers).collect_vec();
    let folder = tempfile::tempdir().unwrap();
    for view in [View::Passes, View::Slices, View::Steps] {
        let document =
            Trace::record(&values, [100, 5, 1]).render(Options::new(Format::Latex).view(view));
        fs::write(folder.path().join("trace.tex"), document.unwrap()).unwrap();
        let output = Command::new("pdflatex")
            .args(["-halt-on-error", "-interaction=nonstopmode", "-draftmode", "trace.tex"])
            .current_dir(&folder)
            .output()
            .expect("pdflatex is on the PATH");
        let log = String::from_utf8_lossy(&output.stdout);
        assert!(output.status.success() && !log.contains("Overfull"), "{log}");
    }
}
