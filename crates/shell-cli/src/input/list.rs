//! Numbers in free form: any separators, quotes and brackets, perhaps under a title.

use anyhow::Result;
use itertools::Itertools;

use super::kind::{self, Kind};
use super::number::{
    NO_BREAK_SPACES, is_missing, is_wordy, looks_numeric, needs_flag, shared_sign,
};
use super::records::Rows;
use super::source::{is_space, lines, offset_in};
use super::{Comma, MOST_TITLE_LINES, Notes, Reader, Source, Values, text};
use crate::console::quoted;

/// The numbers of `source`, or `None` if it is text.
pub(super) fn numbers<'a>(
    source: &'a Source,
    flags: &Reader,
    notes: &mut Notes,
) -> Result<Option<Values<'a>>> {
    let comma = flags.comma.unwrap_or_default();
    if !flags.numeric && flags.delimiter.is_none() && is_plainly_text(source.text(), comma) {
        return Ok(None);
    }
    let titles = titles(source, flags);
    let body = source.lines().skip(titles.len());
    let mut values = split(source, flags, body.clone())?;
    let guessed_titles = if flags.header { &[] } else { &titles[..] };
    let place = |index| source.place(values.get(index));
    values.kind = kind::of(&values, flags, guessed_titles.len(), place)?;
    let is_only_titles = values.len() == 0 && !guessed_titles.is_empty();
    if is_only_titles && flags.numeric {
        let (title, place) = (quoted(titles[0]), source.place(titles[0]));
        anyhow::bail!("{place}: {title} is not a number; correct it, or leave out -n");
    }
    let Kind::Numbers(notation, _) = values.kind else { return Ok(None) };
    if flags.comma.is_none()
        && flags.delimiter.is_none()
        && notation.sign.is_none()
        && let Some(word) =
            joined_by_commas(source, body.clone()).or_else(|| joined_by_spaces(source, body))
    {
        return Err(kind::ambiguous(&source.place(word), word, None, true));
    }
    notes.extend(guessed_titles.iter().map(|title| {
        let (place, title) = (source.place(title), quoted(title));
        format!("skipped {place} as a title: {title}; --text keeps it")
    }));
    notes.extend(kind::doubt(&values, flags));
    Ok(Some(values))
}

/// Spares a long text the search for numbers, if lines from all over it are nearly all prose.
fn is_plainly_text(text: &str, comma: Comma) -> bool {
    const SAMPLE: usize = 500;
    let starts = (0..SAMPLE).map(|at| text.floor_char_boundary(text.len() / SAMPLE * at));
    let pieces = starts.map(|start| &text[start..text.floor_char_boundary(start + 4096)]);
    let has_numbers = |line: &str| {
        looks_numeric(line) || !is_prose(line, comma) && words(line, comma).any(looks_numeric)
    };
    let is_text = |piece: &&str| {
        lines(piece).nth(1).is_some_and(|line| !has_numbers(line) && !is_missing(line))
    };
    text.len() > 1 << 18 && pieces.filter(is_text).count() > SAMPLE * 9 / 10
}

/// The lines above the first line of numbers, down to the last that is prose.
fn titles<'a>(source: &'a Source, flags: &Reader) -> Vec<&'a str> {
    let comma = flags.comma.unwrap_or_default();
    let may_have_titles = !source.is_arguments && !flags.no_header && !source.is_one_line();
    let is_data = |line: &str| looks_numeric(line) || words(line, comma).all(looks_numeric);
    let is_cut =
        |line: &str| flags.delimiter.is_some_and(|delimiter| line.contains(delimiter.char()));
    let lines = source.lines().take(if may_have_titles { MOST_TITLE_LINES } else { 0 });
    let prose = lines
        .take_while(|line| !is_data(line) && !is_cut(line))
        .positions(|line| is_prose(line, comma));
    let count = prose.last().map_or(0, |last| last + 1);
    let is_all_text =
        source.lines().nth(count).is_none_or(|next| is_prose(next, comma) && !is_data(next));
    let count = if flags.header && (count == 0 || is_all_text) { 1 } else { count };
    source.lines().take(count).collect()
}

