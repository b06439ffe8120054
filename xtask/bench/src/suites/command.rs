//! The `shellsort` command: `sort` against GNU sort, and `compare` in lanes against the scalar
//! count.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use itertools::Itertools;
use rand::prelude::*;
use shell_report::table::Table;

use crate::figures::figure;
use crate::inputs::text;
use crate::race::{Rng, backends, median};
use xtask::toolchain::{build_shellsort, output, target_dir};

const ROUNDS: usize = 3;

/// The medians of some runs of a command.
#[derive(Clone, Copy)]
struct Cost {
    seconds: f64,
    megabytes: f64,
}

/// Runs each of `commands` in turn under GNU time, and verifies that all print the same.
fn race(commands: &[String]) -> Result<Vec<Cost>> {
    let folder = folder()?;
    let mut runs = vec![Vec::new(); commands.len()];
    for _ in 0..ROUNDS {
        let mut first_output = None;
        for (command, runs) in commands.iter().zip(&mut runs) {
            let mut time = Command::new("time");
            time.args(["--format=%M", "--output=memory", "env", "LC_ALL=C"])
                .args(command.split(' '));
            time.current_dir(&folder).stdout(File::create(folder.join("output"))?);
            let started = Instant::now();
            let run = time.output()?;
            let seconds = started.elapsed().as_secs_f64();
            ensure!(run.status.success(), "{command}: {}", String::from_utf8_lossy(&run.stderr));
            let kibibytes: f64 = fs::read_to_string(folder.join("memory"))?.trim().parse()?;
            runs.push(Cost { seconds, megabytes: kibibytes * 1024.0 / 1e6 });
            let printed = fs::read(folder.join("output"))?;
            let expected = first_output.get_or_insert_with(|| printed.clone());
            ensure!(*expected == printed, "`{command}` and `{}` disagree", commands[0]);
        }
    }
    let medians = |runs: &Vec<Cost>| Cost {
        seconds: median(runs.iter().map(|run| run.seconds).collect()),
        megabytes: median(runs.iter().map(|run| run.megabytes).collect()),
    };
    Ok(runs.iter().map(medians).collect())
}

fn folder() -> Result<PathBuf> {
    Ok(target_dir()?.join("bench"))
}

const SKIPPED: &str = "Skipped: this needs GNU time and GNU sort.";

/// Does `work` with a fresh `./shellsort` in a scratch folder, unless a tool is missing.
fn measure<T>(work: impl FnOnce(&Path) -> Result<T>) -> Result<Option<T>> {
    let is_gnu = |tool| {
        output(Command::new(tool).arg("--version")).is_ok_and(|version| version.contains("GNU"))
    };
    if !is_gnu("time") || !is_gnu("sort") {
        return Ok(None);
    }
    let folder = folder()?;
    fs::create_dir_all(&folder)?;
    fs::copy(build_shellsort()?, folder.join("shellsort"))?;
    let result = work(&folder)?;
    fs::remove_dir_all(&folder).context("cannot remove the inputs")?;
    Ok(Some(result))
}

pub(crate) fn sort() -> Result<Table<'static>> {
    type Line = fn(&mut Rng) -> String;
    let number: Line = |rng| rng.random::<u32>().to_string();
    let row: Line = |rng| {
        let id = rng.random::<u32>();
        let price = rng.random_range(0.0..1e4);
        format!("{id},{},{price:.2}", text::words(rng))
    };
    let lines = [1_000_000, 10_000_000];
    let rows = [200_000, 2_000_000];
    let cases = [
        ("words, --lines", text::words as Line, lines, " --lines", ""),
        ("URLs, --lines", text::url, lines, " --lines", ""),
        ("log lines, --lines", text::log_line, lines, " --lines", ""),
        ("numbers, --lines -n", number, lines, " --lines -n", " -n"),
        ("words", text::words, lines, "", ""),
        ("numbers", number, lines, "", " -n"),
        ("CSV, by a column of text", row, rows, " --no-header --by 2", " -s -t, -k2,2"),
        ("CSV, by a column of numbers", row, rows, " --no-header --by 3", " -s -t, -k3,3n"),
    ];
    let columns = ["input", "lines", "times as fast", "our MB", "GNU's MB"];
    let columns = columns
        .into_iter()
        .chain(["times as fast, on 10× the lines"])
        .chain(columns[3..].iter().copied());
    let mut table = Table::with_header(1, columns);
    let done = measure(|folder| {
        for (name, line, lengths, our_flags, their_flags) in cases {
            let mut cells = vec![name.to_owned(), lengths[0].to_string()];
            for len in lengths {
                write_input(folder, len, line)?;
                let commands = [
                    format!("./shellsort sort input{our_flags}"),
                    format!("sort input{their_flags}"),
                ];
                let (ours, theirs) = race(&commands)?.into_iter().collect_tuple().context("two")?;
                cells.push(figure(theirs.seconds / ours.seconds));
                cells.extend([ours, theirs].map(|cost| format!("{:.0}", cost.megabytes)));
            }
            table.push(cells);
        }
        Ok(())
    })?;
    table.notes.extend(done.is_none().then(|| SKIPPED.to_owned()));
    Ok(table)
}

fn write_input(folder: &Path, len: u64, line: impl Fn(&mut Rng) -> String) -> Result<()> {
    let rng = &mut Rng::seed_from_u64(len);
    let mut file = BufWriter::new(File::create(folder.join("input"))?);
    (0..len).try_for_each(|_| writeln!(file, "{}", line(rng)))?;
    Ok(file.flush()?)
}

pub(crate) fn reading() -> Result<String> {
    let sentence = measure(|folder| {
        let seconds = |(rows, columns): (u64, u64)| {
            let cell = |rng: &mut Rng| format!("\"{}\"", rng.random::<u16>());
            write_input(folder, rows, |rng| (0..columns).map(|_| cell(rng)).join("\t"))?;
            anyhow::Ok(race(&["./shellsort sort input --by 1".to_owned()])?[0].seconds)
        };
        let [tall, taller, wide, wider] =
            [(50_000, 10), (500_000, 10), (4, 100_000), (4, 1_000_000)].map(seconds);
        Ok(format!(
            "The time to read a table is linear in its size: 500,000 rows take {:.0} times as long as 50,000, and a million columns take {:.0} times as long as 100,000.",
            taller? / tall?,
            wider? / wide?
        ))
    })?;
    Ok(sentence.unwrap_or(SKIPPED.to_owned()))
}

pub(crate) fn compare() -> Result<String> {
    const COMMAND: &str = "./shellsort compare ciura tokuda knuth hibbard sedgewick-1986 skean --len 7000 --trials 1500";
    // The lab has no lanes for SSE.
    let names =
        backends().map(|backend| backend.name()).filter(|&name| name != "sse4.2").collect_vec();
    let sentence = measure(|_| {
        let command = |backend| format!("SHELL_LAB_BACKEND={backend} {COMMAND}");
        let costs = race(&["scalar"].iter().chain(&names).map(command).collect_vec())?;
        let gains = names.iter().zip(&costs[1..]).map(|(name, cost)| {
            format!("{:.0} times as fast with {name}", costs[0].seconds / cost.seconds)
        });
        Ok(format!(
            "For six sequences and 1500 trials of 7000 keys, it is {}.",
            gains.format(" and ")
        ))
    })?;
    Ok(sentence.unwrap_or(SKIPPED.to_owned()))
}
