//! A table of small cases for each step of the reader, and a round trip of random tables.

use itertools::Itertools;
use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus;

use shell_input::{Arrangement, List, Notes, Options, Source, Table};

fn source(text: &str) -> Source {
    Source::decode(text.into()).unwrap()
}

/// The values of the input or of one column, and the notes.
fn values(
    source: &Source,
    options: Options,
    column: Option<&str>,
) -> anyhow::Result<(Vec<String>, String)> {
    let mut notes = Notes::new();
    let list = List::read(source, &options, column, &mut notes)?;
    Ok((list.values.iter().map(String::from).collect(), notes.concat()))
}

#[test]
fn decoding() {
    let cases: [(&[u8], Result<&str, &str>); 13] = [
        (b"a\r\r\nb\rc\nd", Ok("a|b\rc|d")),
        (b"a\rb\r\n", Ok("a|b")),
        (b"\xef\xbb\xbfa", Ok("a")),
        (b"\xff\xfea\0", Ok("a")),
        (b"\0a\0\n", Ok("a")),
        (b"caf\xe9\x1a", Ok("café")),
        ("a\u{2028}b".as_bytes(), Ok("a|b")),
        ("a\u{2028}b\nc".as_bytes(), Ok("a\u{2028}b|c")),
        (b"\xc3\xa9\n\xc3", Err("line 2")),
        (b"\xff\xfea", Err("cut short")),
        (b"a\0\0b", Err("not UTF-8")),
        (b"./b\0./a\0", Err("zero bytes")),
        (b"b\0a\0", Err("zero bytes")),
    ];
    for (bytes, expected) in cases {
        match (Source::decode(bytes.to_vec()), expected) {
            (Ok(source), Ok(text)) => {
                assert_eq!(values(&source, Options::default(), None).unwrap().0.join("|"), text);
            }
            (Err(error), Err(part)) => assert!(error.to_string().contains(part), "{error}"),
            _ => panic!("{bytes:?}"),
        }
    }
}

#[test]
fn quoting() {
    for (text, delimiter, second_column) in [
        ("a, \"b, c\" ,d\r\n\ne,", ",", "b, c|"),
        ("\"\",\"a \"\"b\"\"\"", ",", "a \"b\""),
        ("x,\"two\r\nlines\"", ",", "two lines"),
        ("5\" nail,\"open\n\"shut\",x", ",", "\"open|x"),
        ("\",\"a\"b", ",", "\"a\"b"),
        ("  a   \"b c\"\td  \n", "space", "b c"),
        ("\t\"a\tb\"\t", "tab", "a\tb"),
    ] {
        let delimiter = delimiter.parse().ok();
        let header = Some(false);
        let options = Options { delimiter, header, text: true, ..Options::default() };
        assert_eq!(
            values(&source(text), options, Some("2")).unwrap().0.join("|"),
            second_column,
            "{text:?}"
        );
    }
}

/// Text, a column, and its first cell, or else a part of the error.
#[test]
fn layouts() {
    let cases = [
        ("x,y\n1,2", "y", Ok("2")),
        ("Title\n\nx;y\n1;2,5", "2", Ok("2,5")),
        ("a;10,5\nb;9,25", "1", Ok("a")),
        ("Li, Bo;4\nKay, Al;5", "2", Ok("4")),
        ("a,b\tc\n1,2\t3", "2", Ok("3")),
        ("x  y\n1  2\n3  4", "y", Ok("2")),
        ("| x | y |\n|---|---|\n| 1 | 2 |", "1", Ok("1")),
        ("city\nRome, Italy\nOslo, Norway", "city", Ok("Rome, Italy")),
        ("day,note\n2024-01-05,a\n2024-01-03,b", "1", Ok("2024-01-05")),
        ("2024-01-05,a\n2024-01-03,b", "1", Ok("2024-01-05")),
        ("a,NA\nb,9\nc,3", "2", Ok("NA")),
        ("Report,,\n,,\nid,n,x\na,1,2", "2", Ok("1")),
        ("Who,,What,\nid,x,n,y\na,b,1,2", "3", Ok("1")),
        ("Week 2\n5, 6\n7, 8\n9, 1", "1", Ok("5")),
        ("Bo,2054\nAl,1406", "2", Ok("2054")),
        ("5,\n7,", "1", Ok("5")),
        ("5,,\n1,2,3\n4,5,6", "1", Ok("5")),
        ("Ada,1815\nAl,1912", "2", Ok("1815")),
        ("1,2,3\n9,4,7", "1", Ok("1")),
        ("land,2019,2020\nA,5,7", "2020", Ok("7")),
        ("land,2019\nA,5\nB,4", "2", Err("--header")),
        ("0,1,2\n9,4,7", "1", Err("--header")),
        ("id,10,20,30\na,9,4,7", "2", Err("--header")),
        ("a,b;1\nc,d;2", "1", Err("--delimiter")),
        ("first name,age\nAda L,3\nBo K,4", "first", Err("\"first name\"")),
        ("a,1\nb,2\nc,3", "b", Err("no column")),
        ("x,y\n\"a;b;c\",1", "3", Err("no column")),
    ];
    for (text, column, expected) in cases {
        let read =
            values(&source(text), Options { text: true, ..Options::default() }, Some(column));
        match (read, expected) {
            (Ok((cells, _)), Ok(first)) => assert_eq!(cells[0], first, "{text:?}"),
            (Err(error), Err(part)) => {
                assert!(error.to_string().contains(part), "{text:?}: {error}");
            }
            (read, _) => panic!("{text:?}: {read:?}"),
        }
    }
}

