//! Input that is not random, as real columns are not.

use rand::prelude::*;
use shell_report::table::Table;

use crate::contest::Contest;
use crate::figures::LENGTHS;
use crate::inputs::numbers::{
    Pattern, appended, arranged, ascending, descending, distinct, overwritten, two_runs,
};
use crate::peers::Raced;
use crate::race::Rng;

const WIDE: [(&str, Pattern); 13] = [
    ("sorted u64", ascending),
    ("reversed u64", descending),
    ("sorted u64, one appended", |v, _| {
        let end = v.len() - 1;
        v[..end].sort_unstable();
    }),
    ("sorted u64, one prepended", |v, _| v[1..].sort_unstable()),
    ("sorted u64, 1% appended", appended),
    ("sorted u64, 1% overwritten", overwritten),
    ("two sorted runs of u64", two_runs),
    ("u64, 2 distinct values", distinct::<2>),
    ("u64, 20 distinct values", distinct::<20>),
    ("u64, 200 distinct values", distinct::<200>),
    ("u64, 5000 distinct values", distinct::<5000>),
    // A log-uniform draw gives value k a probability of about 1/k.
    ("u64, Zipf", |v, rng| v.fill_with(|| 1e6_f64.powf(rng.random()) as u64)),
    ("u64, span under 2³²", |v, _| v.iter_mut().for_each(|key| *key = (1 << 60) + (*key >> 32))),
];

pub(crate) fn all() -> Table<'static> {
    let mut contest = Contest::new(&LENGTHS);
    for (work, pattern) in WIDE {
        contest.add(work, arranged(pattern), u64::field());
    }
    let twenty = |len, rng: &mut Rng| {
        arranged(distinct::<20>)(len, rng).into_iter().map(|key| key as u32).collect()
    };
    contest.add("u32, 20 distinct values", twenty, u32::field());
    // Like delays in minutes: mostly small, with a long tail.
    let skewed = |len, rng: &mut Rng| {
        (0..len).map(|_| (3000.0 * rng.random::<f64>().powi(4)) as i32 - 60).collect()
    };
    contest.add_at(&LENGTHS[1..], "i32, skewed, span 3000", skewed, i32::field());
    contest.finish()
}
