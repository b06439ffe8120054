//! The checks before a file is replaced by its own sorted form: it keeps its lines, and its rows of
//! several lines. They see the bytes of both files and the user's flags, and nothing of how the
//! file was read, so they cannot share a wrong guess of the reader's.

use std::borrow::Cow;
use std::hash::BuildHasher;

use anyhow::{Context, Result, ensure};
use foldhash::quality::RandomState;
use memchr::{memchr_iter, memmem};
use shell_input::{Dialect, Options};

const BYTE_ORDER_MARKS: [&[u8]; 3] = [b"\xef\xbb\xbf", b"\xff\xfe", b"\xfe\xff"];

pub(crate) const LOSS: &str = "sorting in place would lose or split lines; sort whole rows with \
    --by COLUMN, or whole lines with --lines, or write to another file";

/// What ends a line, in the bytes of the file.
pub(crate) struct Ends {
    pub(crate) line: Vec<u8>,
    /// What a last line without an ending gets, such as `\r\n`.
    pub(crate) added: Vec<u8>,
    /// What may end a value. The check itself finds out whether the file is one line of values.
    pub(crate) values: Vec<Vec<u8>>,
}

/// Fails unless `new` has the lines of `old`, in any order, with the exceptions that docs/input.md
/// lists. Only `unique` may drop lines. Returns how many of those have no equal line left in `new`.
pub(crate) fn check(old: &[u8], new: &[u8], ends: &Ends, unique: bool) -> Result<usize> {
    // A byte-order mark stays in front, and a closing Ctrl-Z behind, as does a line feed that
    // closes a file of other line ends.
    let mark = BYTE_ORDER_MARKS.into_iter().find(|mark| old.starts_with(mark)).unwrap_or_default();
    let new = new.strip_prefix(mark).context(LOSS)?;
    let (new, closing) = split_after_last(new, &ends.line);
    ensure!(closing.iter().all(|byte| b"\x1a\0".contains(byte) || is_space(byte)), LOSS);
    let old = old[mark.len()..].strip_suffix(closing).context(LOSS)?;

    let (old_lines, unended) = split_after_last(old, &ends.line);
    let completed = concat([unended, &ends.added], unended.len())?;
    let old_lines = || lines(old_lines, &ends.line).chain(lines(&completed, &ends.line));
    let dropped = if old_lines().nth(1).is_none() && !ends.values.is_empty() {
        compare(values(old, &ends.values), values(new, &ends.values), unique)
    } else {
        compare(old_lines(), lines(new, &ends.line), unique)
    };
    dropped?.context(LOSS)
}

/// What is wrong, and the cure, if `old` is a well-formed table in some dialect and the `new` text
/// lacks its rows. That text is made only if a row spans lines, since most tables have no such row.
pub(crate) fn torn_row<'a>(
    old: &[u8],
    new: impl FnOnce() -> Result<Cow<'a, [u8]>>,
    options: &Options,
) -> Result<Option<String>> {
    let dialects = Dialect::with_multiline_rows(old, options);
    if dialects.is_empty() {
        return Ok(None);
    }
    let new = new()?;
    for dialect in dialects {
        if compare(dialect.rows(old), dialect.rows(&new), options.unique)?.is_none() {
            return Ok(Some(format!(
                "a row of several lines would be torn; to keep it whole, use --by with {dialect}; \
                --lines takes the lines as they are"
            )));
        }
    }
    Ok(None)
}

