//! `sort f -o f`: lines only move.

use std::fs;

use itertools::Itertools;
use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus;

use crate::{Run, command};

/// The run, and the file after it.
fn in_place(content: &[u8], flags: &str) -> (Run, Vec<u8>) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("f");
    fs::write(&path, content).unwrap();
    let run = command(&format!("sort f -o ./f {flags}")).current_dir(&folder).output().unwrap();
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    (run.into(), fs::read(path).unwrap())
}

#[test]
fn lines_keep_their_bytes() {
    let cases: [(&[u8], &str, &[u8]); 14] = [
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
    ];
    for (before, flags, after) in cases {
        let (run, file) = in_place(before, flags);
        assert_eq!(file.escape_ascii().to_string(), after.escape_ascii().to_string(), "{run:?}");
        assert_eq!(run.code, Some(0));
    }
}

#[test]
fn what_would_lose_data_is_refused() {
    let cases: [(&[u8], &str, &str); 6] = [
        (b"3,10,1\n1,20,2\n", "", "--by"),
        (b"name,n\nZoe,2\nAl,1\n", "--column n", "--by"),
        (b"3 1\n2\n", "", "--lines"),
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
    let (rng, mut changed) = (&mut Xoshiro256PlusPlus::seed_from_u64(1), 0);
    for _ in 0..1000 {
        let (width, variety) =
            (*[1, 1, 2, 3].choose(rng).unwrap(), rng.random_range(4..=CELLS.len()));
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
