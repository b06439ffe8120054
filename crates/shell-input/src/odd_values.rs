//! Text that shows that a list was probably misread, as `(S` does for `(S, O, R, T`.
//!
//! There is no end to the slips that a pasted list can have, so the reader does not mend them. It
//! looks at what it has read, and quotes the first value that is odd:
//!
//! 1. The value has an unmatched bracket or quote.
//! 2. It stands among single letters, and is a longer text with a space or punctuation in it, or
//!    the `=` or `:` of a label.
//! 3. It is the only value, although it has several words, as when `pear, fig;` is cut at its end.
//! 4. Among numbers, it looks like the tail of a grouped number. [`crate::grouped`] finds those.
//!
//! Text that was typed in quotes is meant as it is, and so is never odd. The page's editor follows
//! the same rule, in `odd.js`.

use unicode_segmentation::UnicodeSegmentation;

use crate::printed::{BRACKETS, QUOTES, is_between_items};
use crate::quoting::Quoting;
use crate::source::Source;
use crate::text::{offset_in, quoted};
use crate::values::Values;

/// A note on the first odd value among `values`, which are text.
pub(crate) fn note(source: &Source, values: &Values<'_>) -> Option<String> {
    let is_among_letters = are_mostly_letters(values);
    values.iter().find_map(|value| {
        let oddity = if has_unmatched_mark(value) {
            "has an unmatched bracket or quote"
        } else if is_among_letters && is_unlike_a_letter(value) {
            "stands among single letters"
        } else if values.len() == 1 && value.contains(is_between_items) {
            "is the whole list"
        } else {
            return None;
        };
        if was_quoted(&source.text, value) {
            return None;
        }
        // The quotes around an argument never get past the shell.
        let cure = if source.is_arguments {
            "correct the list, unless that is meant"
        } else {
            "correct the list, or put this value in double quotes if it is meant"
        };
        Some(format!("{}: the value {} {oddity}; {cure}", source.place(value), quoted(value)))
    })
}

fn was_quoted(text: &str, value: &str) -> bool {
    // Only a value with quotes or escapes is rewritten, and so is no part of the text.
    let Some(start) = offset_in(text, value) else { return true };
    let before = &text[..start];
    let after = &text[start + value.len()..];
    let mut quotes = QUOTES.into_iter().chain([('"', '"')]);
    // A whole line still has its quotes.
    Quoting::CSV.unquoted(value).is_some()
        || quotes.any(|(open, close)| before.ends_with(open) && after.starts_with(close))
}

fn has_unmatched_mark(value: &str) -> bool {
    if value.chars().all(|c| c.is_alphanumeric() || c == ' ') {
        return false;
    }
    let is_unmatched = |(open, close)| match open {
        // Within a value, these are apostrophes, or say "less than" and "greater than".
        '\'' | '‘' | '<' => {
            value.starts_with(open) && !value[open.len_utf8()..].contains(close)
                || value.strip_suffix(close).is_some_and(|rest| !rest.contains(open))
        }
        _ => value.matches(open).count() != value.matches(close).count(),
    };
    value.matches('"').count() % 2 == 1 || BRACKETS.into_iter().chain(QUOTES).any(is_unmatched)
}

/// Whether at least half of the `values` hold only single letters, and at least two in all. A value
/// such as `S, O` counts, since a slip can leave no letter by itself. So does a first value with a
/// label, such as `Input: S`, and the `=` after a name.
fn are_mostly_letters(values: &Values<'_>) -> bool {
    let mut letter_count = 0;
    let mut other_values = 0;
    for (index, value) in values.iter().enumerate() {
        let unlabelled = value.rsplit([':', '=']).next().filter(|_| index == 0);
        let value = unlabelled.unwrap_or(value);
        let words = value.split(is_between_items).filter(|word| !matches!(*word, "" | "="));
        if words.clone().all(is_one_letter) {
            letter_count += words.count();
        } else {
            other_values += 1;
        }
        if 2 * other_values > values.len() {
            return false;
        }
    }
    letter_count >= 2
}

fn is_one_letter(word: &str) -> bool {
    word.starts_with(char::is_alphabetic) && word.graphemes(true).nth(1).is_none()
}

fn is_unlike_a_letter(value: &str) -> bool {
    let is_long = value.graphemes(true).nth(1).is_some();
    let is_punctuation = |grapheme: &str| !grapheme.starts_with(char::is_alphanumeric);
    matches!(value, "=" | ":") || is_long && value.graphemes(true).any(is_punctuation)
}
