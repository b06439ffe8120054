//! A table of small cases for each step of the reader, and a round trip of random tables.

use itertools::Itertools;
use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus;

use super::decode::decode;
use super::records::Rows;
use super::*;

#[test]
fn decoding() {
    let cases: [(&[u8], Result<&str, &str>); 10] = [
        (b"a\r\nb\rc", Ok("a\r\nb\rc")),
        (b"\xef\xbb\xbfa", Ok("a")),
        (b"\xff\xfea\0", Ok("a")),
        (b"\0a\0\n", Ok("a\n")),
        (b"caf\xe9\x1a", Ok("café")),
        ("a\u{2028}b".as_bytes(), Ok("a\nb")),
        ("a\u{2028}b\nc".as_bytes(), Ok("a\u{2028}b\nc")),
        (b"\xc3\xa9\n\xc3", Err("line 2")),
        (b"\xff\xfea", Err("cut short")),
        (b"a\0\0b", Err("not UTF-8")),
    ];
    for (bytes, expected) in cases {
        match (decode(bytes.to_vec()), expected) {
            (Ok(decoded), Ok(text)) => assert_eq!(decoded.text, text),
            (Err(error), Err(part)) => assert!(error.to_string().contains(part), "{error}"),
            _ => panic!("{bytes:?}"),
        }
    }
}

#[test]
fn quoting() {
    for (text, delimiter, expected) in [
        ("a, \"b, c\" ,d\r\n\n,", ",", "a|b, c|d/|"),
        ("\"a \"\"b\"\"\",\"\"", ",", "a \"b\"|"),
        ("\"two\r\nlines\",x", ",", "two lines|x"),
        ("5\" nail,\"open\n\"shut\",x", ",", "5\" nail|\"open/shut|x"),
        ("\"a\"b,\"", ",", "\"a\"b|\""),
        ("  a   \"b c\"\td  \n", "space", "a|b c|d"),
        ("\t\"a\tb\"\t", "tab", "|a\tb|"),
    ] {
        let mut rows =
            Rows::new(text, delimiter.parse().unwrap()).map(|row| row.values().join("|"));
        assert_eq!(rows.join("/"), expected, "{text:?}");
    }
}

/// Text, a column, and its delimiter and first data, or else a part of the error.
#[test]
fn layouts() {
    let cases = [
        ("x,y\n1,2", "y", Ok((",", "1,2"))),
        ("Title\n\nx;y\n1;2,5", "2", Ok((";", "1;2,5"))),
        ("a;10,5\nb;9,25", "1", Ok((";", "a;10,5"))),
        ("Li, Bo;4\nKay, Al;5", "2", Ok((";", "Li, Bo;4"))),
        ("a,b\tc\n1,2\t3", "2", Ok(("tab", "1,2\t3"))),
        ("x  y\n1  2\n3  4", "y", Ok(("space", "1  2"))),
        ("| x | y |\n|---|---|\n| 1 | 2 |", "1", Ok(("|", "| 1 | 2 |"))),
        ("city\nRome, Italy\nOslo, Norway", "city", Ok(("none", "Rome, Italy"))),
        ("day,note\n2024-01-05,a\n2024-01-03,b", "1", Ok((",", "2024-01-05,a"))),
        ("2024-01-05,a\n2024-01-03,b", "1", Ok((",", "2024-01-05,a"))),
        ("a,NA\nb,9\nc,3", "2", Ok((",", "a,NA"))),
        ("Report,,\n,,\nid,n,x\na,1,2", "2", Ok((",", "a,1,2"))),
        ("Who,,What,\nid,x,n,y\na,b,1,2", "3", Ok((",", "a,b,1,2"))),
        ("Week 2\n5, 6\n7, 8\n9, 1", "1", Ok((",", "5, 6"))),
        ("Bo,2054\nAl,1406", "2", Ok((",", "Bo,2054"))),
        ("5,\n7,", "1", Ok((",", "5,"))),
        ("5,,\n1,2,3\n4,5,6", "1", Ok((",", "5,,"))),
        ("Ada,1815\nAl,1912", "2", Ok((",", "Ada,1815"))),
        ("1,2,3\n9,4,7", "1", Ok((",", "1,2,3"))),
        ("land,2019,2020\nA,5,7", "2020", Ok((",", "A,5,7"))),
        ("land,2019\nA,5\nB,4", "2", Err("--header")),
        ("0,1,2\n9,4,7", "1", Err("--header")),
        ("id,10,20,30\na,9,4,7", "2", Err("--header")),
        ("a,b;1\nc,d;2", "1", Err("--delimiter")),
        ("first name,age\nAda L,3\nBo K,4", "first", Err("\"first name\"")),
        ("a,1\nb,2\nc,3", "b", Err("no column")),
        ("x,y\n\"a;b;c\",1", "3", Err("no column")),
    ];
    for (text, column, expected) in cases {
        let layout = layout::settle(
            &text.to_owned().into(),
            &Reader::default(),
            &[column],
            &mut Notes::new(),
        );
        match (layout, expected) {
            (Ok(Some(layout)), Ok((delimiter, first))) => {
                let found = (layout.delimiter, text[layout.body..].lines().next());
                assert_eq!(found, (delimiter.parse().unwrap(), Some(first)), "{text:?}");
            }
            (Err(error), Err(part)) => {
                assert!(error.to_string().contains(part), "{text:?}: {error}");
            }
            (layout, _) => panic!("{text:?}: {layout:?}"),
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
        ("950|1.200", "1.200|950", "--comma decimal"),
    ] {
        let source =
            format!("id;v\n{}", cells.split('|').map(|cell| format!("a;{cell}\n")).join("")).into();
        let notes = &mut Notes::new();
        let table = Reader::default().table(&source, &["v"], notes).unwrap();
        let (column, mut order) = (&table.columns[0], table.rows.indices());
        column.sort_rows(&mut order, false);
        assert_eq!(order.iter().map(|index| column.get(index.get())).join("|"), ascending);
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
        let (has_header, always_quotes) = (rng.random_ratio(3, 4), rng.random_ratio(1, 4));
        let (delimiter, ending) = (
            *[",", ";", "\t", "|"].choose(rng).unwrap(),
            *["\n", "\r\n", "\r"].choose(rng).unwrap(),
        );
        let written =
            |cell: &String| match always_quotes || cell.contains(delimiter) || cell.contains('"') {
                true => format!("\"{}\"", cell.replace('"', "\"\"")),
                false => cell.clone(),
            };
        let lines = has_header.then_some(&names).into_iter().chain(&rows);
        let text = lines.map(|row| row.iter().map(written).join(delimiter) + ending).join("");
        let source = Source { decoded: decode(encoded(&text, rng)).unwrap(), is_arguments: false };

        let index = rng.random_range(0..kinds.len());
        let column =
            if has_header && rng.random() { names[index].clone() } else { (index + 1).to_string() };
        let expected = rows.iter().map(|row| row[index].clone()).collect_vec();
        let read = |flags: Reader| {
            let mut notes = Notes::new();
            let table = flags.table(&source, &[&column], &mut notes)?;
            anyhow::Ok((table.columns[0].iter().map(String::from).collect_vec(), notes.concat()))
        };
        let (delimiter, text_only) =
            (delimiter.parse().ok(), || Reader { text: true, ..Reader::default() });
        let told =
            read(Reader { delimiter, header: has_header, no_header: !has_header, ..text_only() });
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
