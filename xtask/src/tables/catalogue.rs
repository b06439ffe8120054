//! The catalogue, and its ranking.

use anyhow::Result;
use itertools::Itertools;
use shell_gaps::{CATALOGUE, Entry, GapSequence};
use shell_lab::{Estimate, Inputs, Monitor, Shape};

use super::{markdown, row};
use xtask::generated::Files;

pub(super) fn add_to(files: &mut Files) -> Result<()> {
    files.block("origins", origins());
    files.block("definitions", definitions());
    files.block("ranking", ranking()?);
    Ok(())
}

fn origins() -> String {
    let rows = CATALOGUE.iter().map(|entry| {
        row![
            entry.name,
            entry.author,
            entry.year,
            entry.oeis.unwrap_or(""),
            entry.worst_case.unwrap_or("unknown")
        ]
    });
    markdown(5, ["name", "author", "year", "OEIS", "proven worst case"], rows)
}

fn definitions() -> String {
    let gaps = |entry: &Entry| {
        entry.gaps(100).take(9).join(" ") + if entry.gaps(100).count() > 9 { " …" } else { "" }
    };
    let rows =
        CATALOGUE.iter().map(|entry| row![entry.name, entry.formula, entry.cut_off, gaps(entry)]);
    markdown(4, ["name", "formula", "cut-off", "gaps for n = 100"], rows)
}

/// The mean comparisons of each sequence, on the same random inputs.
fn comparisons(sequences: &[Vec<usize>], len: usize, trials: usize) -> Result<Vec<Estimate>> {
    let inputs = Inputs::shaped(Shape::Random, len, trials, 1)?;
    let samples = shell_lab::compare(sequences, &inputs, &Monitor::new());
    Ok(samples.iter().map(|sample| sample.comparisons()).collect())
}

fn with_error(estimate: Estimate) -> String {
    format!("{:.0} ± {:.0}", estimate.mean, estimate.stderr)
}

fn ranking() -> Result<String> {
    let at = |len, trials| {
        let sequences = CATALOGUE.iter().map(|entry| entry.gaps(len).collect()).collect_vec();
        comparisons(&sequences, len, trials)
    };
    let results = itertools::izip!(CATALOGUE, at(1000, 1000)?, at(10_000, 100)?, at(100_000, 20)?);
    let ranked = results.sorted_by(|(.., first), (.., second)| first.mean.total_cmp(&second.mean));
    let rows = ranked.map(|(entry, short, medium, long)| {
        row![entry.name, with_error(short), with_error(medium), with_error(long)]
    });
    Ok(markdown(1, ["sequence", "n = 1000", "n = 10,000", "n = 100,000"], rows))
}