/// Compares two files that are cut into pieces: lines, rows or values.
///
/// Gives `None` if `new` has a piece more often than `old`, or less often without `unique`.
/// Otherwise it counts the pieces of `old` that have no equal in `new`.
fn compare<'a>(
    old: impl Iterator<Item = &'a [u8]>,
    new: impl Iterator<Item = &'a [u8]>,
    unique: bool,
) -> Result<Option<usize>> {
    // The hash has a new random key in each run, so no file can be built to make two lines look
    // alike.
    let hasher = RandomState::default();
    let hash = |piece| hasher.hash_one(piece);
    let old = old.map(hash);
    let new = new.map(hash);
    if !unique {
        return Ok((old.fold(0, u64::wrapping_add) == new.fold(0, u64::wrapping_add)).then_some(0));
    }
    let old = sorted(old)?;
    let new = sorted(new)?;
    let mut kept = new.iter().peekable();
    let mut last_kept = None;
    let mut unlike = 0;
    for piece in &old {
        // Both lists are sorted, so a piece is the next one kept, a repeat of the last, or dropped.
        last_kept = kept.next_if_eq(&piece).or(last_kept);
        unlike += usize::from(last_kept != Some(piece));
    }
    Ok(kept.next().is_none().then_some(unlike))
}

fn sorted(hashes: impl Iterator<Item = u64>) -> Result<Vec<u64>> {
    let mut all = Vec::new();
    for hash in hashes {
        all.try_reserve(1).context(NO_MEMORY)?;
        all.push(hash);
    }
    shell_simd::sort(&mut all);
    Ok(all)
}

/// The lines that have an ending and are not blank.
fn lines<'a>(bytes: &'a [u8], end: &'a [u8]) -> impl Iterator<Item = &'a [u8]> {
    let mut start = 0;
    let all = memchr_iter(end[0], bytes)
        .filter(move |&at| end.len() == 1 || bytes[at..].starts_with(end))
        .map(move |at| &bytes[std::mem::replace(&mut start, at + end.len())..at]);
    all.filter(move |line| {
        !line.iter().all(|byte| is_space(byte) || *byte == 0 && end.contains(&0))
    })
}

/// What stands between any of `ends`.
fn values<'a>(mut bytes: &'a [u8], ends: &'a [Vec<u8>]) -> impl Iterator<Item = &'a [u8]> {
    let next = move || {
        let end_at =
            |at: usize| Some((at, ends.iter().find(|end| bytes[at..].starts_with(end))?.len()));
        let (at, len) = (0..bytes.len()).find_map(end_at).unwrap_or((bytes.len(), 0));
        let value = (at + len > 0).then_some(&bytes[..at]);
        bytes = &bytes[at + len..];
        value
    };
    std::iter::from_fn(next).filter(|value| !value.is_empty())
}

fn split_after_last<'a>(bytes: &'a [u8], end: &[u8]) -> (&'a [u8], &'a [u8]) {
    bytes.split_at(memmem::rfind(bytes, end).map_or(0, |at| at + end.len()))
}

fn is_space(byte: &u8) -> bool {
    b" \t\n\x0b\x0c\r".contains(byte)
}

const NO_MEMORY: &str = "out of memory, so the new lines cannot be checked";

