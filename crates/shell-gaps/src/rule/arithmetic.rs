//! Exact arithmetic on fractions, within the limits on size and work.

use dashu_int::IBig;
use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_ratio::RBig;

use super::error::Cause;
use super::limits::{MAX_BITS, MAX_WORK};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rounding {
    Floor,
    Ceil,
}

impl Rounding {
    pub(super) fn apply(self, value: &RBig) -> IBig {
        match self {
            Self::Floor => value.floor(),
            Self::Ceil => value.ceil(),
        }
    }
}

/// Does arithmetic until it has done [`MAX_WORK`].
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Calculator {
    work: usize,
}

impl Calculator {
    pub(super) fn apply(
        &mut self,
        operator: Operator,
        left: RBig,
        right: RBig,
    ) -> Result<RBig, Cause> {
        self.charge(cost(&left).max(cost(&right)))?;
        let result = match operator {
            Operator::Add => left + right,
            Operator::Subtract => left - right,
            Operator::Multiply => left * right,
            Operator::Divide => divide(left, right)?,
            Operator::Power => power(left, &right)?,
        };
        if bits(&result) > MAX_BITS { Err(Cause::NumberTooLarge) } else { Ok(result) }
    }

    pub(super) fn round(&mut self, rounding: Rounding, value: &RBig) -> Result<IBig, Cause> {
        self.charge(cost(value))?;
        Ok(rounding.apply(value))
    }

    fn charge(&mut self, cost: usize) -> Result<(), Cause> {
        self.work = self.work.saturating_add(cost);
        if self.work > MAX_WORK { Err(Cause::TooMuchWork) } else { Ok(()) }
    }
}

/// The size of the numerator or of the denominator, whichever is larger.
fn bits(value: &RBig) -> usize {
    value.numerator().bit_len().max(value.denominator().bit_len())
}

/// About how many operations on small whole numbers take as long as one on `value`.
///
/// Most of the time goes to cancelling common factors. That is linear in the size of short numbers,
/// and quadratic in the size of long ones.
fn cost(value: &RBig) -> usize {
    let bits = bits(value);
    1 + bits / 24 + (bits / 512).pow(2)
}

fn divide(dividend: RBig, divisor: RBig) -> Result<RBig, Cause> {
    if divisor.is_zero() { Err(Cause::DivisionByZero) } else { Ok(dividend / divisor) }
}

/// Refuses a power that is far too large before it computes anything.
fn power(base: RBig, exponent: &RBig) -> Result<RBig, Cause> {
    if !exponent.denominator().is_one() {
        return Err(Cause::FractionalExponent);
    }
    let base = if *exponent < RBig::ZERO { divide(RBig::ONE, base)? } else { base };
    let exponent = exponent.numerator().unsigned_abs();
    if exponent.is_zero() {
        return Ok(RBig::ONE);
    }
    // The powers of 0, 1 and −1 do not grow, so only the parity of the exponent matters.
    if base.is_zero() || base.is_one() || base == RBig::NEG_ONE {
        return Ok(if exponent.bit(0) { base } else { base.sqr() });
    }
    let bits_per_factor = bits(&base).saturating_sub(1).max(1);
    match usize::try_from(exponent) {
        Ok(exponent) if exponent <= MAX_BITS / bits_per_factor => Ok(base.pow(exponent as _)),
        _ => Err(Cause::NumberTooLarge),
    }
}
