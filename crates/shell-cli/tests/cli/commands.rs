//! `sort`, `trace`, `slices`, `gaps`, `check` and `completions`.

use std::fs::File;

use deadline::WithDeadline;
use serde_json::json;

use crate::{Run, command, run};

const WIKIPEDIA: &str = "62 83 18 53 07 17 95 86 47 69 25 28";

#[test]
fn sort_reads_a_file_or_stdin() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("values"), "10 9").unwrap();
    let here = |arguments| Run::from(command(arguments).current_dir(&folder).finish());
    assert_eq!(here("sort values").quiet(), "9\n10\n");
    assert_eq!(run("sort - --reverse --gaps PRATT", "a c b").noting("--lines"), "c\nb\na\n");
    here("sort missing").fails(&["cannot read missing"]);
    here("sort .").fails(&["cannot read ."]);
    here("trace values").fails(&["\"values\"", "--input"]);
    assert_eq!(here("trace --input values --format json").json()["input"], json!(["10", "9"]));
    assert_eq!(here("trace values --chars --format json").json()["input"][0], "v");

    File::create(folder.path().join("huge")).unwrap().set_len((1 << 30) + 1).unwrap();
    here("sort huge").fails(&["1 GiB"]);
}

/// The rows are those of Wikipedia, "Shellsort".
#[test]
fn trace_has_the_fixed_keys() {
    let trace = run("trace --gaps 5,3,1 --format json", WIKIPEDIA).json();
    assert_eq!(trace["gaps"], json!([5, 3, 1]));
    assert_eq!([&trace["comparisons"], &trace["shifts"]], [37, 15]);
    assert_eq!(trace["input"][4], "07");
    let after: Vec<&str> = "17 28 18 47 07 25 83 86 53 69 62 95".split(' ').collect();
    assert_eq!(
        trace["passes"][0],
        json!({ "gap": 5, "after": after, "comparisons": 9, "shifts": 5, "inversions": 14 })
    );
}

#[test]
fn trace_makes_its_own_input() {
    let input = |flags| run(&format!("trace {flags} --format json"), "").json()["input"].take();
    assert_eq!(input("--shape reversed --len 3"), json!(["3", "2", "1"]));
    assert_eq!(input("--len 20 --seed 4"), input("--shape RANDOM --len 20 --seed 4"));
    assert_ne!(input("--len 20 --seed 4"), input("--len 20 --seed 5"));
}

#[test]
fn trace_reaches_each_view_and_format() {
    for (flags, expected) in [
        ("--view slices", "sorted 3"),
        ("--view steps", "[07]"),
        ("--format markdown", "| gap 4 |"),
        ("--format latex", r"\begin{tabular}"),
        ("--format svg", "<svg"),
        ("--format html", "<!DOCTYPE html>"),
        ("--color always", "\x1b["),
    ] {
        assert!(run(&format!("trace {flags}"), WIKIPEDIA).quiet().contains(expected), "{flags}");
    }
    let narrow = Run::from(command("trace --len 40").env("COLUMNS", "50").finish()).quiet();
    assert!(narrow.lines().all(|line| line.len() <= 50) && !narrow.contains('\x1b'));
}

#[test]
fn trace_stops_after_some_passes() {
    let trace =
        |count| run(&format!("trace --gaps 5,3,1 --passes {count} --format json"), WIKIPEDIA);
    let [one, all] = [1, 9].map(|count| trace(count).json());
    assert_eq!((&one["gaps"], &one["shifts"]), (&json!([5]), &json!(5)));
    assert_eq!([&one["sorted"], &all["sorted"]], [false, true]);
    assert!(run("trace --gaps 5,3,1 --passes 1", WIKIPEDIA).quiet().contains("not sorted"));
}

/// The last pass moves the 32 small values past 0, 1, … 31 large ones.
#[test]
fn the_bad_shape_leaves_shells_gaps_all_the_work_for_the_end() {
    let trace = run("trace --shape bad --len 64 --gaps shell --format json", "").json();
    assert_eq!([&trace["shifts"], &trace["passes"][5]["shifts"]], [496, 496]);
}

