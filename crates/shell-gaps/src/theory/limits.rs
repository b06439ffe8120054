//! What the theory refuses.

use core::fmt;

/// The greatest length that [`analyse`](super::analyse) takes. Its tables need up to 8 bytes per element.
pub const MAX_LEN: u64 = 20_000_000;

/// The input is past a limit that keeps time and memory small.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TooLarge {
    what: &'static str,
    limit: u64,
}

impl TooLarge {
    pub(super) fn check(what: &'static str, value: u128, limit: u64) -> Result<(), Self> {
        if value > limit.into() { Err(Self { what, limit }) } else { Ok(()) }
    }
}

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} is above the limit of {}", self.what, self.limit)
    }
}

impl core::error::Error for TooLarge {}
