//! Random tables in each way of quoting are sorted with their rows whole, or are refused.

use itertools::Itertools;
use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus as Rng;
use shell_input::{Arrangement, Notes, Options, Source, Table};

const FILES: usize = 3000;

/// The column `k` holds distinct numbers, and the others hold awkward text.
struct File {
    text: String,
    sorted: String,
    has_long_cell: bool,
}

/// `inner_quote` is how a quote is written inside a quoted cell, and `backslash` how a backslash
/// is.
fn file(rng: &mut Rng, inner_quote: &str, backslash: &str) -> File {
    let delimiter = *[",", ";", "\t"].choose(rng).unwrap();
    let parts = ["oak", "x y", "5\" x", "say \"hi\" ", "C:\\a\\", "\n", "\n", delimiter];
    let width = rng.random_range(2..5);
    let key_column = rng.random_range(0..width);
    let length = rng.random_range(2..7);
    let cell = |rng: &mut Rng| {
        if rng.random() {
            return "plain".to_owned();
        }
        let text = (0..rng.random_range(1..5)).map(|_| *parts.choose(rng).unwrap()).join("");
        format!("\"{}.\"", text.replace('\\', backslash).replace('"', inner_quote))
    };
    let mut rows = (0..length)
        .map(|key| {
            let mut cells = (0..width).map(|_| cell(rng)).collect_vec();
            cells[key_column] = key.to_string();
            cells.join(delimiter) + "\n"
        })
        .collect_vec();
    let mut names = ["a", "b", "c", "d"];
    names[key_column] = "k";
    let header = names[..width].join(delimiter) + "\n";
    let sorted = header.clone() + &rows.concat();
    rows.shuffle(rng);
    let has_long_cell = rows.iter().any(|row| row.lines().count() > 1);
    File { text: header + &rows.concat(), sorted, has_long_cell }
}

/// What sorting in place would write, or why it would not.
fn sort(file: &File, options: Options) -> Result<String, String> {
    let source = Source::decode(file.text.clone().into()).unwrap();
    let table = Table::read(&source, &options, &["k"], &mut Notes::new());
    let table = table.map_err(|error| error.to_string())?;
    match &table.damage {
        Some(damage) => Err(damage.clone()),
        None => Ok(table.text(&table.order(Arrangement::default()).unwrap()).join("")),
    }
}

#[test]
fn strict_csv_is_always_sorted() {
    let rng = &mut Rng::seed_from_u64(1);
    for _ in 0..FILES {
        let file = file(rng, "\"\"", "\\");
        assert_eq!(sort(&file, Options::default()), Ok(file.sorted), "{:?}", file.text);
    }
}

#[test]
fn escaped_csv_is_sorted_or_names_the_flag_that_sorts_it() {
    let rng = &mut Rng::seed_from_u64(2);
    let mut refused = 0;
    for _ in 0..FILES {
        let file = file(rng, "\\\"", "\\\\");
        match sort(&file, Options::default()) {
            Ok(sorted) => assert_eq!(sorted, file.sorted, "{:?}", file.text),
            Err(refusal) => {
                assert!(refusal.contains("--escape"), "{:?}: {refusal}", file.text);
                refused += 1;
            }
        }
        let told = Options { escape: "\\".parse().ok(), ..Options::default() };
        assert_eq!(sort(&file, told), Ok(file.sorted), "{:?}", file.text);
    }
    assert!(refused > FILES / 4, "{refused}");
}

#[test]
fn csv_with_bare_inner_quotes_is_sorted_or_refused() {
    let rng = &mut Rng::seed_from_u64(3);
    let mut refused = 0;
    let mut sorted_long_cells = 0;
    for _ in 0..FILES {
        let file = file(rng, "\"", "\\");
        match sort(&file, Options::default()) {
            Ok(sorted) => {
                assert_eq!(sorted, file.sorted, "{:?}", file.text);
                sorted_long_cells += usize::from(file.has_long_cell);
            }
            Err(_) => refused += 1,
        }
    }
    assert!(
        refused > FILES / 4 && sorted_long_cells > FILES / 10,
        "{refused}, {sorted_long_cells}"
    );
}

#[test]
fn a_last_line_that_looks_well_quoted_still_closes_an_open_cell() {
    for text in
        ["k,b\n0,\"\n\"7\"\n1,p\n", "k;b\n1;p\n0;\"\n\"77\"\n", "a,k\np,0\n\"oak\n\"7\",1\np,2\n"]
    {
        let file = File { text: text.into(), sorted: String::new(), has_long_cell: true };
        assert!(sort(&file, Options::default()).unwrap_err().contains("torn"), "{text:?}");
    }
}
