//! Titles, comments and true flags never change how the rows are read, and a refusal's advice
//! works.

use itertools::Itertools;
use rand::prelude::*;
use rand::rngs::Xoshiro256PlusPlus as Rng;
use shell_input::{Arrangement, List, Notes, Options, Source, Table};

const WORDS: [&str; 9] = ["Kay", "Bo", "Oslo", "Lima", "elm", "oak", "Zoe", "Al", "fir"];

/// A table, or with one column a list, and the order that sorting it by `key` must give.
#[derive(Debug)]
struct File {
    header: Option<String>,
    rows: Vec<String>,
    sorted: Vec<String>,
    delimiter: &'static str,
    ending: &'static str,
    /// `None` for a list that is read without `--by`.
    key: Option<String>,
    width: usize,
}

fn file(rng: &mut Rng) -> File {
    let width = rng.random_range(1..5);
    let delimiter = *[",", ";", "\t", "|", " "].choose(rng).unwrap();
    let numbers = rng.random_range(0..width + usize::from(delimiter != " "));
    let key = rng.random_range(0..width);
    let mut cell = |column| {
        if column == numbers {
            rng.random_range(0..300).to_string()
        } else {
            (*WORDS.choose(rng).unwrap()).to_owned()
        }
    };
    let mut cells = (0..8).map(|_| (0..width).map(&mut cell).collect_vec()).collect_vec();
    cells.truncate(rng.random_range(2..9));
    let rows = cells.iter().map(|row| row.join(delimiter)).collect();
    cells.sort_by_key(|row| (row[key].parse::<u32>().ok(), row[key].clone()));
    let names = &["id", "name", "city", "size"][..width];
    let header = rng.random_ratio(3, 4).then(|| names.join(delimiter));
    let key = match rng.random() {
        true if width == 1 => None,
        true if header.is_some() => Some(names[key].to_owned()),
        _ => Some((key + 1).to_string()),
    };
    let sorted = cells.iter().map(|row| row.join(delimiter)).collect();
    let ending = ["\n", "\r\n", "\r"][rng.random_range(0..3)];
    File { header, rows, sorted, delimiter, ending, key, width }
}

impl File {
    fn lines(&self) -> Vec<String> {
        self.header.iter().chain(&self.rows).cloned().collect()
    }

    /// No flag, and each set of those that are true of it.
    fn true_flags(&self) -> Vec<Options> {
        let delimiter = self.delimiter.parse().ok().filter(|_| self.width > 1);
        let flags = [None, self.header.as_ref().map(|_| true)]
            .into_iter()
            .cartesian_product([None, delimiter]);
        flags
            .map(|(header, delimiter)| Options { header, delimiter, ..Options::default() })
            .collect()
    }

    /// Sorts `lines` as in place. Returns whether the file's own lines are then right, and the
    /// notes.
    fn sort(&self, lines: &[String], options: &Options) -> anyhow::Result<(bool, String)> {
        let source = Source::decode((lines.join(self.ending) + self.ending).into())?;
        let notes = &mut Notes::new();
        let (order, table) = if let Some(key) = &self.key {
            let table = Table::read(&source, options, &[key], notes)?;
            (table.order(Arrangement::default())?, table)
        } else {
            let list = List::read(&source, options, None, notes)?;
            let order = list.values.order(Arrangement::default(), None)?;
            (order, list.into_table(&source)?.expect("each line is one value"))
        };
        anyhow::ensure!(table.damage.is_none(), "{}", table.damage.iter().join(""));
        let text = table.text(&order).join("");
        let after = text.split_terminator(self.ending).collect_vec();
        assert!(after.iter().copied().sorted().eq(lines.iter().sorted()), "{lines:?}");
        let own = self.lines();
        let after = after.into_iter().filter(|line| own.iter().any(|own| own == line));
        Ok((after.eq(self.header.iter().chain(&self.sorted)), notes.concat()))
    }

    fn is_right(&self, lines: &[String], options: &Options) -> bool {
        self.sort(lines, options).is_ok_and(|(is_right, _)| is_right)
    }

    /// Whether it has as many cells as a row. Between spaces, rows may be uneven, as those of `ps`
    /// are.
    fn could_be_row(&self, line: &str) -> bool {
        line.split(self.delimiter).count() == self.width
            || self.width == 1
            || self.delimiter == " "
            || self.delimiter == "\t" && line.split(' ').count() == self.width
    }
}

