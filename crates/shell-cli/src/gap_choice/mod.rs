//! The argument `G`: a catalogue name, a rule or a list of gaps, perhaps with a label.

mod list;
mod names;
mod sequence;

use std::fmt;
use std::time::{Duration, Instant};

use anyhow::{Result, bail, ensure};
use itertools::Itertools;
use shell_gaps::{Entry, theory};
use shell_input::quoted;

pub(crate) use self::names::DEFAULT;
pub(crate) use self::sequence::TypedSequence;
use self::sequence::is_letter_of_rules;
use crate::console;

/// Below this length, even a quadratic sort takes about a second.
const LONG: usize = 40_000;

/// It displays as its label, or else as its sequence.
pub(crate) struct GapChoice {
    label: Option<String>,
    pub(crate) sequence: TypedSequence,
}

/// A length at which all gaps above 1 share a factor, which makes the worst case quadratic.
pub(crate) struct QuadraticLength {
    pub(crate) len: usize,
    pub(crate) factor: usize,
}

impl GapChoice {
    pub(crate) fn named(entry: &'static Entry) -> Self {
        Self { label: None, sequence: TypedSequence::Named(entry) }
    }

    /// Called outside clap, so that an error takes one line.
    pub(crate) fn parse(text: &str) -> Result<Self> {
        let Some((left, right)) = text.split_once('=') else {
            return Ok(Self { label: None, sequence: TypedSequence::parse(text.trim())? });
        };
        let [left, right] = [left, right].map(str::trim);
        ensure!(
            !left.is_empty() && !right.is_empty(),
            "{} needs a label before the = and gaps after it, as in mine=5,3,1",
            quoted(text.trim())
        );
        // In C, `h /= 3` computes the next gap. Taken for a label, it would leave the gap list 3.
        ensure!(
            !left.ends_with(['+', '-', '*', '/', '^', '<', '>']),
            "a label cannot end in an operator; if {} computes the next gap, write a rule such as h/3",
            quoted(text.trim())
        );
        let sequence = TypedSequence::parse(right)?;
        // Books write `h = 5, 3, 1` and `h = 3h + 1`, where the letter only stands for the gap.
        let is_label = !is_letter_of_rules(left) || matches!(sequence, TypedSequence::Named(_));
        // A book's `k = 3k + 1` gives 1, 4, 13, and the rule `3k + 1` gives 4, 7, 10.
        ensure!(
            is_label || !left.eq_ignore_ascii_case("k") || !right.contains(['k', 'K']),
            "in a rule, k counts the terms; if you mean that, leave out \"{left} =\", \
             and if you mean the gap before, write {}",
            right.replace(['k', 'K'], "h")
        );
        Ok(Self { label: is_label.then(|| left.to_owned()), sequence })
    }

    /// [`parse`](Self::parse) for each of `texts`, but `shell,3h+1` is two sequences.
    pub(crate) fn parse_several(texts: &[String]) -> Result<Vec<Self>> {
        let mut choices = Vec::new();
        for text in texts {
            let parts = text.split(',').filter(|part| !part.trim().is_empty()).collect_vec();
            let are_sequences = parts.iter().all(|part| part.contains(char::is_alphabetic));
            // A label may hold a comma.
            let is_several = are_sequences && !parts.is_empty() && !text.contains('=');
            for part in if is_several { parts } else { vec![text.as_str()] } {
                choices.push(Self::parse(part)?);
            }
        }
        if let Some(label) = choices.iter().filter_map(|it| it.label.as_ref()).duplicates().next() {
            bail!("several sequences have the label {}; give each its own", quoted(label));
        }
        Ok(choices)
    }

    /// The sequence as one word of a command that the user may copy into a shell.
    pub(crate) fn as_argument(&self) -> String {
        match &self.sequence {
            TypedSequence::Rule(rule) => format!("'{rule}'"),
            sequence => sequence.to_string(),
        }
    }

    /// The gaps to hand to a sort of `len` elements. A list may hold some that it will skip.
    pub(crate) fn offered(&self, len: usize) -> Result<Vec<usize>> {
        self.sequence.offered(len)
    }

    /// The gaps that run on `len` elements.
    pub(crate) fn running(&self, len: usize) -> Result<Vec<usize>> {
        Ok(theory::running_gaps(self.offered(len)?, len).collect())
    }

    /// [`running`](Self::running), for a command that will sort with the gaps.
    ///
    /// A rule as short as `k` can ask for hours of passes, and is refused.
    pub(crate) fn affordable(&self, len: usize) -> Result<Vec<usize>> {
        /// Pratt's gaps, the most numerous of the catalogue, stay far below this.
        const MAX_PASSES: usize = 1000;

        let gaps = self.running(len)?;
        ensure!(
            len < LONG
                || gaps.len() <= MAX_PASSES
                || !matches!(self.sequence, TypedSequence::Rule(_)),
            "{self} makes {} passes over {len} elements; from {LONG} elements on, the limit for a \
             rule is {MAX_PASSES} passes",
            gaps.len()
        );
        Ok(gaps)
    }

    /// [`affordable`](Self::affordable), with a warning if the sort can take quadratic time.
    pub(crate) fn vetted(&self, len: usize) -> Result<Vec<usize>> {
        let gaps = self.affordable(len)?;
        if let Some(slow) = theory::slow_pass(gaps.iter().copied(), len).filter(|_| len >= LONG) {
            let reason = match theory::common_factor(gaps.iter().copied()) {
                Some(factor) => format!("all above 1 share the factor {factor}"),
                None => format!(
                    "in the pass with gap {}, an element may shift {} times",
                    slow.gap, slow.shifts
                ),
            };
            console::warning(format_args!(
                "the gaps {self} can take up to quadratic time on {len} values: {reason}; \
                 {DEFAULT} is safer"
            ));
        }
        Ok(gaps)
    }

    /// Looks for a quadratic length from `least` on, and tries the next power of two first.
    ///
    /// Only a sequence that computes its gaps from the length can be good at some lengths and
    /// quadratic at others, so any other choice gives `None`.
    pub(crate) fn quadratic_length(&self, least: usize) -> Option<QuadraticLength> {
        /// Trying this many lengths takes a few milliseconds.
        const TRIED: usize = 10_000;
        /// Only a rule with very costly arithmetic is cut short by this.
        const PATIENCE: Duration = Duration::from_secs(1);
        /// So many gaps rule out nearly every length, and a rule such as `h-1` has thousands more.
        const FIRST_GAPS: usize = 4;

        let sequence = self.sequence.if_from_length()?;
        let started = Instant::now();
        let lengths = [least.next_power_of_two()].into_iter().chain(least..least + TRIED);
        lengths.take_while(|_| started.elapsed() < PATIENCE).find_map(|len| {
            theory::common_factor(sequence.gaps(len).take(FIRST_GAPS))?;
            let factor = theory::common_factor(self.running(len).ok()?)?;
            Some(QuadraticLength { len, factor })
        })
    }
}

impl fmt::Display for GapChoice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.label {
            Some(label) => f.write_str(label),
            None => self.sequence.fmt(f),
        }
    }
}
