//! The classroom page: one file that needs no network, opened on a recorded run.
//!
//! Its scripts are modules, so that `ESLint` can check each by itself. Here they are joined into
//! one.
//!
//! Start reading them at `main.js`. All state is in `state.js`, and the views and the URL are made
//! from it. `fields.js` checks every change of the values or the gaps. Joining drops the imports,
//! so each top-level name must be unique.

use itertools::Itertools;
use serde::Serialize;
use shell_gaps::{CATALOGUE, Entry, GapSequence};

use crate::json;
use crate::options::{MAX_DRAWN_VALUES, Options};
use crate::trace::Trace;

macro_rules! scripts {
    ($($name:literal),*) => { [$(include_str!(concat!("scripts/", $name, ".js"))),*] };
}

/// Each stands after those that it imports.
const SCRIPTS: &[&str] = &scripts![
    "dom",
    "measure",
    "storage",
    "text",
    "printed",
    "ranks",
    "typed",
    "odd",
    "points",
    "ties",
    "gaps",
    "shapes",
    "sort",
    "sums",
    "cursor",
    "address",
    "fields",
    "state",
    "setup",
    "transport",
    "rows",
    "stage",
    "example",
    "pictures",
    "topics",
    "lesson",
    "watch",
    "compare",
    "table",
    "answers",
    "boxes",
    "practice",
    "editor",
    "replacing",
    "place",
    "main"
];

const STYLES: [&str; 5] = [
    include_str!("page.css"),
    include_str!("lesson.css"),
    include_str!("watch.css"),
    include_str!("sideways.css"),
    include_str!("paper.css"),
];

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Data<'a> {
    values: &'a [String],
    ranks: &'a [usize],
    /// A name or a list, as for its field.
    gaps: String,
    /// Where the run stops, if it was told to.
    passes: Option<usize>,
    ties: bool,
    /// Whether to open on practice.
    practice: bool,
    max_values: usize,
    catalogue: Vec<Sequence>,
}

/// The gaps of a sequence for every length that the page takes.
#[derive(Serialize)]
struct Sequence {
    name: &'static str,
    /// The first gap, by the length.
    first: Vec<(usize, usize)>,
    /// Any other gap, by the one before it.
    next: Vec<(usize, usize)>,
}

impl Sequence {
    fn new(entry: &Entry) -> Self {
        let first = steps(MAX_DRAWN_VALUES, |len| entry.next_gap(len, len));
        let largest = first.iter().map(|&(_, gap)| gap).max().unwrap_or(1);
        let next = steps(largest, |previous| entry.next_gap(MAX_DRAWN_VALUES, previous));
        Self { name: entry.name, first, next }
    }
}

/// Each argument from 2 to `last` at which `gap` changes, with the new gap.
fn steps(last: usize, gap: impl Fn(usize) -> usize) -> Vec<(usize, usize)> {
    let valid = |argument| Some(gap(argument)).filter(|gap| (1..argument).contains(gap));
    let all = (2..=last).map(|argument| (argument, valid(argument).unwrap_or(1)));
    all.dedup_by(|a, b| a.1 == b.1).collect()
}

pub(crate) fn render(trace: &Trace, options: Options) -> String {
    let data = Data {
        values: trace.input(),
        ranks: &trace.ranks,
        gaps: gaps_field(trace),
        passes: trace.all_gaps.as_ref().map(|_| trace.passes().len()),
        ties: options.ties,
        practice: options.exercise,
        max_values: MAX_DRAWN_VALUES,
        catalogue: CATALOGUE.iter().map(Sequence::new).collect(),
    };
    format!(
        include_str!("page.html"),
        style = STYLES.join("\n"),
        data = json::line(&data),
        script = SCRIPTS.iter().map(|module| as_plain_script(module)).join(""),
    )
}

/// A module without its imports and without the word `export`. Prettier starts each of these at the
/// margin, and ends the last line of an import with a semicolon.
fn as_plain_script(module: &str) -> String {
    let mut script = String::new();
    let mut is_in_import = false;
    for line in module.split_inclusive('\n') {
        if is_in_import || line.starts_with("import ") {
            is_in_import = !line.trim_end().ends_with(';');
        } else {
            script.push_str(line.strip_prefix("export ").unwrap_or(line));
        }
    }
    script
}

fn gaps_field(trace: &Trace) -> String {
    let running = trace.all_gaps.clone().unwrap_or_else(|| trace.gaps());
    let gives_them = |entry: &&Entry| entry.gaps(trace.input().len()).eq(running.iter().copied());
    if let Some(entry) = trace.sequence.and_then(shell_gaps::find).filter(gives_them) {
        return entry.name.to_owned();
    }
    let listed = trace.skipped_gaps().iter().chain(&running).filter(|&&gap| gap > 1);
    listed.chain(&[1]).join(",")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_import_may_span_lines() {
        let module = "import { a } from './a.js';\nimport {\n  b,\n} from './b.js';\n\
                      export const c = [\n  b,\n];\n";
        assert_eq!(as_plain_script(module), "const c = [\n  b,\n];\n");
    }

    /// Once the scripts are joined, a second function of one name would replace the first in
    /// silence.
    #[test]
    fn no_two_functions_share_a_name() {
        let lines = SCRIPTS.iter().flat_map(|script| script.lines());
        let declarations = lines.filter_map(|line| {
            line.trim_start_matches("export ")
                .trim_start_matches("async ")
                .strip_prefix("function ")
        });
        let names = declarations.filter_map(|rest| rest.split('(').next()).collect_vec();
        assert!(names.contains(&"drawPage"));
        assert_eq!(names.iter().duplicates().collect_vec(), Vec::<&&str>::new());
    }
}
