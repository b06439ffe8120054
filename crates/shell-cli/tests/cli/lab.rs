//! `compare`, `worst` and `search`.

use deadline::WithDeadline;
use serde_json::json;

use crate::{Run, command, run};

/// OEIS A204772.
#[test]
fn compare_has_the_fixed_keys() {
    let report =
        run("compare 127,120,76,16,4,1 --len 128 --shape reversed --seed 9 --format json", "")
            .json();
    let result = &report["results"][0];
    assert_eq!([&report["seed"], &result["len"], &result["trials"]], [9, 128, 1]);
    assert_eq!(result["sequence"], "127,120,76,16,4,1");
    assert_eq!(result["gaps"], json!([127, 120, 76, 16, 4, 1]));
    assert_eq!(result["comparisons"], json!({ "mean": 624.0, "stderr": 0.0 }));
    assert!(result["shifts"]["mean"].is_f64());
}

/// Wikipedia, "Shellsort".
#[test]
fn compare_counts_on_the_users_values() {
    let csv = run(
        "compare 5,3,1 --input - --format csv --per-trial",
        "62 83 18 53 07 17 95 86 47 69 25 28",
    );
    assert_eq!(csv.quiet(), "sequence,len,trial,comparisons,shifts\n\"5,3,1\",12,1,37,15\n");
}

#[test]
fn compare_skips_lines_of_its_input() {
    let input = "1 2 3\n62 83 18 53 07 17 95 86 47 69 25 28";
    let csv = run("compare 5,3,1 --input - --skip 1 --format csv --per-trial", input);
    assert_eq!(csv.quiet(), "sequence,len,trial,comparisons,shifts\n\"5,3,1\",12,1,37,15\n");
}

#[test]
fn compare_runs_the_catalogue_in_each_format() {
    for lengths in ["0", "50", "1,2", "10,200"] {
        for format in ["text", "markdown", "latex", "json", "csv", "svg"] {
            let output =
                run(&format!("compare --len {lengths} --trials 1 --format {format}"), "").quiet();
            assert_eq!(output.contains("sedgewick"), (lengths, format) != ("0", "svg"));
            assert!(!output.contains("NaN") && !output.contains("inf"), "{output}");
        }
    }
}

#[test]
fn compare_pairs_each_sequence_with_the_first() {
    let compare = "compare shell ciura --len 100 --trials 40 --metric shifts --format";
    let csv = run(&format!("{compare} csv --per-trial"), "").quiet();
    let shifts: Vec<f64> =
        csv.lines().skip(1).map(|row| row.rsplit(',').next().unwrap().parse().unwrap()).collect();
    let differences = || (0..40).map(|trial| shifts[40 + trial] - shifts[trial]);
    let mean = differences().sum::<f64>() / 40.0;
    let stderr = (differences().map(|x| (x - mean).powi(2)).sum::<f64>() / 39.0 / 40.0).sqrt();

    let results = &run(&format!("{compare} json"), "").json()["results"];
    assert!(results[0]["difference"].is_null());
    for (key, expected) in [("mean", mean), ("stderr", stderr)] {
        assert!((results[1]["difference"][key].as_f64().unwrap() - expected).abs() < 1e-9);
    }
}

#[test]
fn compare_fits_the_exponents_of_the_proofs() {
    let compare = "compare shell hibbard --shape bad --len 1024,4096,16384 --metric shifts";
    let growth = &run(&format!("{compare} --format json"), "").json()["growth"];
    for (index, proven) in [2.0, 1.5].into_iter().enumerate() {
        assert!((growth[index]["exponent"].as_f64().unwrap() - proven).abs() < 0.07, "{growth}");
    }
    assert!(run(&format!("{compare} --format svg"), "").quiet().contains("interleaved input"));
}

#[test]
fn a_search_warns_of_a_quadratic_start() {
    run("search --from 4,2,1 --len 40000 --seconds 0.01", "").noting("share the factor 2");
}

#[test]
fn lengths_that_hide_a_quadratic_case_are_noted() {
    let misleading = run("compare shell hibbard --shape bad --len 100,1000,10000", "");
    assert!(!misleading.stderr.contains("worst case of hibbard"), "{misleading:?}");
    misleading.noting("such as a power of two; try --len 128,1024,16384");
    run("trace --shape bad --len 20 --gaps shell", "").noting("try --len 32");
    run("compare shell --len 100,1000 --trials 1", "").quiet();

    let note = run("compare gonnet --shape bad --len 1000", "").stderr;
    let suggested = note.trim_end().rsplit_once("try --len ").unwrap().1;
    assert_eq!(run(&format!("check gonnet --len {suggested}"), "").code, Some(1));
}

