//! Output in the programs that it is for. `.ci/run` installs them and runs these tests.

mod browser;

use std::fs;

use deadline::WithDeadline;
use itertools::Itertools;
use rand::prelude::*;
use serde_json::{Value, json};
use shell_gaps::{CATALOGUE, Entry, GapSequence};
use shell_trace::{Format, Options, Trace, View};

use self::browser::{Suite, chromium};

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
        let len = rng.random_range(1..45);
        let spread = *[2, 10, 1000].choose(rng).unwrap();
        let values = (0..len).map(|_| rng.random_range(-spread..spread)).collect_vec();
        let (typed, gaps) = if rng.random() {
            let entry = CATALOGUE.choose(rng).unwrap();
            (entry.name.to_owned(), entry.gaps(len).collect_vec())
        } else {
            let gaps = (0..3).map(|_| rng.random_range(2..20)).chain([1]).collect_vec();
            (gaps.iter().join(","), gaps)
        };
        let trace = Trace::record(&values, gaps);
        let options = Options::default().ties(true);
        let notes = trace.render(options).unwrap().lines().last().map(String::from);
        let expected = described(&trace, Options::new(Format::Json).view(View::Steps).ties(true));
        json!({ "values": values.iter().join(" "), "gaps": typed, "ties": notes, "expected": expected })
    };
    let runs = (0..300).map(&mut run).collect_vec();
    let gaps = |entry: &Entry| (0..=2000).map(|len| entry.gaps(len).join(",")).collect_vec();
    let catalogue = CATALOGUE.iter().map(|entry| json!([entry.name, gaps(entry)])).collect_vec();
    let page = Trace::record(&[2, 1], [1]).render(Options::new(Format::Html).ties(true)).unwrap();
    let case = json!({ "runs": runs, "catalogue": catalogue });
    Suite { cases: vec![(page, case)], script: include_str!("browser/equal.js") }
        .pass_in_chromium(&[]);
}

fn editor_suite() -> Suite {
    let trace = Trace::record(&VALUES, [5, 3, 1]).stop_after(2);
    let cases = pages(&[trace], Options::new(Format::Html));
    Suite { cases, script: include_str!("browser/editor.js") }
}

fn watch_suite() -> Suite {
    let trace = Trace::record(&VALUES, [20, 5, 3, 1]);
    let cases = pages(&[trace], Options::new(Format::Html));
    Suite { cases, script: include_str!("browser/watch.js") }
}

fn practice_suite() -> Suite {
    let numbers = ["62", "7", "18", "53", "07", "17", "95", "86", "47", "18"];
    let by_value = |a: &&str, b: &&str| a.parse::<u8>().ok().cmp(&b.parse().ok());
    let traces = [Trace::record_by(&numbers, [5, 3, 1], by_value), Trace::record(&VALUES, [4, 1])];
    let cases = pages(&traces, Options::new(Format::Html).exercise(true));
    Suite { cases, script: include_str!("browser/practice.js") }
}

/// Runs `script` on the values of the guide, with which the published page opens.
fn guide_suite(script: &'static str) -> Suite {
    let values = [81, 94, 11, 96, 12, 35, 17, 95, 28, 58, 41, 75, 15, 65, 7];
    let cases = pages(&[Trace::record(&values, [5, 3, 1])], Options::new(Format::Html));
    Suite { cases, script }
}

#[test]
#[ignore = "needs chromium"]
fn the_fields_and_the_address_make_a_lesson() {
    editor_suite().pass_in_chromium(&[]);
}

#[test]
#[ignore = "needs chromium"]
fn the_page_replays_the_trace_in_a_browser() {
    watch_suite().pass_in_chromium(&[]);
    watch_suite().pass_in_chromium(&["--force-prefers-reduced-motion"]);
    guide_suite(include_str!("browser/playback.js")).pass_in_chromium(&[]);

    let long = |len: u32, gaps: &[usize]| {
        Trace::record(&(0..len).map(|i| i * 7919 % len).collect_vec(), gaps.iter().copied())
    };
    let traces =
        [long(60, &[36, 32, 27, 24, 18, 16, 12, 9, 8, 6, 4, 3, 2, 1]), long(2000, &[301, 23, 1])];
    let cases = pages(&traces, Options::new(Format::Html));
    Suite { cases, ..watch_suite() }.pass_in_chromium(&[]);
}

#[test]
#[ignore = "needs chromium"]
fn the_exercise_checks_a_students_rows() {
    practice_suite().pass_in_chromium(&[]);
    guide_suite(include_str!("browser/fairness.js")).pass_in_chromium(&[]);
}

#[test]
#[ignore = "needs chromium"]
fn no_work_is_lost_and_old_links_open() {
    guide_suite(include_str!("browser/state.js")).pass_in_chromium(&[]);
    guide_suite(include_str!("browser/typing.js")).pass_in_chromium(&[]);
}

#[test]
#[ignore = "needs chromium"]
fn all_fits_a_phone_and_every_value_is_legible() {
    guide_suite(include_str!("browser/phone.js")).pass_in_chromium(&[]);
    guide_suite(include_str!("browser/legible.js")).pass_in_chromium(&[]);
}

#[test]
#[ignore = "needs chromium"]
fn values_and_gaps_that_are_left_out_get_a_note() {
    guide_suite(include_str!("browser/notes.js")).pass_in_chromium(&[]);
}

#[test]
#[ignore = "needs chromium"]
fn the_page_fits_every_width_and_keeps_the_readers_place() {
    guide_suite(include_str!("browser/widths.js")).pass_in_chromium(&[]);
}

#[test]
#[ignore = "needs chromium"]
fn no_input_stops_the_page() {
    guide_suite(include_str!("browser/buttons.js")).pass_in_chromium(&[]);
    guide_suite(include_str!("browser/random.js")).pass_in_chromium(&[]);
}

