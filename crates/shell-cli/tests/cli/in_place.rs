//! `sort f -o f`: lines only move.

use std::fs;

use deadline::WithDeadline;
use itertools::Itertools;
use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus;

use crate::{Run, command};

/// The run, and the file after it.
pub(crate) fn in_place(content: &[u8], flags: &str) -> (Run, Vec<u8>) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("f");
    fs::write(&path, content).unwrap();
    let run = command(&format!("sort f -o ./f {flags}")).current_dir(&folder).finish();
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    (run.into(), fs::read(path).unwrap())
}

#[test]
fn every_markdown_rule_stays_below_its_header() {
    let sorted = |before: &str, flags| {
        let (run, file) = in_place(before.as_bytes(), flags);
        assert_eq!(run.code, Some(0), "{before:?} {flags}: {run:?}");
        String::from_utf8(file).unwrap()
    };
    let rules = ["|-|-|", "|--|--|", "| - | - |", "|--:|--:|", "|:-|:-:|", "|-|---|"];
    let framed = rules.map(|rule| (format!("| k | n |\n{rule}\n"), "| a | 2 |\n", "| b | 10 |\n"));
    let rules = ["- | -", "--|--", ":-|-:"];
    let bare = rules.map(|rule| (format!("k | n\n{rule}\n"), "a | 2\n", "b | 10\n"));
    for (top, first, second) in framed.into_iter().chain(bare) {
        for flags in ["--by k", "--by n", "--by 2"] {
            let before = format!("{top}{second}{first}");
            assert_eq!(sorted(&before, flags), format!("{top}{first}{second}"), "{flags}");
        }
    }
    // These dashes are missing values, which go last.
    assert_eq!(sorted("k|n\n-|-\nb|10\na|2\n", "--by n"), "k|n\na|2\nb|10\n-|-\n");
    assert_eq!(sorted("j|k|n\n|-|-\nx|b|1\n", "--by n"), "j|k|n\nx|b|1\n|-|-\n");
}

#[test]
fn a_misread_markdown_table_is_refused_with_a_cure_that_works() {
    let prose = "Some prose\n".repeat(11) + "\n";
    let header = "| k | n |\n|---|---|\n";
    let ditto_marks = ["| d | \" |\n", "| c | x |\n", "| b | \" |\n", "| a | y |\n"];
    for (top, rows, cure) in [
        (prose + header, &["| b | 10 |\n", "| a | 9 |\n"][..], "--skip 12"),
        (header.to_owned(), &ditto_marks, "--no-quotes"),
    ] {
        let before = format!("{top}{}", rows.concat());
        let (run, file) = in_place(before.as_bytes(), "--by 1");
        assert!(run.code == Some(2) && run.stderr.contains(cure), "{run:?}");
        assert_eq!(file, before.as_bytes());

        let (_, file) = in_place(before.as_bytes(), &format!("--by 1 {cure}"));
        assert_eq!(String::from_utf8(file).unwrap(), top + &rows.iter().rev().join(""));
    }
}

#[test]
fn lines_keep_their_bytes() {
    let cases: [(&[u8], &str, &[u8]); 22] = [
        (b"Scores\n12\nNA\n3\n", "", b"Scores\n3\n12\nNA\n"),
        (b"Scores\n3\nNA\n12\n", "-r --gaps 2,1", b"Scores\n12\n3\nNA\n"),
        (
            b"name,n\n\xdf\xed\xe0,2\n\xc0\xed\xff,1\n",
            "--by n",
            b"name,n\n\xc0\xed\xff,1\n\xdf\xed\xe0,2\n",
        ),
        (b"\xef\xbb\xbfb\r\na\r\n", "", b"\xef\xbb\xbfa\r\nb\r\n"),
        (b"\xef\xbb\xbfb\r\na\r\n", "--lines", b"\xef\xbb\xbfa\r\nb\r\n"),
        (b"\xff\xfeb\0\r\0\n\0a\0", "", b"\xff\xfea\0\r\0\n\0b\0\r\0\n\0"),
        (
            b"| k |\n|---|\n| 2 |\n| 1 |\n\nA sentence.\n",
            "--by k",
            b"| k |\n|---|\n| 1 |\n| 2 |\n\nA sentence.\n",
        ),
        (b"  10\n\n 9 \n", "", b" 9 \n  10\n"),
        (b"\"b, c\"\na\n", "", b"a\n\"b, c\"\n"),
        (b"b\t2\t\n\t5\tx\n", "--text", b"\t5\tx\nb\t2\t\n"),
        (b"n\n10\n9\n", "--column n", b"n\n9\n10\n"),
        (b"b\na\nb", "-u", b"a\nb\n"),
        (b"3, 10, 1", "", b"1\n3\n10\n"),
        (b"", "", b""),
        (b"k,v\r\r\nb,1\r\r\na,2\r\r\n", "--by k", b"k,v\r\r\na,2\r\r\nb,1\r\r\n"),
        (b"k,v\rb,\"1\n2\"\ra,3\r\n", "--by k", b"k,v\ra,3\rb,\"1\n2\"\r\n"),
        (
            b"\x88\xa2\xa0\xad\xa0\n\x88\xa2\xa0\xad\n",
            "-u",
            b"\x88\xa2\xa0\xad\n\x88\xa2\xa0\xad\xa0\n",
        ),
        (b"k,v\n\xad\xa0,1\n\xad,1\n", "-u --by k", b"k,v\n\xad,1\n\xad\xa0,1\n"),
        (b"k,v\nb,1\n# x\na,2\n# y\nc,0\n", "--by v -u", b"k,v\nc,0\nb,1\na,2\n# x\n# y\n"),
        (b"b\na\x1a", "", b"a\nb\n\x1a"),
        (b"3:1\r\n", "--delimiter :", b"1\r\n3\r\n"),
        ("3，1".as_bytes(), "", b"1\n3\n"),
    ];
    for (before, flags, after) in cases {
        let (run, file) = in_place(before, flags);
        assert_eq!(file.escape_ascii().to_string(), after.escape_ascii().to_string(), "{run:?}");
        assert_eq!(run.code, Some(0));
    }
}

