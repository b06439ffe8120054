//! Numbers or text, and what their commas mean, in a list and in a table alike. The majority
//! decides, and a minority of non-numbers is an error.

use anyhow::{Result, anyhow, bail};
use itertools::Itertools;

use crate::memory::ensure_room;
use crate::number::{self, Comma, Key, Notation, is_missing, looks_numeric, needs_flag};
use crate::options::Options;
use crate::remarks::SKIP_HINT;
use crate::source::Input;
use crate::split::words;
use crate::text::{NO_BREAK_SPACES, quoted};
use crate::values::{Kind, Values};

/// The kind of `values`. The `titles` above them would be text too, and so count against numbers.
/// `cure` ends the message about a non-number.
pub(crate) fn kind(input: Input, values: &Values, titles: usize, cure: &str) -> Result<Kind> {
    let Input { source, options } = input;
    let sign = number::shared_sign(values.iter());
    let notation = Notation { comma: options.comma.unwrap_or_default(), sign };
    let is_ambiguous = |value| options.comma.is_none() && needs_flag(value, sign);
    ensure_room(values.len() * size_of::<Key>())?;
    let mut keys = Vec::with_capacity(values.len());
    let mut numbers = 0;
    let mut non_numbers = titles;
    let mut first_unread = None;
    for (index, value) in values.iter().enumerate() {
        if let Some(key) = notation.key(value) {
            // `nan` and `inf` might as well be words.
            numbers += usize::from(value.contains(char::is_numeric));
            keys.push(key);
        } else if is_missing(value) {
            keys.push(Key::MISSING);
        } else {
            first_unread.get_or_insert(index);
            *if is_ambiguous(value) { &mut numbers } else { &mut non_numbers } += 1;
            if options.numeric || non_numbers > values.len() / 2 {
                break;
            }
        }
    }
    let is_all_missing = || keys.iter().all(|&key| key == Key::MISSING);
    if !options.numeric && (numbers < non_numbers || numbers == 0 && is_all_missing()) {
        return Ok(Kind::Text);
    }
    let Some(index) = first_unread else { return Ok(Kind::Numbers(notation, keys)) };
    let place = source.place(values.origin(index));
    let value = values.at(index as u32);
    if is_ambiguous(value) {
        if let comma @ Some(_) = only_reading(values, sign) {
            let options = Options { comma, ..options };
            return kind(Input { source, options }, values, titles, cure);
        }
        return Err(ambiguous(&place, value, sign, OtherReading::Text));
    }
    let is_on_top = !source.is_arguments
        && !source.is_one_line()
        && !values.iter().take(index).any(looks_numeric);
    let hint = if is_on_top { SKIP_HINT } else { "" };
    bail!("{place}: {} is not a number; correct it, or {cure}{hint}", quoted(value))
}

/// The meaning of the comma, if the `values` leave only one. A value that is a number in no
/// notation has no say, since it gets an error of its own.
fn only_reading(values: &Values<'_>, sign: Option<char>) -> Option<Comma> {
    let reads_all = |comma| {
        let is_number = |value| Notation { comma: Comma::Separator, sign }.reads(value);
        values.iter().all(|value| {
            Notation { comma, sign }.reads(value) || !is_number(value) && !needs_flag(value, sign)
        })
    };
    if values.iter().any(has_two_marks) {
        [Comma::Thousands, Comma::Decimal].into_iter().find(|&comma| reads_all(comma))
    } else if values.iter().any(|value| has_decimal_comma(value, sign)) {
        reads_all(Comma::Decimal).then_some(Comma::Decimal)
    } else {
        // Only spaces are left to group digits, as in `12 500`, and both notations read that alike.
        (!values.iter().any(|value| value.contains([',', '.']))).then_some(Comma::Thousands)
    }
}

/// A number such as `1,400,000` or `1.250,5` shows by itself which mark groups digits.
fn has_two_marks(value: &str) -> bool {
    value.matches([',', '.']).count() > 1
}

/// The comma of `2250,5` or `0,125` cannot group thousands. That of `1,500` can.
fn has_decimal_comma(value: &str, sign: Option<char>) -> bool {
    let reads = |comma| Notation { comma, sign }.reads(value);
    let starts_with_zero = value.trim_start_matches(|c: char| !c.is_numeric()).starts_with("0,");
    value.contains(',') && reads(Comma::Decimal) && (starts_with_zero || !reads(Comma::Thousands))
}

/// What stood around a list. Within brackets, commas separate values unless semicolons do.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Frame {
    Present,
    Absent,
}

/// Fails if what was cut into several numbers may as well be one.
pub(crate) fn refuse_joined(input: Input, body: &str, frame: Frame) -> Result<()> {
    let source = input.source;
    let spaced = || {
        joined_by_spaces(input, body).filter(|_| !source.is_one_line() && frame == Frame::Absent)
    };
    let word = joined_by_commas(input, body, frame).or_else(spaced);
    word.map_or(Ok(()), |word| {
        Err(ambiguous(&source.place(word), word, None, OtherReading::SeveralValues))
    })
}

