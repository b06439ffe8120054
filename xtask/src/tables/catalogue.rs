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

fn with_error(estimate: Estimate, decimals: usize) -> String {
    format!("{:.decimals$} ± {:.decimals$}", estimate.mean, estimate.stderr)
}

fn ranking() -> Result<String> {
    let at = |len, trials| {
        let sequences = CATALOGUE.iter().map(|entry| entry.gaps(len).collect()).collect_vec();
        comparisons(&sequences, len, trials)
    };
    let results = itertools::izip!(
        CATALOGUE,
        at(100, 10_000)?,
        at(1000, 1000)?,
        at(10_000, 100)?,
        at(100_000, 20)?
    );
    let rows =
        results.sorted_by(|a, b| a.4.mean.total_cmp(&b.4.mean)).map(|(entry, a, b, c, d)| {
            let ratio = format!("{:.3}", d.mean / shell_lab::log2_factorial(100_000));
            row![
                entry.name,
                with_error(a, 1),
                with_error(b, 0),
                with_error(c, 0),
                with_error(d, 0),
                ratio
            ]
        });
    Ok(markdown(
        1,
        [
            "sequence",
            "n = 100",
            "n = 1000",
            "n = 10,000",
            "n = 100,000",
            "mean at 100,000 ÷ log₂(n!)",
        ],
        rows,
    ))
}