#[test]
fn titles_and_comments_have_no_say() {
    for (before, flags, after) in [
        (
            "# by tool\nname\tcity\tn\nKay\tOslo\t1\nBo\tLima\t2\n",
            "--by 1 --header",
            [0, 1, 3, 2].as_slice(),
        ),
        ("Survey results\nname\tn\nKay\t1\nBo\t2\n", "--by 1 --header", &[0, 1, 3, 2]),
        ("name\tn\nKay\t1\nBo\t2\n# end\n", "--by name", &[0, 2, 1, 3]),
        ("name\tn\nKay\t2\nBo\t1\n# end\n", "--by n", &[0, 2, 1, 3]),
        ("# exported, by tool\nname,n\nKay,1\nBo,2\n", "--by 1 --header", &[0, 1, 3, 2]),
        ("id,v\n2,a\n# x\n10,b\n1,c\n", "--by id", &[0, 4, 1, 3, 2]),
        ("# a\n# b\n# c\n10\n9\n", "", &[0, 1, 2, 4, 3]),
        ("10\n# a\n9\n# a\n", "-u", &[2, 0, 1, 3]),
        ("# x,y\n2046,318\n681,1267\n", "--by 1", &[0, 2, 1]),
        ("#chrom,pos\n2,5\n1,7\n", "--by 1", &[0, 2, 1]),
        ("# x, y\n2,7\n1,5\n", "--by y", &[0, 2, 1]),
        ("colour,n\n#fff,3\nred,5\n#000,1\n", "--by n", &[0, 3, 1, 2]),
        ("Colours\n#fff,3\n#000,1\n", "--by 1", &[0, 2, 1]),
        ("# b,2\n# a,1\n", "--by 2", &[1, 0]),
        ("name,size\nZoe,2\nAl,1\nKay,9\n# x\n", "--by name --delimiter ,", &[0, 2, 3, 1, 4]),
    ] {
        let lines: Vec<&str> = before.split_inclusive('\n').collect();
        let (run, file) = in_place(before.as_bytes(), flags);
        let expected: String = after.iter().map(|&line| lines[line]).collect();
        assert_eq!((run.code, String::from_utf8(file).unwrap()), (Some(0), expected), "{run:?}");
    }
}

#[test]
fn a_row_that_looks_like_a_second_header_has_a_flag() {
    let before = b"name,size\nZoe,2\nAl,1\n\nBo,XL\nKay,9\n";
    in_place(before, "--by name").0.fails(&["line 5", "add --header"]);
    let (run, file) = in_place(before, "--by name --header");
    run.noting("line 5");
    assert_eq!(file, b"name,size\nAl,1\nBo,XL\nKay,9\nZoe,2\n");
}

#[test]
fn an_added_line_ending_is_not_taken_from_a_quoted_cell() {
    let (_, file) = in_place(b"\"full\nname\",n\r\nb,2\r\na,3", "--by n:desc");
    assert_eq!(file, b"\"full\nname\",n\r\na,3\r\nb,2\r\n");
}

