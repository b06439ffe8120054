//! Rules, labels and punctuated lists, wherever a command takes `G`.

use deadline::WithDeadline;
use serde_json::{Value, json};

use crate::{Run, command, run};

/// Runs `arguments` with `gaps` as one more, which may hold spaces.
fn with_gaps(arguments: &str, gaps: &str) -> Run {
    command(arguments).arg(gaps).finish().into()
}

fn described(gaps: &str) -> Value {
    with_gaps("gaps --len 100 --format json", gaps).json()
}

#[test]
fn every_command_takes_a_rule() {
    for arguments in [
        "trace --len 100 --format json --gaps",
        "gaps --len 100 --format json",
        "check --len 100 --format json",
        "worst --len 100 --evaluations 100 --format json",
    ] {
        assert_eq!(with_gaps(arguments, "h/3 + 1").json()["gaps"], json!([34, 12, 5, 2, 1]));
    }
    assert_eq!(run("sort --gaps n/3", "5 3 9 1 7 2").quiet(), "1\n2\n3\n5\n7\n9\n");

    let compare = run("compare 3h+1,knuth --len 10,100 --trials 5 --format json", "").json();
    assert_eq!(compare["results"][2]["gaps"], json!([40, 13, 4, 1]));
    assert_eq!(compare["results"][3]["difference"]["mean"], 0.0);
    assert_eq!(compare["growth"][0]["sequence"], "3h+1");

    let search = |from| with_gaps("search --len 20 --evaluations 1000 --from", from).quiet();
    assert_eq!(search("n/3"), search("6,2,1"));
}

#[test]
fn the_page_opens_with_the_gaps_that_ran() {
    let page = |gaps| with_gaps("trace --len 30 --format html --gaps", gaps).quiet();
    assert!(page("thirds=n/3") == page("10,3,1"));
}

#[test]
fn gaps_shows_the_terms_of_a_rule() {
    assert_eq!(run("gaps 2^k+1 --terms 4", "").quiet(), "1 3 5 9\n");
    assert!(run("gaps 3h+1", "").quiet().contains("1 4 13 40 121 364 1093 3280 …"));
    assert!(run("gaps n/3", "").quiet().contains("n = 100: 33 11 3 1"));
    run("gaps 2^k --terms 99", "").noting("fit");
    run("gaps n/3 --terms 4", "").fails(&["--len"]);
    run("gaps k --terms 2e6", "").fails(&["limit"]);
}

#[test]
fn check_judges_a_rule_as_it_does_a_name() {
    assert_eq!(run("check 2^k", "").code, Some(1));
    assert!(run("check n/2", "").quiet().contains("1024, a power of two"));
    // The terms 6 and 15 share a factor, but 28 follows.
    assert!(run("check 2k^2-k --len 20", "").quiet().contains("no defect"));
}

#[test]
fn advice_quotes_a_rule_for_the_shell() {
    // At this length the gaps are 5, 3 and 1, for which no bad input is known.
    let compare = run("compare mine=n/2+1-2*k --shape bad --len 12", "");
    compare.noting("shellsort worst 'n/2+1-2*k' --len 12");
}

#[test]
fn a_faulty_rule_is_an_error_in_every_command() {
    for arguments in [
        "trace --len 500 --gaps",
        "gaps --len 500",
        "check --len 500",
        "compare --len 10,500",
        "worst --len 500",
        "search --len 500 --from",
    ] {
        with_gaps(arguments, "h/3+").fails(&["at its end", "h/3+1"]);
        with_gaps(arguments, "h/(h-500)").fails(&["divides by zero", "h = 500"]);
    }
    run("sort --gaps h/(h-500)", "1\n".repeat(500)).fails(&["divides by zero"]);
    run("gaps gap/2", "").fails(&["a word other than h"]);
    run("gaps h/2,2", "").fails(&["the rule", "character 4"]);
    run("gaps shell-2.3", "").fails(&["unknown sequence", "shell-2.2"]);
}