/// A word such as `10,5` or `1,000`, if most words with a comma or a no-break space could be one
/// number.
fn joined_by_commas<'a>(input: Input, body: &'a str, frame: Frame) -> Option<&'a str> {
    let is_joint = |c: char| c == ',' || NO_BREAK_SPACES.contains(&c);
    (body.contains(',') || !body.is_ascii()).then_some(())?;
    let is_literal = (frame == Frame::Present
        || input.data(body).next()?.starts_with(['[', '{', '(']))
        && !input.data(body).any(|line| line.trim_end_matches(';').contains(';'));
    let words = input.data(body).flat_map(|line| words(line, Comma::Decimal));
    let mut joined = words.clone().filter(|word| word.contains(is_joint));
    let balance: isize = joined.clone().map(|it| if needs_flag(it, None) { 1 } else { -1 }).sum();
    let word = joined.find(|word| needs_flag(word, None)).filter(|_| balance > 0 && !is_literal)?;

    // Nobody sorts one number, so `3,1` or `300,100,200` alone is a list. `1,000` is still in
    // doubt.
    let is_alone = input.source.is_one_line() && words.count() == 1;
    let groups = word.split(is_joint).skip(1).collect_vec();
    let looks_grouped = Comma::Thousands.reads(word)
        && (groups.len() == 1 || groups.iter().any(|group| group.starts_with('0')));
    (!is_alone || looks_grouped).then_some(word)
}

/// A line such as `12 500`, if every line could be one number.
fn joined_by_spaces<'a>(input: Input, body: &'a str) -> Option<&'a str> {
    body.find(' ')?;
    // Rows of three-digit values are no cause for doubt.
    let starts_short = |line: &&str| matches!(line.trim_start_matches('-').find(' '), Some(..3));
    let is_one_value = |it| Comma::Separator.reads(it) || needs_flag(it, None) || is_missing(it);
    input.data(body).find(starts_short).filter(|_| input.data(body).all(is_one_value))
}

/// What a word may be, if it is not one number.
#[derive(Clone, Copy)]
enum OtherReading {
    SeveralValues,
    Text,
}

/// The error for a `word` whose comma or space has more than one meaning.
fn ambiguous(place: &str, word: &str, sign: Option<char>, other: OtherReading) -> anyhow::Error {
    let reads = |comma| Notation { comma, sign }.reads(word);
    let is_decimal = word.contains([',', '.']) && reads(Comma::Decimal);
    let flags = [
        reads(Comma::Thousands).then_some("--comma thousands if its digits are grouped"),
        is_decimal.then_some("--comma decimal if the comma is the decimal mark"),
        Some(match other {
            OtherReading::SeveralValues => "--comma separator if it is several values",
            OtherReading::Text => "--text if it is text",
        }),
    ];
    anyhow!("{place}: {} is ambiguous; add {}", quoted(word), flags.iter().flatten().join(", or "))
}

/// A note, if the kind that `values` were given may not be the one that was meant.
pub(crate) fn doubt(values: &Values<'_>, options: &Options, text_flag: &str) -> Option<String> {
    match values.kind {
        Kind::Text => numbers_as_text(values, text_flag),
        Kind::Numbers(..) if options.comma.is_some() => None,
        Kind::Numbers(read, _) if read.comma == Comma::Separator => points_between_groups(values),
        Kind::Numbers(..) if values.iter().any(has_two_marks) => None,
        Kind::Numbers(read, _) => guessed_notation(values, read, text_flag),
    }
}

/// Cells such as `2,5` or `12 500` are one number each, unless they are lists or codes.
fn guessed_notation(values: &Values<'_>, read: Notation, text_flag: &str) -> Option<String> {
    let (value, guess, role) = if read.comma == Comma::Decimal {
        let value = values.iter().find(|value| has_decimal_comma(value, read.sign))?;
        (value, "a number with a decimal comma", "decimal")
    } else {
        let value = values.iter().find(|value| needs_flag(value, read.sign))?;
        (value, "one number", "thousands")
    };
    let flags = format!("--comma {role} confirms that, and {text_flag} compares as text instead");
    Some(format!("took {} for {guess}; {flags}", quoted(value)))
}

fn numbers_as_text(values: &Values<'_>, text_flag: &str) -> Option<String> {
    const SAMPLE: usize = 1000;
    let has_digit = |value: &&str| value.bytes().any(|byte| byte.is_ascii_digit());
    let is_number = |value: &&str| Notation::default().reads(value);
    let present = || values.iter().filter(|value| !is_missing(value));
    let is_word = |value: &&str| value.starts_with(|c: char| c.is_ascii_alphabetic());
    let sample = || present().take(SAMPLE);
    let in_doubt = 2 * sample().filter(has_digit).count() > sample().count()
        || values.iter().any(|value| !is_word(&value) && is_number(&value) && has_digit(&value));
    // Among `$100` and `($7)`, only the second is to blame.
    let is_amount = |value: &&str| {
        let sign = number::shared_sign([*value].into_iter());
        Notation { sign, ..Notation::default() }.reads(value)
    };
    let non_numbers = || present().filter(|value| !is_number(value));
    let culprit = || non_numbers().find(|value| !is_amount(value)).or_else(|| non_numbers().next());
    let word = in_doubt.then(culprit)??;
    Some(format!(
        "comparing as text, since {} is not a number; {text_flag} confirms that",
        quoted(word)
    ))
}

/// As in `950` and `1.200`: each point has three digits after it, and a number without one is
/// greater.
fn points_between_groups(values: &Values<'_>) -> Option<String> {
    let mut pointed = values.iter().filter(|value| value.bytes().any(|byte| byte == b'.'));
    let is_grouped = |value: &str| Comma::Decimal.reads(value) && !value.starts_with(['0', '-']);
    let first = pointed.next().filter(|first| is_grouped(first) && pointed.all(is_grouped))?;
    values.iter().find(|value| value.len() == 3 && value.parse::<u32>().is_ok())?;
    let cure = "--comma decimal makes it group digits";
    Some(format!("took the point in {} for a decimal mark; {cure}", quoted(first)))
}
