//! What can be wrong with a rule.

use alloc::string::String;
use core::fmt;

use super::limits::{MAX_BITS, MAX_CHARS, MAX_DEPTH, MAX_TERMS};

/// Why a text is not a [`Rule`](crate::Rule), or why a rule has no gaps for some length.
///
/// It displays as one line that shows the place of the fault, and a rule that works.
///
/// # Examples
///
/// ```
/// let error = "h/3 +* 1".parse::<shell_gaps::Rule>().unwrap_err();
/// assert!(error.to_string().contains(r#"at character 6 ("* 1")"#));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct RuleError {
    text: String,
    fault: Fault,
}

/// An error that does not know the text of its rule yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Fault {
    pub(super) cause: Cause,
    /// How many characters stand before the fault, unless it lies in the rule as a whole.
    place: Option<usize>,
    /// Where the rule was being evaluated.
    moment: Option<Moment>,
}

/// What the letters of a rule stand for in one evaluation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Moment {
    /// The rule's only letter, and its value.
    One(char, usize),
    LengthAndIndex {
        n: usize,
        k: usize,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Cause {
    TooLong,
    TooDeep,
    UnknownCharacter,
    UnknownWord,
    MalformedNumber,
    MissingOperand,
    MissingOperator,
    MissingArgument,
    UnclosedBracket,
    UnopenedBracket,
    AmbiguousProduct,
    NoLetter,
    MixedLetters,
    DivisionByZero,
    FractionalExponent,
    NoDirection,
    Stalls,
    NumberTooLarge,
    TooManyTerms,
    TooMuchWork,
}

impl Cause {
    pub(super) fn at(self, place: usize) -> Fault {
        // The operation at which the work runs out is no more to blame than any other.
        let place = (self != Self::TooMuchWork).then_some(place);
        Fault { cause: self, place, moment: None }
    }

    /// Whether the rule may be sound, and only asks for too much.
    pub(super) fn is_limit(self) -> bool {
        matches!(self, Self::NumberTooLarge | Self::TooManyTerms | Self::TooMuchWork)
    }

    /// A rule that works, and that shows how to avoid this fault.
    fn example(self) -> &'static str {
        match self {
            Self::MissingOperator => "3*2^(k-1)+1",
            Self::MissingArgument => "2*floor(h/4)+1",
            Self::UnclosedBracket | Self::UnopenedBracket => "(3^k-1)/2",
            Self::AmbiguousProduct => "n/(2k)",
            Self::MalformedNumber => "h/2.2",
            Self::MixedLetters => "n/2^k",
            Self::FractionalExponent => "2.25^k",
            Self::Stalls => "ceil(1.5h)",
            _ => "h/3+1",
        }
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooLong => write!(f, "is longer than the limit of {MAX_CHARS} characters"),
            Self::TooDeep => write!(f, "nests deeper than the limit of {MAX_DEPTH} levels"),
            Self::UnknownCharacter => f.write_str("has a sign other than + - * / ^ ( )"),
            Self::UnknownWord => f.write_str("has a word other than h, k, n, floor and ceil"),
            Self::MalformedNumber => f.write_str("has a malformed number"),
            Self::MissingOperand => f.write_str("needs a number, a letter or an opening bracket"),
            Self::MissingOperator => f.write_str("needs one of + - * / ^"),
            Self::MissingArgument => f.write_str("needs a bracket after floor or ceil"),
            Self::UnclosedBracket => f.write_str("never closes the bracket"),
            Self::UnopenedBracket => f.write_str("never opened the bracket"),
            Self::AmbiguousProduct => {
                f.write_str("can be read in two ways, and needs brackets or a * for the product")
            }
            Self::NoLetter => f.write_str("has none of the letters h, k and n"),
            Self::MixedLetters => f.write_str("mixes h with another letter"),
            Self::DivisionByZero => f.write_str("divides by zero"),
            Self::FractionalExponent => f.write_str("has an exponent that is not whole"),
            Self::NoDirection => f.write_str("neither rises nor falls"),
            Self::Stalls => f.write_str("gives no greater term, once rounded down,"),
            Self::NumberTooLarge => write!(f, "needs a number above the limit of {MAX_BITS} bits"),
            Self::TooManyTerms => {
                write!(f, "has not reached its last gap within the limit of {MAX_TERMS} terms")
            }
            Self::TooMuchWork => f.write_str(
                "has not reached its last gap within the limit on the amount of arithmetic",
            ),
        }
    }
}

impl From<Cause> for Fault {
    fn from(cause: Cause) -> Self {
        Self { cause, place: None, moment: None }
    }
}

impl Fault {
    pub(super) fn when(self, moment: Moment) -> Self {
        Self { moment: Some(moment), ..self }
    }

    pub(super) fn in_rule(self, text: &str) -> RuleError {
        // One character past the limit is enough to show a text that is too long.
        RuleError { text: text.chars().take(MAX_CHARS + 1).collect(), fault: self }
    }
}

impl fmt::Display for RuleError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Fault { cause, place, moment } = self.fault;
        write!(f, "the rule {:?} {cause}", excerpt(&self.text, 0))?;
        match place.map(|place| (place + 1, excerpt(&self.text, place))) {
            Some((_, rest)) if rest.is_empty() => f.write_str(" at its end")?,
            Some((number, rest)) => write!(f, " at character {number} ({rest:?})")?,
            None => {}
        }
        match moment {
            Some(Moment::One(letter, value)) => write!(f, " when {letter} = {value}")?,
            Some(Moment::LengthAndIndex { n, k }) => write!(f, " when n = {n} and k = {k}")?,
            None => {}
        }
        write!(f, "; a rule that works is {}", cause.example())
    }
}

impl core::error::Error for RuleError {}

/// What follows the first `skipped` characters of `text`, shortened if it is long.
fn excerpt(text: &str, skipped: usize) -> String {
    const MAX_SHOWN: usize = 60;

    let mut rest = text.chars().skip(skipped);
    let mut shown: String = rest.by_ref().take(MAX_SHOWN).collect();
    if rest.next().is_some() {
        shown.push('…');
    }
    shown
}
