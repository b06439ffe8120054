//! Kinds of input.

use std::fmt;
use std::str::FromStr;

use rand::prelude::*;

use crate::error::{self, Error};
use crate::seed::{self, Rng};

/// A kind of input. Values lie between 1 and the length.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Shape {
    /// A uniformly random permutation.
    #[default]
    Random,
    /// Ascending.
    Sorted,
    /// Descending.
    Reversed,
    /// Ascending, but for one swap of a random pair per 50 elements, rounded up.
    NearlySorted,
    /// Random draws from ⌈√n⌉ values, and at most from 20.
    FewUnique,
    /// Rising to the middle, then falling.
    OrganPipe,
    /// Ascending runs of ⌈√n⌉ values.
    Sawtooth,
}

impl Shape {
    /// Every shape.
    pub const ALL: &[Self] = &[
        Self::Random,
        Self::Sorted,
        Self::Reversed,
        Self::NearlySorted,
        Self::FewUnique,
        Self::OrganPipe,
        Self::Sawtooth,
    ];

    /// The name that [`str::parse`] and the command line take.
    #[must_use]
    pub fn name(self) -> &'static str {
        match self {
            Self::Random => "random",
            Self::Sorted => "sorted",
            Self::Reversed => "reversed",
            Self::NearlySorted => "nearly-sorted",
            Self::FewUnique => "few-unique",
            Self::OrganPipe => "organ-pipe",
            Self::Sawtooth => "sawtooth",
        }
    }

    /// Whether the input depends on the seed.
    #[must_use]
    pub fn is_random(self) -> bool {
        matches!(self, Self::Random | Self::NearlySorted | Self::FewUnique)
    }

    /// One input: that of the first trial with this seed.
    ///
    /// # Errors
    ///
    /// If `len` is above 10⁸.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(shell_lab::Shape::OrganPipe.generate(7, 0)?, [1, 2, 3, 4, 3, 2, 1]);
    /// # Ok::<(), shell_lab::Error>(())
    /// ```
    pub fn generate(self, len: usize, seed: u64) -> Result<Vec<u32>, Error> {
        check_len(len)?;
        let mut keys = vec![0; len];
        self.fill(&mut keys, &mut seed::stream(seed, 0));
        Ok(keys)
    }

    pub(crate) fn fill(self, keys: &mut [u32], rng: &mut Rng) {
        let len = keys.len() as u32;
        let root = len.saturating_sub(1).isqrt() + 1;
        for (i, key) in (0..).zip(&mut *keys) {
            *key = 1 + match self {
                Self::Random | Self::Sorted | Self::NearlySorted => i,
                Self::Reversed => len - 1 - i,
                Self::FewUnique => rng.random_range(0..root.min(20)),
                Self::OrganPipe => i.min(len - 1 - i),
                Self::Sawtooth => i % root,
            };
        }
        match self {
            Self::Random => keys.shuffle(rng),
            Self::NearlySorted => (0..len.div_ceil(50)).for_each(|_| {
                keys.swap(rng.random_range(0..keys.len()), rng.random_range(0..keys.len()));
            }),
            _ => {}
        }
    }
}

/// 400 MB for each thread.
pub(crate) fn check_len(len: usize) -> Result<(), Error> {
    error::check("length", len, 0..=100_000_000)
}

impl FromStr for Shape {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        let found = Self::ALL.iter().find(|shape| shape.name().eq_ignore_ascii_case(name));
        found.copied().ok_or_else(|| Error::UnknownShape(name.to_owned()))
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
