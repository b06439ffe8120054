//! Numbers or text? The majority decides, and a minority of non-numbers is an error.

use anyhow::{Result, anyhow, bail};

use super::number::{self, Comma, Key, Notation, is_missing, needs_flag};
use super::{Reader, Values};
use crate::console::quoted;

#[derive(Default)]
pub(super) enum Kind {
    #[default]
    Text,
    /// Each value is a number in this notation, or is missing.
    Numbers(Notation, Vec<Key>),
}

/// The kind of `values`. The `titles` above them would be text too, and so count against numbers.
pub(super) fn of(
    values: &Values<'_>,
    flags: &Reader,
    titles: usize,
    place: impl Fn(usize) -> String,
) -> Result<Kind> {
    let comma = flags.comma.unwrap_or_default();
    let notation = Notation { comma, sign: number::shared_sign(values.iter()) };
    let is_open = |value| flags.comma.is_none() && needs_flag(value, notation.sign);
    let mut keys = Vec::with_capacity(values.len());
    let (mut numbers, mut strays, mut first_unread) = (0, titles, None);
    for (index, value) in values.iter().enumerate() {
        if let Some(key) = notation.key(value) {
            // `nan` and `inf` might as well be words.
            numbers += usize::from(value.bytes().any(|byte| byte.is_ascii_digit()));
            keys.push(key);
        } else if is_missing(value) {
            keys.push(Key::MISSING);
        } else {
            first_unread.get_or_insert(index);
            *if is_open(value) { &mut numbers } else { &mut strays } += 1;
            if flags.numeric || strays > values.len() / 2 {
                break;
            }
        }
    }
    let is_all_missing = || keys.iter().all(|&key| key == Key::MISSING);
    if !flags.numeric && (numbers < strays || numbers == 0 && is_all_missing()) {
        return Ok(Kind::Text);
    }
    let Some(index) = first_unread else { return Ok(Kind::Numbers(notation, keys)) };
    let (place, value) = (place(index), values.get(index));
    if is_open(value) {
        return Err(ambiguous(&place, value, notation.sign, false));
    }
    let cure =
        if flags.numeric { "leave out -n" } else { "compare all values as text with --text" };
    bail!("{place}: {} is not a number; correct it, or {cure}", quoted(value))
}

/// The error for a `word` whose comma or space has more than one meaning.
pub(super) fn ambiguous(
    place: &str,
    word: &str,
    sign: Option<char>,
    may_split: bool,
) -> anyhow::Error {
    let reads = |comma| Notation { comma, sign }.reads(word);
    let readings = [
        (reads(Comma::Thousands), "--comma thousands if its digits are grouped"),
        (
            word.contains([',', '.']) && reads(Comma::Decimal),
            "--comma decimal if the comma is the decimal mark",
        ),
        (may_split, "--comma separator if it is several values"),
        (!may_split, "--text if it is text"),
    ];
    let flags: Vec<&str> =
        readings.iter().filter(|reading| reading.0).map(|reading| reading.1).collect();
    anyhow!("{place}: {} is ambiguous; add {}", quoted(word), flags.join(", or "))
}

/// A note, if the kind that `values` were given may not be the one that was meant.
pub(super) fn doubt(values: &Values<'_>, flags: &Reader) -> Option<String> {
    match values.kind {
        Kind::Text => numbers_as_text(values),
        Kind::Numbers(..) => points_between_groups(values).filter(|_| flags.comma.is_none()),
    }
}

fn numbers_as_text(values: &Values<'_>) -> Option<String> {
    const SAMPLE: usize = 1000;
    let has_digit = |value: &&str| value.bytes().any(|byte| byte.is_ascii_digit());
    let is_number = |value: &&str| Notation::default().reads(value);
    let present = || values.iter().filter(|value| !is_missing(value));
    let in_doubt = 2 * present().take(SAMPLE).filter(has_digit).count()
        > present().take(SAMPLE).count()
        || values.iter().any(|value| {
            !value.starts_with(|c: char| c.is_ascii_alphabetic())
                && is_number(&value)
                && has_digit(&value)
        });
    let word = in_doubt.then(|| present().find(|value| !is_number(value)))??;
    Some(format!("comparing as text, since {} is not a number; --text says so", quoted(word)))
}

/// As in `950` and `1.200`: each point has three digits after it, and a number without one is greater.
fn points_between_groups(values: &Values<'_>) -> Option<String> {
    values.may_hold(b'.').then_some(())?;
    let mut pointed = values.iter().filter(|value| value.contains('.'));
    let is_grouped = |value: &str| Comma::Decimal.reads(value) && !value.starts_with(['0', '-']);
    let first = pointed.next().filter(|first| is_grouped(first) && pointed.all(is_grouped))?;
    values.iter().any(|value| value.len() == 3 && value.parse::<u32>().is_ok()).then(|| {
        format!(
            "took the point in {} for a decimal mark; --comma decimal makes it group digits",
            quoted(first)
        )
    })
}
