//! The kinds of argument that several subcommands share.

use std::error::Error;
use std::fmt::Display;
use std::str::FromStr;

use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};

/// The formats of a command that prints one table.
#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum TableFormat {
    #[default]
    Text,
    Markdown,
    Latex,
    Json,
}

/// Parses one of `choices`, and lets the help and the completions list their names.
pub(crate) fn one_of<T>(choices: &[T]) -> impl TypedValueParser<Value = T> + use<T>
where
    T: Clone + Display + FromStr<Err: Error + Send + Sync> + Send + Sync + 'static,
{
    PossibleValuesParser::new(choices.iter().map(T::to_string)).try_map(|name| name.parse())
}

/// Parses a count, written as `1000000`, `1,000,000`, `1_000_000`, `1e6` or `2.5e6`.
pub(crate) fn count(text: &str) -> Result<usize, String> {
    let is_group = |group: &str| group.len() == 3 && group.bytes().all(|b| b.is_ascii_digit());
    let is_grouped = text.trim().split(',').skip(1).all(is_group);
    let text = text.trim().replace(if is_grouped { &['_', ','][..] } else { &['_'] }, "");
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((&text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let value = || {
        // This refuses `1.000` too, which may mean one or a thousand.
        let zeros = exponent.parse::<u32>().ok()?.checked_sub(fraction.len().try_into().ok()?)?;
        [whole, fraction].concat().parse::<usize>().ok()?.checked_mul(10_usize.checked_pow(zeros)?)
    };
    value().ok_or_else(|| format!("expected a whole number from 0 to {}", usize::MAX))
}

#[cfg(test)]
mod tests {
    use super::count;

    #[test]
    fn a_count_is_any_spelling_of_a_whole_number() {
        for text in ["2500000", "2,500,000", "2_500_000", "25e5", "2.5e6", "2.50E+6", ".25e7"] {
            assert_eq!(count(text), Ok(2_500_000), "{text}");
        }
        for text in ["", ".", "e3", "1.5", "1.000", "2.55e1", "1,5e3", "1e-1", "-1", "1e30"] {
            assert!(count(text).is_err(), "{text}");
        }
    }
}
