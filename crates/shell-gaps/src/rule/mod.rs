//! Sequences that are typed as arithmetic.

mod arithmetic;
mod error;
mod expression;
mod falling;
mod limits;
mod parse;
mod rising;
mod tokens;

use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::str::FromStr;

use dashu_int::UBig;
use dashu_ratio::RBig;

use self::arithmetic::Calculator;
pub use self::error::RuleError;
use self::error::{Cause, Fault};
use self::expression::Expression;
use self::falling::{FallingGaps, Form};
use self::rising::RisingTerms;
use self::tokens::Token;
use crate::sequence::GapSequence;

/// A gap sequence that is parsed from arithmetic, such as `h/3 + 1`. It needs the feature `rule`.
///
/// A rule has whole and decimal numbers, `+ - * / ^`, round brackets, `floor(…)` and `ceil(…)`. A
/// number before a letter or a bracket multiplies, as in `3h`. Exponents are whole. Arithmetic is
/// exact, and the result is rounded down. The letters, in either case, say what the rule means:
///
/// | The rule has | It gives | Example | Gaps for 100 elements |
/// |---|---|---|---|
/// | `k` | The k-th term, from k = 1. A term that does not exceed the last one kept is skipped | `2^k-1` | 63 31 15 7 3 1 |
/// | `h`, and makes large h larger | The term after h, from h = 1 | `3h+1` | 40 13 4 1 |
/// | `h`, and makes large h smaller | The gap after h, from h = the length. A result outside 1 to h − 1 is 1 | `h/3+1` | 34 12 5 2 1 |
/// | only `n` | The same as with `h` | `n/3` | 33 11 3 1 |
/// | `n` and `k` | The k-th gap for n elements. A gap that is not below the last one kept is skipped | `n/2^k` | 50 25 12 6 3 1 |
///
/// A sort uses the terms below the length, and its last gap is always 1.
///
/// A rule displays as it was typed, and two rules are equal if their texts are.
///
/// # Faults and limits
///
/// Parsing refuses any other mix of letters, a product with two readings such as `n/2k`, and a rule
/// that stops rising, such as `1.5h`. It also refuses a rule that fails for 100 elements, or for 20
/// or fewer.
///
/// A rule may have 500 characters and nest 32 levels deep. One list of gaps may take a million
/// terms, numbers of 16,384 bits, and as much arithmetic as two million operations on small
/// numbers.
///
/// So a rule can parse and still fail at some length: `k` has too many terms for two million
/// elements, and `h/(h-500)` divides by zero for 500. A [`GapSequence`] cannot report that. It
/// leaves out the gaps that cannot be computed and still ends in 1, so the sort stays correct. **If
/// the rule comes from a user, call [`try_gaps`](Self::try_gaps)**, which returns the error.
///
/// # Examples
///
/// ```
/// use shell_gaps::{GapSequence, Rule, Shellsort};
///
/// let thirds: Rule = "h/3 + 1".parse()?;
/// assert!(thirds.gaps(100).eq([34, 12, 5, 2, 1]));
///
/// let mut v = [62, 83, 18, 53, 7];
/// thirds.sort(&mut v);
/// assert_eq!(v, [7, 18, 53, 62, 83]);
/// # Ok::<(), shell_gaps::RuleError>(())
/// ```
#[derive(Clone)]
pub struct Rule {
    text: String,
    direction: Direction,
}

#[derive(Clone)]
enum Direction {
    Rising(RisingTerms),
    Falling(FallingGaps),
}

impl Rule {
    /// Returns the gaps for `len` elements, as [`gaps`](GapSequence::gaps) does, if all of them can
    /// be computed.
    ///
    /// # Errors
    ///
    /// Fails if at this length the rule divides by zero, has an exponent that is not whole, or
    /// passes a [limit](Self#faults-and-limits).
    ///
    /// # Examples
    ///
    /// ```
    /// let every_gap: shell_gaps::Rule = "h-1".parse()?;
    /// assert_eq!(every_gap.try_gaps(5)?, [4, 3, 2, 1]);
    /// assert!(every_gap.try_gaps(usize::MAX).is_err());
    /// # Ok::<(), shell_gaps::RuleError>(())
    /// ```
    pub fn try_gaps(&self, len: usize) -> Result<Vec<usize>, RuleError> {
        let gaps = match &self.direction {
            Direction::Rising(terms) => terms.gaps(len),
            Direction::Falling(gaps) => gaps.gaps(len),
        };
        gaps.map_err(|fault| fault.in_rule(&self.text))
    }

