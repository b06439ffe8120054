//! The page against the command. `.ci/run` installs Chromium and runs these tests.

#[path = "../../../shell-trace/tests/browser/mod.rs"]
mod browser;

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use self::browser::pass_in_chromium;

/// Typed text, and its values in order. Without any, the page must refuse it.
const TYPED: &[(&str, &[&str])] = &[
    ("New York, Oslo, Lima", &["Lima", "New York", "Oslo"]),
    ("New York\nOslo\nLima", &["Lima", "New York", "Oslo"]),
    ("pear \"New York\" fig", &["New York", "fig", "pear"]),
    ("b, a; c", &["b, a", "c"]),
    ("b a\ta b", &["a b", "b a"]),
    ("['pear', 'fig']", &["fig", "pear"]),
    ("\"b, c\", \"a \"\"x\"\"\"", &["a \"x\"", "b, c"]),
    ("Room 101, Room 20", &["Room 101", "Room 20"]),
    ("x10 x9 y", &["x10", "x9", "y"]),
    ("nan pear inf", &["inf", "nan", "pear"]),
    ("SORTEXAMPLE", &["SORTEXAMPLE"]),
    ("10% 9% 100%", &["9%", "10%", "100%"]),
    ("$10, $9, -$2", &["-$2", "$9", "$10"]),
    ("５，３，１０", &["３", "５", "１０"]),
    ("(10, 9, −2.5e0)", &["−2.5e0", "9", "10"]),
    ("[1,000, 2]", &["000", "1", "2"]),
    ("300,100,200", &["100", "200", "300"]),
    ("10,9,8\n7,6,5", &["5", "6", "7", "8", "9", "10"]),
    ("2 nan -inf 10 inf", &["-inf", "2", "10", "inf", "nan"]),
    ("1,000, 2,500, 300", &[]),
    ("1,000", &[]),
    ("10,5 9,25", &[]),
    ("$1,200 $900", &[]),
    ("12 500\n9 000", &[]),
    ("5 1O0 7", &[]),
    ("10 NA NA 9", &[]),
];

/// What it prints. `check` may say no.
fn shellsort(arguments: &str, input: &str) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_shellsort"));
    command
        .args(arguments.split(' '))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_ne!(output.status.code(), Some(2), "{arguments}: {input}");
    String::from_utf8(output.stdout).unwrap()
}

fn json_of(arguments: &str, input: &str) -> Value {
    serde_json::from_str(&shellsort(&format!("{arguments} --format json"), input)).unwrap()
}

fn run_on_the_page(case: Value, script: &str) {
    pass_in_chromium(vec![(shellsort("trace 2 1 --format html", ""), case)], script, &[]);
}

#[test]
fn the_command_reads_the_typed_cases() {
    for (typed, sorted) in TYPED.iter().filter(|(_, sorted)| !sorted.is_empty()) {
        let trace = json_of("trace --gaps 1", typed);
        let last = trace["passes"].get(0).map_or(&trace["input"], |pass| &pass["after"]);
        assert_eq!(*last, json!(sorted), "{typed}");
    }
}

#[test]
#[ignore = "needs chromium"]
fn the_page_reads_the_typed_cases() {
    run_on_the_page(json!(TYPED), include_str!("typed.js"));
}

#[test]
#[ignore = "needs chromium"]
fn the_figures_of_the_lesson_equal_those_of_check() {
    let names = shell_gaps::CATALOGUE.iter().map(|entry| entry.name);
    let mut cases = Vec::new();
    for gaps in names.chain(["5,3,1", "8,4,2,1", "7,1", "14,13,1", "10,6,15,1"]) {
        for len in [16, 33, 60] {
            let check = json_of(&format!("check {gaps} --len {len}"), "");
            let last = check["passes"].as_array().unwrap().last();
            cases.push(json!({ "gaps": gaps, "len": len, "last": last }));
        }
    }
    run_on_the_page(cases.into(), include_str!("lesson.js"));
}
