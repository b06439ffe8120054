//! Tells equal values apart, which shows that Shellsort is not stable.

use std::collections::HashSet;

use itertools::Itertools;

/// Each value that has an equal gets a letter, in input order: `2a`, `2b`, `1`.
pub(crate) fn lettered(values: &[String], ranks: &[usize]) -> Vec<String> {
    let mut counts = vec![0; ranks.len()];
    let mut take_place = |&rank: &usize| {
        counts[rank] += 1;
        counts[rank] - 1
    };
    let places = ranks.iter().map(&mut take_place).collect_vec();
    let spell = |joint: &str| {
        let label = |(element, value): (usize, &String)| match counts[ranks[element]] {
            1 => value.clone(),
            _ => [value, joint, &letters(places[element])].concat(),
        };
        values.iter().enumerate().map(label).collect_vec()
    };
    // The word `te` with an `a` must not pass for `tea`, whether or not that has a letter too.
    let words: HashSet<&String> = values.iter().collect();
    let is_clear = |labels: &Vec<String>| {
        labels.iter().all_unique()
            && labels
                .iter()
                .zip(values)
                .all(|(label, value)| label == value || !words.contains(label))
    };
    Some(spell("")).filter(is_clear).unwrap_or_else(|| spell("·"))
}

/// a, b, … z, aa, ab, …
fn letters(place: usize) -> String {
    let mut letters = (place / 26).checked_sub(1).map(letters).unwrap_or_default();
    letters.push(char::from(b'a' + (place % 26) as u8));
    letters
}

/// Two equal elements that `order` has the other way round than the input, as they stand there.
pub(crate) fn first_swapped(order: &[usize], ranks: &[usize]) -> Option<[usize; 2]> {
    let mut latest = vec![0; ranks.len()];
    order.iter().find_map(|&element| {
        let before = std::mem::replace(&mut latest[ranks[element]], element);
        (before > element).then_some([before, element])
    })
}
