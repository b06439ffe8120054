//! Tables in every common dialect are sorted with their rows whole, or are refused with a cure.

use itertools::Itertools;
use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus as Rng;

use crate::in_place::in_place;
use crate::{lines, run};

const TABLES: usize = 400;

#[derive(Clone, Copy, Debug)]
enum Quoting {
    /// Strict CSV.
    Doubled,
    /// Quotes around a cell, and a backslash before those within it.
    EscapedInQuotes,
    /// No quotes around a cell, and a backslash before each special character, as Python writes.
    Escaped,
    /// The same, but a quote is not special, as MySQL writes.
    EscapedWithBareQuotes,
}

impl Quoting {
    fn write(self, cell: &str, delimiter: char) -> String {
        let escaped = |special: &[char]| {
            let escape = |c| if special.contains(&c) { format!("\\{c}") } else { c.to_string() };
            cell.chars().map(escape).join("")
        };
        let needs_quotes = cell.contains([delimiter, '"', '\n']);
        match self {
            Self::Doubled if needs_quotes => format!("\"{}\"", cell.replace('"', "\"\"")),
            Self::Doubled => cell.to_owned(),
            Self::EscapedInQuotes if needs_quotes => format!("\"{}\"", escaped(&['"', '\\'])),
            Self::EscapedInQuotes => escaped(&['\\']),
            Self::Escaped => escaped(&[delimiter, '"', '\\', '\n']),
            // Beside another delimiter, bare quotes could make the file strict CSV with that one.
            Self::EscapedWithBareQuotes => escaped(&[delimiter, '\\', '\n']).replace('"', "5\"x"),
        }
    }
}

struct Sample {
    text: String,
    sorted: String,
    /// The number and the name of the column to sort by.
    keys: [String; 2],
}

