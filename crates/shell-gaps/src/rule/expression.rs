//! The tree of a rule, and its value.

use alloc::boxed::Box;

use dashu_int::IBig;
use dashu_ratio::RBig;

use super::arithmetic::{Calculator, Operator, Rounding};
use super::error::{Fault, Moment};

/// A `place` is the number of characters before the sign or the word in the rule's text.
#[derive(Clone, Debug)]
pub(super) enum Expression {
    Number(RBig),
    /// `h`, `k` or `n`.
    Letter(char),
    Rounded {
        rounding: Rounding,
        place: usize,
        inner: Box<Self>,
    },
    Operation {
        operator: Operator,
        place: usize,
        left: Box<Self>,
        right: Box<Self>,
    },
}

impl Expression {
    pub(super) fn operation(left: Self, operator: Operator, place: usize, right: Self) -> Self {
        Self::Operation { operator, place, left: Box::new(left), right: Box::new(right) }
    }

    /// The value at `moment`, rounded down. It is 0 if that is negative, and `None` if it does not
    /// fit a `usize`.
    pub(super) fn term(
        &self,
        moment: Moment,
        calculator: &mut Calculator,
    ) -> Result<Option<usize>, Fault> {
        let value_of = |letter| match moment {
            Moment::One(_, value) => value.into(),
            Moment::LengthAndIndex { n, k } => if letter == 'n' { n } else { k }.into(),
        };
        let term = self
            .value(&value_of, calculator)
            .and_then(|value| Ok(calculator.round(Rounding::Floor, &value)?))
            .map_err(|fault| fault.when(moment))?;
        Ok(term.max(IBig::ZERO).try_into().ok())
    }

    /// The exact value, if each letter stands for what `value_of` gives.
    pub(super) fn value(
        &self,
        value_of: &impl Fn(char) -> RBig,
        calculator: &mut Calculator,
    ) -> Result<RBig, Fault> {
        match self {
            Self::Number(number) => Ok(number.clone()),
            Self::Letter(letter) => Ok(value_of(*letter)),
            Self::Rounded { rounding, place, inner } => {
                let inner = inner.value(value_of, calculator)?;
                let rounded = calculator.round(*rounding, &inner);
                rounded.map(RBig::from).map_err(|cause| cause.at(*place))
            }
            Self::Operation { operator, place, left, right } => {
                let left = left.value(value_of, calculator)?;
                let right = right.value(value_of, calculator)?;
                calculator.apply(*operator, left, right).map_err(|cause| cause.at(*place))
            }
        }
    }

    /// A number, 0 or more, that the value never falls below while the letters are 1 or more.
    /// It is `None` if the form of the expression does not show one.
    pub(super) fn lower_bound(&self) -> Option<RBig> {
        match self {
            Self::Number(number) => Some(number.clone()),
            Self::Letter(_) => Some(RBig::ONE),
            Self::Rounded { rounding, inner, .. } => {
                Some(rounding.apply(&inner.lower_bound()?).into())
            }
            Self::Operation { operator, left, right, .. } => {
                let left = left.lower_bound()?;
                match (operator, &**right) {
                    (Operator::Add, _) => Some(left + right.lower_bound()?),
                    (Operator::Multiply, _) => Some(left * right.lower_bound()?),
                    (Operator::Subtract, Self::Number(number)) if *number <= left => {
                        Some(left - number)
                    }
                    (Operator::Subtract, _) => None,
                    (Operator::Divide, Self::Number(number)) if !number.is_zero() => {
                        Some(left / number)
                    }
                    (Operator::Divide, _) => right.lower_bound().and(Some(RBig::ZERO)),
                    (Operator::Power, _) => Some(RBig::ZERO),
                }
            }
        }
    }
}
