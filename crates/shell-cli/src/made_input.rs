//! The argument of `--shape`: one of the lab's shapes, or the bad input for the gaps at hand.

use std::fmt;
use std::str::FromStr;
use std::sync::LazyLock;

use shell_lab::Shape;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum MadeInput {
    Shaped(Shape),
    Bad,
}

pub(crate) static ALL: LazyLock<Vec<MadeInput>> = LazyLock::new(|| {
    Shape::ALL.iter().copied().map(MadeInput::Shaped).chain([MadeInput::Bad]).collect()
});

impl Default for MadeInput {
    fn default() -> Self {
        Self::Shaped(Shape::default())
    }
}

impl fmt::Display for MadeInput {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Shaped(shape) => shape.name(),
            Self::Bad => "bad",
        })
    }
}

impl FromStr for MadeInput {
    type Err = shell_lab::Error;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        if name.eq_ignore_ascii_case("bad") {
            Ok(Self::Bad)
        } else {
            name.parse().map(Self::Shaped)
        }
    }
}
