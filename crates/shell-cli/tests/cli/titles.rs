//! Where a table starts: what the reader guesses, and `--skip`.

use crate::in_place::in_place;
use crate::run;

/// Expects that sorting `before` in place puts its lines in this `order`. Returns the notes.
#[track_caller]
fn moves(before: &str, flags: &str, order: &[usize]) -> String {
    let lines: Vec<&str> = before.split_inclusive('\n').collect();
    let expected: String = order.iter().map(|&line| lines[line]).collect();
    let (run, file) = in_place(before.as_bytes(), flags);
    assert_eq!((run.code, String::from_utf8(file).unwrap()), (Some(0), expected), "{run:?}");
    run.stderr
}

#[test]
fn a_missing_value_in_the_second_row_makes_no_title_of_the_first() {
    for missing in ["NA", "null", "-", ""] {
        for (table, flags, order) in [
            ("3,z\n?,x\n1,a\n", "--by 1", [2, 0, 1]),
            ("3\tz\n?\tx\n1\ta\n", "--by 1", [2, 0, 1]),
            ("z,3\nx,?\na,1\n", "--by 2", [2, 0, 1]),
            ("3,\n?,x\n1,a\n", "--by 1", [2, 0, 1]),
            ("z,,\nx,y,?\na,b,1\n", "--by 1 --delimiter ,", [2, 1, 0]),
            ("b,5\na,?,x\nc,1,y\n", "--by 2", [2, 0, 1]),
            ("my id,name\n?,x\n1,a\n", "--by 1", [0, 2, 1]),
            ("\"x\",\"y\"\n\"a\",?,?\n\"b\",1,2\n", "--by 2", [0, 2, 1]),
        ] {
            let table = table.replace('?', missing);
            let notes = moves(&table, flags, &order);
            assert!(!notes.contains("for a title"), "{table:?}: {notes}");
        }
    }
}

#[test]
fn a_header_whose_first_name_is_empty_may_have_a_title() {
    for title in ["Results, final", "Results,", "Results", "Results,2024"] {
        moves(&format!("{title}\n,name\n1,Bo\n0,Al\n"), "--by 2", &[0, 1, 3, 2]);
    }
}

#[test]
fn a_title_may_hold_the_name_of_the_column() {
    for flags in ["--by city", "--by city --delimiter space"] {
        moves("Scores by city\nname city\nb 2\na 1\nc 0\n", flags, &[0, 1, 4, 3, 2]);
    }
    for flags in ["--by city", "--by city --delimiter ,"] {
        moves("City\nname,city\nb,2\na,1\n", flags, &[0, 1, 3, 2]);
    }
}

#[test]
fn a_comment_above_a_title_is_no_header() {
    moves("# c\nResults 2024\nnote qty\nbo 41\nhal 79\ncy 5\n", "--by 2", &[0, 1, 2, 5, 3, 4]);
    moves("# a,b\nResults,2024\nnote,qty\nbo,41\ncy,5\n", "--by 2", &[0, 1, 2, 4, 3]);
}

#[test]
fn any_number_of_comments_may_stand_above_a_table() {
    let order = Vec::from_iter((0..=1500).chain([1502, 1501]));
    for comment in ["#c\n", "# c\n", "#a comment\n"] {
        moves(&(comment.repeat(1500) + "k,v\na,2\nb,1\n"), "--by 2", &order);
    }
}

#[test]
fn a_sep_line_names_the_delimiter() {
    for delimiter in ["^", ";", ":", "\t"] {
        let with_delimiter = |text: &str| text.replace('^', delimiter);
        moves(&with_delimiter("sep=^\na^b\n2^x\n1^y\n"), "--by 1", &[0, 1, 3, 2]);
        moves(&with_delimiter("\"sep=^\"\r\n2^x,z\r\n1^y,z\r\n"), "--by 1", &[0, 2, 1]);
    }
    moves("sep=;\na,b\nx,2\ny,1\n", "--by 2", &[0, 1, 3, 2]);
}

