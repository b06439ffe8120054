//! Signs that a text has backslash escapes, although no flag says so.
//!
//! ```text
//! 1,"5\" x
//! y,z",9
//! ```

use super::reading::Reading;
use crate::dialect;
use crate::options::Options;
use crate::quoting::Escape;
use crate::source::Input;

/// A reading with escapes that may be the right one.
pub(crate) struct Escapes<'a> {
    /// The input, with the options of that reading.
    pub(crate) input: Input<'a>,
    /// The flags for those options.
    flags: String,
    /// Where the first escape stands.
    offset: usize,
}

impl<'a> Escapes<'a> {
    pub(crate) fn suspect(input: Input<'a>) -> Option<Self> {
        Self::in_well_formed_table(input).or_else(|| Self::before_quotes(input))
    }

    pub(super) fn in_well_formed_table(input: Input<'a>) -> Option<Self> {
        let table = dialect::table_with_escapes(input.source.text.as_bytes(), &input.options)?;
        Some(Self {
            input: Input { options: table.dialect.applied_to(input.options), ..input },
            flags: table.dialect.to_string(),
            offset: table.first_escape?,
        })
    }

    /// Uneven rows, or a single column, have escapes if those leave fewer stray quotes.
    pub(super) fn before_quotes(input: Input<'a>) -> Option<Self> {
        if input.options.escape.is_some() {
            return None;
        }
        let offset = memchr::memmem::find(input.source.text.as_bytes(), br#"\""#)?;
        let options = Options { escape: Some(Escape::BACKSLASH), ..input.options };
        let escaped = Input { options, ..input };
        let fewest_strays = |input| Reading::all(input).map(|it| it.stray_quotes().count()).min();
        let fits_better = fewest_strays(escaped) < fewest_strays(input);
        fits_better.then(|| Self { input: escaped, flags: r"--escape '\'".to_owned(), offset })
    }

    /// For a table whose rows and order are the same in both readings.
    pub(crate) fn note(&self) -> String {
        format!("{} seems to have a backslash escape; to read it, add {}", self.place(), self.flags)
    }

    /// For any other.
    pub(crate) fn damage(&self) -> String {
        format!(
            "the row on {} would be torn or misread; to read its backslashes, add {}; \
            if they are ordinary characters, add --escape none",
            self.place(),
            self.flags
        )
    }

    fn place(&self) -> String {
        self.input.source.place(&self.input.source.text[self.offset..])
    }
}
