//! Medians and the first few, against `select_nth_unstable` and a sort of what it leaves in front.

use std::cmp::{Ordering, Reverse};

use itertools::Itertools;
use rand::RngExt;
use shell_report::table::Table;

use crate::contest::{Contest, Field};
use crate::figures::LENGTHS;
use crate::inputs::each;
use crate::inputs::numbers::{Number, random};
use crate::inputs::records::Row;
use crate::race::{Judge, Rng, Runner, second_backend};

const STANDARD: &str = "select_nth_unstable";

/// Each leaves the median at the front.
fn median<T: Number>() -> Field<'static, T> {
    let select = |v: &mut [T]| v[0] = *v.select_nth_unstable_by(v.len() / 2, T::order).1;
    Field {
        judge: Judge { work: Box::new(move |v| (select(v), 1).1), order: T::order },
        standard: Runner::new(STANDARD, select),
        ours: vec![Runner::new("ours", |v: &mut [T]| v[0] = shell_simd::nth(v, v.len() / 2))],
        peers: Vec::new(),
    }
}

fn median_on_two_backends<T: Number>() -> Field<'static, T> {
    let mut field = median();
    field.ours.extend(
        second_backend()
            .map(|on| Runner::new(on, move |v: &mut [T]| v[0] = on.nth(v, v.len() / 2))),
    );
    field
}

fn select_first<T>(v: &mut [T], k: usize, order: impl Fn(&T, &T) -> Ordering + Copy) -> usize {
    v.select_nth_unstable_by(k, order).0.sort_unstable_by(order);
    k
}

fn least(k: fn(usize) -> usize) -> Field<'static, i32> {
    let select = move |v: &mut [i32]| select_first(v, k(v.len()), i32::cmp);
    Field {
        judge: Judge { work: Box::new(select), order: i32::cmp },
        standard: Runner::new(STANDARD, move |v| _ = select(v)),
        ours: vec![Runner::new("ours", move |v: &mut [i32]| {
            shell_simd::partial_sort(v, k(v.len()));
        })],
        peers: Vec::new(),
    }
}

fn best_scores(k: usize) -> Field<'static, f32> {
    let descending = |a: &f32, b: &f32| b.total_cmp(a);
    let by_pairs = move |scores: &[f32]| {
        let mut pairs = scores.iter().copied().zip(0_u32..).collect_vec();
        select_first(&mut pairs, k, |a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
        pairs[..k].iter().map(|&(_, index)| index as usize).collect()
    };
    Field {
        judge: Judge { work: Box::new(move |v| select_first(v, k, descending)), order: descending },
        standard: Runner::of_indices(STANDARD, by_pairs),
        ours: vec![Runner::of_indices("ours", move |v| {
            shell_simd::partial_argsort_by_key(v, k, |&x| Reverse(x))
        })],
        peers: Vec::new(),
    }
}

fn first_rows() -> Field<'static, Row> {
    let order = |a: &Row, b: &Row| (&a.city, a.delay).cmp(&(&b.city, b.delay));
    let ours = |v: &[Row]| shell_simd::partial_argsort_by_key(v, 100, |row| (&row.city, row.delay));
    Field {
        judge: Judge { work: Box::new(move |v| select_first(v, 100, order)), order },
        standard: Runner::new(STANDARD, move |v| _ = select_first(v, 100, order)),
        ours: vec![Runner::of_indices("ours", ours)],
        peers: Vec::new(),
    }
}

pub(crate) fn all() -> Table<'static> {
    let mut contest = Contest::new(&LENGTHS);
    contest.add("nth of i32", random, median_on_two_backends::<i32>());
    contest.add("nth of f32", random, median::<f32>());
    contest.add("nth of u64", random, median_on_two_backends::<u64>());
    contest.add("nth of f64", random, median::<f64>());
    for values in [1, 8, 1000] {
        let input = |len, rng: &mut Rng| (0..len).map(|_| rng.random_range(0..values)).collect();
        contest.add(&format!("nth of i32, {values} distinct"), input, median::<i32>());
    }
    let sorted = |len, rng: &mut Rng| random::<i32>(len, rng).into_iter().sorted().collect();
    contest.add("nth of sorted i32", sorted, median());
    contest.add("the least 10 i32", random, least(|_| 10));
    contest.add("the least 1% of i32", random, least(|len| len / 100));
    contest.add("the least 10% of i32", random, least(|len| len / 10));
    contest.add_at(
        &[150_000],
        "indices of the greatest 50 of 150,000 f32",
        random,
        best_scores(50),
    );
    let few = [(2, 16), (4, 32), (8, 64), (8, 128), (8, 256), (10, 400)];
    let heats = few.into_iter().map(|(k, len)| best_scores(k).race(len, random));
    contest.add_heats("indices of the greatest 2 to 10 of 16 to 400 f32", heats);
    contest.add("the first 100 records by a text and a number", each(Row::random), first_rows());
    contest.finish()
}
