//! Whole rows: `sort --by`, and `-o`.

use std::fs;

use deadline::WithDeadline;
use itertools::Itertools;
use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus;

use crate::{Run, command, lines, run};

const SCORES: &str = "name,n\nLi,10\nAda,NA\nBo,9\nKay,010\nAl,\n";

#[test]
fn rows_are_stable_with_missing_cells_last() {
    for (flags, rows) in [
        ("--by n", "Bo,9|Li,10|Kay,010|Ada,NA|Al,"),
        ("--by n:desc", "Li,10|Kay,010|Bo,9|Ada,NA|Al,"),
        ("--by n --reverse", "Li,10|Kay,010|Bo,9|Ada,NA|Al,"),
        ("--by n:desc --by name", "Kay,010|Li,10|Bo,9|Ada,NA|Al,"),
        ("--by n -u", "Bo,9|Li,10|Ada,NA"),
        ("--by 1:desc --header", "Li,10|Kay,010|Bo,9|Al,|Ada,NA"),
    ] {
        assert_eq!(run(&format!("sort {flags}"), SCORES).quiet(), lines(&format!("name,n|{rows}")));
    }
}

#[test]
fn rows_whose_numbers_round_alike_are_still_told_apart() {
    for (less, more) in
        [("9007199254740992", "9007199254740993"), ("0", "1e-999"), ("1E999", "inf")]
    {
        let table = lines(&format!("name,n|a,{more}|b,-1|c,{less}|d,-1|e,{more}"));
        let sorted = lines(&format!("name,n|b,-1|d,-1|c,{less}|a,{more}|e,{more}"));
        assert_eq!(run("sort --by n", table).quiet(), sorted);
    }
}

#[test]
fn rows_come_back_as_they_were_written() {
    let top = "Results\r\n\r\nid; n\r\n";
    let second = "\"two\nlines\" ; 2\r\n";
    let first = "\"a \"\"b\"\"\";\"1\"";
    let sorted = run("sort --by n", [top, second, first].concat()).noting("title");
    assert_eq!(sorted, [top, first, "\r\n", second].concat());
}

#[test]
fn many_rows_agree_with_the_standard_stable_sort() {
    let rng = &mut Xoshiro256PlusPlus::seed_from_u64(1);
    let mut row = |id| (id, *["oak", "elm", "ash"].choose(rng).unwrap(), rng.random_range(-99..99));
    let mut rows = (0..20_000).map(&mut row).collect_vec();
    let csv = |rows: &[(u32, &str, i32)]| {
        "id,tree,n\n".to_owned() + &rows.iter().map(|(a, b, c)| format!("{a},{b},{c}\n")).join("")
    };
    let sorted = run("sort --by tree --by n:desc", csv(&rows)).quiet();
    rows.sort_by_key(|row| (row.1, -row.2));
    assert!(sorted == csv(&rows));
}

#[test]
fn the_output_may_be_the_input_and_an_error_leaves_it_whole() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("t.csv");
    fs::write(&path, "id,n\na,10\nb,9\n").unwrap();
    let here = |arguments| Run::from(command(arguments).current_dir(&folder).finish());
    assert_eq!(here("sort t.csv --by n -o t.csv").quiet(), "");
    here("sort t.csv --by missing -o t.csv").fails(&["no column"]);
    here("sort t.csv --by n -o nowhere/t.csv").fails(&["cannot write nowhere/t.csv", "no folder"]);
    assert_eq!(fs::read_to_string(path).unwrap(), "id,n\nb,9\na,10\n");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

/// Each is a table, flags, the sorted table, and a part of the note.
#[test]
fn tables_with_more_than_rows() {
    let comments = "##x=1\n".repeat(250) + "#CHROM\tPOS\n";
    let unsorted = comments.clone() + "1\t200\n1\t30\n";
    let sorted = comments + "1\t30\n1\t200\n";
    let genes = "chr\tpos\n1\t200\nX\t5\n1\t30\n";
    let processes = "PID CMD\n200 bash -l\n31 ps\n";
    let quotes = "id\tw\n3\t\"a\n1\tb\n2\tc\"\n";
    for (table, flags, sorted, note) in [
        (genes, "chr:text --by pos", "chr\tpos\n1\t30\n1\t200\nX\t5\n", ""),
        (
            genes,
            "chr:text --by pos:num:desc",
            genes.replace("X\t5\n1\t30", "1\t30\nX\t5").as_str(),
            "",
        ),
        (processes, "PID --delimiter space", "PID CMD\n31 ps\n200 bash -l\n", "3 cells"),
        (&unsorted, "POS", &sorted, "lines 1 to 250"),
        (&unsorted, "2", &sorted, "lines 1 to 250"),
        (
            "name,n\nZoe,2\nAl,1\n\nSource: survey\n",
            "name",
            "name,n\nAl,1\nZoe,2\n\nSource: survey\n",
            "footer",
        ),
        ("b,5\na,3,x\nc,1,y\n", "2", "c,1,y\na,3,x\nb,5\n", ""),
        ("k,v\r\r\nb,1\r\r\na,2", "k", "k,v\r\r\na,2\r\r\nb,1\r\r\n", ""),
        ("k,v\nZ,2\n\nc,pop\nA,9\n", "k", "k,v\nA,9\nZ,2\nc,pop\n", "line 4 looks like a second"),
        ("k,v\nZ,2\nk,v\nA,9\n", "k", "k,v\nA,9\nZ,2\nk,v\n", "line 3 looks like a second"),
        ("k,v\nZ,b\nk,v\nA,c\n", "k", "k,v\nA,c\nZ,b\nk,v\n", "line 3 repeats the header"),
        ("k,v\nZ,2\n\nB,NA\nA,9\n", "k", "k,v\nA,9\nB,NA\nZ,2\n", ""),
        (quotes, "id", quotes, "--no-quotes"),
        (quotes, "id --no-quotes", "id\tw\n1\tb\n2\tc\"\n3\t\"a\n", ""),
        ("c,v\nA,\"1,400,000\"\nB,800\n", "v", "c,v\nB,800\nA,\"1,400,000\"\n", ""),
        ("c,v\nA,\"1,250.5\"\nB,800\n", "v", "c,v\nB,800\nA,\"1,250.5\"\n", ""),
    ] {
        let run = run(&format!("sort --by {flags}"), table);
        assert_eq!(if note.is_empty() { run.quiet() } else { run.noting(note) }, sorted);
    }
    run("sort --by chr --by pos", genes).fails(&["--by chr:text"]);
    run("sort --by PID", processes).fails(&["--delimiter space"]);
    run("sort --by 1", processes).fails(&["--delimiter space"]);
}

#[test]
fn a_list_of_columns_asks_to_repeat_the_flag() {
    for table in ["name,age\nAl,10\nAl,9\n", "name;age;x\nAl;10;1\nAl;9;2\n"] {
        for columns in ["name,age", "name:desc,age:num", "1,2"] {
            run(&format!("sort --by {columns}"), table).fails(&["repeat --by"]);
        }
    }
}
