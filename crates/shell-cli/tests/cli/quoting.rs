//! Quoted cells that span lines are never torn, and `--escape` reads backslashes.

use crate::in_place::in_place;
use crate::{lines, run};

#[test]
fn an_escaped_cell_is_refused_in_place_until_the_flag_is_given() {
    for (top, cell, other, flags) in [
        ("a,b,c\n", "1,\"5\\\" x\ny,z\",9\n", "2,a,3\n", "--by c"),
        ("a,b\n", "\"x\n5\\\" y\",9\n", "b,3\n", "--by b"),
        ("a,b\n", "9,\"5\\\" x\n1,z\"\n", "3,b\n", "--by a"),
        ("5\" nails\na;b\n", "\"5\\\"\nx\";9\n", "b;3\n", "--by b"),
    ] {
        let before = [top, cell, other].concat();
        let (refusal, file) = in_place(before.as_bytes(), flags);
        assert!(!refusal.stderr.contains("--no-quotes"), "{refusal:?}");
        refusal.fails(&["torn", r"--escape '\'"]);
        assert_eq!(file, before.as_bytes());

        let (run, file) = in_place(before.as_bytes(), &format!(r"{flags} --escape \"));
        assert_eq!(file, [top, other, cell].concat().as_bytes(), "{run:?}");
    }
}

#[test]
fn a_cell_with_bare_quotes_is_refused_in_place_and_noted_elsewhere() {
    for table in [
        "a,b\n\"5\" x\nend\",9\nb,3\n",
        "a,b\n\"say \"hi\"\nend\",9\nb,3\n",
        "a,b\n\"size 5\"\nend\",9\nb,3\n",
        "b,a\nz,\"5\"\nsize 7\"\nc,b\n",
        "b,a\n9,\"5\" x\n1,z\"\n3,b\n",
    ] {
        let (refusal, file) = in_place(table.as_bytes(), "--by b");
        refusal.fails(&["line 2 would be torn", "double each quote"]);
        assert_eq!(file, table.as_bytes());
        run("sort --by b", table).noting("line 2 would be torn");
    }
}

#[test]
fn a_list_of_lines_tears_no_cell_either() {
    let list = b"z\n\"5\\\" x\ny\"\na\n";
    in_place(list, "").0.fails(&["line 2", "--escape", "--by 1"]);
    in_place(list, r"--escape \").0.fails(&["line 2", "--by 1"]);
    assert_eq!(in_place(list, r"--escape \ --by 1 --no-header").1, b"\"5\\\" x\ny\"\na\nz\n");
    in_place(b"z\n\"5\" x\ny\"\na\n", "").0.fails(&["line 2", "double each quote"]);
}

#[test]
fn stray_quotes_that_make_sense_within_their_rows_are_no_tear() {
    for (header, high, low) in [
        ("name,note\n", "z,\"Big\" Joe\n", "a,say \"hi\"\n"),
        ("name,note\n", "z,\"Big\" screen\n", "a,TV 24\"\n"),
        ("name,note\n", "z,\"5\" nail\"\n", "a,\"6\" nail\"\n"),
        ("name,note,n\n", "z,\"Big\" Joe,1\n", "a,TV 24\",2\n"),
        ("name,dir\n", "z,\"C:\\b\\\"\n", "a,\"C:\\a\\\"\n"),
    ] {
        let (run, file) = in_place([header, high, "m,x\n", low].concat().as_bytes(), "--by name");
        run.quiet();
        assert_eq!(file, [header, low, "m,x\n", high].concat().as_bytes());
    }
}

#[test]
fn escapes_work_inside_and_outside_quotes() {
    let table = "k,v\n1,\"a\\\"b\"\"c\\\\\"\n2,d\\,e\\\nf\n3,\\\"g\n";
    assert_eq!(run(r"sort --column v --escape \", table).quiet(), lines("\"g|a\"b\"c\\|d,e f"));
    assert_eq!(run("sort --column v --escape ^", "k,v\n1,\"^\"\\\"\n").quiet(), "\"\\\n");
    let dump = "k\tv\na\t10\nb\t\\N\nc\t9\n";
    assert_eq!(run(r"sort --column v --escape \", dump).noting("missing"), lines("9|10"));
    run("sort --by k", "k,v\n2,\"a\\\"b\"\n1,c\n").noting("--escape");
}

#[test]
fn an_escape_that_cannot_work_is_refused() {
    in_place(b"k,v\n2,a\n1,b\\\n", r"--by k --escape \").0.fails(&["last line"]);
    run("sort --escape : --delimiter :", "1").fails(&["must differ"]);
    assert!(run("sort --escape ab", "1").stderr.contains("one punctuation mark"));
}