/// By hand: gap 2 swaps 1 with 2 and 3 with 4, which leaves three inversions for gap 1.
#[test]
fn trace_sorts_from_greatest_to_least() {
    let trace = run("trace 1 3 2 4 --gaps 2,1 --reverse --format json", "").json();
    assert_eq!(trace["passes"][0]["after"], json!(["2", "4", "1", "3"]));
    assert_eq!(trace["passes"][1]["after"], json!(["4", "3", "2", "1"]));
    assert_eq!([&trace["inversions"], &trace["shifts"]], [5, 5]);
    assert_eq!([&trace["sorted"], &trace["descending"]], [true, true]);
    assert!(run("trace 1 3 2 -r --exercise", "").quiet().contains("greatest to least"));
    run("trace 1 3 2 --reverse --format html", "").fails(&["greatest to least", "html"]);
}

#[test]
fn the_bad_shape_is_as_bad_in_reverse() {
    let trace = run("trace --shape bad --len 64 --gaps shell --reverse --format json", "").json();
    assert_eq!([&trace["shifts"], &trace["passes"][5]["shifts"]], [496, 496]);
}

#[test]
fn an_exercise_hides_the_passes() {
    for format in ["text", "markdown", "latex"] {
        let trace = |flag| run(&format!("trace --gaps 5,3,1 --format {format} {flag}"), WIKIPEDIA);
        let rows = ["--exercise", ""].map(|flag| trace(flag).quiet().matches("95").count());
        assert_eq!(rows, [1, 4], "{format}");
    }
    run("trace --exercise --format svg", WIKIPEDIA).fails(&["exercise"]);
}

#[test]
fn a_trace_looks_as_in_a_book() {
    assert_eq!(
        run("trace 3 2 1 --gaps 2,1 --first-index 1 --no-counts", "").quiet(),
        "index  1  2  3\ninput  3  2  1\ngap 2  1* 2  3*\ngap 1  1  2  3\n* moved in this pass\n"
    );
    assert_eq!(run("trace 04 3 2 1 --gaps 2,1 --format plain", "").quiet(), "2 1 04 3\n1 2 3 04\n");
    let slices = run("slices --len 3 --gap 2 --first-index 1", "").quiet();
    assert_eq!(slices, "slice  1:   1   3\nslice  2:   2\n");
    assert!(run("slices 2 1 --first-index 1", "").quiet().contains("indices 1 and 2"));

    let json = |flags| run(&format!("trace 3 2 1 --view steps --format json {flags}"), "");
    assert_eq!(json("--first-index 1").noting("from 0"), json("").quiet());
    assert_eq!(json("--no-counts").noting("keeps its counts"), json("").quiet());
    run("trace 3 2 1 --format html --first-index 1", "").fails(&["from 1", "html"]);
    run("trace 3 2 1 --format html --no-counts", "").fails(&["counts", "html"]);
    run("trace 3 2 1 --format plain --view steps", "").fails(&["steps", "plain"]);
    assert_eq!(run("trace 3 2 1 --first-index 2", "").code, Some(2));
}

#[test]
fn twelve_values_fit_a_standard_terminal() {
    let mut trace = command(&format!("trace {WIKIPEDIA} --gaps 5,3,1"));
    let table = Run::from(trace.env("COLUMNS", "80").finish()).quiet();
    assert!(table.lines().all(|line| line.len() <= 80) && table.matches("input").count() == 1);
}

#[test]
fn a_view_past_its_limit_is_refused() {
    run("trace --len 501 --view steps", "").fails(&["500", "slices view"]);
    run("trace --view slices", "1\n".repeat(1001)).fails(&["1000", "passes view"]);
    run("trace --len 1e15", "").fails(&["100000"]);
}

