//! The table reader with its guard: whatever they let through keeps every line and every row.

#![no_main]

#[path = "../../../crates/shell-cli/src/output/lines_only_move.rs"]
mod lines_only_move;

use libfuzzer_sys::arbitrary::{self, Arbitrary};
use libfuzzer_sys::fuzz_target;
use shell_input::{Arrangement, Notes, Options, Source, Table};

use self::lines_only_move::Ends;

#[derive(Arbitrary, Debug)]
enum Case<'a> {
    /// Any bytes, read with any flags.
    Raw { flags: Flags, column: u8, bytes: &'a [u8] },
    /// A well-formed table, read with no flag.
    Written(WrittenTable),
}

#[derive(Arbitrary, Debug)]
struct Flags {
    delimiter: Option<u8>,
    escape: Option<u8>,
    header: Option<bool>,
    no_quotes: bool,
}

#[derive(Arbitrary, Clone, Copy, Debug, PartialEq)]
enum Quoting {
    Doubled,
    EscapedInQuotes,
    EscapedWithoutQuotes,
}

#[derive(Arbitrary, Debug)]
struct WrittenTable {
    delimiter: u8,
    quoting: Quoting,
    has_title: bool,
    has_footer: bool,
    by_name: bool,
    /// A key and two cells for each row. Each byte of a cell picks one of `CHARACTERS`.
    rows: Vec<(u8, [Vec<u8>; 2])>,
}

const CHARACTERS: [char; 12] = ['a', 'N', '7', ' ', ',', ';', '\t', '|', '"', '\\', '\n', '#'];

fn pick<T: Copy>(choices: &[T], byte: u8) -> T {
    choices[usize::from(byte) % choices.len()]
}

impl Quoting {
    fn write(self, cell: &str, delimiter: char) -> String {
        let escaped = |special: &[char]| -> String {
            let escape = |c| special.contains(&c).then_some('\\').into_iter().chain([c]);
            cell.chars().flat_map(escape).collect()
        };
        match (self, cell.contains([delimiter, '"', '\n'])) {
            (Self::Doubled, true) => format!("\"{}\"", cell.replace('"', "\"\"")),
            (Self::Doubled, false) => cell.to_owned(),
            (Self::EscapedInQuotes, true) => format!("\"{}\"", escaped(&['"', '\\'])),
            _ => escaped(&[delimiter, '"', '\\', '\n']),
        }
    }
}

/// What `shellsort sort --by KEY` would write in place, unless it would refuse.
fn sort_in_place(old: &[u8], key: &str, options: &Options) -> Option<Vec<u8>> {
    let source = Source::decode(old.to_vec()).ok()?;
    let table = Table::read(&source, options, &[key], &mut Notes::new()).ok()?;
    if table.damage.is_some() {
        return None;
    }
    let order = table.order(Arrangement::default()).ok()?;
    let new = lines_only_move::concat(table.bytes(&order), old.len()).ok()?;

    let encode = |text| source.encode(text).into_owned();
    let ends = Ends { line: encode("\n"), added: encode(source.line_break()), values: Vec::new() };
    lines_only_move::check(old, &new, &ends, false).ok()?;
    let old = source.with_ascii_marks(old).ok()?;
    let torn = lines_only_move::torn_row(&old, || source.with_ascii_marks(&new), options).ok()?;
    torn.is_none().then_some(new)
}

fn check_raw(flags: &Flags, column: u8, old: &[u8]) {
    let options = Options {
        delimiter: flags
            .delimiter
            .and_then(|it| pick(&[",", ";", "tab", "space", "none"], it).parse().ok()),
        escape: flags.escape.and_then(|it| pick(&["\\", "^", "none"], it).parse().ok()),
        header: flags.header,
        no_quotes: flags.no_quotes,
        ..Options::default()
    };
    let key = pick(&["1", "2", "3:text", "a", "1:desc"], column);
    let Some(new) = sort_in_place(old, key, &options) else { return };

    // Blank lines may go, and a line break may come. In UTF-16, a rare line break has the bytes of
    // a space and a round bracket. Every other visible byte must stay.
    let content = |bytes: &[u8]| {
        let is_content = |byte: &u8| byte.is_ascii_graphic() && !b"()".contains(byte);
        let mut content: Vec<u8> = bytes.iter().copied().filter(is_content).collect();
        content.sort_unstable();
        content
    };
    assert_eq!(content(old), content(&new));
}

fn check_written(table: &WrittenTable) {
    let delimiter = pick(&[',', ';', '\t', '|'], table.delimiter);
    let cell = |bytes: &[u8]| {
        let text: String = bytes.iter().map(|&byte| pick(&CHARACTERS, byte)).collect();
        table.quoting.write(&text, delimiter)
    };
    let row = |(key, [left, right]): &(u8, [Vec<u8>; 2])| {
        (*key, format!("{}{delimiter}{key}{delimiter}{}\n", cell(left), cell(right)))
    };
    let mut rows: Vec<(u8, String)> = table.rows.iter().map(row).collect();
    let file = |rows: &[(u8, String)]| {
        let title = if table.has_title { "Results, week 2\n" } else { "" };
        let footer = if table.has_footer { "\nSource: our survey\n" } else { "" };
        let rows: String = rows.iter().map(|(_, row)| row.as_str()).collect();
        format!("{title}left{delimiter}key{delimiter}right\n{rows}{footer}")
    };
    let old = file(&rows);
    let key = if table.by_name { "key" } else { "2" };
    // A row that starts with `#` may pass for a comment, which goes last.
    let may_have_comment = old.contains("\n#");
    let Some(new) = sort_in_place(old.as_bytes(), key, &Options::default()) else {
        // Otherwise only a backslash at the end of a line can make strict CSV ambiguous.
        let is_ambiguous = may_have_comment || old.contains("\\\n");
        assert!(table.quoting != Quoting::Doubled || is_ambiguous, "refused {old:?}");
        return;
    };
    let new = String::from_utf8(new).unwrap();
    for (_, row) in &rows {
        assert!(new.contains(row), "{old:?} became {new:?}");
    }
    if !may_have_comment {
        rows.sort_by_key(|(key, _)| *key);
        assert_eq!(new, file(&rows), "{old:?}");
    }
}

fuzz_target!(|case: Case<'_>| match case {
    Case::Raw { flags, column, bytes } => check_raw(&flags, column, bytes),
    Case::Written(table) if table.rows.len() >= 2 => check_written(&table),
    Case::Written(_) => {}
});