/// Cells, their order as rows, and a part of the note.
#[test]
fn cells_and_their_kinds() {
    for (cells, ascending, note) in [
        ("10|NA|9||-", "9|10|NA||-", ""),
        ("ZA|NA||DE", "DE|NA|ZA|", ""),
        ("NaN|2|10", "2|10|NaN", ""),
        ("10 €|9 €|n/a", "9 €|10 €|n/a", ""),
        ("$5|-$7|$-6", "-$7|$-6|$5", ""),
        ("$10|€9", "$10|€9", "as text"),
        ("10 kB|9 kB", "10 kB|9 kB", "as text"),
        ("1,400,000|800|2,500", "800|2,500|1,400,000", ""),
        ("1.250,5|9,5", "9,5|1.250,5", ""),
        ("2250,5|421|678,25", "421|678,25|2250,5", "decimal comma"),
        ("2,5|1,500|NA|1.200", "1,500|2,5|1.200|NA", "\"2,5\""),
        ("7|1,500|0,125", "0,125|1,500|7", "\"0,125\""),
        ("10,5 %|9 %", "9 %|10,5 %", "decimal comma"),
        ("12\u{a0}500|900", "900|12\u{a0}500", "one number"),
        ("950|1.200", "1.200|950", "--comma decimal"),
    ] {
        let table = |cells: &str| {
            format!("id;v\n{}", cells.split('|').map(|cell| format!("a;{cell}\n")).join(""))
        };
        let source = source(&table(cells));
        let notes = &mut Notes::new();
        let read = Table::read(&source, &Options::default(), &["v"], notes).unwrap();
        assert_eq!(
            read.text(&read.order(Arrangement::default()).unwrap()).join(""),
            table(ascending)
        );
        assert!(
            notes.concat().contains(note) && notes.is_empty() == note.is_empty(),
            "{cells}: {notes:?}"
        );
    }
}

fn random_cell(kind: u8, rng: &mut impl Rng) -> String {
    const PARTS: [&str; 12] =
        ["oak", "elm", "é", "Fir", "ash", " ", ",", ", ", ";", "|", "\"", "\t"];
    match kind {
        _ if rng.random_ratio(1, 12) => String::new(),
        0 => rng.random_range(-50..3000).to_string(),
        1 => format!("{:.2}", rng.random_range(0.0..100.0)),
        _ => (0..rng.random_range(1..4))
            .map(|_| *PARTS.choose(rng).unwrap())
            .join("")
            .trim()
            .to_owned(),
    }
}

fn encoded(text: &str, rng: &mut impl Rng) -> Vec<u8> {
    let marked = || "\u{feff}".encode_utf16().chain(text.encode_utf16());
    match rng.random_range(0..5) {
        0 => marked().flat_map(u16::to_le_bytes).collect(),
        1 => marked().flat_map(u16::to_be_bytes).collect(),
        2 => encoding_rs::WINDOWS_1252.encode(text).0.into_owned(),
        3 => format!("\u{feff}{text}").into_bytes(),
        _ => text.into(),
    }
}

#[test]
fn a_random_table_reads_back_or_says_why_not() {
    let rng = &mut Xoshiro256PlusPlus::seed_from_u64(1);
    let mut exact = 0;
    for _ in 0..4000 {
        let kinds = (0..rng.random_range(2..5)).map(|_| rng.random_range(0..4)).collect_vec();
        let rows = (0..rng.random_range(2..9))
            .map(|_| kinds.iter().map(|&kind| random_cell(kind, rng)).collect_vec());
        let rows = rows.collect_vec();
        let names =
            ["id", "first name", "size; net", "note"].map(String::from)[..kinds.len()].to_vec();
        let has_header = rng.random_ratio(3, 4);
        let always_quotes = rng.random_ratio(1, 4);
        let delimiter = *[",", ";", "\t", "|"].choose(rng).unwrap();
        let ending = *["\n", "\r\n", "\r"].choose(rng).unwrap();
        let written = |cell: &String| {
            if always_quotes || cell.contains(delimiter) || cell.contains('"') {
                format!("\"{}\"", cell.replace('"', "\"\""))
            } else {
                cell.clone()
            }
        };
        let lines = has_header.then_some(&names).into_iter().chain(&rows);
        let text = lines.map(|row| row.iter().map(written).join(delimiter) + ending).join("");
        let source = Source::decode(encoded(&text, rng)).unwrap();

        let index = rng.random_range(0..kinds.len());
        let column =
            if has_header && rng.random() { names[index].clone() } else { (index + 1).to_string() };
        let expected = rows.iter().map(|row| row[index].clone()).collect_vec();
        let read = |options| values(&source, options, Some(&column));
        let text_only = || Options { text: true, ..Options::default() };
        let told = read(Options {
            delimiter: delimiter.parse().ok(),
            header: Some(has_header),
            ..text_only()
        });
        assert_eq!(told.unwrap().0, expected, "{text:?}");
        // A guess at the header may be wrong, but then a note names the flag.
        match read(text_only()) {
            Ok((cells, _)) if cells == expected => exact += 1,
            Ok((cells, notes)) => {
                let is_off_at_the_top = expected.ends_with(&cells) || cells.ends_with(&expected);
                assert!(
                    is_off_at_the_top && notes.contains("header"),
                    "{text:?} {column}: {cells:?} {notes}"
                );
            }
            Err(_) => {}
        }
    }
    assert!(exact > 3600, "{exact}");
}
