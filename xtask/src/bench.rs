//! `cargo xtask bench` builds the benchmarks in `xtask/bench`, with vqsort if it can, and runs
//! them.

use std::ffi::OsString;
use std::process::Command;

use anyhow::{Result, ensure};
use xtask::toolchain::{cargo, output, target_dir};

pub(crate) fn run(arguments: &[OsString]) -> Result<()> {
    let mut bench = cargo();
    bench.args([
        "run",
        "--release",
        "--quiet",
        "--locked",
        "--manifest-path",
        "xtask/bench/Cargo.toml",
    ]);
    bench.arg("--target-dir").arg(target_dir()?);
    let answers = ["--atleast-version=1.2", "--modversion", "--cflags", "--variable=libdir"]
        .map(ask_about_highway);
    if let [Some(_), Some(version), Some(flags), Some(folder)] = answers {
        bench.arg("--features=vqsort");
        bench.envs([
            ("HIGHWAY_VERSION", version),
            ("CXXFLAGS", flags),
            ("LD_LIBRARY_PATH", folder),
        ]);
    }
    ensure!(bench.arg("--").args(arguments).status()?.success(), "the benchmark failed");
    Ok(())
}

fn ask_about_highway(question: &str) -> Option<String> {
    let mut command = Command::new("pkg-config");
    let answer = output(command.args(["--silence-errors", question, "libhwy-contrib"])).ok()?;
    Some(answer.trim().to_owned())
}
