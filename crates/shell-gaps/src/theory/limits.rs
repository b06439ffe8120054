//! What the theory refuses.

use core::fmt;

/// The greatest length that [`analyse`](super::analyse) takes. It needs up to 8 bytes of memory for
/// each element.
pub const MAX_LEN: u64 = 20_000_000;

/// The error for an input that would take too much time or memory.
///
/// # Examples
///
/// ```
/// use shell_gaps::theory::{self, Quantity};
///
/// let error = theory::analyse([4, 1], 30_000_000).unwrap_err();
/// assert_eq!(error.quantity(), Quantity::Length);
/// assert_eq!((error.value(), error.limit()), (30_000_000, theory::MAX_LEN));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TooLarge {
    quantity: Quantity,
    value: u128,
    limit: u64,
}

/// What was [`TooLarge`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Quantity {
    /// The length that was given to [`analyse`](super::analyse).
    Length,
    /// The work that [`analyse`](super::analyse) would do, which is the sum of `gap + len / gap`
    /// over the passes.
    Work,
    /// The smallest gap that was given to [`frobenius_number`](super::frobenius_number).
    SmallestGap,
    /// The largest gap that was given to [`frobenius_number`](super::frobenius_number).
    LargestGap,
}

impl TooLarge {
    pub(super) fn check(quantity: Quantity, value: u128, limit: u64) -> Result<(), Self> {
        if value > limit.into() { Err(Self { quantity, value, limit }) } else { Ok(()) }
    }

    /// Returns what was too large.
    #[must_use]
    pub fn quantity(&self) -> Quantity {
        self.quantity
    }

    /// Returns how large the quantity was.
    #[must_use]
    pub fn value(&self) -> u128 {
        self.value
    }

    /// Returns the greatest value that the quantity may have.
    #[must_use]
    pub fn limit(&self) -> u64 {
        self.limit
    }
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let quantity = match self.quantity {
            Quantity::Length => "the length",
            Quantity::Work => "the sum of gap + length/gap over the passes",
            Quantity::SmallestGap => "the smallest gap",
            Quantity::LargestGap => "the largest gap",
        };
        write!(f, "{quantity} is above the limit of {}", self.limit)
    }
}

impl core::error::Error for TooLarge {}
