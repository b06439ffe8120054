//! Under a cap on memory, any input gives a result or an error.

use std::fs;

use crate::process::shell;

#[test]
fn an_endless_pipe_meets_the_limit_before_memory_ends() {
    let script = "ulimit -v 2000000; yes 1 2>/dev/null | \"$0\" sort";
    shell(script, &tempfile::tempdir().unwrap()).fails(&["limit of 1 GiB"]);
}

/// Reading them first would run out of memory.
#[test]
fn too_many_values_are_refused_before_they_are_read() {
    for (separator, flags) in [("\n", "--by 1"), ("\n", ""), (" ", "")] {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("f"), format!("a{separator}").repeat(100_000_001)).unwrap();
        let run = shell(&format!("ulimit -v 1200000; \"$0\" sort f {flags}"), &folder);
        assert!(!run.stderr.contains("--lines"), "{run:?}");
        run.fails(&["limit of 100000000"]);
    }
}

#[test]
fn too_little_memory_is_an_error() {
    for flags in ["", "--lines", "--by 1"] {
        let script = format!("seq 9000000 > f; ulimit -v 250000; \"$0\" sort f {flags}");
        shell(&script, &tempfile::tempdir().unwrap()).fails(&["out of memory"]);
    }
}

#[test]
fn one_huge_row_or_cell_is_an_error() {
    let huge = |part: &str| part.repeat(60_000_000 / part.len());
    for content in [huge("1,"), huge("7"), format!("k,v\n\"{}\",1\n", huge("a\"\"\n"))] {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("f"), content).unwrap();
        shell("ulimit -v 170000; \"$0\" sort f --by 1", &folder).fails(&["out of memory"]);
    }
}

#[test]
fn under_any_cap_the_file_is_whole_or_sorted() {
    let row = |n: u32| format!("{n:06},{}\n", "x".repeat(90));
    let table =
        |rows: Vec<u32>| "n,text\n".to_owned() + &rows.into_iter().map(row).collect::<String>();
    let old = table((0..80_000).rev().collect());
    let by_n = table((0..80_000).collect());
    let as_lines = by_n["n,text\n".len()..].to_owned() + "n,text\n";
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("f");
    for (script, sorted) in [
        ("cat f 2>/dev/null | \"$0\" sort --column n -o f", None),
        ("\"$0\" sort f --by n -o f", Some(&by_n)),
        ("\"$0\" sort f --text -u -o f", Some(&as_lines)),
        ("RAYON_NUM_THREADS=1 \"$0\" sort f --lines -o f", Some(&as_lines)),
    ] {
        let mut outcomes = [0, 0];
        for megabytes in (20..70).step_by(2).chain([400]) {
            fs::write(&path, &old).unwrap();
            let run = shell(&format!("ulimit -v {megabytes}000; {script}"), &folder);
            let now = fs::read_to_string(&path).unwrap();
            let is_sorted = run.code == Some(0);
            let is_right =
                if is_sorted { Some(&now) == sorted } else { run.code == Some(2) && now == old };
            assert!(is_right, "{megabytes} MB, {script}: {run:?}");
            assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
            outcomes[usize::from(is_sorted)] += 1;
        }
        assert!(outcomes[0] > 0 && (outcomes[1] > 0) == sorted.is_some(), "{script}: {outcomes:?}");
    }
}
