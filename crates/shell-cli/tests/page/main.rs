//! The page against the command. `.ci/run` installs the browsers and runs these tests.

#[path = "../../../shell-trace/tests/browser/mod.rs"]
mod browser;
mod odd_values;

use std::io::{Seek, Write};
use std::process::Output;

use deadline::WithDeadline;
use serde_json::{Value, json};

use self::browser::Suite;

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
    ("(b) (a)", &["(a)", "(b)"]),
    ("(5)", &["(5)"]),
    ("(b, c)\n(a, d)", &["(a, d)", "(b, c)"]),
    ("(g(x), f(x))", &["f(x)", "g(x)"]),
    ("[']', \"a]\"]", &["]", "a]"]),
    ("\"<b\" \"a>\"", &["<b", "a>"]),
    ("pear\nfig = [a]", &["fig = [a]", "pear"]),
    ("[New York\nLima]", &["Lima", "New York"]),
    ("A S O R T\nE X A M", &["A S O R T", "E X A M"]),
    ("1,000, 2,500, 300", &[]),
    ("1,000", &[]),
    ("10,5 9,25", &[]),
    ("$1,200 $900", &[]),
    ("12 500\n9 000", &[]),
    ("5 1O0 7", &[]),
    ("10 NA NA 9", &[]),
];

/// The letters S, O, R and T as textbooks and programs print them.
const PRINTED: &[&str] = &[
    "(S, O, R, T)",
    "(S O R T)",
    "('S', 'O', 'R', 'T')",
    "‘S’, ‘O’, ‘R’, ‘T’",
    "⟨S, O, R, T⟩",
    "<S,O,R,T>",
    "（S，O，R，T）",
    "[S, O, R, T],",
    "[S, O, R, T].",
    "(S, O, R, T),",
    "A = [S, O, R, T]",
    "A[1..4] = ⟨S, O, R, T⟩.",
    "char a[] = {'S', 'O', 'R', 'T'};",
    "A = S,\nO,\nR,\nT",
    "S,\nO,\nR,\nT,\n",
    "[\n\tS,\n\tO,\n\tR,\n\tT,\n]\n",
    "(\nS\nO\nR\nT\n)",
    "A = [S, O,\n     R, T]",
    "[\n  \"S\",\n  \"O\",\n  \"R\",\n  \"T\"\n]",
];

/// Those of [`TYPED`], and each of [`PRINTED`] with letters and with numbers.
fn typed_cases() -> Vec<(String, &'static [&'static str])> {
    let mut cases: Vec<_> = TYPED.iter().map(|&(typed, sorted)| (typed.into(), sorted)).collect();
    for &letters in PRINTED {
        let numbers = letters.replace('S', "5").replace('O', "2").replace('R', "4");
        cases.push((letters.into(), &["O", "R", "S", "T"]));
        cases.push((numbers.replace('T', "10"), &["2", "4", "5", "10"]));
    }
    cases
}

fn run_shellsort(arguments: &str, input: &str) -> Output {
    let mut stdin = tempfile::tempfile().unwrap();
    stdin.write_all(input.as_bytes()).unwrap();
    stdin.rewind().unwrap();
    let mut command = deadline::command(env!("CARGO_BIN_EXE_shellsort"));
    command.args(arguments.split(' ')).stdin(stdin).finish()
}

/// What it prints. `check` may say no.
fn shellsort(arguments: &str, input: &str) -> String {
    let output = run_shellsort(arguments, input);
    assert_ne!(output.status.code(), Some(2), "{arguments}: {input}");
    String::from_utf8(output.stdout).unwrap()
}

fn json_of(arguments: &str, input: &str) -> Value {
    serde_json::from_str(&shellsort(&format!("{arguments} --format json"), input)).unwrap()
}

fn suite(expected: Value, script: &'static str) -> Suite {
    Suite { cases: vec![(shellsort("trace 2 1 --format html", ""), expected)], script }
}

#[test]
fn the_command_reads_the_typed_cases() {
    for (typed, sorted) in typed_cases().iter().filter(|(_, sorted)| !sorted.is_empty()) {
        let trace = json_of("trace --gaps 1", typed);
        let last = trace["passes"].get(0).map_or(&trace["input"], |pass| &pass["after"]);
        assert_eq!(*last, json!(sorted), "{typed}");
    }
}

#[test]
#[ignore = "needs chromium"]
fn the_page_reads_the_typed_cases() {
    suite(json!(typed_cases()), include_str!("typed.js")).pass_in_chromium(&[]);
}

#[test]
#[ignore = "needs firefox"]
fn the_page_reads_the_typed_cases_in_firefox() {
    suite(json!(typed_cases()), include_str!("typed.js")).pass_in_firefox();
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
    suite(cases.into(), include_str!("lesson.js")).pass_in_chromium(&[]);
}
