//! Tables in which each row sets us beside the best peer, and the README's choice of those rows.

use itertools::{Itertools, chain};
use shell_report::table::{self, Table};

use super::figures::{by_length, figure};
use super::race::{Judge, Rng, Runner, geometric_mean, race};

/// All who do one kind of work.
pub(super) struct Field<'a, T> {
    pub(super) judge: Judge<'a, T>,
    /// What the ratios are over. It counts as a peer too.
    pub(super) standard: Runner<'a, T>,
    /// The first is what users get. The others are named for their back ends.
    pub(super) ours: Vec<Runner<'a, T>>,
    pub(super) peers: Vec<Runner<'a, T>>,
}

/// The result of a field in one column: each name, and how many times as fast as the standard it was.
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

/// Means of a row.
pub(crate) struct Outcome {
    work: String,
    standard: String,
    ours: f64,
    peer: (String, f64),
}

pub(super) struct Contest<'a> {
    columns: &'a [usize],
    pub(super) table: Table<'static>,
    outcomes: &'a mut Vec<Outcome>,
    /// Whether the best peer gets a row of its own.
    pub(super) shows_peer: bool,
}

impl<'a> Contest<'a> {
    pub(super) fn new(columns: &'a [usize], outcomes: &'a mut Vec<Outcome>) -> Self {
        let table = by_length(&["input"], columns, &["mean", "best peer", "its mean"]);
        Self { columns, table, outcomes, shows_peer: false }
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
        let (ours, mut peers) =
            (by_name(&heats, |heat| &heat.ours), by_name(&heats, |heat| &heat.peers));
        let standard_name = peers[0].0.clone();
        let all = peers[1..]
            .iter()
            .map(|(name, ratios)| format!("{name} {}", figure(geometric_mean(ratios))));
        println!("{work}: ours {}; {}", figure(geometric_mean(&ours[0].1)), all.format(", "));

        peers.sort_by(|a, b| geometric_mean(&b.1).total_cmp(&geometric_mean(&a.1)));
        let peer = (peers[0].0.clone(), geometric_mean(&peers[0].1));
        let shown = ours.iter().chain(peers.first().filter(|_| self.shows_peer));
        for (index, (name, ratios)) in shown.enumerate() {
            let at = |&column| {
                heats.iter().position(|heat| heat.column == column).map(|at| figure(ratios[at]))
            };
            self.table.push(chain!(
                [if index == 0 { work.to_owned() } else { format!("… by {name}") }],
                self.columns.iter().map(|column| at(column).unwrap_or_default()),
                [figure(geometric_mean(ratios))],
                [peer.0.clone(), figure(peer.1)].into_iter().filter(|_| index == 0),
            ));
        }
        let ours = geometric_mean(&ours[0].1);
        self.outcomes.push(Outcome { work: work.to_owned(), standard: standard_name, ours, peer });
    }
}

/// Some usual kinds of work, and the two rows in which we are furthest behind.
pub(super) fn headline(outcomes: &[Outcome]) -> String {
    const USUAL: [&str; 8] = [
        "median of 5 to 100 frames of f32",
        "median of 5 to 100 frames of u16",
        "columns of f32",
        "random u32",
        "random f64",
        "records by a u64",
        "strings of two words",
        "rows by two texts and a number",
    ];
    let lead = |outcome: &&Outcome| outcome.ours / outcome.peer.1;
    let (usual, others): (Vec<_>, Vec<_>) =
        outcomes.iter().partition(|outcome| USUAL.contains(&&*outcome.work));
    let worst = others.into_iter().sorted_by(|a, b| lead(a).total_cmp(&lead(b))).take(2);
    let mut table = Table::with_header(2, ["input", "times as fast as", "ours", "best peer"]);
    for Outcome { work, standard, ours, peer: (peer, theirs) } in usual.into_iter().chain(worst) {
        table.push([
            work.clone(),
            standard.clone(),
            format!("{ours:.1}×"),
            format!("{peer}, {theirs:.1}×"),
        ]);
    }
    table::markdown(&[table])
}
