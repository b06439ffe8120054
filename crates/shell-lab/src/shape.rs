//! Kinds of input.

use std::fmt;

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
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
