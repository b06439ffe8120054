//! `shell_simd::sort` on random input.

use std::any::type_name;

use itertools::Itertools;
use rand::RngExt;
use shell_report::plot::{self, Series};
use shell_report::table::Table;

use crate::contest::{Contest, Field};
use crate::figures::LENGTHS;
use crate::inputs::numbers::random;
use crate::inputs::records::with_keys;
use crate::peers::{Raced, of_records, textbook};
use crate::race::{Judge, Rng, Runner, backends, race};

/// The field, with our narrower back ends too.
fn on_every_backend<T: Raced>() -> Field<'static, T> {
    let mut field = T::field();
    field
        .ours
        .extend(backends().skip(1).map(|backend| Runner::new(backend, move |v| backend.sort(v))));
    field
}

pub(crate) fn key_types() -> Table<'static> {
    fn add<T: Raced>(contest: &mut Contest<'_>, field: Field<'_, T>) {
        let lengths = [1000, 3163, 10_000, 31_623, 100_000, 316_227, 1_000_000];
        contest.add_at(&lengths, &format!("random {}", type_name::<T>()), random, field);
    }
    let mut contest = Contest::new(&LENGTHS);
    add::<u32>(&mut contest, on_every_backend());
    add::<u64>(&mut contest, on_every_backend());
    add(&mut contest, f64::field());
    add(&mut contest, f32::field());
    add(&mut contest, i32::field());
    add(&mut contest, u16::field());
    contest.finish()
}

pub(crate) fn short() -> Table<'static> {
    let mut contest = Contest::new(&[2, 4, 8, 16, 32, 64, 65, 100, 128, 181, 256]);
    let few = [4, 6, 8, 12, 16, 23, 32, 47, 64];
    let more = [65, 80, 100, 128, 150, 181, 220, 256];
    contest.add_at(
        &[2, 3, 4, 5, 6, 7, 8],
        "2 to 8 records",
        with_keys::<u64, 3>(random),
        of_records(),
    );
    contest.add_at(&few[3..], "12 to 64 records", with_keys::<u64, 3>(random), of_records());
    contest.add_at(&few, "4 to 64 u32", random, u32::field());
    contest.add_at(&few, "4 to 64 u64", random, u64::field());
    contest.add_at(&more, "65 to 256 u64", random, u64::field());
    contest.add_at(&more, "65 to 256 f64", random, on_every_backend::<f64>());
    contest.add_at(&more, "65 to 256 u32", random, u32::field());
    contest.finish()
}

pub(crate) fn large() -> Table<'static> {
    let mut contest = Contest::new(&[3_000_000, 10_000_000]);
    contest.add("millions of u32", random, u32::field());
    contest.add("millions of u64", random, u64::field());
    contest.add("millions of f64", random, f64::field());
    contest.add("millions of records", with_keys::<u64, 3>(random), of_records());
    let classes = |len, rng: &mut Rng| {
        let keys: [u32; 256] = rng.random();
        (0..len).map(|_| keys[rng.random_range(..keys.len())]).collect()
    };
    contest.add(
        "millions of 12-byte records, 256 distinct keys",
        with_keys::<_, 2>(classes),
        of_records(),
    );
    contest.finish()
}

pub(crate) fn chart() -> String {
    let sorts = [
        Runner::new("shell_simd::sort", shell_simd::sort),
        #[cfg(feature = "vqsort")]
        Runner::new("vqsort", vqsort_rs::sort),
        Runner::new("radsort (allocates)", radsort::sort),
        Runner::new("sort_unstable", <[u32]>::sort_unstable),
        Runner::new("shell_core::sort", shell_core::sort),
        Runner::new("tiny_sort's heapsort", tiny_sort::unstable::sort),
        Runner::new("textbook Shellsort", textbook),
    ];
    let lengths = [1000, 10_000, 100_000, 1_000_000, 10_000_000];
    let judge = Judge::sorted(u32::cmp);
    let times = lengths.map(|len| race(len, |rng| random(len, rng), &judge, &sorts.each_ref()));
    let series = sorts.iter().enumerate().map(|(index, Runner { name, .. })| {
        Series::new(
            name,
            lengths.iter().zip(&times).map(|(&len, times)| (len as f64, times[index])),
        )
    });
    plot::lines("Random u32: lower is faster", "nanoseconds per element", &series.collect_vec())
}
