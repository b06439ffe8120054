//! Made-up text with the habits of real text: uneven letters, and long common prefixes.

use std::path::PathBuf;
use std::sync::LazyLock;

use rand::prelude::*;

use crate::race::Rng;

/// Common letters stand here more often.
const LETTERS: &[u8] = b"eeeeeeeeeeeetttttttttaaaaaaaaooooooooiiiiiiinnnnnnnsssssshhhhhhrrrrrrddddllllcccuuummwwffggyyppbvkjxqz";

static VOCABULARY: LazyLock<Vec<String>> = LazyLock::new(|| {
    let rng = &mut Rng::seed_from_u64(1);
    let mut word = |_| {
        let len = rng.random_range(3..=10);
        (0..len).map(|_| char::from(LETTERS[rng.random_range(..LETTERS.len())])).collect()
    };
    (0..50_000).map(&mut word).collect()
});

/// One of the first `choices` words.
pub(crate) fn word(choices: usize, rng: &mut Rng) -> &'static str {
    &VOCABULARY[rng.random_range(..choices)]
}

pub(crate) fn words(rng: &mut Rng) -> String {
    [50_000; 2].map(|choices| word(choices, rng)).join(" ")
}

pub(crate) fn url(rng: &mut Rng) -> String {
    let [host, section, topic, page] = [20, 10, 200, 50_000].map(|choices| word(choices, rng));
    format!("https://www.{host}.example/{section}/{topic}/{page}.html")
}

pub(crate) fn path(rng: &mut Rng) -> PathBuf {
    let folders = [5, 20, 200, 1000].map(|choices| word(choices, rng));
    format!("/home/{}/{}.rs", folders[..rng.random_range(2..=4)].join("/"), word(50_000, rng))
        .into()
}

pub(crate) fn log_line(rng: &mut Rng) -> String {
    let [day, hour, minute, second, milli] =
        [1..29, 0..24, 0..60, 0..60, 0..1000].map(|range| rng.random_range(range));
    let [service, event] = [20, 5000].map(|choices| word(choices, rng));
    format!(
        "2024-02-{day:02}T{hour:02}:{minute:02}:{second:02}.{milli:03}Z INFO {service}: {event} done"
    )
}