#[test]
fn what_would_lose_data_is_refused() {
    let cases: [(&[u8], &str, &str); 12] = [
        (b"k,v\nm,\"say \\\"hi\\\"\nzzz\"\na,2\nq,3\n", "--by k", "line 2 would be torn"),
        (b"k,v\nZ,2\nk,v\nA,9\n", "--by k --header", "remove it"),
        (b"3,10,1\n1,20,2\n", "", "--by"),
        (b"name,n\nZoe,2\nAl,1\n", "--column n", "--by"),
        (b"3 1\n2\n", "", "--lines"),
        (b"3 1\n1\n3\n", "-u", "--lines"),
        (b"name\nbo\n\"two\nlines\"\nal\n", "", "--by 1 keeps it whole, and --lines"),
        (
            b"name,n\nZoe,2\nAl,1\n\ncity,pop\nRome,9\n",
            "--by name",
            "line 5 looks like a second header",
        ),
        (b"b\n\xa0\na\n", "", "--lines"),
        (b"ba\ndc\n", "--chars", "--lines"),
        (b"[\n3,\n1\n]\n", "", "--lines"),
        (b"\xff\xfeb\0\n\0a\0\n\0", "--lines", "--text"),
    ];
    for (before, flags, cure) in cases {
        let (run, file) = in_place(before, flags);
        run.fails(&[cure]);
        assert_eq!(file, before);
    }
}

#[test]
fn a_surprise_gets_one_note() {
    let cases: [(&[u8], &str, &[u8], &str); 5] = [
        (
            b"id,name,n\n2,Zoe\r,5\n1,Al\r,7\n",
            "--by id",
            b"id,name,n\n1,Al\r,7\n2,Zoe\r,5\n",
            "line 2 holds a carriage",
        ),
        (
            b"k,v\nb,1\na,2\nSource: survey\n",
            "--by k",
            b"k,v\nSource: survey\na,2\nb,1\n",
            "line 4 looks like a remark",
        ),
        (
            b"n,v\nb,2\na,1\nGrand Total,3\n",
            "--by v:desc",
            b"n,v\nGrand Total,3\nb,2\na,1\n",
            "a total",
        ),
        (b"k,v\nb,\na,2\nc,\n", "--by v -u", b"k,v\na,2\nb,\n", "dropped 1 line"),
        (b"B\r\nA\r\nB", "--lines -u", b"A\r\nB\nB\r\n", "no CR"),
    ];
    for (before, flags, after, note) in cases {
        let (run, file) = in_place(before, flags);
        assert_eq!(file.escape_ascii().to_string(), after.escape_ascii().to_string(), "{run:?}");
        assert_eq!(run.stderr.lines().count(), 1, "{run:?}");
        run.noting(note);
    }
}

/// The lines that are not blank, without their last byte. A line feed after CR-ended lines is none.
fn lines_by_bytes(bytes: &[u8], end: u8) -> Vec<&[u8]> {
    let bytes = bytes.strip_suffix(b"\n").unwrap_or(bytes);
    bytes.split(|&byte| byte == end).filter(|line| !line.trim_ascii().is_empty()).collect()
}

#[test]
fn awkward_bytes_never_lose_a_line() {
    const PARTS: [&[u8]; 18] = [
        b"a", b"b", b"1", b"20", b"\n", b"\n", b",", b"\r\n", b"\r", b"\r\r\n", b"\"", b"#", b" ",
        b";", b"\t", b"\xa0", b"\x88", MARK,
    ];
    const MARK: &[u8] = b"\xef\xbb\xbf";
    const MODES: [&str; 9] = [
        "",
        "--text",
        "--lines",
        "--by 1",
        "--by 2:text",
        "--by 1:text --no-header --delimiter ,",
        "--column 1",
        "--chars",
        "--text --no-quotes",
    ];
    let rng = &mut Xoshiro256PlusPlus::seed_from_u64(2);
    let mut changed = 0;
    for _ in 0..3000 {
        let parts = PARTS[..5].iter().chain(PARTS[5..].sample(rng, 4)).collect_vec();
        let mark = if rng.random_ratio(1, 5) { MARK } else { b"" };
        let body = (0..rng.random_range(4..24)).flat_map(|_| parts.choose(rng).unwrap().iter());
        let mut old = mark.iter().chain(body).copied().collect_vec();
        if rng.random_ratio(1, 8) {
            old.iter_mut().filter(|byte| **byte == b'\n').for_each(|byte| *byte = b'\r');
        }
        let mode = *MODES.choose(rng).unwrap();
        let unique = rng.random_ratio(1, 3);
        let (run, new) = in_place(&old, &format!("{mode} {}", if unique { "-u" } else { "" }));
        let case = format!(
            "{mode} {unique}: {} became {}: {run:?}",
            old.escape_ascii(),
            new.escape_ascii()
        );
        if run.code != Some(0) {
            assert!(run.code == Some(2) && new == old, "{case}");
            continue;
        }
        changed += usize::from(new != old);
        let skipped = if old.starts_with(MARK) { MARK.len() } else { 0 };
        assert!(new.starts_with(&old[..skipped]), "{case}");
        let old = &old[skipped..];
        let new = &new[skipped..];
        let only_moved = |end: u8| {
            let mut left = lines_by_bytes(old, end);
            let is_ended = old.ends_with(&[end]);
            // The last line may have gained the CRs of an ending.
            let last = left.last().copied().filter(|_| !is_ended);
            let is_list = left.len() == 1 && mode != "--lines";
            let grew = |line: &[u8]| {
                last.filter(|last| {
                    line.strip_prefix(*last).is_some_and(|crs| crs.iter().all(|&c| c == b'\r'))
                })
            };
            let are_old = lines_by_bytes(new, end).into_iter().all(|line| {
                let at = left
                    .iter()
                    .position(|&old| old == line)
                    .or_else(|| left.iter().position(|&old| Some(old) == grew(line)));
                at.map(|at| left.remove(at)).is_some()
            });
            let are_repeats = left.iter().all(|line| {
                lines_by_bytes(new, end)
                    .iter()
                    .any(|kept| kept.trim_ascii_end() == line.trim_ascii_end())
            });
            let letters = |bytes: &[u8]| {
                bytes
                    .iter()
                    .copied()
                    .filter(|c| c.is_ascii_alphanumeric() || !c.is_ascii())
                    .sorted()
                    .collect_vec()
            };
            are_old
                && (left.is_empty() || unique && (are_repeats || run.stderr.contains("dropped")))
                || is_list && (unique || letters(old) == letters(new))
        };
        // Line feeds alone end lines, unless quotes may hide them all.
        let has_feeds = old.split_last().is_some_and(|(_, rest)| rest.contains(&b'\n'));
        let may_be_crs = mode != "--lines"
            && old.contains(&b'\r')
            && (!has_feeds || old.iter().filter(|&&c| c == b'"').count() > 1);
        assert!(
            only_moved(b'\n') && (has_feeds || !may_be_crs || old.ends_with(b"\n"))
                || may_be_crs && only_moved(b'\r'),
            "{case}"
        );
    }
    assert!(changed > 1000, "{changed}");
}

