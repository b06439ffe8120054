//! What counts as a number, and its exact value.

use std::borrow::Cow;
use std::cmp::Reverse;

use crate::text::{NO_BREAK_SPACES, trim};

/// What a comma between digits means.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Comma {
    /// 10,5 is two values.
    #[default]
    Separator,
    /// 10,5 is ten and a half; points and spaces may group digits.
    Decimal,
    /// 1,000 is a thousand; so is 1 000.
    Thousands,
}

impl Comma {
    pub(crate) fn reads(self, word: &str) -> bool {
        Notation { comma: self, sign: None }.reads(word)
    }
}

/// How the numbers of a list or a column are written.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Notation {
    pub(crate) comma: Comma,
    /// The percent or currency sign that each has.
    pub(crate) sign: Option<char>,
}

/// The nearest `f64`, as an integer of the same order. It never orders two numbers the wrong way
/// round.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Key(pub(crate) u64);

impl Key {
    pub(crate) const ZERO: Self = Self(1 << 63);
    pub(crate) const NOT_A_NUMBER: Self = Self(u64::MAX - 1);
    pub(crate) const MISSING: Self = Self(u64::MAX);

    /// Among such words, equal keys are equal numbers: an `f64` keeps any 15 digits within its
    /// range.
    pub(crate) fn is_exact_for(word: &str) -> bool {
        word.len() <= f64::DIGITS as usize && !word.bytes().any(|byte| b"eE".contains(&byte))
    }
}

impl Notation {
    /// `None` if `word` is no number.
    #[inline]
    pub(crate) fn key(self, word: &str) -> Option<Key> {
        let plain = self.plain(word)?;
        // Integers parse faster, and round alike. Adding zero turns −0 into 0.
        let nearest = plain.parse::<i64>().map(|whole| whole as f64).or_else(|_| plain.parse());
        let key = match nearest.ok()? + 0.0 {
            x if x.is_nan() => Key::NOT_A_NUMBER,
            x if x < 0.0 => Key(!x.to_bits()),
            x => Key(x.to_bits() | 1 << 63),
        };
        // Only a long word can have an exponent that `Exact` cannot hold.
        (plain.len() <= 20 || !plain.contains(['e', 'E']) || exact(&plain).is_some()).then_some(key)
    }

    pub(crate) fn exact(self, word: &str) -> Option<Exact> {
        exact(&self.plain(word)?)
    }

    pub(crate) fn reads(self, word: &str) -> bool {
        self.key(word).is_some()
    }

    /// `word` in the notation of `f64::from_str`, unless its digits are grouped wrongly.
    #[inline]
    fn plain(self, word: &str) -> Option<Cow<'_, str>> {
        let mut word = Cow::from(word);
        if !word.is_ascii() {
            word = word.chars().map(narrowed).collect();
        }
        if self.sign.is_some() {
            let (minus, digits, _) = split_sign(&word).filter(|it| Some(it.2) == self.sign)?;
            word = [minus, digits].concat().into();
        }
        match self.comma {
            Comma::Separator => Some(word),
            Comma::Decimal => ungrouped(&word, ',', '.').map(Cow::from),
            Comma::Thousands => ungrouped(&word, '.', ',').map(Cow::from),
        }
    }
}

/// The ASCII form of a true minus, and of the wide digits and signs that East Asian keyboards type.
fn narrowed(c: char) -> char {
    match c {
        '−' => '-',
        '０'..='９' | '＋' | '－' | '．' => char::from((c as u32 - 0xfee0) as u8),
        _ => c,
    }
}

fn ungrouped(word: &str, point: char, group_mark: char) -> Option<String> {
    let is_mark = |c: char| c == group_mark || c == ' ' || NO_BREAK_SPACES.contains(&c);
    let (whole, fraction) = word.split_once(point).unwrap_or((word, ""));
    let groups = Vec::from_iter(whole.trim_start_matches(['+', '-']).split(is_mark).map(str::len));
    // Indian notation has groups of two before the last.
    let well_grouped = match groups[..] {
        [_] | [1..=3, 3] => true,
        [first @ 1..=3, second @ (2 | 3), ref rest @ .., 3] => {
            first <= second && rest.iter().all(|&len| len == second)
        }
        _ => false,
    };
    let point = if word.contains(point) { "." } else { "" };
    well_grouped.then(|| whole.replace(is_mark, "") + point + fraction)
}