#[test]
fn very_many_gaps_are_listed_but_not_sorted_with() {
    assert_eq!(run("gaps h-1 --len 1e5", "").quiet().split(' ').count(), 99_999);
    run("gaps h-1 --len 1e15", "").fails(&["limit"]);
    for arguments in ["compare k", "worst k", "search --from k"] {
        run(&format!("{arguments} --len 1e5"), "").fails(&["99999 passes", "limit"]);
    }
    run("sort --gaps h-1", "1\n".repeat(40_000)).fails(&["39999 passes", "limit"]);
}

#[test]
fn a_list_takes_the_punctuation_of_values() {
    for list in [
        "5、3、1",
        "5，3，1",
        "5；3；1。",
        "5; 3; 1",
        "⟨5, 3, 1⟩",
        "<1, 3, 5>.",
        "（5，3，1）",
        "【5 3 1】",
        "{5, 3, 1};",
        "[5, 3, 1,]",
        "['5', '3', '1']",
        "5,3,1.",
        "5, 3 1",
        "5\n3\n1\n",
        "h = 5, 3, 1",
        "H = ⟨5, 3, 1⟩.",
    ] {
        assert_eq!(described(list), json!({ "name": "5,3,1", "gaps": [5, 3, 1] }), "{list}");
    }
    assert_eq!(described("(1)")["gaps"], json!([1]));
    assert_eq!(run("gaps h=5, 3, 1 --len 9", "").quiet(), "5 3 1\n");
    for faulty in ["1,4,13,...", "1,4,13...", "1, 4, 13…", "⟨1, 4, 13, ...⟩", "5.3.1"] {
        with_gaps("gaps", faulty).fails(&["is not a gap"]);
    }
    for empty in ["", "⟨⟩", "[]", "、"] {
        with_gaps("gaps", empty).fails(&["empty"]);
    }
}

#[test]
fn a_letter_of_rules_before_the_equals_sign_is_no_label() {
    for (text, name, first_gap) in [
        ("h = 3h+1", "3h+1", 40),
        ("h=h/3+1", "h/3+1", 34),
        ("n = n/2", "n/2", 50),
        ("h = 2^k-1", "2^k-1", 63),
        ("k = 5,3,1", "5,3,1", 5),
        ("K=knuth", "K", 40),
        ("a = 5, 3, 1", "a", 5),
        ("my thirds = h/3+1", "my thirds", 34),
    ] {
        let shown = described(text);
        assert_eq!([&shown["name"], &shown["gaps"][0]], [&json!(name), &json!(first_gap)]);
    }
    with_gaps("gaps", "k = 3k+1").fails(&["write 3h+1"]);
    for half in ["=5,3,1", "mine="] {
        with_gaps("gaps", half).fails(&["mine=5,3,1"]);
    }
}

#[test]
fn a_label_stays_text_in_every_format() {
    let label = "@a,\"<b>|%\x1b\u{202e}";
    let output = |format| {
        let compare = format!("compare --len 10,20 --trials 2 --format {format}");
        with_gaps(&compare, &format!("{label}=h/3+1")).quiet()
    };
    for (format, expected) in [
        ("text", r#"@a,"<b>|%\u{1b}\u{202e}"#),
        ("csv", r#""'@a,""<b>|%\u{1b}\u{202e}",10,"#),
        ("markdown", r"\|%"),
        ("latex", r"{|}\%"),
        ("svg", "&#60;b&#62;"),
        ("json", r"\u202e"),
    ] {
        let output = output(format);
        assert!(output.contains(expected) && !output.contains(['\x1b', '\u{202e}']), "{output}");
    }
    let json: Value = serde_json::from_str(&output("json")).unwrap();
    assert_eq!([&json["results"][0]["sequence"], &json["growth"][0]["sequence"]], [label; 2]);
}