fn sentence(rng: &mut Rng) -> String {
    let word = |_| {
        ["Survey", "results", "by", "tool,", "week;", "2024", "7", "a|b"][rng.random_range(0..8)]
    };
    let words = (0..3).map(word).collect_vec();
    ["Exported"]
        .iter()
        .chain(&words[..rng.random_range(0..4)])
        .join(" ")
        .trim_end_matches([',', ';'])
        .to_owned()
}

fn with_comments(file: &File, rng: &mut Rng) -> Vec<String> {
    let mut lines = file.lines();
    for _ in 0..rng.random_range(1..5) {
        let place = [0, lines.len(), rng.random_range(0..lines.len())][rng.random_range(0..3)];
        lines.insert(place, format!("# {}", sentence(rng)));
    }
    lines
}

/// Nothing tells a title from a value in a list of text, so that gets none. Between spaces, a
/// number makes a title start as a row does.
fn with_title(file: &File, rng: &mut Rng) -> Vec<String> {
    let is_text_list = file.width == 1 && file.rows[0].parse::<u32>().is_err();
    let year = if file.delimiter == " " { "then" } else { "2024" };
    let title =
        (!is_text_list).then(|| sentence(rng).replace("a|b", "again").replace("2024", year));
    title.into_iter().chain(file.lines()).collect()
}

#[test]
fn a_title_or_comments_change_neither_header_nor_order() {
    let rng = &mut Rng::seed_from_u64(1);
    let mut checked = 0;
    for _ in 0..4000 {
        let file = file(rng);
        for options in
            file.true_flags().iter().filter(|options| file.is_right(&file.lines(), options))
        {
            for lines in [with_comments(&file, rng), with_title(&file, rng)] {
                checked += 1;
                let said = match file.sort(&lines, options) {
                    Ok((true, _)) => continue,
                    Ok((false, notes)) => notes,
                    Err(error) => error.to_string(),
                };
                let is_named = |(line, number): (&String, usize)| {
                    !file.lines().contains(line)
                        && file.could_be_row(line)
                        && said.contains(&format!("line {number}"))
                };
                assert!(
                    lines.iter().zip(1..).any(is_named),
                    "{lines:?}, {file:?}, {options:?}: {said}"
                );
            }
        }
    }
    assert!(checked > 25_000, "{checked}");
}

#[test]
fn a_true_flag_never_changes_a_right_result() {
    let rng = &mut Rng::seed_from_u64(2);
    let mut checked = 0;
    for _ in 0..4000 {
        let file = file(rng);
        for lines in [file.lines(), with_comments(&file, rng), with_title(&file, rng)] {
            if file.is_right(&lines, &Options::default()) {
                checked += 1;
                for options in file.true_flags() {
                    assert!(file.is_right(&lines, &options), "{lines:?}, {file:?}, {options:?}");
                }
            }
        }
    }
    assert!(checked > 10_000, "{checked}");
}

#[test]
fn the_advice_of_a_refusal_sorts_the_file() {
    let rng = &mut Rng::seed_from_u64(3);
    let mut refused = 0;
    for _ in 0..4000 {
        let mut file = file(rng);
        // Ordinary files are refused above all for years as names.
        if file.width > 1
            && file.key.as_ref().is_some_and(|key| key.parse::<u8>().is_ok())
            && rng.random()
        {
            file.header = Some((2020..2020 + file.width).join(file.delimiter));
        }
        let lines = if rng.random() { file.lines() } else { with_comments(&file, rng) };
        let mut options = Options::default();
        while let Err(error) = file.sort(&lines, &options) {
            let said = error.to_string();
            let before = format!("{options:?}");
            let is_advised = |flag: &str| said.contains(&format!(" {flag}"));
            if is_advised("--header") && file.header.is_some() {
                options.header = Some(true);
            }
            let delimiter = file.delimiter.parse().ok();
            options.delimiter = delimiter
                .filter(|own| is_advised(&format!("--delimiter {own}")))
                .or(options.delimiter);
            refused += 1;
            assert!(format!("{options:?}") != before, "{lines:?}, {file:?}: {said}");
        }
        let is_advised = options.header.is_some() || options.delimiter.is_some();
        assert!(!is_advised || file.is_right(&lines, &options), "{lines:?}, {file:?}");
    }
    assert!(refused > 100, "{refused}");
}