#[test]
fn the_note_on_a_wrong_header_names_the_cure() {
    let table = "Report for Paris, France\nname,city\nzed,oslo\nada,lima\n";
    in_place(table.as_bytes(), "--by 1").0.noting("--skip 1");
    moves(table, "--by 1 --skip 1", &[0, 1, 3, 2]);
}

#[test]
fn messages_about_titles_and_headers_name_skip() {
    run("sort", "Scores\n2\n1\n").noting("--skip N");
    run("sort --by 2", "Scores\nk,v\nb,2\na,1\n").noting("--skip N");
    run("sort --by 1 --skip 1", "x\nland,2019\nA,5\nB,4\n").fails(&["line 2", "--skip 2"]);
    run("sort", "2024-05-01\n2\n1\n").fails(&["line 1", "--skip N"]);
    let below_many_titles = "Title\n".repeat(12) + "k,v\nb,2\na,1\n";
    run("sort --by v", &below_many_titles).fails(&["--skip N"]);
    assert!(run("sort --by v --skip 12", below_many_titles).quiet().ends_with("a,1\nb,2\n"));
}

#[test]
fn below_skipped_lines_the_rest_is_read_as_a_whole_file() {
    let tops: [&[u8]; 4] =
        [b"a \"quote\n\n", b"caf\xe9\n\0\0\n", b"\xef\xbb\xbf1\r\n2\r\n", b"sep=;\nk;v\n"];
    for (rest, flags) in [
        ("k,v\né\",2\na,1\n", "--by v"),
        ("k,v\rb,2\ra,1\r", "--by v"),
        ("Scores\n10\nNA\n9", "-r"),
        ("3, 1, 2\n", ""),
        ("b\na\nb\n", "--lines -u"),
    ] {
        let (run, sorted) = in_place(rest.as_bytes(), flags);
        assert_eq!(run.code, Some(0));
        for top in tops {
            let (run, file) =
                in_place(&[top, rest.as_bytes()].concat(), &format!("{flags} --skip 2"));
            assert_eq!(file, [top, &sorted].concat(), "{rest:?}: {run:?}");
        }
    }
}

#[test]
fn skip_counts_the_lines_of_any_encoding() {
    for ending in ["\n", "\r\n", "\r", "\u{2028}"] {
        let utf16 = |text: &str| -> Vec<u8> {
            text.replace('\n', ending).encode_utf16().flat_map(u16::to_le_bytes).collect()
        };
        let (run, file) = in_place(&utf16("\u{feff}é\n3\n2\n1\n"), "--skip 2");
        assert_eq!(file, utf16("\u{feff}é\n3\n1\n2\n"), "{run:?}");
    }
}

#[test]
fn skipped_lines_are_printed_where_titles_are() {
    assert_eq!(run("sort --skip 1 --lines", "z\nb\na").quiet(), "z\na\nb\n");
    assert_eq!(run("sort --skip 1 --by 1", "\u{feff}z\n2,b\n1,a").quiet(), "z\n1,a\n2,b\n");
    assert_eq!(run("sort --skip 1 --by 1", b"\xe9\n2\n1").noting("Windows-1252"), "é\n1\n2\n");
    assert_eq!(run("sort --skip 1", "9\n2\n1").quiet(), "1\n2\n");
    assert_eq!(run("trace --skip 1 --format json", "9\n2 1").json()["input"][0], "2");
}

#[test]
fn skip_says_when_it_cannot_do_what_was_meant() {
    assert_eq!(run("sort --skip 5 --lines", "b\na").noting("leaves no line"), "b\na\n");
    assert_eq!(run("sort --skip 18446744073709551615", "b\na").noting("leaves no line"), "");
    run("trace 3 2 1 --skip 1", "").fails(&["--skip", "arguments"]);
    run("sort --skip 2", "x\ny\n5\n1O0\n7").fails(&["line 4"]);
}