#[test]
fn a_bad_input_beats_random_input_or_is_noted() {
    run("compare 5,3,1 --shape bad --len 12", "").noting("shellsort worst 5,3,1 --len 12");
    run("trace --gaps 5,3,1 --shape bad --len 12", "").noting("shellsort worst 5,3,1 --len 12");

    for (len, metric) in [(12, "comparisons"), (12, "shifts"), (50, "comparisons")] {
        let compare = format!("compare --len {len} --metric {metric} --format json");
        let random = run(&format!("{compare} --trials 5000"), "").json();
        let bad = run(&format!("{compare} --shape bad"), "");
        let bad_json: serde_json::Value = serde_json::from_str(&bad.stdout).unwrap();
        for (index, entry) in shell_gaps::CATALOGUE.iter().enumerate() {
            let mean = |report: &serde_json::Value| {
                report["results"][index][metric]["mean"].as_f64().unwrap()
            };
            let excess = mean(&bad_json) / mean(&random) - 1.0;
            let is_noted = bad.stderr.contains(&format!("shellsort worst {entry} "));
            // The command draws its own random inputs, so the two means differ a little.
            assert!(excess.abs() < 0.01 || is_noted == (excess < 0.0), "{entry}, {len}, {metric}");
        }
    }
}

/// No system grants a stack of a petabyte.
#[cfg(target_pointer_width = "64")]
#[test]
fn the_results_are_the_same_where_no_thread_can_start() {
    for arguments in [
        "compare shell ciura --len 100",
        "compare shell --len 64 --shape bad",
        "worst hibbard --len 40 --evaluations 2000 --format json",
        "search --len 16 --evaluations 20000",
        "trace --shape bad --len 16 --gaps shell",
    ] {
        let alone = command(arguments).env("RUST_MIN_STACK", "1000000000000000").finish();
        assert_eq!(Run::from(alone).quiet(), run(arguments, "").quiet());
    }
}

#[test]
fn compare_measures_time_only_when_asked() {
    let seconds = |metric| {
        let compare = format!("compare ciura --len 50 --trials 3 --metric {metric} --format json");
        run(&compare, "").json()["results"][0]["seconds"]["mean"].is_f64()
    };
    assert_eq!(["time", "shifts"].map(seconds), [true, false]);
}

#[test]
fn requests_past_a_limit_are_refused() {
    run("compare --len 1e7,1e9", "").fails(&["length", "100000000"]);
    run("compare ciura --trials 2e7", "").fails(&["trial count"]);
    run("compare --trials 1e6 --len 1,2,3", "").fails(&["sorts"]);
    run("compare --per-trial", "").fails(&["--format csv"]);
    run("worst shell --len 1e6", "").fails(&["100000"]);
    run("search --len 1", "").fails(&["2 to"]);
}

#[test]
fn worst_can_be_piped_into_trace() {
    let worst = "worst hibbard --len 40 --evaluations 2000";
    let found = run(&format!("{worst} --format json"), "").json();
    let trace =
        run("trace --gaps hibbard --format json", run(worst, "").noting("may exist")).json();
    for key in ["gaps", "comparisons", "shifts"] {
        assert_eq!(trace[key], found[key]);
    }
    assert_eq!(found["input"].as_array().unwrap().len(), 40);
    assert_eq!(run("worst 1 --len 3", "").noting("3 comparisons").len(), "3 2 1\n".len());
}

#[test]
fn search_repeats_itself_on_a_budget_of_evaluations() {
    let search = || run("search --len 32 --evaluations 200000 --seed 3 --format json", "").json();
    let found = search();
    assert_eq!(found, search());
    assert_eq!([&found["len"], &found["seed"]], [32, 3]);
    assert!(found["comparisons"]["mean"].as_f64() < found["ciura"]["comparisons"]["mean"].as_f64());
}

#[test]
fn search_goes_on_from_its_answer() {
    let found = run("search --len 128 --evaluations 300000 --format json", "").json();
    let go_on = found["continue"].as_str().unwrap().strip_prefix("shellsort ").unwrap();
    let next = run(&format!("{go_on} --evaluations 50000 --format json"), "").json();
    assert!(go_on.contains(found["gaps"].to_string().trim_matches(['[', ']'])), "{go_on}");
    assert!(next["seed"] == 2 && next["difference"]["mean"].as_f64() < Some(-5.0), "{next}");
}
