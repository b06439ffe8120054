//! Tables in which each row sets us beside the best peer.

use itertools::{Itertools, chain};
use shell_report::table::{self, Table};

use super::figures::{by_length, figure, length};
use super::race::{Judge, Rng, Runner, geometric_mean, race, second_backend};

/// All who do one kind of work.
pub(super) struct Field<'a, T> {
    pub(super) judge: Judge<'a, T>,
    /// What the ratios are over. It counts as a peer too.
    pub(super) standard: Runner<'a, T>,
    /// The first is what users get. The others are named for their back ends.
    pub(super) ours: Vec<Runner<'a, T>>,
    pub(super) peers: Vec<Runner<'a, T>>,
}

/// The result of a field in one column: each name, and how many times as fast as the standard it
/// was.
pub(super) struct Heat {
    column: usize,
    ours: Vec<(String, f64)>,
    /// The standard comes first.
    peers: Vec<(String, f64)>,
}

impl Heat {
    pub(super) fn under(self, column: usize) -> Self {
        Self { column, ..self }
    }
}

impl<T: Clone> Field<'_, T> {
    pub(super) fn race(&self, len: usize, input: impl Fn(usize, &mut Rng) -> Vec<T>) -> Heat {
        let runners = chain!([&self.standard], &self.peers, &self.ours).collect_vec();
        let times = race(len, |rng| input(len, rng), &self.judge, &runners);
        let ratios =
            runners.iter().zip(&times).map(|(runner, time)| (runner.name.clone(), times[0] / time));
        let mut peers = ratios.collect_vec();
        Heat { column: len, ours: peers.split_off(1 + self.peers.len()), peers }
    }
}

/// Each name with its ratio in every heat.
fn by_name(heats: &[Heat], side: fn(&Heat) -> &[(String, f64)]) -> Vec<(String, Vec<f64>)> {
    let ratios = |index: usize| heats.iter().map(|heat| side(heat)[index].1).collect();
    side(&heats[0])
        .iter()
        .enumerate()
        .map(|(index, (name, _))| (name.clone(), ratios(index)))
        .collect()
}

/// Rows that tell the same story as a neighbour. They are printed, but they go into the docs only
/// if we lose in them.
const PRINTED_ONLY: &[&str] = &[
    "median of 5 to 100 frames of f64, with NaN",
    "median of 400 to 5000 frames of f32, with NaN",
    "columns of u16",
    "columns of u8",
    "1024, 2048 or 65,536 columns of i32",
    "sort_axis of f32",
    "nth of f32",
    "nth of f64",
    "nth of i32, 1 distinct",
    "nth of i32, 8 distinct",
    "nth of i32, 1000 distinct",
    "nth of sorted i32",
    "the least 10 i32",
    "the least 10% of i32",
    "indices of the greatest 2 to 10 of 16 to 400 f32",
    "random i32",
    "random u16",
    "reversed u64",
    "sorted u64, one appended",
    "sorted u64, one prepended",
    "sorted u64, 1% appended",
    "u64, 200 distinct values",
    "u64, 5000 distinct values",
    "u64, Zipf",
    "u64, span under 2³²",
    "i32, skewed, span 3000",
    "records by a u32",
    "pairs of u32",
    "u128",
    "hashes of 32 bytes",
    "sorted records, 1% overwritten",
    "paths",
    "sorted strings",
    "indices by a text elsewhere",
    "12 to 64 records",
    "4 to 64 u64",
    "65 to 256 u64",
    "millions of u64",
    "millions of f64",
];

pub(super) struct Contest<'a> {
    columns: &'a [usize],
    /// Every figure at every size. It is only printed.
    details: Table<'static>,
    /// The means, for the docs.
    summary: Table<'static>,
}

impl<'a> Contest<'a> {
    pub(super) fn new(columns: &'a [usize]) -> Self {
        let details = by_length(&["input"], columns, &["mean", "best peer", "its mean"]);
        let second = second_backend().map(|backend| format!("ours with {backend}"));
        let header = chain!(
            ["input", "ours", "ours at its worst size"].map(String::from),
            second,
            ["best peer".to_owned()]
        );
        Self { columns, details, summary: Table::with_header(1, header) }
    }

    /// Prints the details, and returns the summary.
    pub(super) fn finish(self) -> Table<'static> {
        println!("\n{}", table::text(&[self.details], None, false));
        self.summary
    }

    pub(super) fn add<T: Clone>(
        &mut self,
        work: &str,
        input: impl Fn(usize, &mut Rng) -> Vec<T>,
        field: Field<'_, T>,
    ) {
        self.add_at(self.columns, work, input, field);
    }

    /// A length without a column shows only in the mean.
    pub(super) fn add_at<T: Clone>(
        &mut self,
        lengths: &[usize],
        work: &str,
        input: impl Fn(usize, &mut Rng) -> Vec<T>,
        field: Field<'_, T>,
    ) {
        self.add_heats(work, lengths.iter().map(|&len| field.race(len, &input)));
    }

    pub(super) fn add_heats(&mut self, work: &str, heats: impl Iterator<Item = Heat>) {
        let heats = heats.collect_vec();
        let ours = by_name(&heats, |heat| &heat.ours);
        let mut peers = by_name(&heats, |heat| &heat.peers);
        let all = peers[1..]
            .iter()
            .map(|(name, ratios)| format!("{name} {}", figure(geometric_mean(ratios))));
        println!("{work}: ours {}; {}", figure(geometric_mean(&ours[0].1)), all.format(", "));

        peers.sort_by(|a, b| geometric_mean(&b.1).total_cmp(&geometric_mean(&a.1)));
        let peer = (peers[0].0.clone(), geometric_mean(&peers[0].1));
        let shown = ours.iter().chain(peers.first());
        for (index, (name, ratios)) in shown.enumerate() {
            let at = |&column| {
                heats.iter().position(|heat| heat.column == column).map(|at| figure(ratios[at]))
            };
            self.details.push(chain!(
                [if index == 0 { work.to_owned() } else { format!("… by {name}") }],
                self.columns.iter().map(|column| at(column).unwrap_or_default()),
                [figure(geometric_mean(ratios))],
                [peer.0.clone(), figure(peer.1)].into_iter().filter(|_| index == 0),
            ));
        }

        let mean = geometric_mean(&ours[0].1);
        let by_size = heats.iter().map(|heat| heat.column).zip(ours[0].1.iter().copied());
        let (worst_size, worst) =
            by_size.min_by(|a, b| a.1.total_cmp(&b.1)).expect("each row has a heat");
        let is_lost = mean < peer.1 || worst < 1.0;
        if is_lost || !PRINTED_ONLY.contains(&work) {
            let on_second = second_backend().map(|backend| {
                let raced = ours.iter().find(|(name, _)| name == backend.name());
                raced.map(|(_, ratios)| figure(geometric_mean(ratios))).unwrap_or_default()
            });
            self.summary.push(chain!(
                [
                    work.to_owned(),
                    figure(mean),
                    format!("{} at {}", figure(worst), length(worst_size))
                ],
                on_second,
                [format!("{}, {}", peer.0, figure(peer.1))],
            ));
        }
    }
}
