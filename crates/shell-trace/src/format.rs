//! The views and the formats that a trace can be written in.

use std::fmt;

/// How closely to look at a run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum View {
    /// The input, then a row per pass. Up to 100,000 values.
    #[default]
    Passes,
    /// Each pass as its interleaved slices, before and after. Up to 1000 values.
    Slices,
    /// A row per insertion. Up to 500 values.
    Steps,
}

/// What to write.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Aligned columns for a terminal.
    #[default]
    Text,
    /// Pipe tables.
    Markdown,
    /// A complete document.
    Latex,
    /// One object on one line.
    Json,
    /// Each element as a line through time, within 1280 by 720. Up to 2000 values.
    Svg,
    /// The classroom page, opened on this run. It has views of its own, and ignores [`View`]. Up to
    /// 2000 values.
    Html,
}

impl fmt::Display for View {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Passes => "passes",
            Self::Slices => "slices",
            Self::Steps => "steps",
        })
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Text => "text",
            Self::Markdown => "markdown",
            Self::Latex => "latex",
            Self::Json => "json",
            Self::Svg => "svg",
            Self::Html => "html",
        })
    }
}
