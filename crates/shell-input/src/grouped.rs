//! Numbers that may be the pieces of a grouped number, as `1` and `000` are in `[1,000, 2,500]`.
//!
//! A tail is a group of three digits, which one comma or one space parts from up to three digits
//! before it. Many clean lists have tails, as `30,4,100` has. So a tail is odd only if
//!
//! - it is `000`, or
//! - the list parts its values in another way too, as `1 200, 2 500` does, or
//! - it starts with a zero. One such number in a line with spaces, as in `10 9 007`, is let pass.
//!
//! The page's editor follows the same rule, in `odd.js`.

use itertools::Itertools;

use crate::printed::is_between_items;
use crate::source::Input;
use crate::text::{NO_BREAK_SPACES, is_space, offset_in, quoted};
use crate::values::Values;

/// Two neighbours in a list, and the text between them.
struct Pair<'a> {
    first: &'a str,
    between: &'a str,
    second: &'a str,
    /// All three together.
    written: &'a str,
}

impl<'a> Pair<'a> {
    fn within(text: &'a str, first: &'a str, second: &'a str) -> Option<Self> {
        let start = offset_in(text, first)?;
        let second_start = offset_in(text, second)?;
        let between = text.get(start + first.len()..second_start)?;
        Some(Self { first, between, second, written: &text[start..second_start + second.len()] })
    }
}

/// What parts two values of one line.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Separator {
    Comma,
    Space,
    /// One that never groups digits, such as a semicolon, or a comma with a space.
    Other,
}

/// A note on the first odd tail among `values`, which are numbers.
pub(crate) fn note(input: Input<'_>, values: &Values<'_>) -> Option<String> {
    let Input { source, options } = input;
    // This spares a long column of numbers the search.
    if !source.is_arguments && !has_comma_or_space(&source.text) {
        return None;
    }
    let neighbours = values.iter().tuple_windows();
    let pairs = neighbours.filter_map(|(first, second)| Pair::within(&source.text, first, second));
    let mut tails = pairs.clone().filter(|pair| ends_in_tail(input, pair)).peekable();
    tails.peek()?;

    let is_mixed = !pairs.clone().filter_map(|pair| separator(input, pair.between)).all_equal();
    let is_one_line = source.is_one_line() || source.is_arguments;
    let grouped_numbers = || {
        let runs = pairs.clone().map(|pair| ends_in_tail(input, &pair)).dedup();
        runs.filter(|&is_run_of_tails| is_run_of_tails).take(2).count()
    };
    let has_plain_spaces = is_one_line && !is_mixed && !source.text.contains(',');
    let may_be_padded = has_plain_spaces && grouped_numbers() == 1;
    let Pair { between, second, written, .. } = tails.find(|tail| {
        is_mixed || tail.second == "000" || tail.second.starts_with('0') && !may_be_padded
    })?;

    // Where nothing but spaces parts the values, no flag can tell which of them group digits.
    let flag_helps =
        between == "," || !has_plain_spaces && !source.is_arguments && options.comma.is_none();
    let cure = if flag_helps { "add --comma thousands" } else { "leave out the space" };
    Some(format!(
        "{}: {} is ambiguous, and {} was read as a value of its own; {cure} if its digits are \
         grouped, or add --comma separator if it is several values",
        source.place(written),
        quoted(&written.replace('\n', " ")),
        quoted(second)
    ))
}

fn has_comma_or_space(text: &str) -> bool {
    // The search for no-break spaces decodes every character, so ASCII text skips it.
    memchr::memchr2(b',', b' ', text.as_bytes()).is_some()
        || !text.is_ascii() && text.contains(NO_BREAK_SPACES)
}

fn ends_in_tail(input: Input<'_>, pair: &Pair<'_>) -> bool {
    let are_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let head = pair.first.trim_start_matches(['-', '−', '+']);
    let tail = pair.second.split('.').next().unwrap_or_default();
    tail.len() == 3
        && head.len() <= 3
        && are_digits(tail)
        && are_digits(head)
        && pair.between.chars().count() == 1
        && matches!(separator(input, pair.between), Some(Separator::Comma | Separator::Space))
}

/// `None` for a line break, and for the brackets or quotes of a nested list.
fn separator(input: Input<'_>, between: &str) -> Option<Separator> {
    // The shell has cut the arguments at spaces, and each is now a line.
    if between.contains('\n') && !input.source.is_arguments {
        None
    } else if between == "," {
        Some(Separator::Comma)
    } else if between.chars().all(|c| is_space(c) && c != '\t') {
        Some(Separator::Space)
    } else {
        between.chars().all(is_between_items).then_some(Separator::Other)
    }
}
