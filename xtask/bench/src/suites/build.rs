//! What depending on us costs: builds of small programs that call one or a few functions.

use std::time::Instant;
use std::{env, fs};

use anyhow::Result;
use shell_report::table::Table;

use xtask::toolchain::{cargo, output, target_dir};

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
            "shell_simd::column_medians",
            format!("shell-simd = {{ path = {ours:?} }}"),
            "let pixels: Vec<f32> = v.drain(..).map(|x| x as f32).collect(); dbg!(shell_simd::column_medians(pixels.chunks(2)))",
        ),
        (
            "four sorts and a median",
            format!("shell-simd = {{ path = {ours:?} }}"),
            "use shell_simd::*; sort_columns(&mut v, 3); partial_sort(&mut v, 2); sort_by_key(&mut v, |x| x % 7);
            dbg!(column_medians(v.chunks(2))); sort(&mut v)",
        ),
        (
            "the crate regex, for scale",
            "regex = '1'".to_owned(),
            r#"v.retain(|_| regex::Regex::new("a").is_ok())"#,
        ),
    ];
    let columns = [
        "a program that calls",
        "debug build",
        "debug build, caller optimised",
        "debug build, shell-simd optimised",
        "release build",
        "release build after an edit",
        "incremental release build after an edit",
        "binary",
    ];
    let mut table = Table::with_header(1, columns);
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
        let edit = |number: u8| {
            let program = format!("fn main() {{ {input}; {call}; dbg!(v, {number}); }}");
            fs::write(folder.join("src/main.rs"), program)
        };
        edit(0)?;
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
        let release = ["build", "--release"];
        let incremental = ["build", "--release", "--config=profile.release.incremental=true"];
        let mut row = vec![name.to_owned(), run(&["build"])?];
        run(&["clean"])?;
        row.push(run(&["build", "--config=profile.dev.package.probe.opt-level=3"])?);
        // This compiles every sort for every type, whatever the program calls, so once is enough.
        if name == "shell_simd::sort" {
            run(&["clean"])?;
            let settings = "--config=profile.dev.package.shell-simd";
            row.push(run(&[
                "build",
                &format!("{settings}.opt-level=3"),
                &format!("{settings}.debug=false"),
            ])?);
        } else {
            row.push(String::new());
        }
        row.push(run(&release)?);
        let binary = folder.join("target/release/probe").with_extension(env::consts::EXE_EXTENSION);
        let size = format!("{} KB", fs::metadata(binary)?.len() / 1000);
        edit(1)?;
        row.push(run(&release)?);
        run(&incremental)?;
        edit(2)?;
        row.extend([run(&incremental)?, size]);
        table.push(row);
    }
    Ok(table)
}
