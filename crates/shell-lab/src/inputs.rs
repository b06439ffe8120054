//! The inputs that sequences are compared on.

use crate::error::{self, Error};
use crate::seed;
use crate::shape::{self, Shape};

/// The inputs of a comparison, one for each trial.
#[derive(Clone, Debug)]
pub struct Inputs {
    len: usize,
    trials: usize,
    origin: Origin,
}

#[derive(Clone, Debug)]
enum Origin {
    Shaped { shape: Shape, seed: u64 },
    Given(Vec<u32>),
}

impl Inputs {
    /// `trials` inputs of one shape, each made when it is needed.
    ///
    /// # Errors
    ///
    /// If `len` is above 10⁸, or `trials` is not from 1 to 10⁷.
    pub fn shaped(shape: Shape, len: usize, trials: usize, seed: u64) -> Result<Self, Error> {
        shape::check_len(len)?;
        error::check("trial count", trials, 1..=10_000_000)?;
        Ok(Self { len, trials, origin: Origin::Shaped { shape, seed } })
    }

    /// One trial on these keys. Only their order matters, so ranks stand in for any values.
    #[must_use]
    pub fn given(keys: Vec<u32>) -> Self {
        Self { len: keys.len(), trials: 1, origin: Origin::Given(keys) }
    }

    /// The length of each input.
    #[must_use]
    pub fn input_len(&self) -> usize {
        self.len
    }

    /// The number of inputs.
    #[must_use]
    pub fn trials(&self) -> usize {
        self.trials
    }

    /// The random inputs of a search, which has no limit on its trials.
    pub(crate) fn endless(len: usize, seed: u64) -> Self {
        Self { len, trials: usize::MAX, origin: Origin::Shaped { shape: Shape::Random, seed } }
    }

    /// `None` if every trial has the same input.
    pub(crate) fn draw(&self) -> Option<Draw> {
        match self.origin {
            Origin::Shaped { shape, seed } if shape.is_random() => {
                Some(Draw { shape, len: self.len, seed })
            }
            _ => None,
        }
    }

    /// Whether every key is at most the length.
    pub(crate) fn is_shaped(&self) -> bool {
        matches!(self.origin, Origin::Shaped { .. })
    }

    pub(crate) fn fill(&self, trial: usize, keys: &mut [u32]) {
        match &self.origin {
            Origin::Shaped { shape, seed } => {
                shape.fill(keys, &mut seed::stream(*seed, trial as u64));
            }
            Origin::Given(given) => keys.copy_from_slice(given),
        }
    }
}

/// What decides the random input of each trial.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Draw {
    shape: Shape,
    len: usize,
    seed: u64,
}