#[test]
fn the_lines_of_a_random_file_only_move() {
    const CELLS: [&str; 16] = [
        "7", "07", "-3", "12.5", "100", "9", "NA", "", "oak", "é", " elm ", "\"a,b\"", "\"", "5%",
        "#", "[1]",
    ];
    const FLAGS: [&str; 12] = [
        "",
        "",
        "-r",
        "-n",
        "--text",
        "--lines",
        "--by 1",
        "--by 2:text:desc",
        "--column 1",
        "--chars",
        "--by 1:text --no-header --no-quotes",
        "--comma decimal",
    ];
    let rng = &mut Xoshiro256PlusPlus::seed_from_u64(1);
    let mut changed = 0;
    for _ in 0..1000 {
        let width = *[1, 1, 2, 3].choose(rng).unwrap();
        let variety = rng.random_range(4..=CELLS.len());
        let [delimiter, ending, title, mark] = [
            &[",", ";", "\t", " "][..],
            &["\n", "\r\n", "\r"],
            &["", "", "Scores", "a,b"],
            &["", "\u{feff}"],
        ]
        .map(|choices| *choices.choose(rng).unwrap());
        let len = rng.random_range(2..8);
        let mut cell = || *CELLS[..variety].choose(rng).unwrap();
        let rows = (0..len).map(|_| (0..width).map(|_| cell()).join(delimiter) + ending);
        let text = rows.fold(format!("{mark}{title}{ending}"), |text, row| text + &row);
        let (charset, bytes) = match rng.random_range(0..4) {
            0 => (encoding_rs::UTF_16LE, text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
            1 if mark.is_empty() => {
                (encoding_rs::WINDOWS_1252, encoding_rs::WINDOWS_1252.encode(&text).0.into())
            }
            _ => (encoding_rs::UTF_8, text.clone().into_bytes()),
        };
        let flags = FLAGS.choose(rng).unwrap();
        let (run, after) = in_place(&bytes, flags);
        if run.code != Some(0) {
            assert!(run.code == Some(2) && after == bytes, "{flags} {text:?}: {run:?}");
            continue;
        }
        // To `--lines`, a file whose lines end in CR is one line without its break.
        let new = charset.decode_without_bom_handling(&after).0;
        let new =
            if (*flags, ending) == ("--lines", "\r") { new.trim_end_matches('\n') } else { &new };
        let lines = |text: &str| {
            let lines = text.strip_prefix(mark).unwrap().split_inclusive(ending);
            lines.filter(|line| !line.trim().is_empty()).map(String::from).sorted().collect_vec()
        };
        let is_list = lines(&text).len() <= 1;
        assert!(is_list || lines(new) == lines(&text), "{flags} {text:?}: {new:?}");
        changed += usize::from(after != bytes);
    }
    assert!(changed > 400, "{changed}");
}
