//! Records and indices by a number, against the standard stable sort.

use itertools::Itertools;
use rand::RngExt;
use shell_report::table::Table;
use shell_simd::Backend;

use crate::contest::{Contest, Field};
use crate::figures::LENGTHS;
use crate::inputs::each;
use crate::inputs::numbers::{self, Pattern, arranged, random};
use crate::inputs::records::{Record, with_keys};
use crate::peers::{of_keys, of_records};
use crate::race::{Judge, Runner, second_backend};

pub(crate) fn all() -> Table<'static> {
    let mut contest = Contest::new(&LENGTHS);
    let mut on_every_backend = of_records();
    on_every_backend.ours.extend(
        second_backend().into_iter().chain(Backend::available().last()).map(|backend| {
            Runner::new(backend, move |v| backend.sort_by_key(v, |record: &Record| record.key))
        }),
    );
    contest.add("records by a u64", with_keys(random), on_every_backend);
    contest.add("records by a u32", with_keys::<u32, 7>(random), of_records());
    contest.add("8-byte records by a u32", with_keys::<u32, 1>(random), of_records());
    contest.add("pairs of u32", each(RngExt::random::<(u32, u32)>), of_keys());
    contest.add("u128", each(RngExt::random::<u128>), of_keys());
    contest.add("hashes of 32 bytes", each(RngExt::random::<[u8; 32]>), of_keys());

    let arrangements: [(&str, Pattern); 7] = [
        ("records, 20 distinct keys", numbers::distinct::<20>),
        ("sorted records", numbers::ascending),
        ("reversed records", numbers::descending),
        ("sorted records, 1% appended", numbers::appended),
        ("sorted records, 1% prepended", numbers::prepended),
        ("sorted records, 1% overwritten", numbers::overwritten),
        ("two sorted runs of records", numbers::two_runs),
    ];
    for (work, pattern) in arrangements {
        contest.add(work, with_keys::<_, 3>(arranged(pattern)), of_records());
    }
    contest.add("argsort of u64", random, argsorts());
    contest.finish()
}

fn argsorts() -> Field<'static, u64> {
    let by = |name, sort: fn(&mut [usize], &[u64])| {
        Runner::of_indices(name, move |keys| {
            let mut order = (0..keys.len()).collect_vec();
            sort(&mut order, keys);
            order
        })
    };
    let peers = [
        by("sort_unstable", |order, keys| order.sort_unstable_by_key(|&index| keys[index])),
        by("brainsort", |order, keys| brainsort::sort_by_key(order, |&index| keys[index])),
    ];
    Field {
        judge: Judge::sorted(u64::cmp),
        standard: by("stable sort", |order, keys| order.sort_by_key(|&index| keys[index])),
        ours: vec![Runner::of_indices("ours", shell_simd::argsort)],
        peers: peers.into(),
    }
}
