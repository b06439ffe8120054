//! Common mistakes on the command line.

use deadline::WithDeadline;
use serde_json::json;

use crate::{Run, command, run};

#[test]
fn a_slip_gives_what_was_meant() {
    for (typed, meant) in [
        ("trace 9 8 7 6 5 4 3 2 1 --gaps 1, 3, 7", "trace 9 8 7 6 5 4 3 2 1 --gaps 7,3,1"),
        ("compare shell,knuth --len 50", "compare shell knuth --len 50"),
        ("compare --gaps shell --len 50", "compare shell --len 50"),
        ("compare shell --len 50, 60", "compare shell --len 50,60"),
        ("check 5, 3, 1", "check 5,3,1"),
        ("check hibbard --format tex", "check hibbard --format latex"),
        ("sort --lines --input Cargo.toml", "sort --lines Cargo.toml"),
    ] {
        assert_eq!(run(typed, "").quiet(), run(meant, "").quiet());
    }
}

#[test]
fn a_slip_with_two_readings_shows_the_command_to_type() {
    for (typed, advice) in [
        ("trace 9 8 7 6 5 4 3 2 --gaps 5 3 1", "--gaps 5,3,1"),
        ("sort --gaps 5 3 1", "--gaps 5,3,1"),
        ("compare ciura --len 10,000", "--len 10000"),
        ("compare shell knuth --len 100 1000", "--len 100,1000"),
        ("5 3 1", "shellsort trace 5 3 1"),
        ("sort 5 3 1", "echo 5 3 1 | shellsort sort"),
        ("check 5 3 1", "shellsort check 5,3,1"),
        ("trace SHELLSORT", "shellsort trace --chars SHELLSORT"),
        ("trace 2 1 --gaps half", "try shell"),
        ("gaps sedgewick", "sedgewick-1982 or incerpi-sedgewick or sedgewick-1986, or knuth"),
        ("sort -k2", "--by N"),
        ("sort -rnk 2", "--by N"),
        ("sort -t,", "--delimiter"),
        ("sort -f", "no order"),
        ("sort -V", "no order"),
        ("sort Cargo.toml LICENSE-MIT", "cat Cargo.toml LICENSE-MIT |"),
        ("gaps insertion", "the gap list 1"),
        ("check hibbard 100", "shellsort check hibbard --len 100"),
        ("check 5,3,1 12", "shellsort check 5,3,1 --len 12"),
        ("check 5 3", "shellsort check 5,3"),
        ("gaps knuth 1e6", "shellsort gaps knuth --len 1e6"),
        ("worst shell 8", "shellsort worst shell --len 8"),
        ("search 128", "shellsort search --len 128"),
    ] {
        run(typed, "").fails(&[advice]);
    }
    assert!(!run("gaps quick", "").stderr.contains("try"));
}

#[test]
fn an_unknown_flag_gets_the_one_that_means_the_same() {
    for (typed, advice) in [
        ("trace 3 1 2 --answers", "without --exercise"),
        ("trace 3 1 2 --worksheet", "write --exercise"),
        ("trace 3 1 2 --descending", "write --reverse"),
        ("sort --desc", "write --reverse"),
        ("trace 3 1 2 -o x.tex", "with --format latex > x.tex"),
        ("trace 3 1 2 --output=x.SVG", "with --format svg > x.SVG"),
        ("check hibbard -o x.svg", "with > x.svg"),
        ("compare -o", "with > FILE"),
        ("trace 3 1 2 --steps", "write --view steps"),
        ("gaps --tex", "write --format latex"),
        ("check hibbard -n 100", "write --len N"),
        ("trace --file marks.txt", "write --input FILE"),
    ] {
        run(typed, "").fails(&[advice]);
    }
}

#[test]
fn a_number_that_may_be_a_length_is_noted() {
    run("compare shell 100 --trials 1", "").noting("write --len 100");
    run("compare shell 1 --trials 1", "").quiet();
    run("compare 4,1 --trials 1", "").quiet();
}

#[test]
fn the_name_of_a_missing_file_is_a_value_with_a_note() {
    for name in ["marks.txt", "data/marks"] {
        let trace = run(&format!("trace {name} --format json"), "").noting("--input");
        assert!(trace.contains(&format!(r#""input":["{name}"]"#)), "{trace}");
        run(&format!("slices {name}"), "").noting("--input");
    }
    run("trace marks", "").fails(&["--input"]);
    for values in ["2.5", "1.e3", "b.txt a.txt", "marks.txt --text"] {
        run(&format!("trace {values}"), "").quiet();
    }
}

#[test]
fn values_may_follow_a_single_gap() {
    let trace = run("trace --gaps 2 62 83 18 --format json", "").noting("final gap 1");
    assert!(
        trace.starts_with(r#"{"gaps":[2,1],"skipped_gaps":[],"input":["62","83","18"]"#),
        "{trace}"
    );
}

#[test]
fn a_file_name_may_start_with_a_dash() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("-1.txt"), "2 1").unwrap();
    let here = |arguments| Run::from(command(arguments).current_dir(&folder).finish());
    assert_eq!(here("trace --input -1.txt --format json").json()["input"], json!(["2", "1"]));
    assert_eq!(here("sort -1.txt").quiet(), "1\n2\n");
}
