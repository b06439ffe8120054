//! The three ways to give gaps: by name, by a rule, and as a list.

use std::fmt;

use anyhow::{Context, Result};
use itertools::Itertools;
use shell_gaps::{Entry, GapSequence, Rule};

use super::{list, names};

pub(crate) enum TypedSequence {
    Named(&'static Entry),
    Rule(Box<Rule>),
    /// In running order, ending in its only 1.
    List(Vec<usize>),
}

impl TypedSequence {
    /// The look of a faulty `text` decides whether its error speaks of a list, a name or a rule.
    pub(super) fn parse(text: &str) -> Result<Self> {
        if let Some(entry) = shell_gaps::find(text) {
            return Ok(Self::Named(entry));
        }
        let has_arithmetic = text.contains(['+', '*', '/', '^']);
        if !text.contains(char::is_alphabetic) || (text.contains(',') && !has_arithmetic) {
            return list::parse(text).map(Self::List);
        }
        let first_word = text.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
        let starts_like_name = !first_word.is_empty() && !is_letter_of_rules(first_word);
        if starts_like_name && !has_arithmetic && !text.contains('(') {
            return Err(names::unknown(text));
        }
        Ok(Self::Rule(Box::new(text.parse()?)))
    }

    /// The gaps to hand to a sort of `len` elements. A list may hold some that it will skip.
    pub(super) fn offered(&self, len: usize) -> Result<Vec<usize>> {
        match self {
            Self::Named(entry) => Ok(entry.gaps(len).collect()),
            Self::Rule(rule) => rule.try_gaps(len).with_context(|| format!("for {len} elements")),
            Self::List(gaps) => Ok(gaps.clone()),
        }
    }

    /// The terms that a sort of any length picks from, smallest first. A list has none, and nor has
    /// a sequence that computes its gaps from the length.
    pub(crate) fn terms(&self) -> Option<Box<dyn Iterator<Item = Result<usize>> + '_>> {
        match self {
            Self::Named(entry) => Some(Box::new(entry.terms()?.map(Ok))),
            Self::Rule(rule) => Some(Box::new(rule.terms()?.map(|term| Ok(term?)))),
            Self::List(_) => None,
        }
    }

    /// The sequence, if it computes its gaps from the length.
    pub(super) fn if_from_length(&self) -> Option<&dyn GapSequence> {
        match self {
            Self::Named(entry) if entry.terms().is_none() => Some(*entry),
            Self::Rule(rule) if rule.terms().is_none() => Some(&**rule),
            _ => None,
        }
    }
}

impl fmt::Display for TypedSequence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Named(entry) => write!(f, "{entry}"),
            Self::Rule(rule) => write!(f, "{rule}"),
            Self::List(gaps) => write!(f, "{}", gaps.iter().format(",")),
        }
    }
}

pub(super) fn is_letter_of_rules(word: &str) -> bool {
    ["h", "k", "n"].iter().any(|letter| word.eq_ignore_ascii_case(letter))
}
