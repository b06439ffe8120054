//! The default sequence, and advice for a name that the catalogue lacks.

use anyhow::anyhow;
use itertools::Itertools;
use shell_gaps::CATALOGUE;
use shell_input::quoted;

pub(crate) const DEFAULT: &str = "ciura";

pub(super) fn unknown(name: &str) -> anyhow::Error {
    /// What textbooks call some sequences.
    const OTHER_NAMES: [(&str, &str); 7] = [
        ("half", "shell"),
        ("halving", "shell"),
        ("original", "shell"),
        ("insertion", "the gap list 1"),
        ("insertion-sort", "the gap list 1"),
        ("default", DEFAULT),
        ("best", DEFAULT),
    ];
    let typed = name.to_lowercase();
    let by_author = CATALOGUE.iter().map(|entry| entry.name);
    let by_author = by_author.filter(|known| known.split('-').any(|part| part == typed));
    let likeness = |known: &str| match typed.len() > 2
        && (known.starts_with(&typed) || typed.starts_with(known))
    {
        true => 0.7,
        false => strsim::normalized_damerau_levenshtein(&typed, known),
    };
    let names = CATALOGUE.iter().map(|entry| (entry.name, entry.name)).chain(OTHER_NAMES);
    let nearest =
        names.map(|(known, meant)| (likeness(known), meant)).max_by(|a, b| a.0.total_cmp(&b.0));
    let nearest = nearest.filter(|nearest| nearest.0 >= 0.6).map(|(_, meant)| meant.to_owned());
    let meant = Some(by_author.format(" or ").to_string()).filter(|all| !all.is_empty());
    let aside =
        if typed == "sedgewick" { ", or knuth, which some courses name after him" } else { "" };
    let hint = meant.or(nearest).map(|meant| format!(" try {meant}{aside};"));
    anyhow!(
        "unknown sequence {};{} `shellsort gaps` lists the names, and a rule looks like h/3+1",
        quoted(name),
        hint.unwrap_or_default()
    )
}
