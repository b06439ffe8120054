//! The views and the formats that a trace can be written in.

use std::fmt;

/// How closely to look at a run.
///
/// # Examples
///
/// ```
/// use shell_trace::View;
///
/// assert_eq!("steps".parse(), Ok(View::Steps));
/// assert_eq!(View::Steps.to_string(), "steps");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum View {
    /// The input, then a row for each pass. It takes up to 100,000 values.
    #[default]
    Passes,
    /// A table for each pass, with each [slice](crate) before and after. It takes up to 1000
    /// values.
    Slices,
    /// A table for each pass, with a row for each insertion. It takes up to 500 values.
    Steps,
}

impl View {
    /// Every view.
    pub const ALL: &[Self] = &[Self::Passes, Self::Slices, Self::Steps];
}

/// The kind of text to write.
///
/// # Examples
///
/// ```
/// use shell_trace::Format;
///
/// assert_eq!("LaTeX".parse(), Ok(Format::Latex));
/// assert_eq!(Format::Latex.to_string(), "latex");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Aligned columns for a terminal.
    #[default]
    Text,
    /// Markdown tables.
    Markdown,
    /// A complete LaTeX document.
    Latex,
    /// One JSON object, on one line.
    Json,
    /// A picture of at most 1280 by 720 pixels, in which each value is a line that runs from its
    /// place in the input to its place in the result. It takes up to 2000 values.
    Svg,
    /// A web page that teaches Shellsort and replays this run. The page has views of its own, so it
    /// ignores [`View`]. It takes up to 2000 values.
    Html,
    /// The array after each pass, with one space between values, and nothing else. It suits `diff`,
    /// and has only [`View::Passes`].
    Plain,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] =
        &[Self::Text, Self::Markdown, Self::Latex, Self::Json, Self::Svg, Self::Html, Self::Plain];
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
            Self::Plain => "plain",
        })
    }
}
