//! A list as a textbook or a program prints it, such as `A = ⟨S, O, R, T⟩.`
//!
//! The page's editor follows the same rule.
//!
//! 1. **The frame is dropped**, from numbers and from text alike. A frame is an optional name with
//!    `=`, an opening bracket, the matching closing bracket, and any commas, semicolons and full
//!    stops after it. The pairs are in [`BRACKETS`]. A name starts with a letter, stays on one
//!    line, and holds no comma, semicolon or quote. Two things are no frame: a bracket that closes
//!    before the end (outside quotes), as in `(a) or (b)`, and round brackets around a single word,
//!    as in the accountant's `(5)`.
//! 2. **One line of text is cut** at the first of these that it holds outside double quotes: tabs,
//!    semicolons, commas (also `，`, `、` and `；`), spaces. Empty items are dropped.
//! 3. **Several lines of text are cut** in the same way, and at each line break, if they have a
//!    frame, or if every line but the last ends in a comma or a semicolon. Spaces do not cut them.
//!    Any other lines are one value each. `sort` skips this step, and keeps lines of text whole.
//! 4. **An item loses the quotes around it**: `"S"`, `'S'`, `‘S’` and `“S”` are all `S`.
//! 5. **Lines of single letters get a note.** `A S O R T` above `E X A M` is two values, and the
//!    note says how to get nine. Any other misreading is left to [`crate::odd_values`].

use std::borrow::Cow;

use crate::quoting::Quoting;
use crate::split::{Delimiter, Rows};
use crate::text::{is_space, lines, trim};

pub(crate) const BRACKETS: [(char, char); 10] = [
    ('(', ')'),
    ('[', ']'),
    ('{', '}'),
    ('<', '>'),
    ('⟨', '⟩'),
    ('\u{2329}', '\u{232a}'),
    ('\u{3008}', '\u{3009}'),
    ('（', '）'),
    ('［', '］'),
    ('【', '】'),
];

/// The splitter itself takes off straight double quotes.
pub(crate) const QUOTES: [(char, char); 3] = [('\'', '\''), ('‘', '’'), ('“', '”')];

const SEPARATORS: [char; 5] = [',', ';', '，', '、', '；'];

/// What stands between the brackets, if `text` has a frame.
pub(crate) fn inside_frame(text: &str) -> Option<&str> {
    let is_punctuation = |c| is_space(c) || SEPARATORS.contains(&c) || c == '.' || c == '。';
    let list = without_name(trim(text)).trim_end_matches(is_punctuation);
    let (open, close) = BRACKETS.into_iter().find(|&(open, _)| list.starts_with(open))?;
    let inside = list.strip_prefix(open)?.strip_suffix(close)?;
    let is_one_word = !inside.is_empty() && !inside.contains(is_between_items);
    let is_enclosed_word = open == '(' && is_one_word;
    (!is_enclosed_word && !closes_early(inside, open, close)).then_some(inside)
}

pub(crate) fn is_between_items(c: char) -> bool {
    is_space(c) || SEPARATORS.contains(&c)
}

/// `text` without a name such as `A =` or `int a[] =` in front.
fn without_name(text: &str) -> &str {
    let Some((name, list)) = text.split_once('=') else { return text };
    let is_foreign = |c| matches!(c, '\n' | '"' | '\'') || SEPARATORS.contains(&c);
    let is_name = name.starts_with(char::is_alphabetic) && !trim(name).contains(is_foreign);
    if is_name { trim(list) } else { text }
}

/// Whether `inside` closes the bracket that was opened before it.
fn closes_early(inside: &str, open: char, close: char) -> bool {
    let mut depth = 1_usize;
    let mut open_quote = None;
    let mut previous = open;
    for c in inside.chars() {
        match open_quote {
            Some(quote) if c == quote => open_quote = None,
            Some(_) => {}
            // After a letter, a quote is an apostrophe or an inch mark.
            None if matches!(c, '"' | '\'') && !previous.is_alphanumeric() => open_quote = Some(c),
            None if c == open => depth += 1,
            None if c == close && depth == 1 => return true,
            None if c == close => depth -= 1,
            None => {}
        }
        previous = c;
    }
    false
}

/// Whether every line but the last ends in a separator, so that the lines are one list.
pub(crate) fn runs_on(text: &str) -> bool {
    lines(text).zip(lines(text).skip(1)).all(|(line, _next)| line.ends_with(SEPARATORS))
}

/// Whether `text` is a list that was wrapped into several lines. A table whose rows all end in a
/// delimiter runs on too, but a program writes no space after its delimiters.
pub(crate) fn is_wrapped_list(text: &str) -> bool {
    let is_spaced = |line: &str| {
        let items = line.trim_end_matches(SEPARATORS);
        items.split([',', ';']).skip(1).all(|item| item.starts_with(' '))
    };
    let ends_in_item = || lines(text).last().is_some_and(|line| !line.ends_with(SEPARATORS));
    lines(text).nth(1).is_some() && runs_on(text) && (ends_in_item() || lines(text).all(is_spaced))
}

/// The list after the name, if it has no brackets and runs on over several lines.
pub(crate) fn named_run(text: &str) -> Option<&str> {
    let list = without_name(text);
    // In `x = 1,` above `y = 2`, each name belongs to a value.
    let has_one_name = list.len() < text.len() && !list.contains('=');
    (has_one_name && lines(list).nth(1).is_some() && runs_on(list)).then_some(list)
}

/// Cuts a list without its frame into items: at the `given` delimiter, or else at the one it holds.
pub(crate) fn items(
    list: &str,
    given: Option<Delimiter>,
    quoting: Quoting,
) -> impl Iterator<Item = Cow<'_, str>> {
    let delimiter = given.unwrap_or_else(|| delimiter_of(list, quoting));
    let cells = Rows::new(list, delimiter, quoting).cells();
    let items = cells.map(move |cell| {
        let inside = |(open, close)| cell.written.strip_prefix(open)?.strip_suffix(close);
        let unquoted = QUOTES.into_iter().find_map(inside).filter(|_| quoting.has_quotes);
        unquoted.map_or(cell.value, Cow::from)
    });
    items.filter(|item| !item.is_empty())
}

fn delimiter_of(list: &str, quoting: Quoting) -> Delimiter {
    // Every second piece between quotes is inside a pair of them.
    let step = if quoting.has_quotes { 2 } else { 1 };
    let holds = |marks: &[char]| {
        lines(list).flat_map(|line| line.split('"').step_by(step)).any(|part| part.contains(marks))
    };
    if holds(&['\t']) {
        Delimiter::TAB
    } else if holds(&[';']) {
        Delimiter::SEMICOLON
    } else if holds(&SEPARATORS) {
        Delimiter::AnyComma
    } else if lines(list).nth(1).is_none() {
        Delimiter::Spaces
    } else {
        Delimiter::Nothing
    }
}

/// A note, if the `values` are lines of single letters, as when a row of them wrapped in a PDF.
pub(crate) fn doubt<'a>(values: impl Iterator<Item = &'a str>) -> Option<String> {
    let mut line_count = 0;
    let mut letter_count = 0;
    let mut has_separators = false;
    for line in values {
        for word in line.split(is_between_items).filter(|word| !word.is_empty()) {
            if word.chars().count() > 1 {
                return None;
            }
            letter_count += 1;
        }
        line_count += 1;
        has_separators |= line.contains(SEPARATORS);
    }
    let other_cure = if has_separators { "" } else { ", or add --chars" };
    (letter_count > line_count).then(|| {
        format!(
            "read {line_count} values, one for each line; \
             to get {letter_count} letters, put them on one line{other_cure}"
        )
    })
}
