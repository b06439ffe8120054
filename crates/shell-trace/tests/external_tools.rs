//! Output in the programs that it is for. `.ci/run` installs them and runs these tests.

use std::fs;
use std::process::Command;

use itertools::Itertools;
use rand::prelude::*;
use serde_json::{Value, json};
use shell_gaps::{CATALOGUE, Entry, GapSequence};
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

/// Has `script` drive each page with what it should find there, as `browser/harness.js` describes.
fn pass_in_chromium(cases: Vec<(String, Value)>, script: &str, flags: &[&str]) {
    let folder = tempfile::tempdir().unwrap();
    let (pages, cases): (Vec<String>, Vec<Value>) = cases.into_iter().unzip();
    for (index, page) in pages.iter().enumerate() {
        fs::write(folder.path().join(format!("{index}.html")), page).unwrap();
    }
    fs::write(folder.path().join("harness.js"), include_str!("browser/harness.js")).unwrap();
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

    let is_root = Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n");
    let output = Command::new(std::env::var_os("CHROMIUM").unwrap_or("chromium".into()))
        .args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync"])
        .args(["--disable-background-networking", "--disable-component-update"])
        .args(is_root.then_some("--no-sandbox"))
        .args(flags)
        .arg(format!("--user-data-dir={}", folder.path().join("profile").display()))
        .args(["--virtual-time-budget=600000", "--allow-file-access-from-files", "--dump-dom"])
        .arg(&harness)
        .output()
        .expect("chromium is on the PATH, or named by CHROMIUM");
    let dom = String::from_utf8_lossy(&output.stdout);
    let verdict = dom.rsplit_once("<output>").and_then(|(_, rest)| rest.split_once("</output>"));
    assert_eq!(verdict.map(|(verdict, _)| verdict), Some("passed"));
}

fn described(trace: &Trace, options: Options) -> Value {
    serde_json::from_str(&trace.render(options).unwrap()).unwrap()
}

fn pages(traces: &[Trace], options: Options) -> Vec<(String, Value)> {
    let case = |trace: &Trace| {
        (trace.render(options).unwrap(), described(trace, Options::new(Format::Json)))
    };
    traces.iter().map(case).collect()
}

#[test]
#[ignore = "needs chromium"]
fn every_move_and_count_of_the_page_equals_rusts() {
    let rng = &mut rand::rngs::Xoshiro256PlusPlus::seed_from_u64(1);
    let mut run = |_| {
        let (len, spread) = (rng.random_range(1..45), *[2, 10, 1000].choose(rng).unwrap());
        let values = (0..len).map(|_| rng.random_range(-spread..spread)).collect_vec();
        let (typed, gaps) = if rng.random() {
            let entry = CATALOGUE.choose(rng).unwrap();
            (entry.name.to_owned(), entry.gaps(len).collect_vec())
        } else {
            let gaps = (0..3).map(|_| rng.random_range(2..20)).chain([1]).collect_vec();
            (gaps.iter().join(","), gaps)
        };
        let (trace, options) = (Trace::record(&values, gaps), Options::default().ties(true));
        let notes = trace.render(options).unwrap().lines().last().map(String::from);
        let expected = described(&trace, Options::new(Format::Json).view(View::Steps).ties(true));
        json!({ "values": values.iter().join(" "), "gaps": typed, "ties": notes, "expected": expected })
    };
    let runs = (0..300).map(&mut run).collect_vec();
    let gaps = |entry: &Entry| (0..=2000).map(|len| entry.gaps(len).join(",")).collect_vec();
    let catalogue = CATALOGUE.iter().map(|entry| json!([entry.name, gaps(entry)])).collect_vec();
    let page = Trace::record(&[2, 1], [1]).render(Options::new(Format::Html).ties(true)).unwrap();
    let case = json!({ "runs": runs, "catalogue": catalogue });
    pass_in_chromium(vec![(page, case)], include_str!("browser/equal.js"), &[]);
}

#[test]
#[ignore = "needs chromium"]
fn the_fields_and_the_address_make_a_lesson() {
    let trace = Trace::record(&VALUES, [5, 3, 1]).stop_after(2);
    pass_in_chromium(
        pages(&[trace], Options::new(Format::Html)),
        include_str!("browser/editor.js"),
        &[],
    );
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
    let (options, script) = (Options::new(Format::Html), include_str!("browser/watch.js"));
    pass_in_chromium(pages(&traces, options), script, &[]);
    pass_in_chromium(pages(&traces[..1], options), script, &["--force-prefers-reduced-motion"]);
}

#[test]
#[ignore = "needs chromium"]
fn the_exercise_checks_a_students_rows() {
    let numbers = ["62", "7", "18", "53", "07", "17", "95", "86", "47", "18"];
    let by_value = |a: &&str, b: &&str| a.parse::<u8>().ok().cmp(&b.parse().ok());
    let traces = [Trace::record_by(&numbers, [5, 3, 1], by_value), Trace::record(&VALUES, [4, 1])];
    let options = Options::new(Format::Html).exercise(true);
    pass_in_chromium(pages(&traces, options), include_str!("browser/practice.js"), &[]);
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
