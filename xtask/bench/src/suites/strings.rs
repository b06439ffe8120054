//! Keys with text, against the standard stable sort.

use std::cmp::Reverse;

use itertools::Itertools;
use rand::RngExt;
use shell_report::table::Table;

use crate::contest::{Contest, Field};
use crate::inputs::records::Row;
use crate::inputs::{each, text};
use crate::peers::of_keys;
use crate::race::{Judge, Rng, Runner};

fn strings() -> Field<'static, String> {
    let mut field = of_keys();
    field.peers.push(Runner::new("brainsort", brainsort::sort));
    field
}

fn rows() -> Field<'static, Row> {
    let ours = |v: &mut [Row]| {
        let order =
            shell_simd::argsort_by_key(v, |row| (&row.carrier, &row.city, Reverse(row.delay)));
        shell_simd::permute(v, &order);
    };
    // Its keys cannot borrow from their elements, and it has no `Option`. So it too finds an order
    // first.
    let brainsort = |v: &mut [Row]| {
        let mut order = (0..v.len()).collect_vec();
        brainsort::sort_by_key(&mut order, |&index| {
            let Row { carrier, city, delay } = &v[index];
            (carrier.as_str(), city.as_str(), Reverse(delay.map_or(i64::MIN, i64::from)))
        });
        shell_simd::permute(v, &order);
    };
    Field {
        judge: Judge::sorted(Row::order),
        standard: Runner::new("stable sort", |v: &mut [Row]| v.sort_by(Row::order)),
        ours: vec![Runner::new("ours", ours)],
        peers: vec![
            Runner::new("sort_unstable", |v: &mut [Row]| v.sort_unstable_by(Row::order)),
            Runner::new("brainsort", brainsort),
        ],
    }
}

fn indices() -> Field<'static, String> {
    let by = |name, sort: fn(&mut [usize], &[String])| {
        Runner::of_indices(name, move |names| {
            let mut order = (0..names.len()).collect_vec();
            sort(&mut order, names);
            order
        })
    };
    Field {
        judge: Judge::sorted(String::cmp),
        standard: by("stable sort", |order, names| order.sort_by_key(|&index| &names[index])),
        ours: vec![by("ours", |order, names| {
            shell_simd::sort_by_key(order, |&index| &names[index]);
        })],
        peers: vec![
            by("sort_unstable", |order, names| order.sort_unstable_by_key(|&index| &names[index])),
            by("brainsort", |order, names| {
                brainsort::sort_by_key(order, |&index| names[index].as_str());
            }),
        ],
    }
}

pub(crate) fn all() -> Table<'static> {
    let mut contest = Contest::new(&[10_000, 100_000, 1_000_000]);
    contest.add("texts of two words", each(text::words), strings());
    contest.add("URLs", each(text::url), strings());
    contest.add("paths", each(text::path), of_keys());
    let sorted = |len, rng: &mut Rng| (0..len).map(|_| text::words(rng)).sorted().collect();
    contest.add("sorted strings", sorted, strings());
    contest.add("records by two texts and a number", each(Row::random), rows());
    contest.add("indices by a text elsewhere", each(text::words), indices());

    let long = |len, rng: &mut Rng| {
        let values =
            [(); 20].map(|()| text::words(rng).chars().cycle().take(2048).collect::<String>());
        (0..len).map(|_| values[rng.random_range(..values.len())].clone()).collect()
    };
    contest.add_at(&[20_000], "20,000 keys of 2 KB, 20 distinct", long, strings());
    // A pivot from the middle would be the shortest key each time, and tell only itself from the
    // rest.
    let stairs = |len: usize, _: &mut Rng| {
        (0..len).map(|index| "a".repeat(4 * (4 * index).abs_diff(2 * len + 1)) + "b").collect()
    };
    contest.add_at(&[2000], "2000 strings that share ever longer prefixes", stairs, strings());
    contest.finish()
}