/// `-$5` as `-`, `5` and `$`, and `5 %` as nothing, `5` and `%`.
fn split_sign(word: &str) -> Option<(&str, &str, char)> {
    let is_sign = |c: &char| matches!(c, '%' | '‰' | '$' | '¢'..='¥' | '\u{20a0}'..='\u{20c0}');
    let rest = word.strip_prefix(['-', '+', '−']).unwrap_or(word);
    let sign = rest.chars().next().filter(is_sign).or(rest.chars().next_back().filter(is_sign))?;
    let digits = trim(rest.strip_prefix(sign).or(rest.strip_suffix(sign))?);
    Some((&word[..word.len() - rest.len()], digits, sign))
}

/// The percent or currency sign that all `values` have, but for the missing ones.
pub(crate) fn shared_sign<'a>(values: impl Iterator<Item = &'a str>) -> Option<char> {
    let mut signs = values.filter(|it| !is_missing(it)).map(|value| Some(split_sign(value)?.2));
    signs.next()?.filter(|&first| signs.all(|sign| sign == Some(first)))
}

/// Whether `word` is one number only under `--comma decimal` or `--comma thousands`.
pub(crate) fn needs_flag(word: &str, sign: Option<char>) -> bool {
    let reads = |comma| Notation { comma, sign }.reads(word);
    // Three points more likely make an address than a billion.
    !word.bytes().any(|byte| byte == b':' || byte.is_ascii_alphabetic() && !b"eE".contains(&byte))
        && word.contains(|c| matches!(c, ',' | '.' | ' ') || NO_BREAK_SPACES.contains(&c))
        && (word.contains(',') || word.matches('.').count() < 3)
        && !reads(Comma::Separator)
        && (reads(Comma::Decimal) || reads(Comma::Thousands))
}

/// In any notation, and also where it starts or ends a pasted list.
pub(crate) fn looks_numeric(cell: &str) -> bool {
    let cell = cell.trim_matches(['[', ']', '{', '}', '(', ')', '\'', ',', ';']);
    let sign = split_sign(cell).map(|split| split.2);
    Notation { comma: Comma::Separator, sign }.reads(cell) || needs_flag(cell, sign)
}

/// Whether `word` would mean a missing value among numbers.
pub(crate) fn is_missing(word: &str) -> bool {
    const MARKS: [&str; 15] = [
        "", "na", "n/a", "#n/a", "n.a.", "<na>", "null", "none", "nil", r"\n", "-", "--", "–", "—",
        "?",
    ];
    word.len() <= 4 && MARKS.iter().any(|mark| word.eq_ignore_ascii_case(mark))
}

/// Whether `word` is neither a mistyped number, as `1O0` is, nor stands in for one, as `#REF!`
/// does.
pub(crate) fn is_wordy(word: &str) -> bool {
    let stands_in = is_missing(word) || word.starts_with('#') && word.ends_with('!');
    !stands_in && 2 * word.chars().filter(|c| c.is_numeric()).count() <= word.chars().count()
}

/// A number of any size and precision, as a key that orders like it: below 0, 0, above 0, and NaN.
pub(crate) type Exact = (u8, Option<Reverse<Magnitude>>, Option<Magnitude>);

pub(crate) const EXACT_ZERO: Exact = (1, None, None);

/// An exponent and digits, with no zero at either end, for 0.digits × 10^exponent.
type Magnitude = (i128, String);

fn exact(plain: &str) -> Option<Exact> {
    if plain.parse::<f64>().ok()?.is_nan() {
        return Some((3, None, None));
    }
    let unsigned = plain.trim_start_matches(['+', '-']);
    let size = if unsigned.starts_with(['i', 'I']) {
        (i128::MAX, String::new())
    } else {
        let (mantissa, exponent) = unsigned.split_once(['e', 'E']).unwrap_or((unsigned, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let all = [whole, fraction].concat();
        let digits = all.trim_start_matches('0');
        if digits.is_empty() {
            return Some(EXACT_ZERO);
        }
        let before_point = digits.len() as i128 - fraction.len() as i128;
        let exponent = i128::from(exponent.parse::<i64>().ok()?) + before_point;
        (exponent, digits.trim_end_matches('0').to_owned())
    };
    let is_negative = plain.starts_with('-');
    Some(if is_negative { (0, Some(Reverse(size)), None) } else { (2, None, Some(size)) })
}