#[test]
#[ignore = "needs firefox"]
fn the_main_paths_work_in_firefox() {
    let suites = [
        editor_suite(),
        watch_suite(),
        practice_suite(),
        guide_suite(include_str!("browser/state.js")),
        guide_suite(include_str!("browser/typing.js")),
        guide_suite(include_str!("browser/notes.js")),
        guide_suite(include_str!("browser/fairness.js")),
        guide_suite(include_str!("browser/legible.js")),
    ];
    for suite in suites {
        suite.pass_in_firefox();
    }
}

#[test]
#[ignore = "needs chromium"]
fn each_claim_of_the_lesson_is_true() {
    let rng = &mut rand::rngs::Xoshiro256PlusPlus::seed_from_u64(2);
    let gaps =
        ["5,3,1", "4,2,1", "13,4,1", "2,5,3,1", "3,3,1", "2,4,1", "40,1", "1", "shell", "pratt"];
    let case = |(gaps, (shape, len)): (&str, (u8, usize))| {
        let spread = if shape == 3 { 3 } else { 99 };
        let mut values = (0..len).map(|_| rng.random_range(0..spread)).collect_vec();
        match shape {
            1 => values.sort_unstable(),
            2 => values.sort_unstable_by(|a, b| b.cmp(a)),
            _ => {}
        }
        json!({ "values": values, "gaps": gaps })
    };
    let cases = gaps
        .into_iter()
        .cartesian_product((0..4).cartesian_product([1, 3, 12, 25, 60]))
        .map(case)
        .collect();
    let page = Trace::record(&[2, 1], [1]).render(Options::new(Format::Html)).unwrap();
    Suite { cases: vec![(page, cases)], script: include_str!("browser/claims.js") }
        .pass_in_chromium(&[]);
}

/// The text on each page, when `html` is opened at `hash` and printed on `paper`.
fn printed_pages(html: &str, hash: &str, paper: &str) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    let page = folder.path().join("page.html");
    let pdf = folder.path().join("page.pdf");
    fs::write(&page, html.replace("@page {", &format!("@page {{ size: {paper};"))).unwrap();
    let mut print = chromium::command(folder.path());
    print.args(["--no-pdf-header-footer", &format!("--print-to-pdf={}", pdf.display())]);
    assert!(print.arg(format!("file://{}#{hash}", page.display())).finish().status.success());
    let text = deadline::command("pdftotext").arg("-raw").arg(&pdf).arg("-").finish();
    String::from_utf8(text.stdout).unwrap().split_terminator('\u{c}').map(String::from).collect()
}

#[test]
#[ignore = "needs chromium and pdftotext"]
fn a_printed_heading_stays_with_its_picture() {
    // Each step of the lesson has a heading, and then a picture whose caption has one of these.
    let captions = ["The input, with", "in rows of", "in rows of", "looking back", "After Shell's"];
    for (stem, paper) in [("Donaudampfschifffahrtsgesellschaft", "A4"), ("Massachusetts", "letter")]
    {
        let words = (0..40).map(|i| format!("{stem}{}", i * 7 % 40)).collect_vec();
        let html = Trace::record(&words, [7, 3, 1]).render(Options::new(Format::Html)).unwrap();
        let pages = printed_pages(&html, "view=lesson", paper);
        for (step, caption) in (1..).zip(captions) {
            let heading = format!("\n{step}. ");
            let below_heading = pages.iter().find_map(|page| {
                format!("\n{page}").split_once(&heading).map(|(_, below)| below.to_owned())
            });
            let picture = below_heading.as_deref().and_then(|below| below.split_once(caption));
            let has_values = |(_, cells): (&str, &str)| cells.lines().count() > 3;
            assert!(picture.is_some_and(has_values), "step {step} on {paper}: {pages:#?}");
        }
        assert!(pages[0].contains("1. Why"), "the title stands alone: {pages:#?}");
    }
}

#[test]
#[ignore = "needs chromium and pdftotext"]
fn every_view_prints_whole_and_without_buttons() {
    // Each value and each count is a word that nothing else on the page is.
    let values = (0..24).map(|i| 700 + i * 7 % 24).collect_vec();
    let trace = Trace::record(&values, [5, 3, 1]);
    let html = trace.render(Options::new(Format::Html)).unwrap();
    let totals = described(&trace, Options::new(Format::Json));
    // With how often each value must show, and whether the counts must.
    let views = [
        ("table", 4, true),
        ("practice", 1, false),
        ("watch&step=999", 1, true),
        ("compare&step=999", 2, true),
        ("lesson&topic=4", 6, false),
    ];
    for (paper, (view, copies, has_counts)) in ["A4", "letter"].into_iter().cartesian_product(views)
    {
        let text = printed_pages(&html, &format!("view={view}"), paper).concat();
        let count = |number: String| {
            text.split(|c: char| !c.is_ascii_digit()).filter(|word| *word == number).count()
        };
        assert!(
            values.iter().all(|value| count(value.to_string()) >= copies),
            "{view} on {paper}: {text}"
        );
        assert!(
            !has_counts || count(totals["comparisons"].to_string()) > 0,
            "{view} on {paper}: {text}"
        );
        assert!(
            !["Copy link", "Forward", "Reveal", "Next:"].iter().any(|button| text.contains(button)),
            "{text}"
        );
    }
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
        let output = deadline::command("pdflatex")
            .args(["-halt-on-error", "-interaction=nonstopmode", "-draftmode", "trace.tex"])
            .current_dir(&folder)
            .finish();
        let log = String::from_utf8_lossy(&output.stdout);
        assert!(output.status.success() && !log.contains("Overfull"), "{log}");
    }
}
