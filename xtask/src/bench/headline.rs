//! The README's table: a few means from the other tables.

use itertools::Itertools;
use shell_report::table::{self, Table};

use super::race::backends;

/// Work, a sort, and its speed-up.
#[derive(Default)]
pub(super) struct Headline(Vec<(String, String, f64)>);

impl Headline {
    /// Only our vector back ends and `NumPy` are kept.
    pub(super) fn add(&mut self, work: &str, sort: &str, speedup: f64) {
        if backends().any(|backend| sort.ends_with(backend.name())) {
            let sort = if sort.contains(' ') { sort.to_owned() } else { format!("ours, {sort}") };
            self.0.push((work.to_owned(), sort, speedup));
        }
    }

    pub(super) fn markdown(&self) -> String {
        let sorts = || self.0.iter().map(|(_, sort, _)| sort).unique();
        let mut table =
            Table::with_header(1, ["work"].into_iter().chain(sorts().map(String::as_str)));
        for work in self.0.iter().map(|(work, ..)| work).unique() {
            let cell = |sort| {
                let found = self.0.iter().find(|figure| (&figure.0, &figure.1) == (work, sort));
                found.map_or(String::new(), |figure| format!("{:.1}×", figure.2))
            };
            table.push([work.clone()].into_iter().chain(sorts().map(cell)));
        }
        table::markdown(&[table])
    }
}