/// What may be numbers in `body`. A line of prose stays whole, and so counts once against them.
fn split<'a>(
    source: &'a Source,
    flags: &Reader,
    body: impl Iterator<Item = &'a str> + Clone,
) -> Result<Values<'a>> {
    let (text, comma) = (source.text(), flags.comma.unwrap_or_default());
    let mut values = Values::within(text);
    if let Some(delimiter) = flags.delimiter {
        let start = body.clone().next().and_then(|line| offset_in(text, line));
        for row in Rows::new(&text[start.unwrap_or(text.len())..], delimiter) {
            row.values().take(row.filled()).try_for_each(|cell| values.push(cell))?;
        }
        return Ok(values);
    }
    // With a sign on each, as in `$1,200` or `5 %`, a comma or a space need not end a value.
    if shared_sign(body.clone()).is_some()
        && body.clone().all(|line| looks_numeric(line) || is_missing(line))
    {
        return Values::collect(text, body);
    }
    // In a column, spaces may group digits. Within one line they more likely separate values.
    let line_may_be_number = comma == Comma::Separator || !source.is_one_line();
    for line in body {
        if line_may_be_number && comma.reads(line) {
            values.push(line)?;
        } else if let Some(items) = signed_items(line, flags) {
            items.iter().try_for_each(|item| values.push(item))?;
        } else if is_prose(line, comma) {
            values.push(line)?;
        } else {
            words(line, comma).try_for_each(|word| values.push(word))?;
        }
    }
    Ok(values)
}

/// The items of a line such as `5 €, 10 €` or `$1,200 $900`.
fn signed_items(line: &str, flags: &Reader) -> Option<Vec<String>> {
    let are_signed = |items: &Vec<String>| {
        shared_sign(items.iter().map(String::as_str)).is_some()
            && items.iter().all(|item| looks_numeric(item) || is_missing(item))
    };
    line.find(|c| matches!(c, '%' | '$') || !c.is_ascii())?;
    let spaced = || words(line, Comma::Decimal).map(String::from).collect();
    Some(text::items(line, flags)).filter(are_signed).or_else(|| Some(spaced()).filter(are_signed))
}

/// The words of `line`, without the quotes and brackets around them.
fn words(line: &str, comma: Comma) -> impl Iterator<Item = &str> + Clone {
    let separates = move |c: char| match c {
        ';' | '"' => true,
        _ if c == ',' || NO_BREAK_SPACES.contains(&c) => comma == Comma::Separator,
        _ => is_space(c),
    };
    line.split(separates).map(unwrapped).filter(|word| !word.is_empty())
}

fn unwrapped(word: &str) -> &str {
    let word = word.trim_matches(|c| {
        matches!(c, '[' | ']' | '{' | '}' | '\'' | '‘' | '’' | '“' | '”' | ',') || is_space(c)
    });
    // To an accountant (5) is negative, so it must not pass for 5.
    let is_enclosed = word.starts_with('(') && word.ends_with(')');
    if is_enclosed { word } else { word.trim_matches(['(', ')', '[', ']', '\'']) }
}

/// Whether `line` is words, rather than numbers with a slip such as `1O0` among them.
fn is_prose(line: &str, comma: Comma) -> bool {
    let (mut numbers, mut others, mut has_word) = (0, 0, false);
    for word in words(line, comma) {
        if comma.reads(word) {
            numbers += 1;
        } else if !is_missing(word) {
            others += 1;
            has_word |= is_wordy(word);
        }
    }
    has_word && numbers <= others
}

/// A word such as `10,5` or `1,000`, if most words with a comma or a no-break space could be one number.
fn joined_by_commas<'a>(
    source: &Source,
    body: impl Iterator<Item = &'a str> + Clone,
) -> Option<&'a str> {
    let is_joint = |c: char| c == ',' || NO_BREAK_SPACES.contains(&c);
    if !source.text().contains(',') && source.text().is_ascii() {
        return None;
    }
    let is_literal = body.clone().next()?.starts_with(['[', '{', '('])
        && !body.clone().any(|line| line.trim_end_matches(';').contains(';'));
    let words = body.flat_map(|line| words(line, Comma::Decimal));
    let mut joined = words.clone().filter(|word| word.contains(is_joint));
    let balance: isize =
        joined.clone().map(|word| if needs_flag(word, None) { 1 } else { -1 }).sum();
    let word = joined.find(|word| needs_flag(word, None)).filter(|_| balance > 0 && !is_literal)?;

    // Nobody sorts one number, so `3,1` or `300,100,200` alone is a list. `1,000` is still in doubt.
    let is_alone = source.is_one_line() && words.count() == 1;
    let groups = word.split(is_joint).skip(1).collect_vec();
    let looks_grouped = Comma::Thousands.reads(word)
        && (groups.len() == 1 || groups.iter().any(|group| group.starts_with('0')));
    (!is_alone || looks_grouped).then_some(word)
}

/// A line such as `12 500`, if every line could be one number.
fn joined_by_spaces<'a>(
    source: &Source,
    mut body: impl Iterator<Item = &'a str> + Clone,
) -> Option<&'a str> {
    if source.is_one_line() || !source.text().contains(' ') {
        return None;
    }
    // Rows of three-digit values are no cause for doubt.
    let starts_short =
        |line: &&str| line.trim_start_matches('-').find(' ').is_some_and(|digits| digits < 3);
    let suspect = body.clone().find(starts_short)?;
    let is_one_value =
        |line| Comma::Separator.reads(line) || needs_flag(line, None) || is_missing(line);
    body.all(is_one_value).then_some(suspect)
}
