//! The other sorts of numbers.

use std::cmp::Ordering;
use std::process::Command;

use anyhow::{Result, ensure};
use rand::RngExt;
use voracious_radix_sort::RadixSort;

use super::contest::Field;
use super::race::{Rng, Runner};
use crate::toolchain::{cargo, output, target_dir};

const HIGHWAY: &str = "libhwy-contrib";

pub(super) trait Number: shell_simd::Key {
    fn random(rng: &mut Rng) -> Self;

    fn order(&self, other: &Self) -> Ordering;

    fn field() -> Field<'static, Self>;
}

macro_rules! numbers {
    ($($type:ty: $random:expr, $order:path, $sort_unstable:expr, $sort:expr;)*) => {$(
        impl Number for $type {
            fn random(rng: &mut Rng) -> Self {
                rng.random_range($random)
            }

            fn order(&self, other: &Self) -> Ordering {
                $order(self, other)
            }

            fn field() -> Field<'static, Self> {
                let peers = [
                    #[cfg(vqsort)]
                    Runner::new("vqsort", vqsort_rs::sort),
                    Runner::new("voracious", <[Self]>::voracious_sort),
                    Runner::new("brainsort", brainsort::sort),
                    Runner::new("radsort", radsort::sort),
                    Runner::new("stable sort", $sort),
                ];
                Field {
                    standard: Runner::new("sort_unstable", $sort_unstable),
                    ours: vec![Runner::new("ours", shell_simd::sort)],
                    peers: peers.into(),
                }
            }
        }
    )*};
}

numbers! {
    u16: 0..=u16::MAX, Ord::cmp, <[u16]>::sort_unstable, <[u16]>::sort;
    u32: 0..=u32::MAX, Ord::cmp, <[u32]>::sort_unstable, <[u32]>::sort;
    i32: i32::MIN..=i32::MAX, Ord::cmp, <[i32]>::sort_unstable, <[i32]>::sort;
    u64: 0..=u64::MAX, Ord::cmp, <[u64]>::sort_unstable, <[u64]>::sort;
    f32: -1e6..1e6, f32::total_cmp, |v| v.sort_unstable_by(f32::total_cmp), |v| v.sort_by(f32::total_cmp);
    f64: -1e6..1e6, f64::total_cmp, |v| v.sort_unstable_by(f64::total_cmp), |v| v.sort_by(f64::total_cmp);
}

fn pkg_config(question: &str) -> Option<String> {
    let mut command = Command::new("pkg-config");
    let answer = output(command.args(["--silence-errors", question, HIGHWAY])).ok()?;
    Some(answer.trim().to_owned())
}

pub(super) fn vqsort_description() -> String {
    match pkg_config("--modversion").filter(|_| cfg!(vqsort)) {
        Some(version) => format!("vqsort of Highway {version}"),
        None => format!("no vqsort (pkg-config must find {HIGHWAY} 1.2 or later)"),
    }
}

/// Runs this task again in a build with vqsort, if that is possible and this is not it. A Cargo feature
/// would not do, since `--all-features` must work without the library.
pub(super) fn rerun_with_vqsort() -> Result<bool> {
    let answers = ["--atleast-version=1.2", "--cflags", "--variable=libdir"].map(pkg_config);
    let (false, [Some(_), Some(flags), Some(folder)]) = (cfg!(vqsort), answers) else {
        return Ok(false);
    };
    let mut rerun = cargo();
    rerun.arg("xtask").args(std::env::args_os().skip(1));
    rerun.envs([("RUSTFLAGS", "--cfg vqsort"), ("CXXFLAGS", &flags), ("LD_LIBRARY_PATH", &folder)]);
    let status = rerun.env("CARGO_TARGET_DIR", target_dir()?.join("vqsort")).status()?;
    ensure!(status.success(), "the benchmark with vqsort failed");
    Ok(true)
}
