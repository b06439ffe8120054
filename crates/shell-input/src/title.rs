//! Which lines may stand above the data, in a list and in a table alike: any number of comments, which
//! start with `#`, and ten other lines.

use crate::options::Options;
use crate::source::Source;
use crate::text::{lines, quoted};

pub(crate) const MOST_LINES: usize = 10;

pub(crate) fn is_comment(line: &str) -> bool {
    line.starts_with('#')
}

/// How many of `lines` may be titles.
pub(crate) fn most<'a>(lines: impl Iterator<Item = &'a str>, options: &Options) -> usize {
    if options.is_all_data() {
        0
    } else {
        lines.take_while(|line| is_comment(line)).count() + MOST_LINES
    }
}

/// A note on the titles that were guessed to make up `top`, if it has any.
pub(crate) fn note(source: &Source, top: &str, cure: &str) -> Option<String> {
    let (first, last) = (lines(top).next()?, lines(top).last()?);
    let place = match (source.line_of(first), source.line_of(last)) {
        (first, last) if first == last => format!("line {first}"),
        (first, last) => format!("lines {first} to {last}"),
    };
    Some(format!("took {place} for a title: {}; {cure} reads it as data", quoted(first)))
}