/// One column holds distinct numbers, and so tells the header from the data. Another holds distinct
/// names, and the rest hold text that is full of every delimiter.
fn sample(rng: &mut Rng, quoting: Quoting) -> Sample {
    const NAMES: [&str; 5] = ["name", "size", "note", "city", "place"];
    const TITLES: [&str; 4] =
        ["Survey results\n", "Results, week 2\n", "Exported by hand; final\n\n", "# a note\n"];
    const FOOTERS: [&str; 3] = [
        "\nSource: our survey\n",
        "\nSource: our survey\nValues are rounded\nSee the appendix\nAsk the office\n",
        "\nOslo, 3 May\nRounded; see above\n",
    ];
    const PARTS: [&str; 14] =
        ["oak", "Main St 1", " ", ", ", ",", "; ", ";", "\t", "|", "\n", "\n", "\"", "\\", "x"];

    let delimiter = *[',', ';', '\t', '|'].choose(rng).unwrap();
    let width = rng.random_range(2..=NAMES.len());
    let len = *[2, 2, 3, 3, 4, 6, 10, 40, 300].choose(rng).unwrap();
    let columns = (0..width).sample(rng, 2);
    let numbers = columns[0];
    let names = columns[1];
    let key = *columns.choose(rng).unwrap();
    let parts = PARTS.sample(rng, 6).collect_vec();
    // Awkward cells may all lie far down, where a guess from the first rows does not see them.
    let plain_rows = if rng.random_ratio(1, 4) { len * 3 / 4 } else { 0 };

    let mut ranks = (0..len).collect_vec();
    ranks.shuffle(rng);
    let mut rows = Vec::new();
    for (index, rank) in ranks.into_iter().enumerate() {
        let mut cell = |column| {
            let count = if index < plain_rows { 0 } else { rng.random_range(0..5) };
            let awkward = (0..count).map(|_| parts.choose(rng).unwrap()).join("");
            match column {
                _ if column == numbers => (7 * rank + 3).to_string(),
                _ if column == names => format!("Ada{rank:03}{awkward}"),
                _ => format!("elm{awkward}"),
            }
        };
        let mut cells = (0..width).map(|column| quoting.write(&cell(column), delimiter));
        rows.push((rank, cells.join(&delimiter.to_string()) + "\n"));
    }

    let mut perhaps =
        |choices: &[&'static str]| if rng.random() { choices.choose(rng).unwrap() } else { "" };
    let title = perhaps(&TITLES);
    let footer = perhaps(&FOOTERS);
    let header = NAMES[..width].join(&delimiter.to_string());
    let file = |rows: &[(usize, String)]| {
        format!("{title}{header}\n{}{footer}", rows.iter().map(|(_, row)| row).join(""))
    };
    let text = file(&rows);
    rows.sort();
    Sample { text, sorted: file(&rows), keys: [(key + 1).to_string(), NAMES[key].to_owned()] }
}

/// The flags that a refusal asks for first, without the quotes that a shell would need.
fn cure(message: &str) -> String {
    let (_, advice) = message.split_once(" add ").or(message.split_once(" with ")).expect(message);
    let flags = advice.split("; ").next().unwrap();
    flags.replace('\'', "")
}

#[test]
fn a_strict_table_is_always_sorted() {
    let rng = &mut Rng::seed_from_u64(1);
    for _ in 0..2 * TABLES {
        let Sample { text, sorted, keys } = sample(rng, Quoting::Doubled);
        for key in keys {
            let (run, file) = in_place(text.as_bytes(), &format!("--by {key}"));
            assert!(run.code == Some(0) && file == sorted.as_bytes(), "{key} {text:?}: {run:?}");
        }
    }
}

#[test]
fn any_other_is_sorted_or_refused_with_a_cure_that_works() {
    let rng = &mut Rng::seed_from_u64(2);
    for quoting in [Quoting::EscapedInQuotes, Quoting::Escaped, Quoting::EscapedWithBareQuotes] {
        let mut refusals = 0;
        for _ in 0..TABLES {
            let Sample { text, sorted, keys } = sample(rng, quoting);
            for key in keys {
                let mut flags = format!("--by {key}");
                let (mut run, mut file) = in_place(text.as_bytes(), &flags);
                if run.code != Some(0) {
                    assert!(run.code == Some(2) && file == text.as_bytes(), "{text:?}: {run:?}");
                    refusals += 1;
                    flags = format!("{flags} {}", cure(&run.stderr));
                    (run, file) = in_place(text.as_bytes(), &flags);
                }
                assert!(
                    run.code == Some(0) && file == sorted.as_bytes(),
                    "{flags} {text:?}: {run:?}"
                );
            }
        }
        assert!((TABLES / 10..2 * TABLES).contains(&refusals), "{quoting:?}: {refusals}");
    }
}

/// Expects that each of `flags` sorts the `parts` of a file in place, so that the second and the
/// third change places.
#[track_caller]
fn swaps(parts: [&str; 4], flags: &[&str]) {
    let [top, high, low, footer] = parts;
    for flags in flags {
        let (run, file) = in_place(parts.concat().as_bytes(), flags);
        let file = String::from_utf8(file).unwrap();
        assert_eq!((run.code, file), (Some(0), [top, low, high, footer].concat()), "{run:?}");
    }
}

#[test]
fn well_formed_quoting_outranks_every_other_sign_of_a_delimiter() {
    let by_name = ["--by 1", "--by name"];
    let zed = "Zed;\"Main St 1, Flat 2\nOslo, Norway\"\n";
    swaps(["name;address\n", zed, "Ada;\"High St 9, Flat 4\nLima, Peru\"\n", ""], &by_name);

    let zed = "Zed;5,5;\"Main St 1\nOslo, NO\"\n";
    let prices = ["name;price;address\n", zed, "Ada;3,2;\"High St 9\nLima, PE\"\n", ""];
    swaps(prices, &by_name);
    assert_eq!(run("sort --column 1", prices.concat()).noting("header"), lines("Ada|Zed"));

    let cells = "\t\"a; b\nc; d\"\t\"a; b\nc; d\"\n";
    swaps(["k\tv\tw\n", &format!("b{cells}"), &format!("a{cells}"), ""], &["--by 1", "--by k"]);
}

#[test]
fn a_footer_may_be_longer_than_its_table() {
    let footer = "\nSource: our survey\nValues are rounded\nSee the appendix\nAsk the office\n";
    swaps(["name,n\n", "zed,2\n", "ada,1\n", footer], &["--by 1", "--by name"]);
}

#[test]
fn escapes_without_quotes_are_refused_until_the_flag_is_given() {
    let json = |n| format!(r#""{{\"k\": \"v\", \"n\": {n}}}""#);
    let zed = json(1) + ",zed\n";
    let ada = json(2) + ",ada\n";
    for (parts, key) in [
        (["id,note,name\n", "1,Main St\\\nOslo\\, NO,max\n", "2,ok,ada\n", ""], "name"),
        (["name\tn\tnote\n", "bolt\t69\tok\n", "zinc\t41\ttwo\\\nlines\n", ""], "n"),
        (["n\tnote\n", "96\tok\n", "93\tend\\\n\n95\tok\n", ""], "n"),
        (["name,note,n\n", "zed,a\\, b,1\n", "max,ok,2\n", ""], "name"),
        (["id\tnote\n", "3\ta\\\nb\\tc\n", "1\t\\N\n", ""], "id"),
        (["k,v\r\n", "2,a\\\r\nb\r\n", "1,c\r\n", ""], "k"),
        (["k,v\r", "2,a\\\rb\r", "1,c\r", ""], "k"),
        (["note,name\n", &zed, &ada, ""], "2"),
    ] {
        let text = parts.concat();
        let (refusal, file) = in_place(text.as_bytes(), &format!("--by {key}"));
        refusal.fails(&[r"--escape '\'"]);
        assert_eq!(file, text.as_bytes());
        assert!(run(&format!("sort --by {key}"), &text).stderr.contains(r"--escape '\'"));
        swaps(parts, &[&format!(r"--by {key} --escape \")]);
    }
}

#[test]
fn a_list_of_lines_keeps_an_escaped_row_too() {
    let table = b"2,a\\\n0\n1,c\n";
    in_place(table, "--text").0.fails(&["--escape", "--by 1"]);
    in_place(table, "--text --no-quotes").0.fails(&["--escape", "--by"]);
    run("sort --text", table).noting("--escape");
    assert_eq!(in_place(table, "--lines").1, b"0\n1,c\n2,a\\\n");

    let utf16 = "\u{feff}2,a\\\n0\n1,c\n".encode_utf16().flat_map(u16::to_le_bytes).collect_vec();
    in_place(&utf16, "--text --no-quotes").0.fails(&["--escape", "--by"]);
}

#[test]
fn folders_that_end_in_a_backslash_stay_sortable() {
    swaps(["k,dir\n", "2,C:\\b\\\n", "1,C:\\a\\\n", ""], &["--by k", "--by 1"]);
    swaps(["", "C:\\b\\\n", "C:\\a\\\n", ""], &["", "--by 1 --no-header"]);
    swaps(["", "2,C:\\temp\\\n", "1,C:\\new\n", "3,C:\\root\\\n4,D:\\new\n"], &["--by 1"]);
    let last = "3,C:\\c\\\n4,C:\\d\n";
    swaps(["", "2,C:\\b\\\n", "1,C:\\a\n", last], &["--by 1"]);
    swaps(["", "C:\\b\\,2\n", "C:\\a\\,1\n", ""], &["--by 2"]);
}

#[test]
fn a_flag_says_that_backslashes_are_ordinary() {
    let parts = ["k,v\n", "2,b\\\n", "\n1,a\n", ""];
    in_place(parts.concat().as_bytes(), "--by k").0.fails(&["--escape none"]);
    assert_eq!(in_place(parts.concat().as_bytes(), "--by k --escape none").1, b"k,v\n1,a\n2,b\\\n");
}
