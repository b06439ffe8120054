//! A list of gaps, with any punctuation that a list of values may have.

use std::num::IntErrorKind;

use anyhow::{Result, bail, ensure};
use itertools::Itertools;
use shell_input::{List, Notes, Options, Source, quoted};

use crate::console;

/// The gaps in running order, ending in their only 1.
pub(super) fn parse(text: &str) -> Result<Vec<usize>> {
    let mut gaps: Vec<usize> = words(text)?.iter().map(|word| parse_gap(word)).try_collect()?;
    if gaps.is_sorted_by(|a, b| a < b) {
        gaps.reverse();
    }
    match gaps.iter().position(|&gap| gap == 1) {
        None => {
            console::note(format_args!("added the final gap 1 to {}", quoted(text)));
            gaps.push(1);
        }
        Some(end) if end + 1 < gaps.len() => {
            let unused = gaps.split_off(end + 1);
            console::note(format_args!(
                "the sort ends at gap 1, before {}",
                unused.iter().format(",")
            ));
        }
        Some(_) => {}
    }
    Ok(gaps)
}

fn words(text: &str) -> Result<Vec<String>> {
    // Only one full stop goes, since `1,4,13,...` means more gaps than it lists.
    let list = text.strip_suffix(['.', '。']).unwrap_or(text);
    let list = list.strip_suffix([',', ';']).unwrap_or(list);
    // Among values these brackets can be data, as in `(5)`. Around gaps they never are.
    let list = list.trim_start_matches(['[', '{', '(']).trim_end_matches([']', '}', ')']).trim();

    let source = Source::from_arguments(list.split_whitespace().join(" "));
    let options = Options { text: true, pasted: true, ..Options::default() };
    let items = List::read(&source, &options, None, &mut Notes::new())?.values;
    let words = items.iter().flat_map(str::split_whitespace).map(String::from).collect_vec();

    // The reader drops an empty item, which here is more likely a forgotten gap.
    let mut places = list.strip_suffix(',').unwrap_or(list).split(',');
    ensure!(
        !words.is_empty() && places.all(|place| !place.trim().is_empty()),
        "the gap list {} has an empty place; write it like 5,3,1",
        quoted(text)
    );
    Ok(words)
}

fn parse_gap(word: &str) -> Result<usize> {
    match word.parse::<usize>() {
        Ok(gap @ 1..) => Ok(gap),
        Err(error) if *error.kind() == IntErrorKind::PosOverflow => {
            bail!("the gap {} is above the limit of {}", quoted(word), usize::MAX)
        }
        _ => bail!("{} is not a gap; gaps are whole numbers from 1 up, like 5,3,1", quoted(word)),
    }
}
