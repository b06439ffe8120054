//! Tables in which each row sets us beside the best peer, and the README's choice of those rows.

use std::cmp::Ordering;

use itertools::{Itertools, chain};
use shell_report::table::{self, Table};

use super::race::{Rng, Runner, geometric_mean, speedups};
use super::{by_length, figure};

/// All who sort one kind of input.
pub(super) struct Field<'a, T> {
    /// What the ratios are over. It counts as a peer too.
    pub(super) standard: Runner<'a, T>,
    /// The first is what users get. The others are named for their back ends.
    pub(super) ours: Vec<Runner<'a, T>>,
    pub(super) peers: Vec<Runner<'a, T>>,
}

/// Means of a row.
pub(super) struct Outcome {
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
        order: impl Fn(&T, &T) -> Ordering + Copy,
        field: Field<'_, T>,
    ) {
        self.add_at(self.columns, work, input, order, field);
    }

    /// A length without a column shows only in the mean.
    pub(super) fn add_at<T: Clone>(
        &mut self,
        lengths: &[usize],
        work: &str,
        input: impl Fn(usize, &mut Rng) -> Vec<T>,
        order: impl Fn(&T, &T) -> Ordering + Copy,
        Field { standard, ours, peers }: Field<'_, T>,
    ) {
        let (standard_name, our_count) = (standard.name.clone(), ours.len());
        let mut ours =
            speedups(lengths, input, order, &chain!([standard], ours, peers).collect_vec());
        let mut peers = ours.split_off(our_count);
        let all =
            peers.iter().map(|(name, ratios)| format!("{name} {}", figure(geometric_mean(ratios))));
        println!("{work}: ours {}; {}", figure(geometric_mean(&ours[0].1)), all.format(", "));

        peers.push((standard_name.clone(), vec![1.0; lengths.len()]));
        peers.sort_by(|a, b| geometric_mean(&b.1).total_cmp(&geometric_mean(&a.1)));
        let peer = (peers[0].0.clone(), geometric_mean(&peers[0].1));
        let shown = ours.iter().chain(peers.first().filter(|_| self.shows_peer));
        for (index, (name, ratios)) in shown.enumerate() {
            let at =
                |column| lengths.iter().position(|len| len == column).map(|at| figure(ratios[at]));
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
        "random u32",
        "random u64",
        "random f64",
        "65 to 256 u32",
        "sorted u64, 1% appended",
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
