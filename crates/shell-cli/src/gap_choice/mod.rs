//! The argument `G`: a catalogue name or a list of gaps.

use std::fmt;
use std::num::IntErrorKind;

use anyhow::{Result, anyhow, bail, ensure};
use itertools::Itertools;
use shell_gaps::{CATALOGUE, Entry, GapSequence, theory};
use shell_input::quoted;

use crate::console;

pub(crate) const DEFAULT: &str = "ciura";

pub(crate) enum GapChoice {
    Named(&'static Entry),
    /// In running order, ending in its only 1.
    List(Vec<usize>),
}

/// A length at which all gaps above 1 share a factor, which makes the worst case quadratic.
pub(crate) struct QuadraticLength {
    pub(crate) len: usize,
    pub(crate) factor: usize,
}

impl GapChoice {
    /// Called outside clap, so that an error takes one line.
    pub(crate) fn parse(text: &str) -> Result<Self> {
        let text = text.trim();
        if text.starts_with(char::is_alphabetic) && !text.contains(',') {
            shell_gaps::find(text).map(Self::Named).ok_or_else(|| unknown(text))
        } else {
            parse_list(text).map(Self::List)
        }
    }

    /// [`parse`](Self::parse), but `shell,knuth` is two sequences.
    pub(crate) fn parse_several(text: &str) -> Result<Vec<Self>> {
        let names = || text.split(',').map(str::trim).filter(|name| !name.is_empty());
        if names().next().is_some() && names().all(|name| name.starts_with(char::is_alphabetic)) {
            names().map(Self::parse).collect()
        } else {
            Ok(vec![Self::parse(text)?])
        }
    }

    /// The gaps to hand to a sort of `len` elements. A list may hold some that it will skip.
    pub(crate) fn offered(&self, len: usize) -> Vec<usize> {
        match self {
            Self::Named(entry) => entry.gaps(len).collect(),
            Self::List(gaps) => gaps.clone(),
        }
    }

    /// The gaps that run on `len` elements.
    pub(crate) fn running(&self, len: usize) -> Vec<usize> {
        theory::running_gaps(self.offered(len), len).collect()
    }

    /// Looks for a quadratic length from `least` on, and tries the next power of two first.
    ///
    /// Only a sequence that computes its gaps from the length can be good at some lengths and quadratic
    /// at others, so any other choice gives `None`.
    pub(crate) fn quadratic_length(&self, least: usize) -> Option<QuadraticLength> {
        /// Trying this many lengths takes a few milliseconds.
        const TRIED: usize = 10_000;

        if !matches!(self, Self::Named(entry) if entry.terms().is_none()) {
            return None;
        }
        [least.next_power_of_two()].into_iter().chain(least..least + TRIED).find_map(|len| {
            let factor = theory::common_factor(self.running(len))?;
            Some(QuadraticLength { len, factor })
        })
    }

    pub(crate) fn warn_if_slow(&self, len: usize) {
        /// Below this, even insertion sort takes under a second.
        const LONG: usize = 40_000;
        let gaps = self.running(len);
        let Some(slow) = theory::slow_pass(gaps.iter().copied(), len).filter(|_| len >= LONG)
        else {
            return;
        };
        let reason = match theory::common_factor(gaps) {
            Some(factor) => format!("all above 1 share the factor {factor}"),
            None => format!(
                "in the pass with gap {}, an element may shift {} times",
                slow.gap, slow.shifts
            ),
        };
        console::warning(format_args!(
            "the gaps {self} can take up to quadratic time on {len} values: {reason}; {DEFAULT} is safer"
        ));
    }
}

impl fmt::Display for GapChoice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Named(entry) => write!(f, "{entry}"),
            Self::List(gaps) => write!(f, "{}", gaps.iter().format(",")),
        }
    }
}

fn unknown(name: &str) -> anyhow::Error {
    /// What textbooks call some sequences.
    const OTHER_NAMES: [(&str, &str); 9] = [
        ("n/2", "shell"),
        ("n/2^k", "shell"),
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
        "unknown sequence {};{} `shellsort gaps` lists the names",
        quoted(name),
        hint.unwrap_or_default()
    )
}

fn parse_list(text: &str) -> Result<Vec<usize>> {
    let inner = text.trim_start_matches(['[', '{', '(']).trim_end_matches([']', '}', ')']).trim();
    let fields = inner.strip_suffix(',').unwrap_or(inner).split(',');
    ensure!(
        fields.clone().all(|field| !field.trim().is_empty()),
        "the gap list {} has an empty place; write it like 5,3,1",
        quoted(text)
    );
    let mut gaps: Vec<usize> =
        fields.flat_map(str::split_whitespace).map(parse_gap).try_collect()?;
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

fn parse_gap(word: &str) -> Result<usize> {
    match word.parse::<usize>() {
        Ok(gap @ 1..) => Ok(gap),
        Err(error) if *error.kind() == IntErrorKind::PosOverflow => {
            bail!("the gap {} is above the limit of {}", quoted(word), usize::MAX)
        }
        _ => bail!("{} is not a gap; gaps are whole numbers from 1 up, like 5,3,1", quoted(word)),
    }
}
