//! From a trace to the renderer of each format.

use std::fmt;

use itertools::Itertools;
use shell_report::{escape, table};

use crate::error::Error;
use crate::format::Format;
use crate::options::Options;
use crate::trace::Trace;
use crate::{json, page, svg, ties, views};

impl Trace {
    /// Returns the trace in the view and the format that `options` choose.
    ///
    /// # Errors
    ///
    /// Fails wherever [`Options::check`] does. Also returns [`Error::NoDescending`] for a
    /// [descending](Self::record_descending) trace as HTML.
    ///
    /// # Examples
    ///
    /// ```
    /// use shell_trace::{Format, Options, Trace};
    ///
    /// let picture = Trace::record(&[3, 1, 2], [2, 1]).render(Options::new(Format::Svg))?;
    /// assert!(picture.starts_with("<svg"));
    /// # Ok::<(), shell_trace::Error>(())
    /// ```
    pub fn render(&self, options: Options) -> Result<String, Error> {
        // The page's lesson explains each move in terms of an ascending sort.
        if self.is_descending && options.format == Format::Html {
            return Err(Error::NoDescending(options.format));
        }
        options.check(self.values.len(), &self.gaps())?;
        let lettered = options.ties.then(|| Self {
            values: ties::lettered(&self.values, &self.ranks),
            has_letters: true,
            ..self.clone()
        });
        let shown = lettered.as_ref().unwrap_or(self);
        let tables = || views::tables(shown, options);
        Ok(match options.format {
            Format::Text => table::text(&tables(), options.width, options.color),
            Format::Markdown => table::markdown(&tables()),
            Format::Latex => table::latex(&tables()),
            Format::Json => json::render(shown, options.view),
            Format::Svg => svg::render(shown, options),
            Format::Html => page::render(self, options),
            Format::Plain => shown.rows().map(|row| plain_line(&row)).collect(),
        })
    }
}

fn plain_line(values: &[&str]) -> String {
    values.iter().map(|value| escape::terminal(value)).join(" ") + "\n"
}

/// Writes the table of passes as text, as [`render`](Trace::render) does with the default options.
///
/// If the trace is too large for that table, it writes a summary of two lines instead.
impl fmt::Display for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.render(Options::default()) {
            Ok(table) => f.write_str(&table),
            Err(too_large) => {
                writeln!(
                    f,
                    "values {}, passes {}, comparisons {}, shifts {}",
                    self.input().len(),
                    self.passes().len(),
                    self.comparisons(),
                    self.shifts()
                )?;
                writeln!(f, "The table is left out, because {too_large}.")
            }
        }
    }
}
