//! From a trace to the renderer of each format.

use shell_report::table;

use crate::error::Error;
use crate::format::Format;
use crate::options::Options;
use crate::trace::Trace;
use crate::{json, page, svg, ties, views};

impl Trace {
    /// Writes the trace out.
    ///
    /// # Errors
    ///
    /// As [`Options::check`].
    pub fn render(&self, options: Options) -> Result<String, Error> {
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
            Format::Svg => svg::render(shown, options.view),
            Format::Html => page::render(self, options),
        })
    }
}
