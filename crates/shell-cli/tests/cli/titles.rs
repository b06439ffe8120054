//! Where a table starts: what the reader guesses, and `--skip`.

use crate::in_place::in_place;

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
    for title in ["Results, final", "Results,", "Results"] {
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