    /// Returns every term that fits in a `usize`, smallest first. If a
    /// [limit](Self#faults-and-limits) cuts the terms short, the last item is an error.
    ///
    /// A rule that computes its gaps from the length has no fixed terms, and gives `None`.
    ///
    /// # Examples
    ///
    /// ```
    /// use shell_gaps::Rule;
    ///
    /// let knuth: Rule = "3h+1".parse()?;
    /// assert!(knuth.terms().unwrap().take(4).eq([1, 4, 13, 40].map(Ok)));
    /// assert!("n/2".parse::<Rule>()?.terms().is_none());
    /// # Ok::<(), shell_gaps::RuleError>(())
    /// ```
    #[must_use]
    pub fn terms(&self) -> Option<impl Iterator<Item = Result<usize, RuleError>>> {
        let Direction::Rising(terms) = &self.direction else { return None };
        let limit = terms.limit.map(|limit| Err(limit.in_rule(&self.text)));
        Some(terms.known.iter().copied().map(Ok).chain(limit))
    }
}

impl GapSequence for Rule {
    fn next_gap(&self, len: usize, previous: usize) -> usize {
        match &self.direction {
            Direction::Rising(terms) => terms.below(previous).last().copied().unwrap_or(1),
            Direction::Falling(gaps) => gaps.next_gap(len, previous).unwrap_or(1),
        }
    }
}

impl FromStr for Rule {
    type Err = RuleError;

    fn from_str(text: &str) -> Result<Self, RuleError> {
        let text = text.trim();
        let direction = Direction::of(text).and_then(Direction::tried_out);
        Ok(Self { direction: direction.map_err(|fault| fault.in_rule(text))?, text: text.into() })
    }
}

impl Direction {
    /// Parses `text`, and lets its letters decide what it means.
    fn of(text: &str) -> Result<Self, Fault> {
        let tokens = tokens::tokens(text)?;
        let expression = parse::parse(&tokens)?;
        let place_of = |letter| {
            let first = tokens.iter().find(|(_, token)| *token == Token::Letter(letter));
            first.map(|&(place, _)| place)
        };
        match (place_of('h'), place_of('n'), place_of('k')) {
            (None, None, None) => Err(Cause::NoLetter.into()),
            (None, None, Some(_)) => RisingTerms::by_index(&expression).map(Self::Rising),
            (Some(_), None, None) => Self::of_recurrence(expression, 'h'),
            (None, Some(_), None) => Self::of_recurrence(expression, 'n'),
            (None, Some(_), Some(_)) => {
                Ok(Self::Falling(FallingGaps::new(expression, Form::LengthAndIndex)))
            }
            (Some(h), Some(other), _) | (Some(h), None, Some(other)) => {
                Err(Cause::MixedLetters.at(h.max(other)))
            }
        }
    }

    fn of_recurrence(expression: Expression, letter: char) -> Result<Self, Fault> {
        let trend_at = |power_of_two: usize| {
            let large = RBig::from(UBig::ONE << power_of_two);
            let next = expression.value(&|_| large.clone(), &mut Calculator::default())?;
            Ok::<_, Fault>(next.cmp(&large))
        };
        // 2¹²⁸ is far above any length, but too large for a rule that has h in an exponent.
        match trend_at(128).or_else(|_| trend_at(8))? {
            Ordering::Greater => RisingTerms::by_recurrence(&expression, letter).map(Self::Rising),
            Ordering::Less => {
                Ok(Self::Falling(FallingGaps::new(expression, Form::Recurrence(letter))))
            }
            Ordering::Equal => Err(Cause::NoDirection.into()),
        }
    }

    /// Nearly every faulty rule fails on a short array already, and parsing can still report that.
    fn tried_out(self) -> Result<Self, Fault> {
        const USUAL_LEN: usize = 100;
        const MAX_SHORT_LEN: usize = 20;

        match &self {
            Self::Rising(terms) => drop(terms.gaps(USUAL_LEN)?),
            Self::Falling(gaps) => {
                gaps.try_out([USUAL_LEN].into_iter().chain(2..=MAX_SHORT_LEN))?;
            }
        }
        Ok(self)
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

// Deriving would print up to a million terms.
impl fmt::Debug for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Rule").field(&self.text).finish()
    }
}

impl PartialEq for Rule {
    fn eq(&self, other: &Self) -> bool {
        self.text == other.text
    }
}

impl Eq for Rule {}

impl Hash for Rule {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.text.hash(state);
    }
}