#[test]
fn gap_lists() {
    let trace = |gaps| run(&format!("trace --len 12 --format json --gaps {gaps}"), "");
    assert_eq!(trace("1,3,5").json()["gaps"], json!([5, 3, 1]));
    assert_eq!(trace("[3,5,5,1]").json()["gaps"], json!([3, 5, 5, 1]));
    assert_eq!(trace("18446744073709551615,1").json()["gaps"], json!([1]));
    assert!(trace("3,5").noting("added the final gap 1").starts_with("{\"gaps\":[5,3,1]"));
    assert!(trace("5,1,3").noting("before 3").starts_with("{\"gaps\":[5,1]"));
    for (list, token) in [
        ("5,0,1", "\"0\""),
        ("-3,1", "\"-3\""),
        ("5,x", "\"x\""),
        ("2.5", "2.5"),
        ("5,,1", "empty"),
    ] {
        trace(list).fails(&[token]);
    }
    trace("18446744073709551616").fails(&["limit"]);
    trace("hibard").fails(&["\"hibard\"", "hibbard"]);
    trace("x\x1b[2J").fails(&[r"x\u{1b}[2J"]);
}

#[test]
fn quadratic_gaps_get_a_warning() {
    let input = "1\n".repeat(1 << 16);
    assert!(run("sort --gaps 1", &input).noting("quadratic") == input);
    assert!(run("sort --gaps shell", &input).noting("factor 2") == input);
    assert!(run("sort --gaps hibbard", &input).quiet() == input);
}

#[test]
fn slices() {
    assert!(run("slices --len 15 --gap 5", "").quiet().ends_with("slice  4:   4   9   14\n"));
    assert_eq!(
        run("slices --len 3 --gap 2 --format json", "").json()["slices"],
        json!([[0, 2], [1]])
    );
    run("slices --len 3 --gap 0", "").fails(&["gap of 0"]);
}

#[test]
fn gaps() {
    assert_eq!(run("gaps Hibbard --len 100", "").quiet(), "63 31 15 7 3 1\n");
    let terms = run("gaps knuth --terms 4 --format json", "").json();
    assert_eq!((&terms["name"], &terms["gaps"]), (&json!("knuth"), &json!([1, 4, 13, 40])));
    assert!(
        run("gaps hibbard --terms 99", "").noting("fit").ends_with(&format!(" {}\n", usize::MAX))
    );
    assert!(run("gaps tokuda", "").quiet().contains("A108870"));
    assert_eq!(
        run("gaps --format json", "").json()["sequences"].as_array().unwrap().len(),
        shell_gaps::CATALOGUE.len()
    );
    run("gaps shell --terms 3", "").fails(&["--len"]);
}

#[test]
fn check_has_the_fixed_keys() {
    let check = run("check 7,3,1 --len 100 --format json", "").json();
    assert_eq!((&check["gaps"], &check["adjacent_coprime"]), (&json!([7, 3, 1]), &json!(true)));
    assert!(check["max_comparisons"].is_u64() && check["passes"][1]["frobenius"].is_null());
    assert_eq!(
        [&check["passes"][2]["frobenius"], &check["passes"][2]["max_shifts_per_element"]],
        [11, 6]
    );
    run("check ciura --len 1e9", "").fails(&["limit"]);
}

#[test]
fn check_says_no_only_to_a_common_factor() {
    for poor in ["64,32,16,8,4,2,1", "gonnet --len 1290", "6000,4000,1"] {
        let run = run(&format!("check {poor}"), "");
        assert!(run.code == Some(1) && run.stdout.contains("quadratic"), "{run:?}");
    }
    assert!(run("check pratt", "").quiet().contains("no defect"));
    assert!(run("check 2,1", "").quiet().contains("The passes before gap 1 do too little"));
    assert!(run("check 50,4,1 --len 20", "").quiet().contains("Skipped 50"));
}