/// Joins `parts` of about `expected_len` bytes in all. Too little memory is an error, not an abort.
pub(crate) fn concat(
    parts: impl IntoIterator<Item: AsRef<[u8]>>,
    expected_len: usize,
) -> Result<Vec<u8>> {
    /// The last line may gain an ending, which must not make the buffer double.
    const SLACK: usize = 64;
    let mut all = Vec::new();
    all.try_reserve_exact(expected_len + SLACK).context(NO_MEMORY)?;
    for part in parts {
        all.try_reserve(part.as_ref().len()).context(NO_MEMORY)?;
        all.extend_from_slice(part.as_ref());
    }
    Ok(all)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The old file, the new one, whether `-u` is given, and the count if the check passes.
    #[test]
    fn only_the_listed_exceptions_pass() {
        let values = [",", " ", "\r", "\n"].map(Vec::from).to_vec();
        let ends = Ends { line: "\n".into(), added: "\r\n".into(), values };
        type Case = (&'static [u8], &'static [u8], bool, Option<usize>);
        let cases: [Case; 16] = [
            (b"b\n \r\na", b"a\r\nb\n", false, Some(0)),
            (b"\xef\xbb\xbfb\na\n\x1a", b"\xef\xbb\xbfa\nb\n\x1a", false, Some(0)),
            (b"3, 1", b"1\n3\n", false, Some(0)),
            (b"7\n07\n7\n07\n", b"7\n", true, Some(2)),
            (b"b\r\na\r\n", b"a\nb\r\n", false, None),
            (b"b\r\r\na\r\r\n", b"a\rb\r", false, None),
            (b"a\nb\na\n", b"a\nb\n", false, None),
            (b"a\nb\n", b"a\na\nb\n", true, None),
            (b"a \nb\n", b"a\nb\n", true, None),
            (b"a\n\xa0\nb\n", b"a\nb\n", false, None),
            (b"a\n\0\nb\n", b"a\nb\n", false, None),
            (b"b\nxa", b"b\nx\r\na", false, None),
            (b"3, 1\n2\n", b"1\n2\n3\n", false, None),
            (b"3, -1", b"1\n3\n", false, None),
            (b"\xef\xbb\xbfb\na\n", b"a\n\xef\xbb\xbfb\n", false, None),
            (b"b\na\n\x1a", b"a\nb\n", false, None),
        ];
        for (old, new, unique, dropped) in cases {
            assert_eq!(check(old, new, &ends, unique).ok(), dropped, "{}", old.escape_ascii());
        }
    }

    /// Whether the check objects to `new`, and to which dialect it then points.
    fn objection(old: &str, new: &str, options: Options) -> Option<String> {
        torn_row(old.as_bytes(), || Ok(new.as_bytes().into()), &options).unwrap()
    }

    #[test]
    fn a_row_of_several_lines_stays_whole_in_every_dialect() {
        for (delimiter, typed) in [(",", "','"), (";", "';'"), ("\t", "tab"), ("|", "'|'")] {
            for (first, second, flags) in [
                ("2~\"a\n", "b\"\n", format!("with --delimiter {typed};")),
                ("2~\"a\\\"\n", "b\"\n", format!(r"--escape '\' --delimiter {typed};")),
                ("2~a\\\n", "b\n", format!(r"--escape '\' --delimiter {typed};")),
                ("2~5\" a\\\n", "b\n", format!(r"--escape '\' --delimiter {typed} --no-quotes;")),
            ] {
                for (title, footer) in
                    [("", ""), ("5\" nails\n\n", "\nOne, two\nSee; above\nEnd\n")]
                {
                    let file = |rows: [&str; 3]| {
                        [title, "k~v\n", &rows.concat(), footer].concat().replace('~', delimiter)
                    };
                    let old = file([first, second, "1~c\n"]);
                    let options = Options::default();
                    assert_eq!(objection(&old, &file(["1~c\n", first, second]), options), None);
                    for torn in [[first, "1~c\n", second], ["1~c\n", second, first]] {
                        let message = objection(&old, &file(torn), options).expect(&old);
                        assert!(message.contains(&flags), "{old:?}: {message}");
                    }
                }
            }
        }
    }

    #[test]
    fn only_a_flag_that_states_another_dialect_overrules_the_check() {
        let old = "k,v\n2,a\\\nb\n1,c\n";
        let torn = "k,v\n1,c\nb\n2,a\\\n";
        let none = Options::default();
        for (options, is_overruled) in [
            (Options { header: Some(false), text: true, ..none }, false),
            (Options { delimiter: ",".parse().ok(), no_quotes: true, ..none }, false),
            (Options { delimiter: ";".parse().ok(), ..none }, true),
            (Options { escape: "none".parse().ok(), ..none }, true),
        ] {
            assert_eq!(objection(old, torn, options).is_none(), is_overruled, "{options:?}");
        }
    }

    #[test]
    fn unique_may_drop_a_whole_row_but_no_line_of_one() {
        let old = "k,v\n1,\"a\nb\"\n1,\"c\nb\"\n";
        let unique = Options { unique: true, ..Options::default() };
        assert_eq!(objection(old, "k,v\n1,\"a\nb\"\n", unique), None);
        assert!(objection(old, "k,v\n1,\"a\nb\"\n1,\"c\n", unique).is_some());
    }
}
