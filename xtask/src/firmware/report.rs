//! The tables of `cargo xtask firmware`.

use itertools::{Itertools, chain};
use shell_report::table::Table;

use super::image::Sort;
use super::results::{Build, Cpu, LENGTHS, Measurement, Results};

/// The lengths at which a table shows instructions.
const SHOWN_LENGTHS: [usize; 3] = [8, 64, 1024];

/// A row for each sort. This goes into the docs.
pub(super) fn summary(results: &Results, sorts: &[Sort]) -> Table<'static> {
    let speed_headings = ["sort", "speed", "on M4", "on M0", "at worst"].map(String::from);
    let mut table = Table::with_header(1, chain!(speed_headings, cost_headings()));
    for &sort in sorts {
        let overall = results.speed(sort, Sort::Heapsort, Build::all(), ..);
        let on = |cpu| results.speed(sort, Sort::Heapsort, Build::all_for(cpu), ..).mean();
        let speeds = [overall.mean(), on(Cpu::M4), on(Cpu::M0), overall.least()];
        table.push(chain!(
            [sort.to_string()],
            speeds.map(|speed| format!("{speed:.2}")),
            costs(results.get(sort, Build::MAIN)),
        ));
    }
    table
}

/// A row for each sort in each build. This is only printed.
pub(super) fn details(results: &Results, sorts: &[Sort]) -> Table<'static> {
    let speed_headings = ["sort", "build", "speed", "at worst"].map(String::from);
    let mut table = Table::with_header(2, chain!(speed_headings, cost_headings()));
    for &sort in sorts {
        for build in Build::all() {
            let speed = results.speed(sort, Sort::Heapsort, [build], ..);
            table.push(chain!(
                [sort.to_string(), build.to_string()],
                [speed.mean(), speed.least()].map(|speed| format!("{speed:.2}")),
                costs(results.get(sort, build)),
            ));
        }
    }
    table
}

fn cost_headings() -> impl Iterator<Item = String> {
    chain!(SHOWN_LENGTHS.map(|len| format!("n = {len}")), ["flash", "stack"].map(String::from))
}

fn costs(Measurement { image, usage, .. }: &Measurement) -> impl Iterator<Item = String> {
    let shown = LENGTHS.iter().positions(|len| SHOWN_LENGTHS.contains(len));
    chain!(
        shown.map(|index| format!("{:.0}", usage.instructions[index])),
        [image.flash, usage.stack].map(|bytes| format!("{bytes} B")),
    )
}
