//! One column of a table.

use crate::{lines, run};

#[test]
fn a_table_needs_a_column() {
    let table = "name|points|year\nLi|30|2001\n\"Smith, \"\"Al\"\"\"|4|1999\nAda|100|2010\n";
    for delimiter in [",", ";", "\t", ", ", "   "] {
        let table = table.replace('|', delimiter);
        run("sort", &table).fails(&["line 1", "\"points\"", "--column"]);
        assert_eq!(run("sort --column Points", &table).quiet(), lines("4|30|100"));
        assert_eq!(run("sort --column 2", &table).noting("points"), lines("4|30|100"));
        assert_eq!(run("sort --column name", &table).quiet(), lines("Ada|Li|Smith, \"Al\""));
        run("sort --column 4", &table).fails(&["no column", "\"year\""]);
    }
    for table in [
        "x,y\n1,2\n3,4",
        ",score\n0,5\n1,3",
        "name,city\nAda,Rome",
        "sep=;\nx;y\n1;2",
        "x,y\n1,2,\n3,4,",
        "n,note\n1,\n2,\n3,x",
        "x,y,\n1,2,3",
    ] {
        run("sort", table).fails(&["--column"]);
    }
}

#[test]
fn columns_as_spreadsheets_save_them() {
    let column = |table| run("sort --column n", table);
    for titled in ["Results,,\n\nid,n,note\n1,30,\n2,4,x\n,,\n", "Results, week 2\nid,n\n1,30\n2,4"]
    {
        assert_eq!(column(titled).noting("Results"), lines("4|30"));
    }
    assert_eq!(column("n,note\n30,\"two\nlines\"\n,x\n4,5\" nail").noting("line 4"), lines("4|30"));
    assert_eq!(column("n,note\n30,\"open\n4,x\n5,\"y\"").quiet(), lines("4|5|30"));
    assert_eq!(column("n,note\n30\n4\n5\n6,x").quiet(), lines("4|5|6|30"));
    assert_eq!(column("id,n\na,4\nTotal,4").noting("line 3"), lines("4|4"));
    assert_eq!(column("n\n30\n4").quiet(), lines("4|30"));
    assert_eq!(run("sort --column 2", "Li,30\nAda,4").quiet(), lines("4|30"));
    assert_eq!(
        run("sort --column n --comma decimal", "id;n\na;10,5\nb;9,25").quiet(),
        lines("9,25|10,5")
    );
    assert_eq!(column("id;n\na;10,5\nb;9,25").noting("--comma decimal"), lines("9,25|10,5"));
    assert_eq!(column("n\n10,5\n9,25").noting("--comma decimal"), lines("9,25|10,5"));
    column("id;n\na;1,500\nb;9").fails(&["line 2", "--comma decimal", "--comma thousands"]);
    column("id;n\na;10,5\nb;9.25").fails(&["line 2", "ambiguous"]);
    column("id;n\na;10,5\nb;soon\nc;3").fails(&["line 3", "not a number"]);
    column("id,n\na,1\n\nb,soon\nc,3").fails(&["line 4", "soon"]);
    column("id,n\na,1\nb,1,000\nc,3").fails(&["line 3", "3 cells"]);
    column("n,n\n1,2").fails(&["several"]);
}

/// Each is a table, flags, the sorted column, and a part of the note.
#[test]
fn tables_that_are_easy_to_misread() {
    let years = "country,2019,2020\nA,5,7\nB,4,9";
    let fruit = "pear,red\napple,green\nfig,blue";
    let flights = "day|carrier|city\n3|AA|New York, NY\n1|BB|Austin, TX\n2|CC|Reno, NV";
    let tags = "name,tags,score\nAda,\"a;b\",5\nLi,\"c;d\",3\nBo,\"e;f\",9";
    let grades = "school,k,1,2,3\nA,12,13,14,15\nB,22,23,24,25";
    for (table, flags, sorted, note) in [
        (years, "2 --header", "4|5", ""),
        (years, "2 --no-header", "4|5|2019", ""),
        (years, "2020", "7|9", ""),
        ("size,10,25,75\nS,4,8,90\nM,2,6,30", "4", "30|75|90", "--header"),
        ("a, \"x,y\", 7\nb, \"z,y\", 9\n#1, w, 8", "3", "7|8|9", ""),
        (tags, "1", "Ada|Bo|Li", "header"),
        (flights, "2", "AA|BB|CC", "header"),
        ("O&#039;Neil,10\nD&#039;Arcy,9", "2 --delimiter ,", "9|10", ""),
        (fruit, "1", "apple|fig", "--no-header"),
        (fruit, "1 --no-header", "apple|fig|pear", ""),
        ("10,5\n9,25\n100,75", "1 --comma decimal", "9,25|10,5|100,75", ""),
        (grades, "3", "13|23", "for the column named 3, ask for 5"),
        ("id,v\na,NA\nb,9\nc,NA\nd,100\ne,NA\nf,20\ng,NA", "v", "9|20|100", "4 missing"),
        ("\"x\"\t\"y\"\n\"1\"\t\"a\"\t30\n\"2\"\t\"b\"\t10", "y", "10|30", "row names"),
        ("a\tb\n\"open\t3\nshut\t4\nend\"\t5\nlast\t9", "b", "5|9", "lines 2 to 4"),
        ("id:n\na:10\nb:9", "n --delimiter :", "9|10", ""),
    ] {
        let run = run(&format!("sort --column {flags}"), table);
        let output = if note.is_empty() { run.quiet() } else { run.noting(note) };
        assert_eq!(output, lines(sorted), "{table:?}");
    }
}

#[test]
fn two_plausible_readings_name_the_flag() {
    run("sort --column 2", "country,2019,2020\nA,5,7\nB,4,9").fails(&["--header"]);
    run("sort --column 2", "O&#039;Neil,10\nD&#039;Arcy,9").fails(&["--delimiter"]);
    run("sort --column City", "City name\nNew York\nParis").fails(&["\"City name\""]);
}

/// Work that grows with the square of the width would take many minutes.
#[test]
fn a_table_of_a_hundred_thousand_columns() {
    let row = |cell: &str| vec![cell; 100_000].join("\t") + "\n";
    let [high, middle, low] = ["30", "20", "9"].map(row);
    let sorted = run("sort --by 1", format!("{high}{middle}{low}")).quiet();
    assert!(sorted == [low, middle, high].concat());
}

#[test]
fn the_note_on_amounts_read_as_text_quotes_the_odd_one() {
    run("sort --by amt", "item,amt\na,$100\nb,$30\nc,($7)\n").noting(r#""($7)" is not a number"#);
}

#[test]
fn advice_on_uneven_spaces_offers_no_choice_between_equals() {
    let df = "Filesystem Used Mounted on\nroot 19 /\ntmp 4 /tmp\nshm 0 /dev/shm\n";
    let refused = run("sort --by Used", df);
    assert_eq!(refused.stderr.matches("--delimiter space").count(), 1, "{refused:?}");
    let cured = run("sort --by Used --delimiter space", df);
    assert_eq!(cured.stdout.lines().nth(1), Some("shm 0 /dev/shm"));
}
