//! What depending on us costs: cold builds of a program that sorts one `Vec<u32>`.

use std::time::Instant;
use std::{env, fs};

use anyhow::Result;
use shell_report::table::Table;

use crate::toolchain::{cargo, output, target_dir};

pub(crate) fn all() -> Result<Table<'static>> {
    let ours = env::current_dir()?.join("crates/shell-simd");
    let programs = [
        ("sort_unstable", String::new(), "v.sort_unstable()"),
        (
            "shell_simd::sort",
            format!("shell-simd = {{ path = {ours:?} }}"),
            "shell_simd::sort(&mut v)",
        ),
        (
            "the crate regex, for scale",
            "regex = '1'".to_owned(),
            r#"v.retain(|_| regex::Regex::new("a").is_ok())"#,
        ),
    ];
    let mut table =
        Table::with_header(1, ["a program that calls", "release build", "debug build", "binary"]);
    let folder = target_dir()?.join("bench/build");
    for (name, dependency, call) in programs {
        fs::create_dir_all(folder.join("src"))?;
        let package =
            "package = { name = 'probe', edition = '2024' }\nprofile.release.strip = true";
        fs::write(
            folder.join("Cargo.toml"),
            format!("{package}\n[workspace]\n[dependencies]\n{dependency}\n"),
        )?;
        let input =
            "let mut v: Vec<u32> = std::env::args().map(|word| word.len() as u32).collect()";
        fs::write(
            folder.join("src/main.rs"),
            format!("fn main() {{ {input}; {call}; dbg!(v); }}"),
        )?;
        let run = |arguments: &[&str]| {
            let started = Instant::now();
            output(
                cargo()
                    .current_dir(&folder)
                    .arg("--quiet")
                    .args(arguments)
                    .env("CARGO_TARGET_DIR", "target"),
            )?;
            anyhow::Ok(format!("{:.1} s", started.elapsed().as_secs_f64()))
        };
        run(&["fetch"])?;
        run(&["clean"])?;
        let [release, debug] = [run(&["build", "--release"])?, run(&["build"])?];
        let binary = folder.join("target/release/probe").with_extension(env::consts::EXE_EXTENSION);
        table.push([
            name.to_owned(),
            release,
            debug,
            format!("{} KB", fs::metadata(binary)?.len() / 1000),
        ]);
    }
    Ok(table)
}