#[test]
fn check_tells_a_first_pass_from_a_common_factor() {
    let frobenius = |arguments| -> Vec<String> {
        let table = run(&format!("check {arguments} --format markdown"), "").stdout;
        let cells = table.lines().filter_map(|row| row.split('|').nth(3));
        cells.skip(2).map(|cell| cell.trim().to_owned()).filter(|cell| !cell.is_empty()).collect()
    };
    assert_eq!(frobenius("8,4,2,1 --len 16"), ["first pass", "infinite", "infinite", "infinite"]);
    assert_eq!(frobenius("7,3,1 --len 16"), ["first pass", "infinite", "11"]);
    let json = run("check 8,4,2,1 --len 16 --format json", "").stdout;
    assert_eq!(json.matches(r#""frobenius":null"#).count(), 4);
}

#[test]
fn check_says_which_length_it_assumed() {
    let assumed = run("check 5,3,1", "").quiet();
    assert!(assumed.contains("too little for 1000 elements"), "{assumed}");
    assert!(assumed.contains("depend on the length") && assumed.contains("--len"), "{assumed}");
    let given = run("check 5,3,1 --len 12", "").quiet();
    assert!(!given.contains("too little") && !given.contains("--len"), "{given}");
}

/// With the least values at the indices 2, 5, 8, … and so 3-sorted, the last value passes all the
/// others.
#[test]
fn check_names_a_slow_pass_that_an_input_reaches() {
    let slow_pass = |gaps, len| {
        run(&format!("check {gaps} --len {len} --format json"), "").json()["slow_pass"].take()
    };
    assert_eq!(slow_pass("3,1", 1000), json!({ "gap": 1, "shifts": 666 }));
    assert!(slow_pass("knuth", 1000).is_null());

    let input: String = (0..300).map(|index| if index % 3 == 2 { "0 " } else { "1 " }).collect();
    let trace = run("trace --gaps 3,1 --view steps --format json", input).json();
    let last_insertion = &trace["passes"][1]["steps"][298];
    assert_eq!(slow_pass("3,1", 300), json!({ "gap": 1, "shifts": last_insertion["shifts"] }));

    assert!(run("check 5,3,1", "").quiet().contains("The passes before gap 3 do too little"));
    assert!(run("check 1", "").quiet().contains("The first gap, 1, is too small"));
    let shell = run("check shell --format json", "").json();
    assert_eq!(shell["quadratic_length"], json!({ "len": 1024, "factor": 2 }));
}

#[test]
fn check_judges_a_sequence_and_not_one_length() {
    assert!(!run("check ciura --len 20", "").quiet().contains("quadratic"));
    assert!(run("check shell", "").quiet().contains("a power of two"));
}

#[test]
fn help_version_and_completions() {
    for name in
        ["sort", "trace", "slices", "gaps", "check", "compare", "worst", "search", "completions"]
    {
        let help = run(&format!("{name} --help"), "").quiet();
        assert!(help.split_once("Example").unwrap().1.contains(&format!("shellsort {name} ")));
    }
    assert_eq!(
        run("--version", "").quiet(),
        concat!("shellsort ", env!("CARGO_PKG_VERSION"), "\n")
    );
    assert!(run("completions zsh", "").quiet().contains("--per-trial"));
    for misuse in [
        "",
        "sort --\x1b[2J",
        "slices --len -1 --gap 1",
        "worst 1 --len 20 --seconds nan",
        "compare --column 1",
        "trace --len 5 --chars",
    ] {
        let run = run(misuse, "");
        assert!(
            run.code == Some(2) && !run.stderr.is_empty() && !run.stderr.contains('\x1b'),
            "{run:?}"
        );
    }
}

#[test]
fn slices_finds_the_gap_of_an_exam_question() {
    let sorted = |flags| run(&format!("slices {flags} --format json"), "10 -2 010").json();
    assert_eq!(sorted("9 1 4 13 7 8 20 23 15")["h_sorted"], json!([3, 6, 7, 8]));
    assert_eq!(sorted("")["h_sorted"], json!([2]));
    assert_eq!(sorted("-1 -3 -2 --gap 2")["out_of_order"], json!([0]));
}

#[test]
fn ties_are_told_apart_on_request() {
    let trace = run("trace 2 02 1 --gaps 2,1 --ties --format json", "").json();
    assert_eq!(trace["passes"][1]["after"], json!(["1", "02b", "2a"]));
    run("trace 49 38 49*", "").fails(&["not a number", "--ties"]);
    run("trace 2 1 --exercise --view steps --format html", "").noting("--view steps");
}
